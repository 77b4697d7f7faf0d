package org.splinefolio.language.internal.tables;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.splinefolio.language.internal.graph.Graph;
import org.splinefolio.language.internal.graph.Node;
import org.splinefolio.language.internal.graph.Op;
import org.splinefolio.language.internal.graph.Role;
import org.splinefolio.language.internal.graph.Tensor;
import org.splinefolio.language.internal.scope.FileKey;
import org.splinefolio.language.internal.scope.Scope;
import org.splinefolio.language.internal.scope.Substitution;
import org.splinefolio.language.internal.scope.Term;
import org.splinefolio.language.internal.syntax.MessageText;
import org.splinefolio.model.Discrete;
import org.splinefolio.model.internal.RoundedValues;

/** One Markov variable: its values, and the rows of its transition matrix or its law of motion. */
public final class MarkovChain {
  private static final double ROW_SLACK = 1e-6;

  /** A law may miss a value by this share of the largest, which is rounding. */
  private static final double ROUNDING = 1e-12;

  public final Discrete variable;

  /** The next value; null if there is a matrix. */
  public final Term law;

  /** The values in rising order, and the index of each. */
  private final double[] sorted;

  private final int[] order;

  private final Term transition;
  private String doubt;

  MarkovChain(Scope scope, FileKey place, int periods) {
    Discrete values;
    law = place.child("next").isGiven() ? law(scope, place) : null;
    if (law != null) {
      values = values(scope, place, place.key);
      transition = law;
    } else if (Autoregression.isAskedFor(place)) {
      Autoregression process = new Autoregression(scope, place);
      doubt = process.doubt;
      int points = process.values.length;
      values =
          place
              .blame(() -> Discrete.of(place.key, process.values))
              .withStartIndex((points - 1) / 2);
      List<Node> entries =
          Arrays.stream(process.transition)
              .flatMapToDouble(Arrays::stream)
              .mapToObj(scope.graph::constant)
              .collect(Collectors.toList());
      transition = new Term(place, new Tensor(new int[] {points, points}, entries));
    } else {
      values = values(scope, place, place.key);
      transition = scope.read(place.child("transition")).knownWhenChoosing();
    }
    variable =
        place.child("start").isGiven() ? started(values, scope.read(place.child("start"))) : values;
    order =
        IntStream.range(0, variable.size())
            .boxed()
            .sorted(Comparator.comparingDouble(variable::value))
            .mapToInt(i -> i)
            .toArray();
    sorted = IntStream.of(order).mapToDouble(variable::value).toArray();
    if (law == null) {
      requireShape(periods);
    }
  }

  private static Term law(Scope scope, FileKey place) {
    for (String key : place.table.section(place.key).keys()) {
      if (!Arrays.asList("values", "next", "start").contains(key)) {
        throw place.error("has both next and " + key + ". Keep one.");
      }
    }
    return scope
        .read(place.child("next"))
        .single()
        .readingOnly(
            "It may use t, Markov states, discrete choices and discrete shocks.",
            Role.TIME,
            Role.MARKOV,
            Role.DISCRETE_CHOICE,
            Role.SHOCK);
  }

  /** The index of a value that a law gave, or −1. */
  public int indexOf(double value) {
    double slack = ROUNDING * Math.max(-sorted[0], sorted[sorted.length - 1]);
    int found = Arrays.binarySearch(sorted, value);
    int at = found >= 0 ? found : Math.min(-found - 1, sorted.length - 1);
    at -= at > 0 && value - sorted[at - 1] < sorted[at] - value ? 1 : 0;
    return Math.abs(sorted[at] - value) <= slack ? order[at] : -1;
  }

  private void requireShape(int periods) {
    Tensor matrix = transition.tensor;
    int n = variable.size();
    boolean byPeriod = matrix.rank() == 3 && matrix.slice(0).hasShape(n, n);
    if (byPeriod && matrix.shape[0] < periods) {
      throw transition.place.error(
          "has "
              + matrix.shape[0]
              + " matrices. Give one for each of the "
              + periods
              + " periods.");
    }
    if (!byPeriod && !matrix.hasShape(n, n) && !matrix.hasShape(n) && matrix.size() * n > 1) {
      throw transition.place.error(
          "is " + matrix.describe() + ". Give " + n + " rows of " + n + ", one for each value.");
    }
  }

  /** A warning if the chain is unlike the process that it stands for, or null. */
  public String doubt() {
    return doubt;
  }

  /** The key {@code values} of a Markov variable or of a discrete choice. */
  static Discrete values(Scope scope, FileKey place, String name) {
    Term values = scope.read(place.child("values"));
    if (values.tensor.rank() > 1) {
      throw values.place.error(
          "must be a flat list of numbers, not " + values.tensor.describe() + ".");
    }
    double[] numbers =
        values.constants(
            "Let the values be fixed, such as [0, 1], and derive what varies in [definitions].");
    return place.blame(() -> Discrete.of(name, numbers));
  }

  private static Discrete started(Discrete variable, Term start) {
    if (start.tensor.size() > 1) {
      double[] probabilities = start.constants("Use only parameters here.");
      return start.place.blame(() -> variable.withStartProbabilities(probabilities));
    }
    double given = start.single().constants("Use only parameters here.")[0];
    int index = RoundedValues.indexOf(variable, given);
    if (index >= 0) {
      return variable.withStartIndex(index);
    }
    double[] values = IntStream.range(0, variable.size()).mapToDouble(variable::value).toArray();
    throw start.place.error(
        "must be one of the values "
            + MessageText.numbers(values)
            + ", not "
            + MessageText.number(given)
            + ".");
  }

  /** Refuses what this kind of model cannot have. */
  void requireSuited(boolean stationary, boolean hasEquations) {
    if (stationary && transition.tensor.rank() == 3) {
      throw transition.place.error(
          "has a matrix for each period, but periods = inf. Give one matrix.");
    }
    if (!hasEquations) {
      transition.readingOnly(
          "In a model of code, probabilities may use parameters, t, Markov states and discrete choices.",
          Role.TIME,
          Role.MARKOV,
          Role.DISCRETE_CHOICE);
    }
  }

  /** Whether a probability depends on a continuous state or choice. */
  boolean isSteered() {
    return transition.tensor.reads(Role.STATE, Role.CHOICE);
  }

  private Tensor entries(int t, int from) {
    Tensor matrix = transition.tensor.rank() == 3 ? transition.tensor.slice(t) : transition.tensor;
    return matrix.rank() == 2 ? matrix.slice(from) : matrix;
  }

  /**
   * The probabilities as the solver's weights have them. In a row that is steered they are equal,
   * where they are not zero, and {@link #likelihood} makes up the difference.
   */
  public double[] nominalRow(Substitution moment, int t, int from) {
    Tensor entries = entries(t, from);
    if (!entries.reads(Role.STATE, Role.CHOICE)) {
      return row(moment, t, from);
    }
    double possible = possible(entries);
    return entries.nodes.stream().mapToDouble(entry -> entry.is(0) ? 0 : 1 / possible).toArray();
  }

  private static long possible(Tensor entries) {
    return entries.nodes.stream().filter(entry -> !entry.is(0)).count();
  }

  /**
   * The probability of the next value over its nominal one. Beyond the states' ranges it is kept a
   * probability.
   */
  Term likelihood(Scope scope, Node present, Node next) {
    Graph graph = scope.graph;
    Node all = graph.constant(1);
    for (int t = 0; t < (transition.tensor.rank() == 3 ? transition.tensor.shape[0] : 1); t++) {
      Node byPresent = graph.constant(1);
      for (int from = 0; from < variable.size(); from++) {
        Tensor entries = entries(t, from);
        if (entries.reads(Role.STATE, Role.CHOICE)) {
          byPresent =
              graph.select(
                  is(graph, present, variable.value(from)), ratio(graph, entries, next), byPresent);
        }
      }
      all = t == 0 ? byPresent : graph.select(is(graph, scope.time, t), byPresent, all);
    }
    return transition.with(all);
  }

  private Node ratio(Graph graph, Tensor entries, Node next) {
    Node picked = graph.constant(0);
    Node sum = graph.constant(0);
    for (int to = 0; to < variable.size(); to++) {
      Node probability = graph.apply(Op.MAX, entries.at(to), graph.constant(0));
      picked = graph.select(is(graph, next, variable.value(to)), probability, picked);
      sum = graph.add(sum, probability);
    }
    return graph.multiply(graph.apply(Op.DIVIDE, picked, sum), graph.constant(possible(entries)));
  }

  private static Node is(Graph graph, Node input, double value) {
    return graph.apply(Op.EQUAL, input, graph.constant(value));
  }

  /**
   * All that a row of the matrix depends on, given the inputs for the period and for this variable.
   */
  public List<Node> reads(Node time, Node own) {
    List<Node> read = new ArrayList<>(transition.tensor.nodes);
    read.addAll(Arrays.asList(own, time).subList(0, Math.max(0, transition.tensor.rank() - 1)));
    return read;
  }

  public boolean reads(Role role) {
    return transition.tensor.reads(role) || role == Role.TIME && transition.tensor.rank() == 3;
  }

  /** The probabilities of the next values, from the value of this index. */
  double[] row(Substitution moment, int t, int from) {
    double[] row = moment.values(new Term(transition.place, entries(t, from)));
    double sum = Arrays.stream(row).sum();
    String named = "row " + (from + 1) + ", " + MessageText.brief(MessageText.numbers(row));
    if (Arrays.stream(row).anyMatch(p -> p < -1e-14)) {
      throw moment.error(transition.place, named + ", has a negative probability. Mend it.");
    }
    if (!(Math.abs(sum - 1) <= ROW_SLACK)) {
      throw moment.error(
          transition.place,
          named
              + ", sums to "
              + MessageText.number(sum)
              + ". Each row (from one value to all next values) must sum to 1; write a third as"
              + " \"1/3\".");
    }
    return Arrays.stream(row).map(p -> Math.max(p, 0) / sum).toArray();
  }
}
