package org.splinefolio.bellman.internal.refine;

import java.util.List;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.surface.DomainFitting;
import org.splinefolio.bellman.internal.surface.GridDomain;
import org.splinefolio.bellman.internal.surface.StateSamples;
import org.splinefolio.model.ModelSpec.Feature;

/**
 * Where a period's value function will be read: a box, and states that are typical of the reads.
 */
final class ReadRegion {
  private static final int MOST_VISITS = 1500;

  final GridDomain chart;

  /** Null where reads should count alike everywhere. */
  final double[][] visits;

  ReadRegion(GridDomain chart, double[][] visits) {
    this.chart = chart;
    this.visits = visits;
  }

  /** Whether this box reaches well beyond the other. */
  boolean outgrows(ReadRegion other) {
    return Math.max(other.chart.distance(chart.lower), other.chart.distance(chart.upper)) > 0.15;
  }

  ReadRegion holding(ReadRegion other) {
    return new ReadRegion(DomainFitting.union(chart, other.chart), visits);
  }

  /** The declared ranges. */
  static ReadRegion declared(PreparedModel setup) {
    return new ReadRegion(GridDomain.of(setup.spec.states()), null);
  }

  /** Around the states that a period may begin in. One state costs too little to leave any out. */
  static ReadRegion around(PreparedModel setup, List<double[]> reached, double margin) {
    GridDomain declared = GridDomain.of(setup.spec.states());
    GridDomain fitted = setup.boxAround(declared, reached, margin);
    if (setup.states == 1) {
      return new ReadRegion(DomainFitting.union(fitted, declared), null);
    }
    double[][] visits = StateSamples.thin(reached, MOST_VISITS, 0);
    return new ReadRegion(
        setup.spec.has(Feature.STATE_SIMPLEX) ? fitted : DomainFitting.spreading(fitted, visits),
        visits);
  }
}
