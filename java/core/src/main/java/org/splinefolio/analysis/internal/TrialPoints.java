package org.splinefolio.analysis.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.splinefolio.base.BadInputException;
import org.splinefolio.model.Batch;
import org.splinefolio.model.Discrete;
import org.splinefolio.model.Model;
import org.splinefolio.model.ModelSpec;
import org.splinefolio.model.ModelSpec.Feature;
import org.splinefolio.model.Shocks;
import org.splinefolio.model.Stage;
import org.splinefolio.model.Variable;
import org.splinefolio.model.internal.Specs;

/** Seeded arguments for each stage of a model in one period, at which to try it. */
final class TrialPoints {
  private static final int ROWS = 24;

  private final Model model;
  private final ModelSpec spec;
  private final int t;
  private final Random random;

  /** In the order of {@link Batch#arguments()}. */
  private final List<double[]> columns = new ArrayList<>();

  private final double[][] states = new double[ROWS][];
  private final int[] markov = new int[ROWS];

  TrialPoints(Model model, int t) {
    this.model = model;
    this.t = t;
    spec = model.spec();
    random = new Random(t);
    Arrays.setAll(states, row -> drawState());
    Arrays.setAll(markov, row -> random.nextInt(Discrete.jointCount(spec.markov())));
    addColumns(row -> states[row]);
    addColumns(row -> Discrete.jointValues(spec.markov(), markov[row]));
    addColumns(row -> drawDiscrete(spec.discreteChoices()));
    Batch bounds = evaluate(Stage.BOUNDS);
    addColumns(row -> drawChoices(bounds, row));
    Batch decided = evaluate(Stage.DECIDE);
    for (int i = 0; i < spec.postDecision().size(); i++) {
      columns.add(defined(decided.postDecision(i), spec.postDecision().get(i)));
    }
    addColumns(this::drawShocks);
    addColumns(row -> drawDiscrete(spec.markov()));
  }

  private static double[] defined(double[] values, Variable range) {
    return Arrays.stream(values).map(v -> Double.isFinite(v) ? v : range.start()).toArray();
  }

  private void addColumns(IntFunction<double[]> draw) {
    double[][] rows = IntStream.range(0, ROWS).mapToObj(draw).toArray(double[][]::new);
    for (int i = 0; i < rows[0].length; i++) {
      int column = i;
      columns.add(Arrays.stream(rows).mapToDouble(row -> row[column]).toArray());
    }
  }

  private double[] drawState() {
    double[] state = spec.states().stream().mapToDouble(this::drawWithin).toArray();
    double sum = Specs.shareSum(spec, state);
    if (sum > 1) {
      double shrink = random.nextDouble() / sum;
      Arrays.stream(Specs.shares(spec)).forEach(k -> state[k] *= shrink);
    }
    return state;
  }

  private double drawWithin(Variable range) {
    double share = random.nextDouble();
    return range.scale() == Variable.Scale.LOG
        ? range.min() * Math.pow(range.max() / range.min(), share)
        : range.min() + share * (range.max() - range.min());
  }

  private double[] drawDiscrete(List<Discrete> variables) {
    return variables.stream().mapToDouble(v -> v.value(random.nextInt(v.size()))).toArray();
  }

  /** Every other row stays low, since many choices that share a budget cannot all be high. */
  private double[] drawChoices(Batch bounds, int row) {
    double[] choices = new double[spec.choices().size()];
    for (int j = 0; j < choices.length; j++) {
      double lower = bounds.lower(j)[row];
      double upper = bounds.upper(j)[row];
      double share = random.nextDouble() / (row % 2 == 0 ? 1 : 2 * choices.length);
      if (Double.isFinite(lower)) {
        choices[j] = lower + share * (Double.isFinite(upper) ? upper - lower : 1);
      } else {
        choices[j] = Double.isFinite(upper) ? upper - share : share;
      }
    }
    return choices;
  }

  private double[] drawShocks(int row) {
    boolean readsState = spec.has(Feature.STATE_DEPENDENT_SHOCKS);
    Shocks shocks = model.shocks(t, readsState ? states[row] : null, markov[row]);
    double[] outcome = new double[spec.shocks().size()];
    if (shocks.size() != outcome.length) {
      throw new BadInputException(
          "The model declares "
              + outcome.length
              + " shocks, but shocks() gives "
              + shocks.size()
              + " at t = "
              + t
              + ". Make them agree.");
    }
    double[] normals = new double[shocks.normalCount()];
    Arrays.setAll(normals, i -> random.nextGaussian());
    shocks.realise(normals, random.nextInt(shocks.categoryCount()), outcome);
    return outcome;
  }

  /** A batch of the stage that holds these points. */
  Batch batch(Stage stage) {
    Batch batch = new Batch(spec, stage, stage == Stage.TERMINAL ? spec.periods() : t, ROWS);
    for (int i = 0; i < columns.size(); i++) {
      if (batch.arguments()[i] != null) {
        System.arraycopy(columns.get(i), 0, batch.arguments()[i], 0, ROWS);
      }
    }
    batch.request(ROWS, false);
    return batch;
  }

  Batch evaluate(Stage stage) {
    Batch batch = batch(stage);
    stage.evaluate(model, batch);
    if (!Arrays.deepEquals(batch.arguments(), batch(stage).arguments())) {
      throw new BadInputException(
          "The model's "
              + stage.name().toLowerCase(Locale.ROOT)
              + " function changes its arguments. Let it write only its results.");
    }
    return batch;
  }

  /** The names of {@link Batch#arguments()}. */
  static List<String> argumentNames(ModelSpec spec) {
    List<String> names = new ArrayList<>();
    spec.states().forEach(variable -> names.add(variable.name()));
    spec.markov().forEach(variable -> names.add(variable.name()));
    spec.discreteChoices().forEach(variable -> names.add(variable.name()));
    names.addAll(spec.choices());
    spec.postDecision().forEach(variable -> names.add(variable.name()));
    names.addAll(spec.shocks());
    spec.markov().forEach(variable -> names.add("next(" + variable.name() + ")"));
    return names;
  }
}
