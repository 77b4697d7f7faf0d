/** A solved model, and the questions put to it. */
package org.splinefolio.bellman.internal.solution;
