/** The stages of a period, as functions that are read for many rows at once. */
package org.splinefolio.bellman.internal.stages;
