package org.splinefolio.store.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.splinefolio.model.Batch;
import org.splinefolio.model.Discrete;
import org.splinefolio.model.Model;
import org.splinefolio.model.ModelSpec;
import org.splinefolio.model.Preferences;
import org.splinefolio.model.Shocks;
import org.splinefolio.model.Stage;
import org.splinefolio.model.Variable;
import org.splinefolio.model.internal.MarkovRows;
import org.splinefolio.model.internal.SparseRow;
import org.splinefolio.model.internal.Specs;

/**
 * What a model's functions give at a few fixed arguments in every period. Code cannot be compared
 * as tables can, so this is how a saved file tells its own model from another.
 *
 * <p>Saved files hold these numbers: neither the arguments nor their order may ever change.
 */
final class Fingerprint {
  private static final int FEWEST_ROWS = 3;
  private static final int MOST_ROWS = 32;

  /** Allows for another machine's exp and log, and for the same model in another language. */
  private static final double TOLERANCE = 1e-9;

  private final Model model;
  private final ModelSpec spec;
  private final int markovCount;
  private final int optionCount;
  private final int rows;
  private final DoubleStream.Builder numbers = DoubleStream.builder();

  private Fingerprint(Model model) {
    this.model = model;
    spec = model.spec();
    markovCount = Discrete.jointCount(spec.markov());
    optionCount = Discrete.jointCount(spec.discreteChoices());
    rows = Math.max(FEWEST_ROWS, Math.min(MOST_ROWS, markovCount * optionCount));
  }

  static double[] of(Model model) {
    Fingerprint print = new Fingerprint(model);
    for (Variable state : print.spec.states()) {
      print.add(state.min(), state.max());
    }
    for (int t = 0; t < print.spec.periods(); t++) {
      print.period(t);
    }
    print.record(print.batch(Stage.TERMINAL, print.spec.periods()));
    if (print.spec.presentBias() != 1) {
      print.add(print.spec.presentBias(), print.spec.isNaive() ? 1 : 0);
    }
    return print.numbers.build().toArray();
  }

  static boolean agree(double[] saved, double[] given) {
    for (int i = 0; i < Math.min(saved.length, given.length); i++) {
      double size = Math.max(1e-3, Math.min(Math.abs(saved[i]), Math.abs(given[i])));
      boolean close = Math.abs(saved[i] - given[i]) <= TOLERANCE * size;
      if (!close && Double.compare(saved[i], given[i]) != 0) {
        return false;
      }
    }
    return saved.length == given.length;
  }

  private void period(int t) {
    Batch bounds = record(batch(Stage.BOUNDS, t));
    Batch decide = batch(Stage.DECIDE, t);
    choose(bounds, decide);
    record(decide);
    Batch transition = batch(Stage.TRANSITION, t);
    if (spec.postDecision().isEmpty()) {
      choose(bounds, transition);
    }
    for (int row = 0; row < rows; row++) {
      for (int i = 0; i < spec.postDecision().size(); i++) {
        transition.postDecision(i)[row] = inside(spec.postDecision(), i, row, t);
      }
      double[] next = Discrete.jointValues(spec.markov(), markov(row + 1, t));
      for (int i = 0; i < next.length; i++) {
        transition.nextMarkov(i)[row] = next[i];
      }
      draw(t, row, transition);
      Preferences preferences = model.preferences(t, markov(row, t));
      add(preferences.riskAversion(), preferences.eis());
      add(preferences.discount(), preferences.survival());
      addTransition(t, row);
    }
    record(transition);
  }

  private void addTransition(int t, int row) {
    if (markovCount <= Specs.MOST_JOINT) {
      add(model.markovTransition(t, markov(row, t), option(row, t)));
      return;
    }
    SparseRow ahead = new SparseRow();
    MarkovRows.of(model).write(t, markov(row, t), option(row, t), ahead);
    for (int i = 0; i < ahead.size; i++) {
      add(ahead.states[i], ahead.probabilities[i]);
    }
  }

  private void draw(int t, int row, Batch transition) {
    double[] state = new double[spec.states().size()];
    Arrays.setAll(state, i -> inside(spec.states(), i, row, t));
    boolean needsState = spec.has(ModelSpec.Feature.STATE_DEPENDENT_SHOCKS);
    Shocks shocks = model.shocks(t, needsState ? state : null, markov(row, t));
    double[] normals = new double[shocks.normalCount()];
    Arrays.setAll(normals, i -> 2 * spread(i, row, t) - 1);
    int category = (row + rows * t) % shocks.categoryCount();
    double[] outcome = new double[Math.max(shocks.size(), spec.shocks().size())];
    shocks.realise(normals, category, outcome);
    add(shocks.probability(category));
    for (int i = 0; i < spec.shocks().size(); i++) {
      transition.shock(i)[row] = outcome[i];
    }
  }

  /** Choices not far above their lower bounds, where most budgets are kept. */
  private void choose(Batch bounds, Batch batch) {
    int count = spec.choices().size();
    for (int j = 0; j < count; j++) {
      for (int row = 0; row < rows; row++) {
        double upper = bounds.upper(j)[row];
        double lower = bounds.lower(j)[row];
        lower = Double.isInfinite(lower) ? Math.min(0, upper - 1) : lower;
        double width = Double.isInfinite(upper) ? 1 : upper - lower;
        batch.choice(j)[row] = lower + width * spread(j + 1, row, batch.t()) / (count + 1);
      }
    }
  }

  private Batch batch(Stage stage, int t) {
    Batch batch = new Batch(spec, stage, t, rows);
    batch.request(rows, false);
    for (int row = 0; row < rows; row++) {
      for (int i = 0; i < spec.states().size() && batch.state(i) != null; i++) {
        batch.state(i)[row] = inside(spec.states(), i, row, t);
      }
      double[] markov = Discrete.jointValues(spec.markov(), markov(row, t));
      for (int i = 0; i < markov.length; i++) {
        batch.markov(i)[row] = markov[i];
      }
      double[] option = Discrete.jointValues(spec.discreteChoices(), option(row, t));
      for (int i = 0; i < option.length && stage != Stage.TERMINAL; i++) {
        batch.discreteChoice(i)[row] = option[i];
      }
    }
    return batch;
  }

  private int markov(int row, int t) {
    return (row + rows * t) % markovCount;
  }

  private int option(int row, int t) {
    return (row + rows * t) / markovCount % optionCount;
  }

  private double inside(List<Variable> variables, int i, int row, int t) {
    boolean shares =
        spec.has(ModelSpec.Feature.STATE_SIMPLEX)
            || spec.has(ModelSpec.Feature.POST_DECISION_SIMPLEX);
    Variable variable = variables.get(i);
    double fraction = spread(i, row, t) / (shares ? variables.size() : 1);
    return variable.min() + fraction * (variable.max() - variable.min());
  }

  /** A number from 0.05 to 0.95, which differs for every variable, row and period. */
  private static double spread(int i, int row, int t) {
    return 0.05 + 0.9 * ((0.3 + 0.7548777 * i + 0.381966 * row + 0.1374 * t) % 1);
  }

  private Batch record(Batch batch) {
    batch.stage().evaluate(model, batch);
    for (double[] column : batch.results()) {
      add(column);
    }
    return batch;
  }

  private void add(double... values) {
    Arrays.stream(values).forEach(numbers);
  }
}
