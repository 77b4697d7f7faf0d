/** Searches over all choices at once, for many states in step: projected Newton steps, and SQP. */
package org.splinefolio.bellman.internal.sqp;
