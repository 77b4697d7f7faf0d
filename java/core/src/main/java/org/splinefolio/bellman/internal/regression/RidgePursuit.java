package org.splinefolio.bellman.internal.regression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.splinefolio.bellman.internal.data.Columns;
import org.splinefolio.bellman.internal.data.Dense;

/**
 * Finds further directions along which a fit's residual slopes still follow a curve (projection
 * pursuit). Where stocks are close substitutes, the value also bends where one is traded for
 * another, so the candidates are the pairs of shares and of their risks.
 */
final class RidgePursuit {
  /** Residual slopes are averaged in so many cells along a direction. */
  private static final int CELLS = 8;

  /** Two risks that differ by less than this are those of one and the same stock. */
  private static final double LEAST_SQUARE = 1e-12;

  private static final class Candidate {
    final double[] direction;
    double gain;

    Candidate(double[] direction) {
      this.direction = direction;
    }
  }

  private final int dimension;
  private final int count;

  /** A column for each share. */
  private final double[][] points;

  private final double[][] residuals;
  private final double[] along;
  private final double[] slopes;
  private final int[] cellOf;
  private final int[] sizes = new int[CELLS];
  private final double[] sums = new double[CELLS];

  /** Each result is a value and then a gradient. */
  RidgePursuit(double[][] sample, double[][] results, RidgeSurface fitted) {
    dimension = sample[0].length;
    count = sample.length;
    points = Columns.ofRows(sample, dimension);
    residuals = fitted.read(sample, dimension, true).gradient;
    for (int k = 0; k < dimension; k++) {
      for (int i = 0; i < count; i++) {
        residuals[k][i] = results[i][1 + k] - residuals[k][i];
      }
    }
    along = new double[count];
    slopes = new double[count];
    cellOf = new int[count];
  }

  /** The ridges with at most so many more, each the best for what the earlier ones leave. */
  Ridges extend(Ridges ridges, int most) {
    PriorityQueue<Candidate> queue = new PriorityQueue<>(Comparator.comparingDouble(c -> -c.gain));
    for (double[] direction : candidates(ridges)) {
      Candidate candidate = new Candidate(direction);
      candidate.gain = gain(direction);
      queue.add(candidate);
    }
    List<double[]> chosen = new ArrayList<>();
    while (chosen.size() < most && !queue.isEmpty() && queue.peek().gain > 0) {
      // A gain seldom rises as others are taken, so only the leader's is measured again.
      Candidate leader = queue.poll();
      leader.gain = gain(leader.direction);
      if (!queue.isEmpty() && leader.gain < queue.peek().gain) {
        queue.add(leader);
      } else if (leader.gain > 0) {
        remove(leader.direction);
        chosen.add(leader.direction);
      }
    }
    return ridges.with(chosen);
  }

  private List<double[]> candidates(Ridges ridges) {
    List<double[]> directions = new ArrayList<>();
    for (int k = 0; k < dimension; k++) {
      for (int j = 0; j < k; j++) {
        add(directions, ridges.risk(k), -1, ridges.risk(j));
        add(directions, axis(k), 1, axis(j));
        add(directions, axis(k), -1, axis(j));
        add(directions, ridges.risk(k), -ridges.risk(k)[j], ridges.risk(j));
        add(directions, ridges.risk(j), -ridges.risk(j)[k], ridges.risk(k));
      }
    }
    return directions;
  }

  private double[] axis(int k) {
    double[] axis = new double[dimension];
    axis[k] = 1;
    return axis;
  }

  private void add(List<double[]> directions, double[] first, double weight, double[] second) {
    double[] sum = first.clone();
    Dense.add(sum, weight, second, dimension);
    double square = Dense.dot(sum, sum, dimension);
    if (square > LEAST_SQUARE) {
      Arrays.setAll(sum, k -> sum[k] / Math.sqrt(square));
      directions.add(sum);
    }
  }

  /** The squares that the cells' means explain along a unit vector, beyond what noise would. */
  private double gain(double[] direction) {
    Arrays.fill(along, 0);
    Arrays.fill(slopes, 0);
    Dense.addRows(along, direction, points, 0, dimension, count);
    Dense.addRows(slopes, direction, residuals, 0, dimension, count);
    double lowest = along[0];
    double highest = along[0];
    for (double position : along) {
      lowest = position < lowest ? position : lowest;
      highest = position > highest ? position : highest;
    }
    double scale = CELLS / (highest - lowest);
    Arrays.fill(sizes, 0);
    Arrays.fill(sums, 0);
    for (int i = 0; i < count; i++) {
      cellOf[i] = Math.min((int) ((along[i] - lowest) * scale), CELLS - 1);
      sizes[cellOf[i]]++;
      sums[cellOf[i]] += slopes[i];
    }
    double noise = Dense.dot(slopes, slopes, count) / count;
    double gain = 0;
    for (int cell = 0; cell < CELLS; cell++) {
      gain += sizes[cell] == 0 ? 0 : sums[cell] * sums[cell] / sizes[cell] - noise;
    }
    return gain;
  }

  /** Takes the means that were last measured out of the residuals. */
  private void remove(double[] direction) {
    Arrays.setAll(slopes, i -> sums[cellOf[i]] / sizes[cellOf[i]]);
    for (int k = 0; k < dimension; k++) {
      Dense.add(residuals[k], -direction[k], slopes, count);
    }
  }
}
