/** Sparse grids that grow. */
package org.splinefolio.bellman.internal.refine;
