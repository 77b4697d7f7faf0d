package org.splinefolio.bellman.internal.search;

import java.util.Arrays;
import java.util.stream.IntStream;

/** What is known of a choice's other maxima, and how it is therefore scanned. */
public final class Rivals {
  /** Files hold these four numbers. */
  public static final int NONE = 0;

  /** The model has options or kinks, which often make a second maximum. */
  public static final int SUSPECTED = 1;

  public static final int SEEN = 2;

  /** A search has missed one. Only then is every point of a large grid scanned. */
  public static final int MISSED = 3;

  /** The points, by what is known. A grid of one axis has few points, and each can afford more. */
  private static final int[] ONE_AXIS = {0, 17, 17, 33};

  private static final int[] MORE_AXES = {0, 7, 9, 13};
  private static final int[] INNER = {0, 3, 5, 5};

  /** The same for a grid's first points, and for an answer, by how many choices are nested. */
  private static final int[] FIRST = {13, 5};

  private static final int[][] ANSWER = {{17, 33, 49, 65}, {9, 13, 21, 27}, {5, 7, 9, 9}};

  /**
   * Maxima may lie close together, like the teeth of a saw, so the best stretch is scanned again.
   */
  private static final int ZOOMS = 2;

  private Rivals() {}

  public static Search forPoints(int[] known, int axes) {
    return new Search(Search.FOR_VALUES, ofPoints(known, axes), zooms(known, axes));
  }

  public static Search forFirstPoints(int[] known, int axes) {
    int[] scans = ofPoints(known, axes);
    Arrays.setAll(scans, j -> Math.max(scans[j], FIRST[Math.min(j, 1)]));
    return new Search(Search.FOR_VALUES, scans, zooms(known, axes));
  }

  /**
   * A stage without a flow repeats a sum at every point, so it is scanned as an inner choice is.
   */
  public static Search forAnswers(int[] known, boolean hasFlow) {
    int nested = Math.min(known.length, Maximiser.MOST_NESTED) - 1;
    int[] scans =
        IntStream.range(0, known.length)
            .map(
                j ->
                    ANSWER[j > 0 || !hasFlow && known[j] < SEEN ? ANSWER.length - 1 : nested][
                        known[j]])
            .toArray();
    return new Search(Search.FOR_CHOICES, scans, zooms(known, 0));
  }

  private static int[] ofPoints(int[] known, int axes) {
    return IntStream.range(0, known.length)
        .map(j -> (j > 0 ? INNER : axes <= 1 ? ONE_AXIS : MORE_AXES)[known[j]])
        .toArray();
  }

  private static int zooms(int[] known, int axes) {
    // Nested choices or further axes make a scan dear, so there a mere suspicion is not enough.
    int burdens = (known.length > 1 ? 1 : 0) + (axes > 1 ? 1 : 0);
    return known.length > 0 && burdens < 2 && known[0] >= SUSPECTED + burdens ? ZOOMS : 0;
  }
}
