/** Threads, progress, checkpoints and the trace. */
package org.splinefolio.bellman.internal.work;
