package org.splinefolio.bellman.internal.sqp;

import java.io.Serializable;
import org.splinefolio.bellman.internal.data.Archive;

/**
 * A quadratic model of one period's objective, in the choices and the states. Its maximum within
 * the bounds is a first guess at any state, and its Hessian the first one of every search.
 */
public final class QuadraticModel implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The state and the choices about which it expands, and the objective's gradient there. */
  public final double[] state;

  public final double[] choices;
  public final double[] gradient;

  /** Of the negated objective, by the choices; positive definite. */
  public final double[][] hessian;

  /** Row i is the change of the gradient with state i. */
  public final double[][] mixed;

  /** The anchor is the state, the choices and the gradient. */
  public QuadraticModel(double[][] anchor, double[][] hessian, double[][] mixed) {
    state = anchor[0];
    choices = anchor[1];
    gradient = anchor[2];
    this.hessian = hessian;
    this.mixed = mixed;
  }

  public void save(Archive archive, String name) {
    archive.put(name + "/state", state);
    archive.put(name + "/choices", choices);
    archive.put(name + "/gradient", gradient);
    archive.putMatrix(name + "/hessian", hessian);
    archive.putMatrix(name + "/mixed", mixed);
  }

  /** Null if none was saved. */
  public static QuadraticModel load(Archive archive, String name) {
    if (!archive.has(name + "/state")) {
      return null;
    }
    double[][] anchor = {
      archive.doubles(name + "/state"),
      archive.doubles(name + "/choices"),
      archive.doubles(name + "/gradient")
    };
    return new QuadraticModel(
        anchor, archive.matrix(name + "/hessian"), archive.matrix(name + "/mixed"));
  }
}
