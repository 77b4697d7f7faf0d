/** Fitted functions of a model's own variables. */
package org.splinefolio.bellman.internal.surface;
