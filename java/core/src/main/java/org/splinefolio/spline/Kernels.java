package org.splinefolio.spline;

import java.util.List;
import java.util.function.Supplier;

/**
 * The tables that all evaluators of an interpolant share. The choice of a kernel depends on the
 * grid and the basis alone, never on timings or on the rows, so that results keep their bits.
 */
final class Kernels {
  /** Tensor tables may take 2 MB, which stays in the cache, and this many entries a surplus. */
  private static final int ENTRIES_PER_POINT = 32;

  private static final int ENTRIES = 1 << 18;

  final Tree tree;
  private final Supplier<Kernel> fastest;

  Kernels(Layout layout, Axis axis, double[][] surpluses) {
    tree = Tree.compact(layout, axis, surpluses);
    fastest = choose(layout, axis, surpluses);
  }

  Kernel newKernel() {
    return fastest.get();
  }

  private Supplier<Kernel> choose(Layout layout, Axis axis, double[][] surpluses) {
    Mesh[] meshes = Mesh.ofEachDimension(layout, axis);
    if (layout.dimension == 1) {
      return new LineTable(layout, meshes[0], surpluses)::newKernel;
    }
    double block = BlockProgram.cost(tree, meshes);
    double local = LocalKernel.cost(tree);
    if (layout.dimension <= 3) {
      double entries = ENTRIES / surpluses.length + (double) ENTRIES_PER_POINT * layout.size;
      double table = TensorKernel.cost(layout.dimension, axis.degree, surpluses.length);
      List<int[]> patches = Patches.divide(layout, meshes, entries, Math.min(block, local) / table);
      if (patches != null) {
        TensorTable[] tables = TensorTable.of(layout, axis, surpluses, patches);
        return () -> axis.degree == 3 ? new CubicTensorKernel(tables) : new TensorKernel(tables);
      }
    }
    if (block < local) {
      BlockProgram program = new BlockProgram(tree, meshes);
      return () -> new BlockKernel(program);
    }
    return () -> new LocalKernel(tree);
  }
}
