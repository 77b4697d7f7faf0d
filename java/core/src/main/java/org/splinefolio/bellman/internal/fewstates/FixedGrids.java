package org.splinefolio.bellman.internal.fewstates;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.splinefolio.bellman.internal.equation.PeriodProblem;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.solution.SolvedPeriod;
import org.splinefolio.bellman.internal.surface.ValueSurface;
import org.splinefolio.bellman.internal.tensor.Sheet;
import org.splinefolio.bellman.internal.tensor.TensorSurface;
import org.splinefolio.bellman.internal.work.RunContext;
import org.splinefolio.bellman.internal.work.WorkCounts;

/**
 * The Bellman operator of a stationary model, on grids that stay as they are. It maps a vector of
 * <em>levels</em>, one for each node with a value: the value or, for a certainty equivalent, its
 * log.
 */
final class FixedGrids {
  /** Those of the period that the grids were taken from. */
  final double[] first;

  /** What an error at each node counts. */
  final double[] importance;

  final WorkCounts tally = new WorkCounts();

  private final PreparedModel setup;
  private final RunContext run;
  private final SolvedPeriod period;
  private final List<Part> parts = new ArrayList<>();

  /** One sheet's nodes, and the choices that were last found there. */
  private static final class Part {
    int markov;
    int option;
    Sheet sheet;
    int[] nodes;
    double[][] states;
    double[][] policy;
  }

  FixedGrids(PreparedModel setup, RunContext run, SolvedPeriod period) {
    this.setup = setup;
    this.run = run;
    this.period = period;
    for (int markov = 0; markov < setup.markovCount; markov++) {
      for (int option = 0; option < setup.options; option++) {
        Sheet sheet = ((TensorSurface) period.values[markov]).sheets[option];
        if (sheet != null) {
          parts.add(part(markov, option, sheet));
        }
      }
    }
    first =
        parts.stream()
            .flatMapToDouble(
                part ->
                    Arrays.stream(part.nodes).mapToDouble(node -> level(part.sheet.values[node])))
            .toArray();
    importance =
        parts.stream()
            .flatMapToDouble(
                part ->
                    Arrays.stream(part.nodes)
                        .mapToDouble(node -> part.sheet.notes.importance[node]))
            .toArray();
  }

  private Part part(int markov, int option, Sheet sheet) {
    Part part = new Part();
    part.markov = markov;
    part.option = option;
    part.sheet = sheet;
    part.nodes =
        IntStream.range(0, sheet.values.length)
            .filter(node -> Double.isFinite(level(sheet.values[node])))
            .toArray();
    part.states =
        Arrays.stream(part.nodes)
            .mapToObj(node -> Sheet.node(sheet.knots, node))
            .toArray(double[][]::new);
    Arrays.stream(part.states).forEach(sheet.frontier.new Reader()::toState);
    part.policy = Arrays.stream(sheet.policy).map(double[]::clone).toArray(double[][]::new);
    return part;
  }

  private double level(double value) {
    return setup.additive ? value : Math.log(value);
  }

  /** The period with these levels, and the latest choices. */
  SolvedPeriod with(double[] levels) {
    Sheet[][] sheets = new Sheet[setup.markovCount][setup.options];
    int at = 0;
    for (Part part : parts) {
      double[] values = part.sheet.values.clone();
      for (int node : part.nodes) {
        values[node] = setup.additive ? levels[at] : Math.exp(levels[at]);
        at++;
      }
      sheets[part.markov][part.option] =
          new Sheet(
              part.sheet.knots,
              part.sheet.frontier,
              part.sheet.shape.suiting(values),
              values,
              part.policy,
              part.sheet.notes);
    }
    ValueSurface[] surfaces = new ValueSurface[sheets.length];
    Arrays.setAll(surfaces, markov -> ((TensorSurface) period.values[markov]).with(sheets[markov]));
    PeriodProblem problem = new PeriodProblem(setup, 0, surfaces, period.approximation);
    return period.with(surfaces, LegFit.resummed(problem, run).approximation);
  }

  /** The levels after one step, in which each node climbs from its last choices to better ones. */
  double[] optimise(double[] levels) {
    return step(
        levels,
        (problem, part) -> {
          double[][] requests = new double[part.nodes.length][];
          Arrays.setAll(
              requests,
              i -> withChoices(Subject.decision(problem).request(part.states[i], false), part, i));
          double[][] answers =
              NodeSolver.job(problem.withOnlyOption(part.option))
                  .map(run, part.markov, requests, tally);
          for (int i = 0; i < answers.length; i++) {
            for (int j = 0;
                !Double.isNaN(answers[i][NodeSolver.VALUE]) && j < part.policy.length;
                j++) {
              part.policy[j][part.nodes[i]] = answers[i][NodeSolver.POLICY + j];
            }
          }
          return Arrays.stream(answers).mapToDouble(answer -> answer[NodeSolver.VALUE]).toArray();
        });
  }

  /** The levels after one step in which each node keeps its choices. */
  double[] evaluate(double[] levels) {
    return step(
        levels,
        (problem, part) -> {
          double[][] requests = new double[part.nodes.length][];
          for (int i = 0; i < requests.length; i++) {
            requests[i] =
                withChoices(Arrays.copyOf(part.states[i], setup.states + setup.choices), part, i);
          }
          tally.evaluations += requests.length;
          tally.splineReads += (double) requests.length * problem.nodeCount();
          return Arrays.stream(
                  Appraisal.of(problem.withOnlyOption(part.option), part.markov, requests, run))
              .mapToDouble(answer -> answer[Appraisal.VALUE])
              .toArray();
        });
  }

  private double[] withChoices(double[] request, Part part, int i) {
    for (int j = 0; j < setup.choices; j++) {
      request[setup.states + j] = part.policy[j][part.nodes[i]];
    }
    return request;
  }

  /** A node that has lost its value keeps its level. Only new grids can tell where it lies now. */
  private double[] step(double[] levels, BiFunction<PeriodProblem, Part, double[]> values) {
    run.progress().throwIfCancelled();
    SolvedPeriod guess = with(levels);
    PeriodProblem problem = guess.problem(setup, guess);
    double[] image =
        parts.stream()
            .flatMapToDouble(part -> Arrays.stream(values.apply(problem, part)))
            .map(this::level)
            .toArray();
    Arrays.setAll(image, i -> Double.isFinite(image[i]) ? image[i] : levels[i]);
    return image;
  }
}
