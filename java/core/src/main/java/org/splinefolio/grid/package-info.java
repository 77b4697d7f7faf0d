/** Sparse grids on the unit cube. */
package org.splinefolio.grid;
