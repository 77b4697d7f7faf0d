/** The best choice at given states. */
package org.splinefolio.bellman.internal.maximise;
