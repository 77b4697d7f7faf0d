/** Models written in Python, run inside the JVM by Jep. */
package org.splinefolio.jep.internal;
