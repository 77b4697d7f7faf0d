package org.splinefolio.bellman.internal.solution;

import java.util.List;
import java.util.stream.IntStream;
import org.splinefolio.bellman.internal.data.DecisionRow;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.sweep.StoredPolicy;
import org.splinefolio.model.Batch;
import org.splinefolio.model.Discrete;
import org.splinefolio.model.Stage;
import org.splinefolio.model.internal.Specs;

/**
 * Asks the model what follows at once from decisions: the flow, the post-decision variables and the
 * outputs.
 */
public final class Consequences implements StoredPolicy.Completion {
  private final PreparedModel setup;
  private final int t;
  private final DecisionRow layout;

  public Consequences(PreparedModel setup, int t) {
    this.setup = setup;
    this.t = t;
    layout = new DecisionRow(setup.spec);
  }

  /**
   * The choices are first put within the model's own bounds, which rounding may have made them
   * pass.
   */
  @Override
  public void complete(int markov, double[][] states, double[][] rows) {
    int[] decided =
        IntStream.range(0, rows.length)
            .filter(r -> DecisionRow.outcome(rows[r]).hasValue())
            .toArray();
    if (decided.length == 0) {
      return;
    }
    double[][] bounds = evaluate(Stage.BOUNDS, setup.choices > 0, markov, states, rows, decided);
    for (int i = 0; i < decided.length; i++) {
      double[] row = rows[decided[i]];
      for (int j = 0; j < setup.choices; j++) {
        row[DecisionRow.CHOICES + j] =
            Math.max(
                bounds[j][i], Math.min(bounds[setup.choices + j][i], row[DecisionRow.CHOICES + j]));
      }
    }
    int own = Specs.ownOutputs(setup.spec);
    double[][] yields = evaluate(Stage.DECIDE, true, markov, states, rows, decided);
    double[][] outputs = evaluate(Stage.OUTPUTS, own > 0, markov, states, rows, decided);
    for (int i = 0; i < decided.length; i++) {
      double[] row = rows[decided[i]];
      row[DecisionRow.FLOW] = setup.additive ? yields[0][i] : Math.max(yields[0][i], 0);
      row[DecisionRow.SCALE] = yields[yields.length - 1][i];
      for (int k = 0; k < setup.posts; k++) {
        row[layout.posts + k] = yields[1 + setup.constraints + k][i];
      }
      for (int k = 0; k < own; k++) {
        row[layout.outputs + k] = outputs[k][i];
      }
    }
  }

  private double[][] evaluate(
      Stage stage, boolean needed, int markov, double[][] states, double[][] rows, int[] decided) {
    if (!needed) {
      return null;
    }
    Batch batch = setup.batch(stage, t, decided.length);
    setup.select(batch, decided.length, markov, 0);
    List<Discrete> discrete = setup.spec.discreteChoices();
    for (int i = 0; i < decided.length; i++) {
      double[] row = rows[decided[i]];
      for (int k = 0; k < setup.states; k++) {
        batch.state(k)[i] = states[decided[i]][k];
      }
      for (int j = 0; stage != Stage.BOUNDS && j < setup.choices; j++) {
        batch.choice(j)[i] = row[DecisionRow.CHOICES + j];
      }
      for (int d = discrete.size() - 1, rest = (int) row[layout.option];
          d >= 0;
          rest /= discrete.get(d--).size()) {
        batch.discreteChoice(d)[i] = discrete.get(d).value(rest % discrete.get(d).size());
      }
    }
    batch.request(decided.length, false);
    stage.evaluate(setup.unruled(), batch);
    return batch.results();
  }
}
