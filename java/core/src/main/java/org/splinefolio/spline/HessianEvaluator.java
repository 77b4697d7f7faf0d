package org.splinefolio.spline;

/** The Hessian of one output at one point. */
final class HessianEvaluator implements Corners.Terms {
  private final Tree tree;
  private final double[] coefficients;
  private final Box box;
  private final double[] x;
  private final Window[][] windows;
  private final double[][] hessian;

  /** The factors on the way to a node: their dimensions, windows and slots. */
  private final int[] pathDimension;

  private final Window[] pathWindow;
  private final int[] pathSlot;

  private HessianEvaluator(Tree tree, int output, Box box, double[] x) {
    this.tree = tree;
    this.box = box;
    this.x = x;
    coefficients = tree.coefficients[output];
    windows = Window.forLevels(tree);
    hessian = new double[x.length][x.length];
    pathDimension = new int[x.length];
    pathWindow = new Window[x.length];
    pathSlot = new int[x.length];
  }

  static double[][] hessian(Tree tree, int output, Box box, Extrapolation rule, double[] x) {
    HessianEvaluator curvature = new HessianEvaluator(tree, output, box, x);
    int[] outside = new int[x.length];
    int m = 0;
    for (int k = 0; k < x.length; k++) {
      if (box.beyond(k, x[k]) != 0) {
        outside[m++] = k;
      }
    }
    if (m > 1 && rule != Extrapolation.CONSTANT) {
      Corners.expand(outside, m, rule.ordinal(), curvature);
    } else {
      curvature.add(1, rule.ordinal(), m == 1 ? outside[0] : Corners.NONE, Corners.NONE);
    }
    double[][] hessian = curvature.hessian;
    for (int j = 0; j < x.length; j++) {
      for (int k = j; k < x.length; k++) {
        hessian[j][k] *= box.scale[j] * box.scale[k];
        hessian[k][j] = hessian[j][k];
      }
    }
    return hessian;
  }

  @Override
  public void add(double weight, int order, int first, int second) {
    for (int k = 0; k < x.length; k++) {
      double beyond = box.beyond(k, x[k]);
      boolean held = beyond != 0 && k != first && k != second;
      for (int level = 0; level < windows[k].length; level++) {
        windows[k][level].moveWithCurvature(
            tree.axis.level(level), box.inside(k, x[k]), beyond, held ? 0 : order);
      }
    }
    visit(0, 0, weight);
  }

  private void visit(int node, int depth, double weight) {
    if (coefficients[node] != 0) {
      addProduct(depth, weight * coefficients[node]);
    }
    for (int run = tree.firstRun[node]; run < tree.firstRun[node + 1]; run++) {
      Window window = windows[tree.runDimension[run]][tree.runLevel[run]];
      int end = tree.firstNode[run + 1];
      int child = Ranks.firstAtLeast(tree.rank, tree.firstNode[run], end, window.first);
      for (; child < end && tree.rank[child] - window.first < window.width; child++) {
        pathDimension[depth] = tree.runDimension[run];
        pathWindow[depth] = window;
        pathSlot[depth] = tree.rank[child] - window.first;
        visit(child, depth + 1, weight);
      }
    }
  }

  private void addProduct(int depth, double coefficient) {
    for (int a = 0; a < depth; a++) {
      for (int b = a; b < depth; b++) {
        double product = coefficient;
        for (int i = 0; i < depth; i++) {
          Window window = pathWindow[i];
          double[] factors =
              i != a && i != b ? window.value : a == b ? window.curvature : window.slope;
          product *= factors[pathSlot[i]];
        }
        hessian[pathDimension[a]][pathDimension[b]] += product;
      }
    }
  }
}
