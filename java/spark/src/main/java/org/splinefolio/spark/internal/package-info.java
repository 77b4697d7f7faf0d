/** Runs the solver's chunks of work on Apache Spark. */
package org.splinefolio.spark.internal;
