package org.splinefolio.language.internal.codegen;

/** A generated loop over the rows of a batch. It is public for the generated classes' sake. */
public interface Loop {
  void run(
      double[][] arguments,
      double[][] results,
      double[][] derivatives,
      double[][] scratch,
      double[] constants,
      int rows);
}
