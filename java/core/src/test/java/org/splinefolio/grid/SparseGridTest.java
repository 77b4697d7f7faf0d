package org.splinefolio.grid;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.splinefolio.base.BadInputException;

class SparseGridTest {
  private static final int ONE = 1 << 30;

  @ParameterizedTest
  @CsvSource({
    "BOUNDARY, 2, 8, 1793",
    "BOUNDARY, 5, 4, 2882",
    "BOUNDARY, 3, 0, 8",
    "COARSE_BOUNDARY, 2, 5, 257",
    "COARSE_BOUNDARY, 3, 4, 593",
    "COARSE_BOUNDARY, 5, 3, 3753",
    "FULL, 2, 7, 16641",
    "CENTRED, 5, 5, 2433",
    "CENTRED, 10, 3, 1581",
    "CENTRED, 40, 1, 81"
  })
  void regularGridsHaveThePublishedSizes(GridType type, int dimension, int level, int size) {
    assertEquals(size, SparseGrid.count(type, dimension, level));
    assertEquals(size, SparseGrid.regular(type, dimension, level).size());
  }

  @ParameterizedTest
  @EnumSource
  void growthAppendsAndKeepsAncestors(GridType type) {
    SparseGrid grid = SparseGrid.regular(type, 3, 2);
    assertStartsWith(grid, SparseGrid.regular(type, 3, 3));
    Random random = new Random(5);
    for (int step = 0; step < 40; step++) {
      SparseGrid grown =
          step % 10 == 0
              ? grid.withSubspaces(new int[][] {random.ints(3, 0, 4).toArray()})
              : grid.refine(random.ints(2, 0, grid.size()).toArray());
      assertStartsWith(grid, grown);
      grid = SparseGrid.decode(type, 3, grown.encode());
      assertStartsWith(grown, grid);
    }
    for (int point = 0; point < grid.size(); point++) {
      int level =
          type == GridType.CENTRED ? Math.max(grid.level(point, 1), 1) : grid.level(point, 1);
      assertEquals(grid.coordinate(point, 1), Math.scalb((double) grid.index(point, 1), -level));
    }
  }

  private static void assertStartsWith(SparseGrid start, SparseGrid grid) {
    for (int point = 0; point < start.size(); point++) {
      assertEquals(point, grid.indexOf(start, point));
    }
    for (int point = start.size(); point < grid.size(); point++) {
      assertEquals(-1, start.indexOf(grid, point));
    }
  }

  @Test
  void refiningAddsChildrenAndTheirAncestors() {
    SparseGrid cross = SparseGrid.regular(GridType.CENTRED, 2, 0).refine(new int[] {0});
    assertArrayEquals(new int[] {2, 2, 0, 2, 4, 2, 2, 0, 2, 4}, quarters(cross));
    assertSame(cross, cross.refine(new int[] {0}));
    // (0, 0) has the children (¼, 0) and (0, ¼), which need (½, ¼) too.
    SparseGrid grid = cross.refine(new int[] {1}).refine(new int[] {6});
    assertArrayEquals(
        new int[] {1, 2, 0, 0, 0, 4, 1, 0, 2, 1, 0, 1},
        Arrays.copyOfRange(quarters(grid), 10, 2 * grid.size()));
  }

  private static int[] quarters(SparseGrid grid) {
    return Arrays.stream(grid.encode()).map(position -> position / (ONE / 4)).toArray();
  }

  @Test
  void badCallsNameTheirArgument() {
    SparseGrid grid = SparseGrid.regular(GridType.CENTRED, 2, 1);
    refused("dimension must be from 1 to 100", () -> SparseGrid.regular(GridType.FULL, 101, 1));
    refused("level", () -> SparseGrid.regular(GridType.BOUNDARY, 1, 31));
    refused("level", () -> SparseGrid.regular(GridType.COARSE_BOUNDARY, 1, 0));
    refused("1,103,812,890,625 points", () -> SparseGrid.regular(GridType.FULL, 4, 10));
    refused("GB", () -> SparseGrid.regular(GridType.FULL, 40, 30));
    refused("GB", () -> grid.withSubspaces(new int[][] {{30, 30}}));
    refused("levels", () -> grid.withSubspaces(new int[][] {{1}}));
    refused("point", () -> grid.refine(new int[] {5}));
    refused("k must", () -> grid.coordinate(0, 2));
    refused("3 numbers", () -> SparseGrid.decode(GridType.FULL, 2, new int[3]));
    refused("outside", () -> SparseGrid.decode(GridType.FULL, 1, new int[] {0, ONE + 1}));
    refused("repeats", () -> SparseGrid.decode(GridType.FULL, 1, new int[] {0, 0}));
    refused("parent", () -> SparseGrid.decode(GridType.FULL, 1, new int[] {0, ONE, ONE / 4}));
  }

  private static void refused(String words, Executable call) {
    String message = assertThrows(BadInputException.class, call).getMessage();
    assertTrue(message.contains(words), message);
  }
}
