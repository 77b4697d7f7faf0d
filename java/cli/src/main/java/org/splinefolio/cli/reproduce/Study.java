package org.splinefolio.cli.reproduce;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.splinefolio.analysis.internal.Errors;
import org.splinefolio.bellman.internal.BackwardInduction;
import org.splinefolio.bellman.internal.setup.Settings;
import org.splinefolio.bellman.internal.solution.SolvedModel;
import org.splinefolio.bellman.internal.work.Checkpoints;
import org.splinefolio.bellman.internal.work.ChunkExecutor;
import org.splinefolio.bellman.internal.work.Progress;
import org.splinefolio.bellman.internal.work.RunContext;
import org.splinefolio.cli.report.internal.Page;
import org.splinefolio.cli.report.internal.Sheet;
import org.splinefolio.input.internal.Section;
import org.splinefolio.models.internal.TransactionCosts;

/** What the figures share: the page, the CSV files, and the solutions that several of them use. */
final class Study {
  final Size size;
  final Authors authors;
  final Page page;

  /** By file name, without its ending. */
  final Map<String, Sheet> files = new LinkedHashMap<>();

  final RunContext run;
  private final Progress outer;
  private final Map<Integer, SolvedModel> adaptive = new HashMap<>();
  private final Map<Integer, SolvedModel> byDefault = new HashMap<>();
  private final Map<SolvedModel, Double> seconds = new HashMap<>();
  private String stage = "";
  private double done;

  Study(Size size, Authors authors, Page page, RunContext run) {
    this.size = size;
    this.authors = authors;
    this.page = page;
    outer = run.progress();
    this.run = on(run.executor());
  }

  /** Work on this executor, which reports the study's progress in place of its own. */
  RunContext on(ChunkExecutor executor) {
    Progress progress =
        new Progress() {
          @Override
          public void report(String activity, double fraction) {
            outer.report(stage + ", " + activity, done);
          }

          @Override
          public boolean cancelled() {
            return outer.cancelled();
          }
        };
    return new RunContext(executor, progress, Checkpoints.NONE);
  }

  void begin(String name, String heading, double fractionDone) {
    stage = name;
    done = fractionDone;
    page.section(name, name + ". " + heading);
  }

  static Section paperMethod(int level) {
    return Section.empty().with("method", "paper").with("level", level);
  }

  static SolvedModel solve(int stocks, Section solver, RunContext run) {
    return BackwardInduction.solve(
        TransactionCosts.of(Section.empty().with("stocks", stocks)), Settings.of(solver), run);
  }

  /** The warnings of a solution whose numbers are shown, each under that solution's name. */
  SolvedModel warned(String name, SolvedModel solved) {
    page.warn(
        solved.diagnostics().warnings().stream()
            .map(warning -> name + ": " + warning)
            .collect(Collectors.toList()));
    return solved;
  }

  boolean usesPaperMethod(int stocks) {
    return size.allByPaperMethod || stocks < size.mostStocks();
  }

  double tolerance(int stocks) {
    return Math.pow(10, -size.simulatedDigits[stocks - 2]);
  }

  /** The solution with adaptive policy grids in every period, for two or more stocks. */
  SolvedModel adaptive(int stocks) {
    return adaptive.computeIfAbsent(stocks, this::solveAdaptive);
  }

  private SolvedModel solveAdaptive(int stocks) {
    int level = size.baseLevels[stocks - 1];
    Section solver = paperMethod(level).with("policy_tolerance", tolerance(stocks));
    SolvedModel values = usesPaperMethod(stocks) ? null : byDefault(stocks);
    long started = System.nanoTime();
    SolvedModel solved =
        values == null
            ? warned(stocks + " stocks on level " + level, solve(stocks, solver, run))
            : values.withPolicyGrids(
                Settings.of(solver.with("policy_level", level)),
                0,
                values.spec().periods() - 1,
                run);
    seconds.put(solved, secondsSince(started) + seconds.getOrDefault(values, 0.0));
    return solved;
  }

  /** The solution with no solver setting at all. */
  SolvedModel byDefault(int stocks) {
    if (!byDefault.containsKey(stocks)) {
      long started = System.nanoTime();
      SolvedModel solved =
          warned(stocks + " stocks by the default method", solve(stocks, Section.empty(), run));
      seconds.put(solved, secondsSince(started));
      byDefault.put(stocks, solved);
    }
    return byDefault.get(stocks);
  }

  private static double secondsSince(long started) {
    return (System.nanoTime() - started) / 1e9;
  }

  /** The wall time that {@link #adaptive} or {@link #byDefault} took. */
  double seconds(SolvedModel solved) {
    return seconds.get(solved);
  }

  /** The same values, with policy grids at t = 0 refined to a tolerance of 10^−digits. */
  SolvedModel refined(SolvedModel solved, double digits) {
    Section solver =
        Section.empty().with("method", "paper").with("policy_tolerance", Math.pow(10, -digits));
    return solved.withPolicyGrids(Settings.of(solver), 0, 0, run);
  }

  static double policyPoints(SolvedModel solved) {
    return Math.rint(Arrays.stream(solved.policyGridSizes(0)).average().getAsDouble());
  }

  /** The norms of Eq. 39, and at how many states the interpolated choices had no Euler error. */
  double[] euler(SolvedModel solved, int t) {
    double[] errors =
        solved.spec().states().size() == 2 && authors.hasFolder()
            ? Errors.paperEuler(solved, t, authors.twoStockStates, null, run)
            : Errors.paperEuler(solved, t, run);
    return new double[] {
      Errors.l2(errors), Errors.max(errors), Arrays.stream(errors).filter(Double::isNaN).count()
    };
  }

  static String stocks(int count) {
    return count == 1 ? "1 stock" : count + " stocks";
  }
}
