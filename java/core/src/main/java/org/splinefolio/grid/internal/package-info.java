/** How the points of a sparse grid are numbered and stored. */
package org.splinefolio.grid.internal;
