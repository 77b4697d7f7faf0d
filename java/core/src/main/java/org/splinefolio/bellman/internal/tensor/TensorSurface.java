package org.splinefolio.bellman.internal.tensor;

import java.util.Arrays;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.splinefolio.bellman.internal.data.Archive;
import org.splinefolio.bellman.internal.surface.Logit;
import org.splinefolio.bellman.internal.surface.Reading;
import org.splinefolio.bellman.internal.surface.SurfaceReader;
import org.splinefolio.bellman.internal.surface.ValueSurface;

/**
 * A value function as the best of its options' sheets. Each sheet is smooth where the value has a
 * crease, because the option changes.
 */
public final class TensorSurface implements ValueSurface {
  private static final long serialVersionUID = 1L;

  /** For each option; null if it is nowhere feasible. */
  public final Sheet[] sheets;

  /** The value where no option has a sheet: NaN if infeasible, or else that of ruin. */
  private final double fallback;

  /** The scale of the shocks to each option's value, or 0. */
  private final double tasteShocks;

  public TensorSurface(Sheet[] sheets, double fallback, double tasteShocks) {
    this.tasteShocks = tasteShocks;
    this.sheets = sheets;
    this.fallback = fallback;
  }

  private Stream<Sheet> present() {
    return Arrays.stream(sheets).filter(Objects::nonNull);
  }

  @Override
  public Reader newReader(int capacity) {
    return new Reader();
  }

  @Override
  public boolean isRuin() {
    return !present().findAny().isPresent();
  }

  @Override
  public int size() {
    return present().mapToInt(sheet -> sheet.values.length).sum();
  }

  @Override
  public double[][] points() {
    return present().flatMap(Sheet::states).toArray(double[][]::new);
  }

  /** Points between pairs of nodes, which lie where the grid is fine. */
  @Override
  public double[][] sample(int count, SplittableRandom random) {
    Sheet[] all = present().toArray(Sheet[]::new);
    double[][] points = new double[count][];
    for (int i = 0; i < count; i++) {
      Sheet sheet = all[i % all.length];
      points[i] = new double[sheet.knots.length];
      for (int k = 0; k < sheet.knots.length; k++) {
        int cell = random.nextInt(sheet.knots[k].length - 1);
        points[i][k] =
            sheet.shape.scales[k].between(
                sheet.knots[k][cell], sheet.knots[k][cell + 1], random.nextDouble());
      }
      sheet.frontier.new Reader().toState(points[i]);
    }
    return points;
  }

  /** Reads for one thread. */
  public final class Reader implements SurfaceReader {
    private final Sheet.Reader[] readers = new Sheet.Reader[sheets.length];

    /** Under taste shocks: each option's probability at the row that was read last. */
    public final double[] probabilities = new double[sheets.length];

    private Reader() {
      Arrays.setAll(readers, i -> sheets[i] == null ? null : sheets[i].new Reader());
    }

    @Override
    public void read(int count, double[][] points, boolean withGradient, Reading out) {
      for (int r = 0; r < count; r++) {
        readRow(points, r, withGradient, out);
      }
    }

    /** Reads one row, and returns the best option there; −1 if there is none. */
    public int readRow(double[][] points, int r, boolean withGradient, Reading out) {
      int best = -1;
      Sheet.Reader safest = null;
      for (int option = 0; option < readers.length; option++) {
        Sheet.Reader reader = readers[option];
        if (reader != null) {
          reader.read(points, r);
          safest = safest == null || reader.margin > safest.margin ? reader : safest;
          best = best < 0 || beats(reader, readers[best]) ? option : best;
        }
      }
      Sheet.Reader chosen = best < 0 ? null : readers[best];
      out.value[r] = chosen == null ? fallback : chosen.value;
      out.outside[r] = chosen != null && chosen.beyond > Frontier.ROUNDING ? 1 : 0;
      out.far[r] = chosen != null && chosen.isFar() ? 1 : 0;
      out.margin[r] = safest == null ? Double.POSITIVE_INFINITY : safest.margin;
      boolean bounded = out.margin[r] < Double.POSITIVE_INFINITY;
      for (int k = 0; withGradient && k < points.length; k++) {
        out.gradient[k][r] = chosen == null ? 0 : chosen.gradient[k];
        out.marginGradient[k][r] = bounded ? safest.chart.slope(k) : 0;
      }
      if (tasteShocks > 0 && chosen != null) {
        pool(chosen, r, withGradient, out);
      }
      return best;
    }

    /** Goes from the best option to the choice among all that are feasible. */
    private void pool(Sheet.Reader chosen, int r, boolean withGradient, Reading out) {
      for (int option = 0; option < readers.length; option++) {
        Sheet.Reader reader = readers[option];
        probabilities[option] =
            reader == chosen || reader != null && reader.margin >= 0 ? reader.value : Double.NaN;
      }
      out.value[r] += Logit.pool(probabilities, chosen.value, tasteShocks);
      for (int option = 0; option < readers.length; option++) {
        double probability = probabilities[option];
        if (probability > 0 && readers[option] != chosen) {
          out.far[r] +=
              probability * ((readers[option].isFar() ? 1 : 0) - (chosen.isFar() ? 1 : 0));
          for (int k = 0; withGradient && k < chosen.gradient.length; k++) {
            out.gradient[k][r] += probability * (readers[option].gradient[k] - chosen.gradient[k]);
          }
        }
      }
    }

    private boolean beats(Sheet.Reader one, Sheet.Reader other) {
      if (one.margin < 0 || other.margin < 0) {
        return one.margin > other.margin;
      }
      return one.value > other.value || Double.isNaN(other.value);
    }
  }

  @Override
  public void save(Archive archive, String name) {
    archive.put(name + "/options", new int[] {sheets.length});
    archive.put(name + "/fallback", new double[] {fallback});
    if (tasteShocks > 0) {
      archive.put(name + "/taste_shocks", new double[] {tasteShocks});
    }
    for (int option = 0; option < sheets.length; option++) {
      if (sheets[option] != null) {
        sheets[option].save(archive, name + "/option" + option);
      }
    }
  }

  /** Whether the surface saved under a name is of this kind. */
  public static boolean isAt(Archive archive, String name) {
    return archive.has(name + "/options");
  }

  public static TensorSurface load(Archive archive, String name) {
    Sheet[] sheets = new Sheet[archive.integers(name + "/options")[0]];
    for (int option = 0; option < sheets.length; option++) {
      String sheet = name + "/option" + option;
      sheets[option] = archive.has(sheet + "/kind") ? Sheet.load(archive, sheet) : null;
    }
    String shocks = name + "/taste_shocks";
    return new TensorSurface(
        sheets,
        archive.doubles(name + "/fallback")[0],
        archive.has(shocks) ? archive.doubles(shocks)[0] : 0);
  }
}
