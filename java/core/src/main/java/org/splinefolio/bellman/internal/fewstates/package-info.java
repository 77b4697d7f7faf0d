/**
 * Solves models of up to three continuous states on tensor grids, in ever finer passes until two of
 * them agree. It finds which states are feasible, where the states go, and how many nodes each
 * shock needs.
 */
package org.splinefolio.bellman.internal.fewstates;
