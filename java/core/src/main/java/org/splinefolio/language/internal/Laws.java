package org.splinefolio.language.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.splinefolio.base.BadInputException;
import org.splinefolio.language.internal.graph.Interpreter;
import org.splinefolio.language.internal.graph.Node;
import org.splinefolio.language.internal.graph.Role;
import org.splinefolio.language.internal.scope.Substitution;
import org.splinefolio.language.internal.scope.Term;
import org.splinefolio.language.internal.syntax.MessageText;
import org.splinefolio.language.internal.tables.Categorical;
import org.splinefolio.language.internal.tables.CommonTables;
import org.splinefolio.language.internal.tables.Distribution;
import org.splinefolio.language.internal.tables.MarkovChain;
import org.splinefolio.model.Discrete;
import org.splinefolio.model.Shocks;

/** The laws of motion of one Markov variable, or of several that share shocks. Thread-safe. */
final class Laws {
  /** Stands for a move that leaves some variable's values. */
  static final Move ASTRAY = new Move(new int[0], new double[0]);

  /** All that the move depends on. */
  final List<Node> reads = new ArrayList<>();

  private final CommonTables outline;
  private final List<Discrete> markov;
  private final int[] members;
  private final int[] strides;
  private final List<Distribution> shocks;
  private final Interpreter laws;
  private final Dependence.Cases<Shocks> lotteries;
  private final Dependence.Cases<Move> moves;

  private Laws(CommonTables outline, Set<Integer> chains, Set<Distribution> drawn) {
    this.outline = outline;
    markov = outline.markov();
    members = chains.stream().mapToInt(i -> i).toArray();
    strides = IntStream.of(members).map(i -> Dependence.stride(markov, i)).toArray();
    shocks = outline.shocks.keySet().stream().filter(drawn::contains).collect(Collectors.toList());
    List<Node> inputs = inputs(outline);
    for (Distribution shock : shocks) {
      inputs.add(outline.shocks.get(shock).at(0));
      reads.addAll(shock.parameters());
    }
    lotteries = new Dependence(outline, reads).remembering((t, from, option) -> lottery(t, from));
    List<Node> roots =
        chains.stream().map(i -> outline.chains.get(i).law.node()).collect(Collectors.toList());
    laws = new Interpreter(roots, inputs);
    reads.addAll(roots);
    moves = new Dependence(outline, reads).remembering(this::move);
  }

  /** All the laws of a model, in groups that are independent of each other. */
  static List<Laws> of(CommonTables outline) {
    Map<Set<Integer>, Set<Distribution>> groups = new LinkedHashMap<>();
    for (int i = 0; i < outline.chains.size(); i++) {
      if (outline.chains.get(i).law != null) {
        Set<Integer> chains = new TreeSet<>(Collections.singleton(i));
        Set<Distribution> drawn = shocksOf(outline, outline.chains.get(i).law);
        for (Set<Integer> others : new ArrayList<>(groups.keySet())) {
          if (!Collections.disjoint(groups.get(others), drawn)) {
            chains.addAll(others);
            drawn.addAll(groups.remove(others));
          }
        }
        groups.put(chains, drawn);
      }
    }
    List<Laws> all = new ArrayList<>();
    groups.forEach((chains, drawn) -> all.add(new Laws(outline, chains, drawn)));
    return all;
  }

  private static Set<Distribution> shocksOf(CommonTables outline, Term law) {
    Set<Node> read = new HashSet<>(Node.reachable(law.tensor.nodes));
    Set<Distribution> drawn = new HashSet<>();
    outline.shocks.forEach(
        (shock, inputs) -> {
          if (!Collections.disjoint(read, inputs.nodes)) {
            if (!(shock instanceof Categorical) || shock.reads(Role.STATE)) {
              throw law.place.error(
                  "may not depend on the shock "
                      + shock.place.key
                      + ". Use a discrete shock, whose values and probabilities read no continuous state.");
            }
            drawn.add(shock);
          }
        });
    return drawn;
  }

  /** The solver draws the next Markov state apart from the shocks, so the two may share nothing. */
  static void refuseSharedShocks(CommonTables outline, List<Term> future) {
    for (MarkovChain chain : outline.chains) {
      Set<Distribution> drawn =
          chain.law == null ? Collections.emptySet() : shocksOf(outline, chain.law);
      for (Distribution shock : drawn) {
        for (Term term : future) {
          if (Node.reachable(term.tensor.nodes).contains(outline.shocks.get(shock).at(0))) {
            throw term.place.error(
                "may not depend on the shock "
                    + shock.place.key
                    + ", which moves the Markov state "
                    + chain.variable.name()
                    + ". Write it in next("
                    + chain.variable.name()
                    + "), or keep the shock in a Markov state of its own, with next = \""
                    + shock.place.key
                    + "\", and use next() of that.");
          }
        }
      }
    }
  }

  /** The period, the Markov states and the discrete choices. */
  static List<Node> inputs(CommonTables outline) {
    List<Node> inputs = new ArrayList<>(Collections.singleton(outline.scope.time));
    inputs.addAll(outline.variables.inputs(Role.MARKOV));
    inputs.addAll(outline.variables.inputs(Role.DISCRETE_CHOICE));
    return inputs;
  }

  /** The numbers for those, with room for the shocks after them. */
  double[] arguments(int t, int from, int option) {
    double[] arguments = new double[1 + markov.size() + outline.options.size() + shocks.size()];
    arguments[0] = t;
    System.arraycopy(Discrete.jointValues(markov, from), 0, arguments, 1, markov.size());
    System.arraycopy(
        Discrete.jointValues(outline.options, option),
        0,
        arguments,
        1 + markov.size(),
        outline.options.size());
    return arguments;
  }

  Move at(int t, int from, int option) {
    return moves.at(t, from, option);
  }

  Move staying(int from) {
    int step = 0;
    for (int k = 0; k < members.length; k++) {
      step += from / strides[k] % markov.get(members[k]).size() * strides[k];
    }
    return new Move(new int[] {step}, new double[] {1});
  }

  private Shocks lottery(int t, int from) {
    Substitution moment =
        new Substitution()
            .set(outline.scope.time, t)
            .set(outline.variables.inputs(Role.MARKOV), Discrete.jointValues(markov, from));
    Shocks all = Shocks.none();
    for (Distribution shock : shocks) {
      Shocks earlier = all;
      Shocks own = shock.at(moment, new boolean[] {true});
      all = shock.place.blame(() -> earlier.and(own));
    }
    return all;
  }

  /** Hands on the probability of each outcome that can happen, and the next values under it. */
  private void forEachOutcome(int t, int from, int option, BiConsumer<Double, double[]> action) {
    Shocks lottery = lotteries.at(t, from, option);
    double[] arguments = arguments(t, from, option);
    double[] outcome = new double[shocks.size()];
    for (int category = 0; category < lottery.categoryCount(); category++) {
      if (lottery.probability(category) > 0) {
        lottery.realise(new double[0], category, outcome);
        System.arraycopy(outcome, 0, arguments, arguments.length - outcome.length, outcome.length);
        action.accept(lottery.probability(category), laws.at(arguments));
      }
    }
  }

  private Move move(int t, int from, int option) {
    Map<Integer, Double> chances = new TreeMap<>();
    forEachOutcome(
        t, from, option, (chance, next) -> chances.merge(step(next), chance, Double::sum));
    return chances.containsKey(-1)
        ? ASTRAY
        : new Move(
            chances.keySet().stream().mapToInt(step -> step).toArray(),
            chances.values().stream().mapToDouble(chance -> chance).toArray());
  }

  /** It is −1 if a variable has no such value. */
  private int step(double[] next) {
    int step = 0;
    for (int k = 0; k < members.length; k++) {
      int index = outline.chains.get(members[k]).indexOf(next[k]);
      if (index < 0) {
        return -1;
      }
      step += index * strides[k];
    }
    return step;
  }

  /** The refusal of a move that is {@link #ASTRAY}. */
  BadInputException astray(Substitution moment, int t, int from, int option) {
    List<BadInputException> faults = new ArrayList<>();
    forEachOutcome(
        t,
        from,
        option,
        (chance, next) -> {
          for (int k = 0; k < members.length && faults.isEmpty(); k++) {
            MarkovChain chain = outline.chains.get(members[k]);
            if (chain.indexOf(next[k]) < 0) {
              faults.add(
                  moment.error(
                      chain.law.place,
                      "it gives "
                          + MessageText.number(next[k])
                          + ", which is not one of the values of "
                          + chain.variable.name()
                          + ". Limit it with min() or max(), add that value, or rule the choice out in [constraints]."));
            }
          }
        });
    return faults.get(0);
  }
}
