/** Finds the stages of each period in a model's equations. */
package org.splinefolio.bellman.internal.plan;
