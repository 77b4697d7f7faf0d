package org.splinefolio.analysis.internal.distribution;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.splinefolio.bellman.internal.work.RunContext;
import org.splinefolio.language.internal.Measure;
import org.splinefolio.language.internal.Statistic;
import org.splinefolio.model.ModelSpec.Feature;
import org.splinefolio.model.Variable;

/** One run of a population, of which statistics can be taken. It is immutable. */
public final class Census {
  /** In place of a period: all those with choices, each weighted by the size of its cohort. */
  public static final int ALL_AGES = -1;

  /**
   * A grid is fitted anew if more people than this leave it; and if they still do, that is said.
   */
  static final double OVERFLOW = 1e-7;

  /** More people than this who find no feasible node call for paths in place of the grid. */
  private static final double STRANDED = 1e-5;

  /** The step of a derivative, as a share of the state's size. It dwarfs the optimiser's error. */
  private static final double STEP = 1e-4;

  /** How fine a run is. Each level has half the cells, or half the paths, of the one before. */
  public enum Level {
    FINE,
    COARSE,
    ROUGH
  }

  /** Some of the people. */
  interface Group {
    Group ALL = (crowd, row) -> true;

    boolean has(Crowd crowd, int row);
  }

  final Subject subject;
  final Run run;

  private Census(Subject subject, Run run) {
    this.subject = subject;
    this.run = run;
  }

  /**
   * Follows the people as far as the last period.
   *
   * @param layout that of an earlier census, or null. It is replaced if it no longer suits.
   */
  public static Census take(
      Subject subject, Layout layout, Level level, int last, RunContext context) {
    Points starts = Points.starting(subject, level, context);
    if (layout != null) {
      Run run = run(subject, starts, layout, level, last, context);
      if (run.overflow <= OVERFLOW) {
        return new Census(subject, run);
      }
    }
    Layout first = Layout.of(subject.solved, starts, subject.names.statesReadNextMarkov());
    Run run = first.hasGrid() ? run(subject, starts, first, Level.ROUGH, last, context) : null;
    if (run == null || run.lost > STRANDED && !subject.solved.spec().states().isEmpty()) {
      return new Census(subject, run(subject, starts, first.onPaths(0), level, last, context));
    }
    return new Census(
        subject,
        level == Level.ROUGH ? run : run(subject, starts, run.layout, level, last, context));
  }

  /** The same people on paths, which follow their accumulated growth too. */
  public static Census onPaths(Subject subject, Level level, int last, RunContext context) {
    Points starts = Points.starting(subject, level, context);
    Layout layout = Layout.of(subject.solved, starts, true).onPaths(0);
    return new Census(subject, run(subject, starts, layout, level, last, context));
  }

  /** Another run on this layout, whether that suits or not. */
  Census again(Subject other, Level level, RunContext context) {
    Points starts = Points.starting(other, level, context);
    return new Census(other, run(other, starts, layout(), level, run.crowds.size() - 1, context));
  }

  private static Run run(
      Subject subject, Points starts, Layout layout, Level level, int last, RunContext context) {
    int divisor = 1 << level.ordinal();
    if (!layout.hasGrid()) {
      return new QuasiPaths(subject, starts, layout, divisor, context).follow(last);
    }
    int cells = layout.cells / divisor;
    return subject.solved.spec().has(Feature.STATIONARY)
        ? new SteadyState(subject, cells, context).find(starts, layout)
        : new Cohorts(subject, layout, cells, context).follow(starts, last, context.progress());
  }

  public Layout layout() {
    return run.layout;
  }

  /** The value of a statistic, or of both sides of a condition. */
  public double[] sides(Statistic statistic, int t, RunContext context) {
    return new Reading(statistic, t, context).sides(Group.ALL);
  }

  /** How large the things are that a statistic sums up: the sum of their mean sizes. */
  public double size(Statistic statistic, RunContext context) {
    Reading reading = new Reading(statistic, ALL_AGES, context);
    reading.sides(Group.ALL);
    double[] weights = weights(reading.crowds, Group.ALL);
    return statistic.parts.stream()
        .map(part -> reading.sample(part.first, Group.ALL, weights).values)
        .mapToDouble(own -> new Sample(Arrays.stream(own).map(Math::abs).toArray(), weights).mean())
        .sum();
  }

  List<Crowd> crowds(int t) {
    int periods = subject.solved.spec().periods();
    return t == ALL_AGES
        ? run.crowds.subList(0, Math.min(periods, run.crowds.size()))
        : run.crowds.subList(t, t + 1);
  }

  /** A column of each crowd, for those in a group who are alive. */
  static double[] gather(List<Crowd> crowds, Group group, Function<Crowd, double[]> column) {
    double[] all = new double[crowds.stream().mapToInt(crowd -> crowd.size).sum()];
    int count = 0;
    for (Crowd crowd : crowds) {
      double[] own = column.apply(crowd);
      for (int row = 0; row < crowd.size; row++) {
        if (crowd.mass[row] > 0 && group.has(crowd, row)) {
          all[count++] = own[row];
        }
      }
    }
    return Arrays.copyOf(all, count);
  }

  /** Older cohorts were born smaller. */
  double[] weights(List<Crowd> crowds, Group group) {
    return gather(
        crowds,
        group,
        crowd -> {
          double size = Math.pow(1 + subject.growth, crowds.get(0).t - crowd.t);
          return Arrays.stream(crowd.mass).map(mass -> mass * size).toArray();
        });
  }

  /** One statistic at one age or all, for any group. It keeps the slopes that it has found. */
  final class Reading {
    private final Statistic statistic;
    private final int t;
    private final RunContext context;
    private final List<Crowd> crowds;
    private final Map<String, Double> found = new HashMap<>();
    private final Map<List<Object>, double[]> slopes = new HashMap<>();

    Reading(Statistic statistic, int t, RunContext context) {
      this.statistic = statistic;
      this.t = t;
      this.context = context;
      crowds = crowds(t);
    }

    double[] sides(Group group) {
      double[] weights = weights(crowds, group);
      for (Statistic.Part part : statistic.parts) {
        found.put(part.name, summary(part, group, weights));
      }
      double date = t == ALL_AGES ? Double.NaN : t;
      return statistic.sides.stream()
          .mapToDouble(side -> side.of(name -> new double[] {found.getOrDefault(name, date)}, 1)[0])
          .toArray();
    }

    Sample sample(Measure measure, Group group, double[] weights) {
      return new Sample(gather(crowds, group, crowd -> values(measure, crowd)), weights);
    }

    private double summary(Statistic.Part part, Group group, double[] weights) {
      Sample sample = sample(part.first, group, weights);
      switch (part.kind) {
        case MEAN:
          return sample.mean();
        case SD:
          return sample.sd();
        case GINI:
          return sample.gini();
        case TOP_SHARE:
          return 1 - sample.lorenz(1 - part.level)[0];
        case CORR:
          Sample other = sample(part.second, group, weights);
          return sample.covariance(other) / sample.sd() / other.sd();
        default:
          return sample.quantile(
              part.level, gather(crowds, group, crowd -> crowd.widths(values(part.first, crowd))));
      }
    }

    private double[] values(Measure measure, Crowd crowd) {
      return measure.of(name -> column(name, crowd), crowd.size);
    }

    private double[] column(String name, Crowd crowd) {
      if (statistic.slopes.containsKey(name)) {
        List<Object> key = Arrays.asList(name, crowd);
        if (!slopes.containsKey(key)) {
          slopes.put(key, slope(statistic.slopes.get(name), crowd));
        }
        return slopes.get(key);
      }
      if (subject.variables.contains(name)) {
        return crowd.columns[subject.variables.indexOf(name)];
      }
      double[] same = new double[crowd.size];
      Arrays.fill(same, found.getOrDefault(name, (double) crowd.t));
      return same;
    }

    /** It looks upwards, since that is where a person at her borrowing limit can go. */
    private double[] slope(Statistic.Slope slope, Crowd crowd) {
      double[] state = crowd.columns[slope.state];
      Variable range = subject.solved.spec().states().get(slope.state);
      double typical = new Sample(Arrays.stream(state).map(Math::abs).toArray(), crowd.mass).mean();
      double least = STEP * (range.max() - range.min());
      double[] steps = new double[crowd.size];
      Arrays.setAll(steps, row -> STEP * (Math.abs(state[row]) + Math.max(least, typical)));
      double[] by = values(slope.by, crowd);
      if (slope.step != 0) {
        double[] near = new double[crowd.size];
        Arrays.setAll(near, row -> state[row] + steps[row]);
        double[] there =
            slope.by.of(name -> name.equals(range.name()) ? near : column(name, crowd), crowd.size);
        Arrays.setAll(
            steps,
            row -> there[row] == by[row] ? 0 : steps[row] * slope.step / (there[row] - by[row]));
      }
      Crowd moved = new Chooser(subject.solved, context).moved(crowd, slope.state, steps);
      double[] before = values(slope.of, crowd);
      double[] after = values(slope.of, moved);
      double[] byAfter = values(slope.by, moved);
      Arrays.setAll(after, row -> (after[row] - before[row]) / (byAfter[row] - by[row]));
      return after;
    }
  }
}
