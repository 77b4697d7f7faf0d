package org.splinefolio.bellman.internal.fewstates;

/** Points that are followed forward as one, from their centre of weight. */
final class Parcel {
  final double[] point;
  double weight;
  int markov;
  int option;

  /** Whether it stands for declared states, as opposed to those that rare outcomes lead to. */
  boolean declared;

  Parcel(int dimension) {
    point = new double[dimension];
  }

  void add(double[] other, int otherMarkov, int otherOption, double otherWeight) {
    markov = otherWeight > weight ? otherMarkov : markov;
    option = otherWeight > weight ? otherOption : option;
    weight += otherWeight;
    for (int k = 0; k < point.length; k++) {
      point[k] += (other[k] - point[k]) * (otherWeight / weight);
    }
  }
}
