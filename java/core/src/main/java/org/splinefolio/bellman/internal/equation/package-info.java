/** The right-hand side of the Bellman equation. */
package org.splinefolio.bellman.internal.equation;
