/** Constrained optimisation by sequential quadratic programming. */
package org.splinefolio.optimize;
