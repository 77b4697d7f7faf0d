/** JMH benchmarks of the spline kernel. */
package org.splinefolio.bench;
