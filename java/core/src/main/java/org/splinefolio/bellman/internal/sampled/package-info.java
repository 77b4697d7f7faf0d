/** Surfaces fitted to samples in many dimensions, and the decisions that are made with them. */
package org.splinefolio.bellman.internal.sampled;
