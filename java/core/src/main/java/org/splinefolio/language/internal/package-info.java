/** A whole model of equations, and its compiled stages. */
package org.splinefolio.language.internal;
