/**
 * The best continuous choices of a stage: a feasible start, local searches, and a scan for other
 * maxima.
 */
package org.splinefolio.bellman.internal.search;
