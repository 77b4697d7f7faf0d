package org.splinefolio.language.internal.tables;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.splinefolio.language.internal.graph.Graph;
import org.splinefolio.language.internal.graph.Node;
import org.splinefolio.language.internal.graph.Op;
import org.splinefolio.language.internal.graph.Role;
import org.splinefolio.language.internal.scope.Substitution;
import org.splinefolio.language.internal.scope.Term;
import org.splinefolio.language.internal.scope.Variables;
import org.splinefolio.model.Discrete;
import org.splinefolio.model.Preferences;

/** Survival and Markov probabilities that depend on the states and the choices. */
public final class SteeredOdds {
  /**
   * The decisions at which probabilities are checked. A third of their coordinates lie on each end.
   */
  private static final int SAMPLES = 300;

  private final CommonTables outline;

  public SteeredOdds(CommonTables outline) {
    this.outline = outline;
  }

  /** Whether a survival is more than one number for each period and Markov state. */
  static boolean isSteered(Node survival) {
    return survival.reads(Role.STATE, Role.CHOICE, Role.DISCRETE_CHOICE);
  }

  public boolean exist() {
    return isSteered(outline.tastes.survival().node())
        || outline.chains.stream().anyMatch(MarkovChain::isSteered);
  }

  /**
   * The transition's further results: the likelihood of the next Markov state, and the survival.
   */
  public List<Term> results() {
    Graph graph = outline.scope.graph;
    Term survival = outline.tastes.survival();
    Term likelihood = survival.with(graph.constant(1));
    for (int i = 0; i < outline.chains.size(); i++) {
      if (outline.chains.get(i).isSteered()) {
        Term own =
            outline
                .chains
                .get(i)
                .likelihood(
                    outline.scope,
                    outline.variables.inputs(Role.MARKOV).get(i),
                    outline.variables.inputs(Role.NEXT_MARKOV).get(i));
        if (outline.tastes.table.has("framing")) {
          throw own.place.error(
              "may not use continuous states or choices beside framing. Remove one.");
        }
        likelihood = own.with(graph.multiply(likelihood.node(), own.node()));
      }
    }
    Node atMostOne = graph.apply(Op.MIN, survival.node(), graph.constant(1));
    return Arrays.asList(
        likelihood, survival.with(graph.apply(Op.MAX, atMostOne, graph.constant(0))));
  }

  /** Refuses numbers that are no probabilities, at a seeded sample of the feasible decisions. */
  public void check(List<Term> bounds, List<Term> slacks) {
    SplittableRandom random = new SplittableRandom(1);
    List<Discrete> markov = outline.markov();
    for (int sample = 0; sample < SAMPLES; sample++) {
      int t = sample % 2 == 0 ? sample / 2 % outline.periods : random.nextInt(outline.periods);
      int[] from = markov.stream().mapToInt(variable -> random.nextInt(variable.size())).toArray();
      Substitution moment = decision(random, t, from, bounds);
      if (moment == null || !slacks.stream().allMatch(slack -> number(moment, slack) >= 0)) {
        continue;
      }
      for (int i = 0; i < from.length; i++) {
        if (outline.chains.get(i).law == null) {
          outline.chains.get(i).row(moment, t, from[i]);
        }
      }
      double survival = moment.value(outline.tastes.survival());
      moment.blame(
          outline.tastes.survival().place, () -> Preferences.additive(1).withSurvival(survival));
    }
  }

  /** Null if the state that was drawn is none of the model's, or has no room for a choice. */
  private Substitution decision(SplittableRandom random, int t, int[] from, List<Term> bounds) {
    double[] state =
        outline.states.stream()
            .mapToDouble(range -> between(random, range.min(), range.max()))
            .toArray();
    boolean allShares = outline.allShares();
    double shares =
        IntStream.range(0, state.length)
            .filter(k -> allShares || outline.states.get(k).isShare())
            .mapToDouble(k -> state[k])
            .sum();
    double[] markov =
        IntStream.range(0, from.length)
            .mapToDouble(i -> outline.chains.get(i).variable.value(from[i]))
            .toArray();
    double[] option =
        outline.options.stream()
            .mapToDouble(choice -> choice.value(random.nextInt(choice.size())))
            .toArray();
    Variables variables = outline.variables;
    Supplier<Substitution> situation =
        () ->
            new Substitution()
                .set(outline.scope.time, t)
                .set(variables.inputs(Role.STATE), state)
                .set(variables.inputs(Role.MARKOV), markov)
                .set(variables.inputs(Role.DISCRETE_CHOICE), option);
    Substitution before = situation.get();
    double[] choices = new double[bounds.size() / 2];
    for (int j = 0; j < choices.length; j++) {
      double lower = number(before, bounds.get(j));
      double upper = number(before, bounds.get(choices.length + j));
      // An open end is tried at the other end, or at zero.
      lower = Double.isInfinite(lower) ? Math.min(0, upper) : lower;
      upper = Double.isInfinite(upper) ? lower : upper;
      if (!(lower <= upper) || shares > 1) {
        return null;
      }
      choices[j] = between(random, lower, upper);
    }
    return situation.get().set(variables.inputs(Role.CHOICE), choices);
  }

  private static double between(SplittableRandom random, double min, double max) {
    return Math.max(min, Math.min(max, min + (3 * random.nextDouble() - 1) * (max - min)));
  }

  private static double number(Substitution moment, Term term) {
    Node node = moment.fold(term.node());
    return node.isConstant() ? node.value : Double.NaN;
  }
}
