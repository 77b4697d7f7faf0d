/**
 * What the paper's method does in a way of its own: its refinement, policy grids and Euler error.
 */
package org.splinefolio.bellman.internal.paper;
