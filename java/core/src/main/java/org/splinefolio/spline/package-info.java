/** Hierarchical B-splines on sparse grids. */
package org.splinefolio.spline;
