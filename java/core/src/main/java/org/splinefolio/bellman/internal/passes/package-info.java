/** The sweep backwards through time, which every method shares. */
package org.splinefolio.bellman.internal.passes;
