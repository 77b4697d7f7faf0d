package org.splinefolio.bellman.internal.sweep;

import java.util.Arrays;
import org.splinefolio.bellman.internal.cubic.StageSurface;
import org.splinefolio.bellman.internal.data.Tape;

/** The surface and the effort of each stage of a period. It is immutable. */
public final class Grids {
  /** Null for a stage that has none. */
  public final StageSurface[] surfaces;

  /** The quadrature levels of each expectation, and the scans of each search. */
  public final int[][] efforts;

  public Grids(StageSurface[] surfaces, int[][] efforts) {
    this.surfaces = surfaces;
    this.efforts = efforts;
  }

  /** The same without any values, which is enough to solve on again. */
  public Grids patterns() {
    return new Grids(
        Arrays.stream(surfaces)
            .map(surface -> surface == null ? null : surface.pattern())
            .toArray(StageSurface[]::new),
        efforts);
  }

  public void save(Tape tape) {
    tape.putWhole(surfaces.length);
    for (int s = 0; s < surfaces.length; s++) {
      tape.putWholes(efforts[s]).putFlag(surfaces[s] != null);
      if (surfaces[s] != null) {
        surfaces[s].save(tape);
      }
    }
  }

  public static Grids load(Tape tape) {
    StageSurface[] surfaces = new StageSurface[tape.count()];
    int[][] efforts = new int[surfaces.length][];
    for (int s = 0; s < surfaces.length; s++) {
      efforts[s] = tape.wholes();
      surfaces[s] = tape.flag() ? StageSurface.load(tape) : null;
    }
    return new Grids(surfaces, efforts);
  }
}
