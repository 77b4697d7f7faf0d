package org.splinefolio.store.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.splinefolio.base.BadInputException;
import org.splinefolio.bellman.internal.data.RowKey;
import org.splinefolio.bellman.internal.solution.Decisions;
import org.splinefolio.bellman.internal.solution.PolicyRule;
import org.splinefolio.bellman.internal.solution.SolvedModel;
import org.splinefolio.model.Batch;
import org.splinefolio.model.Discrete;
import org.splinefolio.model.Model;
import org.splinefolio.model.ModelSpec;
import org.splinefolio.model.internal.AskedRule;
import org.splinefolio.model.internal.RoundedValues;
import org.splinefolio.model.internal.Specs;

/** Another solution's policy as a rule. Each state is optimised in that solution's own model. */
final class SolutionRule extends AskedRule {
  private static final long serialVersionUID = 1L;

  /** The solver comes back to the same states many times. This many take about 20 MB. */
  private static final int REMEMBERED_STATES = 100_000;

  private final transient Map<RowKey, double[]> remembered = new ConcurrentHashMap<>();
  private final byte[] file;

  private final ModelSpec other;
  private final transient PolicyRule policy;
  private final transient Model source;

  /** For each Markov variable, the list in which its values are looked up. */
  private final Discrete[] lists;

  /** From the content of a solution file, for the model with these declarations. */
  SolutionRule(byte[] file, ModelSpec spec) {
    super(spec);
    this.file = file;
    String name = "That solution";
    SolvedModel solved =
        SolutionFile.fromArchive(ArchiveZip.SOLUTION.fromBytes(file, name), name, null).solved();
    if (solved.model() == null) {
      throw new BadInputException(
          "that solution needs code, which its file does not hold. Give a function that calls its policy.");
    }
    other = solved.spec();
    policy = solved.asRule();
    source = solved.isStaged() ? solved.model() : null;
    if (!Specs.stateNames(other).equals(Specs.stateNames(spec))
        || other.states().size() != spec.states().size()) {
      throw new BadInputException(
          "that solution has the states "
              + Specs.stateNames(other)
              + ", and this model "
              + Specs.stateNames(spec)
              + ". Use one with the same states.");
    }
    if (spec.tasteShocks() > 0) {
      throw new BadInputException(
          "with taste shocks a solution draws its options, which a rule cannot. Give expressions or a function.");
    }
    if (Specs.horizon(other).doubleValue() < Specs.horizon(spec).doubleValue()) {
      throw new BadInputException(
          "that solution has "
              + Specs.horizonText(other)
              + " periods, and this model "
              + Specs.horizonText(spec)
              + ". Solve it for as many.");
    }
    for (int i = 0; i < spec.markov().size(); i++) {
      if (other.markov().get(i).size() != spec.markov().get(i).size()) {
        throw new BadInputException(
            "in that solution "
                + spec.markov().get(i).name()
                + " has another number of values. Give both models the same.");
      }
    }
    lists = new Discrete[spec.markov().size()];
    Arrays.setAll(lists, i -> list(spec.markov().get(i), other.markov().get(i)));
    for (String choice : Specs.choiceNames(spec)) {
      if (!Specs.choiceNames(other).contains(choice) && !other.outputs().contains(choice)) {
        throw new BadInputException(
            "that solution has no column "
                + choice
                + ". Use one that makes all the choices of this model.");
      }
    }
  }

  private Object readResolve() {
    return new SolutionRule(file, spec);
  }

  @Override
  public Model source() {
    return source;
  }

  @Override
  public String describe(int choice) {
    return "the rule's solution";
  }

  @Override
  public double[] shortfalls(Batch batch) {
    double[][] columns = at(batch);
    return columns[columns.length - 1];
  }

  /** The shortfalls follow the choices. */
  @Override
  protected double[][] ask(int t, double[][] states) {
    RowKey[] keys = new RowKey[states.length];
    Arrays.setAll(keys, row -> RowKey.of(states[row], t));
    double[][] rows = Arrays.stream(keys).map(remembered::get).toArray(double[][]::new);
    int[] unknown = IntStream.range(0, rows.length).filter(row -> rows[row] == null).toArray();
    int width = Specs.choiceNames(spec).size() + 1;
    double[][] found = new double[unknown.length][width];
    if (unknown.length > 0) {
      double[][] asked =
          Arrays.stream(unknown).mapToObj(row -> states[row]).toArray(double[][]::new);
      fill(t, asked, found);
    }
    if (remembered.size() > REMEMBERED_STATES) {
      remembered.clear();
    }
    for (int i = 0; i < unknown.length; i++) {
      rows[unknown[i]] = found[i];
      remembered.put(keys[unknown[i]], found[i]);
    }
    double[][] columns = new double[width][];
    Arrays.setAll(columns, j -> Arrays.stream(rows).mapToDouble(row -> row[j]).toArray());
    return columns;
  }

  /** It leaves NaN where a state has no policy. */
  private void fill(int t, double[][] states, double[][] found) {
    int dimension = spec.states().size();
    Decisions decisions =
        policy.at(
            t,
            Arrays.stream(states)
                .map(row -> Arrays.copyOf(row, dimension))
                .toArray(double[][]::new),
            Arrays.stream(states).mapToInt(this::jointIndex).toArray());
    double[] values = decisions.value();
    List<String> names = Specs.choiceNames(spec);
    for (int j = 0; j < names.size(); j++) {
      double[] column = column(decisions, names.get(j));
      for (int row = 0; row < states.length; row++) {
        found[row][j] = Double.isNaN(values[row]) ? Double.NaN : column[row];
      }
    }
    double[] flows = decisions.flow();
    for (int row = 0; row < states.length; row++) {
      found[row][names.size()] = Double.isNaN(values[row]) ? flows[row] : Double.NaN;
    }
  }

  private int jointIndex(double[] state) {
    int joint = 0;
    for (int i = 0; i < spec.markov().size(); i++) {
      Discrete own = spec.markov().get(i);
      joint = joint * own.size() + RoundedValues.indexOf(lists[i], state[spec.states().size() + i]);
    }
    return joint;
  }

  /** A Markov value that the other model lacks counts as the one in the same place of its list. */
  private static Discrete list(Discrete own, Discrete other) {
    return Arrays.equals(sorted(own), sorted(other)) ? other : own;
  }

  private static double[] sorted(Discrete variable) {
    return IntStream.range(0, variable.size()).mapToDouble(variable::value).sorted().toArray();
  }

  private double[] column(Decisions decisions, String name) {
    int at = Specs.choiceNames(other).indexOf(name);
    int discrete = at - other.choices().size();
    if (discrete >= 0) {
      return Arrays.stream(decisions.option())
          .mapToDouble(option -> Discrete.jointValues(other.discreteChoices(), option)[discrete])
          .toArray();
    }
    int index = at < 0 ? other.outputs().indexOf(name) : at;
    return Arrays.stream(at < 0 ? decisions.outputs() : decisions.choices())
        .mapToDouble(row -> row[index])
        .toArray();
  }
}
