/** Turns users' Python and MATLAB functions into equations, or else into callbacks. */
package org.splinefolio.tracing.internal;
