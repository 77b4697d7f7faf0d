/**
 * The surfaces of the stages: local cubics on dense axes, times hierarchical B-splines on sparse
 * ones.
 */
package org.splinefolio.bellman.internal.cubic;
