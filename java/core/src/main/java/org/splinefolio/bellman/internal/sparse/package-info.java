/** The method of B-splines on sparse grids: its passes, and how it builds one period. */
package org.splinefolio.bellman.internal.sparse;
