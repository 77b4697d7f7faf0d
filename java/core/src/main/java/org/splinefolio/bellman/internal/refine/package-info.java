/** Fits one surface over all the states of a period, and makes it finer from pass to pass. */
package org.splinefolio.bellman.internal.refine;
