package org.splinefolio.language.internal.tables;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.splinefolio.language.internal.graph.Node;
import org.splinefolio.language.internal.graph.Role;
import org.splinefolio.language.internal.scope.Substitution;
import org.splinefolio.language.internal.scope.Term;
import org.splinefolio.language.internal.scope.Variables;
import org.splinefolio.model.Discrete;
import org.splinefolio.model.Variable;

/**
 * How far an expression ranges over the states and their feasible choices, from a seeded sample
 * that favours corners. Interval arithmetic would not do: it takes cash − c to be negative even
 * where c is at most cash.
 */
public final class SampledRange {
  private static final int STATES = 48;
  private static final int CHOICES = 8;
  private static final int BISECTIONS = 12;

  private final CommonTables outline;
  private final List<Term> bounds;
  private final List<Term> slacks;
  private final List<Node> choices;
  private final List<Substitution> feasible = new ArrayList<>();
  private final Random random = new Random(1);
  private boolean unbounded;

  public SampledRange(CommonTables outline, List<Term> bounds, List<Term> slacks) {
    this.outline = outline;
    this.bounds = bounds;
    this.slacks = slacks;
    choices = outline.variables.inputs(Role.CHOICE);
    for (int i = 0; i < STATES && !unbounded; i++) {
      explore(situation(i));
    }
  }

  /** The first samples are the lowest corner and the highest. */
  private double between(double min, double max, int sample) {
    double share = sample < 2 ? sample : Math.max(0, Math.min(1, 3 * random.nextDouble() - 1));
    return share == 1 ? max : min + share * (max - min);
  }

  private Supplier<Substitution> situation(int sample) {
    double t = Math.rint(between(0, outline.periods - 1, sample));
    double[] state =
        outline.states.stream().mapToDouble(s -> between(s.min(), s.max(), sample)).toArray();
    double[] markov = draw(outline.markov());
    double[] option = draw(outline.options);
    Variables variables = outline.variables;
    return () ->
        new Substitution()
            .set(outline.scope.time, t)
            .set(variables.inputs(Role.STATE), state)
            .set(variables.inputs(Role.MARKOV), markov)
            .set(variables.inputs(Role.DISCRETE_CHOICE), option);
  }

  private double[] draw(List<Discrete> variables) {
    return variables.stream().mapToDouble(v -> v.value(random.nextInt(v.size()))).toArray();
  }

  private void explore(Supplier<Substitution> situation) {
    Substitution before = situation.get();
    double[] box = bounds.stream().mapToDouble(bound -> value(before, bound)).toArray();
    unbounded = Arrays.stream(box).anyMatch(Double::isInfinite);
    int n = choices.size();
    if (unbounded || !IntStream.range(0, n).allMatch(j -> box[j] <= box[n + j])) {
      return;
    }
    double[] inside = null;
    List<double[]> outside = new ArrayList<>();
    for (int k = 0; k < CHOICES; k++) {
      int sample = k;
      double[] choice = new double[n];
      Arrays.setAll(choice, j -> between(box[j], box[n + j], sample));
      if (admit(situation, choice)) {
        inside = choice;
      } else {
        outside.add(choice);
      }
    }
    for (int k = 0; inside != null && k < outside.size(); k++) {
      approachEdge(situation, inside, outside.get(k));
    }
  }

  private void approachEdge(Supplier<Substitution> situation, double[] inside, double[] outside) {
    double[][] ends = {inside, outside};
    for (int step = 0; step < BISECTIONS; step++) {
      double[] middle = new double[inside.length];
      Arrays.setAll(middle, j -> (ends[0][j] + ends[1][j]) / 2);
      ends[admit(situation, middle) ? 0 : 1] = middle;
    }
  }

  private boolean admit(Supplier<Substitution> situation, double[] choice) {
    Substitution moment = situation.get().set(choices, choice);
    return slacks.stream().allMatch(slack -> value(moment, slack) >= 0) && feasible.add(moment);
  }

  private static double value(Substitution moment, Term term) {
    Node node = moment.fold(term.node());
    return node.isConstant() ? node.value : Double.NaN;
  }

  /** A variable that covers the term, on a scale like that of the states that it comes from. */
  Variable range(String name, Term term) {
    double[] values =
        feasible.stream()
            .mapToDouble(moment -> value(moment, term))
            .filter(value -> !Double.isNaN(value))
            .sorted()
            .toArray();
    double min = values.length == 0 ? 0 : values[0];
    double max = values.length == 0 ? 0 : values[values.length - 1];
    if (unbounded || !(min < max) || Double.isInfinite(max - min)) {
      throw term.place.error(
          "its range does not follow from the bounds. Write { value = ..., min = ..., max = ... }.");
    }
    Set<Node> sources = new HashSet<>(Node.reachable(term.tensor.nodes));
    for (int j = 0; j < bounds.size(); j++) {
      if (sources.contains(choices.get(j % choices.size()))) {
        sources.addAll(Node.reachable(bounds.get(j).tensor.nodes));
      }
    }
    List<Node> states = outline.variables.inputs(Role.STATE);
    boolean curved =
        IntStream.range(0, states.size())
            .filter(i -> sources.contains(states.get(i)))
            .anyMatch(i -> outline.states.get(i).scale() != Variable.Scale.LINEAR);
    Variable range = Variable.of(name, min, max);
    return curved && min >= 0 ? range.withScale(Variable.Scale.SQRT) : range;
  }
}
