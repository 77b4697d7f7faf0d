/** Models in native libraries, and NLopt. */
package org.splinefolio.foreign.internal;
