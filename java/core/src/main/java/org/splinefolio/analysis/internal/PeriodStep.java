package org.splinefolio.analysis.internal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.splinefolio.base.BadInputException;
import org.splinefolio.bellman.internal.data.RowKey;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.solution.SimulationPolicy;
import org.splinefolio.bellman.internal.solution.SolvedModel;
import org.splinefolio.bellman.internal.work.ChunkJob;
import org.splinefolio.bellman.internal.work.ChunkWorker;
import org.splinefolio.model.Batch;
import org.splinefolio.model.Discrete;
import org.splinefolio.model.Model;
import org.splinefolio.model.ModelSpec;
import org.splinefolio.model.ModelSpec.Feature;
import org.splinefolio.model.Preferences;
import org.splinefolio.model.Shocks;
import org.splinefolio.model.Stage;
import org.splinefolio.model.internal.MarkovRows;
import org.splinefolio.model.internal.SparseRow;
import org.splinefolio.model.internal.Specs;

/**
 * Takes paths through one period: they decide, and then draw their shocks and next Markov state. A
 * chunk is a packed {@link Cohort}; a result is next period's, followed by this period's records.
 */
final class PeriodStep implements ChunkJob {
  private static final long serialVersionUID = 1L;

  /** Taste shocks draw from the streams of periods before this, which no path lives through. */
  private static final int TASTE_STREAMS = -10;

  // Only a cluster serialises a job, and it asks that the model be Serializable.
  @SuppressWarnings("serial")
  private final Model model;

  private final SimulationPolicy policy;

  private final PanelLayout layout;
  private final LifetimeUtility lifetime;
  private final long seed;

  /** The period as users count it, and the model's own that stands for it. */
  private final int date;

  private final int t;
  private final boolean isFirst;

  PeriodStep(
      SolvedModel solved,
      SimulationPolicy policy,
      PanelLayout layout,
      LifetimeUtility lifetime,
      SimulationPlan plan,
      int t) {
    model = solved.model();
    this.policy = policy;
    this.layout = layout;
    this.lifetime = lifetime;
    seed = plan.seed;
    isFirst = t == plan.from;
    date = t;
    this.t = Specs.period(model.spec(), t);
  }

  @Override
  public ChunkWorker newWorker() {
    return new Walker();
  }

  private final class Walker implements ChunkWorker {
    private final ModelSpec spec = model.spec();
    private final SimulationPolicy.Actor actor = policy.newActor();
    private final TasteDraws tastes =
        spec.tasteShocks() == 0 ? null : new TasteDraws(spec, policy.newAppraiser(t));
    private final boolean steered = spec.has(Feature.STEERED_ODDS);
    private final int markovCount = Discrete.jointCount(spec.markov());

    /** What the model has said of each Markov state, as far as it has been asked. */
    private final Shocks[] shocks = new Shocks[markovCount];

    private final Preferences[] preferences = new Preferences[markovCount];
    private final MarkovRows transitions = MarkovRows.of(model);
    private final SparseRow ahead = new SparseRow();

    private final double[] normals = new double[spec.shocks().size()];
    private final double[] outcome = new double[spec.shocks().size()];

    @Override
    public double[] run(double[] chunk) {
      Cohort cohort = Cohort.unpack(chunk, spec.states().size());
      int[] living = cohort.living();
      if (living.length == 0) {
        return cohort.pack(layout.records(cohort, living, new double[0]));
      }
      Moves moves = decide(cohort, living);
      double[] records = layout.records(cohort, moves);

      Batch batch = new Batch(spec, Stage.TRANSITION, t, living.length);
      int[] nextMarkov = new int[living.length];
      for (int row = 0; row < living.length; row++) {
        describe(cohort, moves, row, batch);
      }
      double[][] likelihoods =
          steered && markovCount <= Specs.MOST_JOINT ? likelihoods(batch, living.length) : null;
      for (int row = 0; row < living.length; row++) {
        nextMarkov[row] = draw(cohort, moves, row, batch, likelihoods);
      }
      batch.request(living.length, false);
      model.transition(batch);
      for (int row = 0; row < living.length; row++) {
        advance(cohort, moves, row, batch);
        cohort.markov[living[row]] = nextMarkov[row];
      }
      return cohort.pack(records);
    }

    /** Many paths have the same start, and one of them decides for all. */
    private Moves decide(Cohort cohort, int[] living) {
      int[] source = new int[living.length];
      int[] deciding = new int[living.length];
      int count = 0;
      boolean draws = tastes != null;
      Map<RowKey, Integer> known = new HashMap<>();
      for (int row = 0; row < living.length; row++) {
        int path = living[row];
        Integer earlier =
            isFirst && !draws
                ? known.putIfAbsent(RowKey.of(cohort.states[path], cohort.markov[path]), count)
                : null;
        source[row] = earlier == null ? count : earlier;
        if (earlier == null) {
          deciding[count++] = path;
        }
      }
      deciding = Arrays.copyOf(deciding, count);
      double[][] states = cohort.statesOf(deciding);
      if (draws) {
        PathRandom[] streams = new PathRandom[count];
        Arrays.setAll(
            streams, row -> new PathRandom(seed, cohort.first + living[row], TASTE_STREAMS - date));
        double[] uniforms = tastes.uniforms(states, cohort.markovOf(deciding), streams);
        for (int row = 0; row < count; row++) {
          states[row] = Arrays.copyOf(states[row], states[row].length + 1);
          states[row][states[row].length - 1] = uniforms[row];
        }
      }
      return new Moves(living, actor.act(t, states, cohort.markovOf(deciding)), source);
    }

    private void describe(Cohort cohort, Moves moves, int row, Batch batch) {
      int path = moves.paths[row];
      int at = put(cohort.states[path], batch, 0, row);
      at = put(layout.markovValues[cohort.markov[path]], batch, at, row);
      at = put(layout.optionValues[moves.option[row]], batch, at, row);
      at = put(moves.choices[row], batch, at, row);
      put(moves.postDecision[row], batch, at, row);
    }

    /**
     * By next Markov state and row: how many times likelier the decision makes it than the nominal
     * row says.
     */
    private double[][] likelihoods(Batch batch, int rows) {
      double[][] likelihoods = new double[markovCount][];
      for (int to = 0; to < markovCount; to++) {
        PreparedModel.fill(spec.markov(), to, batch::nextMarkov, rows);
        batch.request(rows, false);
        model.transition(batch);
        likelihoods[to] = batch.likelihood().clone();
      }
      return likelihoods;
    }

    /** Writes a path's shocks, and returns its next Markov state. */
    private int draw(Cohort cohort, Moves moves, int row, Batch batch, double[][] likelihoods) {
      int path = moves.paths[row];
      int markov = cohort.markov[path];
      int option = moves.option[row];
      transitions.write(t, markov, option, ahead);
      boolean byState = spec.has(Feature.STATE_DEPENDENT_SHOCKS);
      if (byState || shocks[markov] == null) {
        shocks[markov] = model.shocks(t, byState ? cohort.states[path].clone() : null, markov);
      }
      PathRandom random = new PathRandom(seed, cohort.first + path, date);
      int next =
          ahead
              .states[
              random.pick(
                  ahead.size,
                  i ->
                      ahead.probabilities[i]
                          * (likelihoods == null ? 1 : likelihoods[ahead.states[i]][row]))];
      int category = random.pick(shocks[markov].categoryCount(), shocks[markov]::probability);
      random.normals(normals, shocks[markov].normalCount());
      shocks[markov].realise(normals, category, outcome);
      int at = batch.arguments().length - layout.markovValues[0].length - outcome.length;
      at = put(outcome, batch, at, row);
      put(layout.markovValues[next], batch, at, row);
      return next;
    }

    private int put(double[] numbers, Batch batch, int first, int row) {
      for (int i = 0; i < numbers.length; i++) {
        double[] column = batch.arguments()[first + i];
        if (column != null) {
          column[row] = numbers[i];
        }
      }
      return first + numbers.length;
    }

    private void advance(Cohort cohort, Moves moves, int row, Batch batch) {
      int path = moves.paths[row];
      int markov = cohort.markov[path];
      if (preferences[markov] == null) {
        preferences[markov] = model.preferences(t, markov);
      }
      double survival = steered ? batch.survival()[row] : preferences[markov].survival();
      int stateCount = cohort.states[path].length;
      lifetime.add(cohort, path, spec.has(Feature.NO_CONSUMPTION) ? 0 : 1, moves.flow[row]);
      cohort.discount[path] *= preferences[markov].discount();
      if (spec.has(Feature.BEQUEST) && survival < 1) {
        double bequest = result(batch, stateCount + 2, row, cohort.first + path);
        lifetime.add(cohort, path, 1 - survival, moves.scale[row] * bequest);
      }
      cohort.alive[path] *= survival;
      if (survival > 0) {
        cohort.unit[path] *= moves.scale[row] * result(batch, stateCount, row, cohort.first + path);
        for (int i = 0; i < stateCount; i++) {
          cohort.states[path][i] = result(batch, i, row, cohort.first + path);
        }
      }
    }

    private double result(Batch batch, int index, int row, int path) {
      double number = batch.results()[index][row];
      if (!Double.isFinite(number)) {
        StringBuilder drawn = new StringBuilder();
        List<String> names = spec.shocks();
        for (int i = 0; i < names.size(); i++) {
          drawn
              .append(i == 0 ? " with " : ", ")
              .append(names.get(i))
              .append(" = ")
              .append(batch.shock(i)[row]);
        }
        throw new BadInputException(
            "In period "
                + date
                + ", on path "
                + (path + 1)
                + drawn
                + ", "
                + model.describe(Stage.TRANSITION, index)
                + " is "
                + number
                + ". Draws reach further than quadrature nodes: define it for every shock.");
      }
      return number;
    }
  }
}
