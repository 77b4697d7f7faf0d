/** Local cubics on tensor grids with uneven knots: the surface for few states with creases. */
package org.splinefolio.bellman.internal.tensor;
