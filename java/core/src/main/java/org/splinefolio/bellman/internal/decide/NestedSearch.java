package org.splinefolio.bellman.internal.decide;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.splinefolio.bellman.internal.data.Columns;
import org.splinefolio.bellman.internal.data.Outcome;
import org.splinefolio.bellman.internal.equation.JointObjective;
import org.splinefolio.bellman.internal.equation.PeriodProblem;
import org.splinefolio.bellman.internal.search.Maximiser;
import org.splinefolio.bellman.internal.search.Search;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.sqp.Optima;
import org.splinefolio.bellman.internal.sqp.SearchBatch;
import org.splinefolio.bellman.internal.stages.Decision;
import org.splinefolio.bellman.internal.stages.Objective;
import org.splinefolio.bellman.internal.stages.TimeWeights;
import org.splinefolio.bellman.internal.tensor.Sheet;
import org.splinefolio.bellman.internal.tensor.SheetPolicy;
import org.splinefolio.bellman.internal.worth.Mapped;
import org.splinefolio.bellman.internal.worth.RowMap;
import org.splinefolio.bellman.internal.worth.Values;
import org.splinefolio.bellman.internal.worth.Workspace;
import org.splinefolio.model.internal.Ratios;

/** Puts the whole objective of a period without stages to the {@link Maximiser}, as one stage. */
final class NestedSearch {
  private final PeriodProblem problem;
  private final PreparedModel setup;
  private final ModelBatch lanes;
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

  NestedSearch(PeriodProblem problem) {
    this.problem = problem;
    setup = problem.setup;
    lanes = new ModelBatch(setup, problem.t, Workspace.ROWS);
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

  /**
   * Finds the best choices in some lanes of a batch.
   *
   * @param best holds a guess in each lane that has a value there, and takes the results
   */
  void solve(SearchBatch from, int[] some, int count, Search how, Optima best) {
    markov = from.markov;
    option = from.option;
    for (int first = 0; first < count; first += Workspace.ROWS) {
      int[] rows = Arrays.copyOfRange(some, first, Math.min(count, first + Workspace.ROWS));
      Workspace.use(
          Workspace.ROWS,
          space -> solve(space, space.gather(from.state, rows, rows.length), rows, how, best));
    }
  }

  private Optima solve(Workspace space, double[][] inputs, int[] rows, Search how, Optima best) {
    double[][] found = guesses(space, rows.length, inputs);
    for (int r = 0; r < rows.length; r++) {
      for (int j = 0; best.outcome[rows[r]].hasValue() && j < setup.choices; j++) {
        found[2 * j][r] = best.choice[j][rows[r]];
      }
    }
    Values values = new Values(space, setup.states, 0);
    search.answer(space, rows.length, inputs, how.copy(), found, values);
    for (int r = 0; r < rows.length; r++) {
      int lane = rows[r];
      best.outcome[lane] = values.shortfall[r] == 0 ? Outcome.CONVERGED : Outcome.INFEASIBLE;
      best.objective[lane] = values.value[r];
      best.option[lane] = option;
      best.evaluations[lane] = (int) Math.ceil(space.work.evaluations / rows.length);
      for (int j = 0; j < setup.choices; j++) {
        best.choice[j][lane] = found[2 * j][r];
      }
    }
    return best;
  }

  /** The tensor grids of format 2 hold some. */
  private double[][] guesses(Workspace space, int rows, double[][] inputs) {
    double[][] found = search.noGuesses(space, rows);
    if (problem.approximation.global == null) {
      return found;
    }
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
