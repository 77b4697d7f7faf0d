/** Models without a continuous state or choice, whose Bellman equation is solved exactly. */
package org.splinefolio.bellman.internal.discrete;
