package org.splinefolio.bellman.internal.maximise;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.splinefolio.bellman.internal.data.Columns;
import org.splinefolio.bellman.internal.data.Outcome;
import org.splinefolio.bellman.internal.equation.JointObjective;
import org.splinefolio.bellman.internal.equation.PeriodProblem;
import org.splinefolio.bellman.internal.search.Maximiser;
import org.splinefolio.bellman.internal.search.Rivals;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.stages.Decision;
import org.splinefolio.bellman.internal.stages.Mapped;
import org.splinefolio.bellman.internal.stages.Objective;
import org.splinefolio.bellman.internal.stages.RowMap;
import org.splinefolio.bellman.internal.stages.TimeWeights;
import org.splinefolio.bellman.internal.stages.Values;
import org.splinefolio.bellman.internal.stages.Workspace;
import org.splinefolio.bellman.internal.tensor.Sheet;
import org.splinefolio.bellman.internal.tensor.SheetPolicy;
import org.splinefolio.model.internal.Ratios;

/**
 * Searches the objective of a period that format 2 holds on tensor grids, as stages are searched.
 */
final class TensorSearch {
  private final PeriodProblem problem;
  private final PreparedModel setup;
  private final SearchBatch lanes;
  private final JointObjective objective;
  private final Maximiser search;
  private int markov;
  private int option;

  /** A choice's bounds or, given −1, the objective as a flow with its constraints. */
  private final class Part implements RowMap {
    private static final long serialVersionUID = 1L;
    private final int choice;

    Part(int choice) {
      this.choice = choice;
    }

    @Override
    public Mapped apply(Workspace space, int rows, double[][] inputs, long by) {
      Columns.copy(Arrays.copyOf(inputs, setup.states), lanes.state, rows);
      lanes.bound(markov, option, rows);
      if (choice >= 0) {
        Mapped bounds = new Mapped(2, inputs.length);
        bounds.value[0] = lanes.lower[choice].clone();
        bounds.value[1] = lanes.upper[choice].clone();
        return bounds;
      }
      Columns.copy(Arrays.copyOfRange(inputs, setup.states, inputs.length), lanes.point, rows);
      IntStream.range(0, rows).forEach(lanes::measure);
      lanes.activateAll(rows);
      lanes.evaluate(objective, by != 0);
      Mapped mapped = new Mapped(Decision.CONSTRAINTS + objective.constraint.length, inputs.length);
      for (int i = Decision.FLOW; i < mapped.value.length; i++) {
        int k = i - Decision.CONSTRAINTS;
        mapped.value[i] = k < 0 ? objective.value : objective.constraint[k];
        for (int j = 0; by != 0 && j < setup.choices; j++) {
          mapped.slope[i][setup.states + j] =
              k < 0 ? objective.gradient[j] : objective.jacobian[k * setup.choices + j];
        }
      }
      return mapped;
    }

    @Override
    public long reads(int output) {
      return -1;
    }
  }

  TensorSearch(PeriodProblem problem) {
    this.problem = problem;
    setup = problem.setup;
    lanes = new SearchBatch(setup, problem.t, Workspace.ROWS);
    objective = problem.objective(Workspace.ROWS);
    RowMap[] bounds = IntStream.range(0, setup.choices).mapToObj(Part::new).toArray(RowMap[]::new);
    double typical =
        setup.spec.states().stream()
            .mapToDouble(state -> state.max() - state.min())
            .max()
            .orElse(1);
    Decision decision =
        new Decision(
            setup.states, bounds, new Part(-1), 0, new TimeWeights(Double.NaN, 1, 0, 0), typical);
    search = Maximiser.of(new Objective(decision, null), null);
  }

  /** Finds the best choices under one option, at states given as columns. */
  void solve(
      int newMarkov, int newOption, double[][] states, int count, boolean thorough, Optima best) {
    markov = newMarkov;
    option = newOption;
    int[] rivals = new int[setup.choices];
    Arrays.fill(rivals, problem.approximation.global.rugged ? Rivals.SEEN : Rivals.NONE);
    for (int first = 0; first < count; first += Workspace.ROWS) {
      int from = first;
      int rows = Math.min(Workspace.ROWS, count - first);
      Workspace.use(
          Workspace.ROWS,
          space -> {
            double[][] inputs = space.take(setup.states);
            Columns.copy(states, from, inputs, 0, rows);
            double[][] found = guesses(space, rows, inputs);
            Values values = new Values(space, setup.states, 0);
            search.answer(
                space,
                rows,
                inputs,
                thorough ? Rivals.forAnswers(rivals, true) : Rivals.forPoints(rivals, setup.states),
                found,
                values);
            for (int r = 0; r < rows; r++) {
              best.outcome[from + r] =
                  values.shortfall[r] == 0 ? Outcome.CONVERGED : Outcome.INFEASIBLE;
              best.objective[from + r] = values.value[r];
              best.option[from + r] = option;
              best.evaluations[from + r] = 1;
              for (int j = 0; j < setup.choices; j++) {
                best.choice[j][from + r] = found[2 * j][r];
              }
            }
            return null;
          });
    }
  }

  private double[][] guesses(Workspace space, int rows, double[][] inputs) {
    double[][] found = search.noGuesses(space, rows);
    Sheet sheet = problem.approximation.global.sheet(0, markov, option);
    Ratios ratios = problem.approximation.global.ratios();
    SheetPolicy policy =
        sheet == null ? null : new SheetPolicy(sheet.knots, sheet.frontier, sheet.policy);
    double[] guess = new double[setup.choices];
    for (int r = 0; policy != null && r < rows; r++) {
      double[] state = Columns.row(inputs, r);
      policy.read(ratios == null ? state : ratios.reduce(state), guess);
      if (ratios != null) {
        ratios.liftDecisions(state[ratios.unit], 0, guess.length, guess, 0);
      }
      for (int j = 0; j < guess.length; j++) {
        found[2 * j][r] = guess[j];
      }
    }
    return found;
  }
}
