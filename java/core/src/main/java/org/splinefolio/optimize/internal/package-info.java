/** The steps of the optimiser. */
package org.splinefolio.optimize.internal;
