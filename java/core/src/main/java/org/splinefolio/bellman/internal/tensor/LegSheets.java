package org.splinefolio.bellman.internal.tensor;

import java.io.Serializable;
import org.splinefolio.bellman.internal.data.Archive;

/**
 * What the future is worth where each leg of a transition begins, as a function of that leg's
 * inputs. A sheet only saves work: wherever it has no answer, the leg's own sum gives one.
 * Immutable.
 */
public final class LegSheets implements Serializable {
  private static final long serialVersionUID = 1L;

  /**
   * By leg, Markov state and option; a single sheet serves every option. Null for none. In place of
   * choices each holds the chance of a read far beyond next period's grids.
   */
  private final Sheet[][][] sheets;

  /** Of each leg's inputs. */
  public final int[] signatures;

  private LegSheets(int[] signatures, Sheet[][][] sheets) {
    this.signatures = signatures;
    this.sheets = sheets;
  }

  public int count() {
    return sheets.length;
  }

  public boolean has(int leg) {
    return sheets[leg] != null;
  }

  /** Null if there is none. */
  public Sheet get(int leg, int markov, int option) {
    return has(leg) ? sheets[leg][markov][option % sheets[leg][markov].length] : null;
  }

  public void save(Archive archive, String folder) {
    int[] counts = new int[sheets.length];
    for (int leg = 0; leg < sheets.length; leg++) {
      counts[leg] = has(leg) ? sheets[leg][0].length : 0;
      for (int markov = 0; has(leg) && markov < sheets[leg].length; markov++) {
        for (int option = 0; option < counts[leg]; option++) {
          if (sheets[leg][markov][option] != null) {
            sheets[leg][markov][option].save(archive, name(folder, leg, markov, option));
          }
        }
      }
    }
    archive.put(folder + "leg_signatures", signatures);
    archive.put(folder + "leg_options", counts);
  }

  /** Null if none were saved. */
  public static LegSheets load(Archive archive, String folder, int markovCount) {
    if (!archive.has(folder + "leg_options")) {
      return null;
    }
    int[] counts = archive.integers(folder + "leg_options");
    Sheet[][][] sheets = new Sheet[counts.length][][];
    for (int leg = 0; leg < counts.length; leg++) {
      sheets[leg] = counts[leg] == 0 ? null : new Sheet[markovCount][counts[leg]];
      for (int markov = 0; markov < markovCount; markov++) {
        for (int option = 0; option < counts[leg]; option++) {
          String name = name(folder, leg, markov, option);
          sheets[leg][markov][option] =
              archive.has(name + "/kind") ? Sheet.load(archive, name) : null;
        }
      }
    }
    return new LegSheets(archive.integers(folder + "leg_signatures"), sheets);
  }

  private static String name(String folder, int leg, int markov, int option) {
    return folder + "leg" + leg + "/markov" + markov + "/option" + option;
  }
}
