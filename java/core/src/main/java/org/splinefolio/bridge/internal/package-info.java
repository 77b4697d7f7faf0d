/** The calls of the MATLAB and Python wrappers, as plain data. */
package org.splinefolio.bridge.internal;
