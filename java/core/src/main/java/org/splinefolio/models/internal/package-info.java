/** The built-in transaction-costs model. */
package org.splinefolio.models.internal;
