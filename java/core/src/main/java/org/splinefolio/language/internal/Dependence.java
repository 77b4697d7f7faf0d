package org.splinefolio.language.internal;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.IntStream;
import org.splinefolio.language.internal.graph.Node;
import org.splinefolio.language.internal.graph.Role;
import org.splinefolio.language.internal.tables.CommonTables;
import org.splinefolio.model.Discrete;

/** The Markov states and discrete choices that some expressions read, numbered jointly. */
final class Dependence {
  /** Results are remembered if they number no more than this. */
  private static final int MOST_REMEMBERED = 4_000_000;

  private final int periods;
  private final Digits states;
  private final Digits options;

  /** Some of the variables behind a joint number. */
  private static final class Digits {
    final int[] strides;
    final int[] sizes;
    final int count;

    Digits(List<Discrete> variables, List<Node> inputs, Set<Node> read) {
      int[] kept =
          IntStream.range(0, inputs.size()).filter(i -> read.contains(inputs.get(i))).toArray();
      strides = IntStream.of(kept).map(i -> stride(variables, i)).toArray();
      sizes = IntStream.of(kept).map(i -> variables.get(i).size()).toArray();
      count = IntStream.of(sizes).reduce(1, (a, b) -> a * b);
    }

    int of(int joint) {
      int number = 0;
      for (int i = 0; i < sizes.length; i++) {
        number = number * sizes[i] + joint / strides[i] % sizes[i];
      }
      return number;
    }
  }

  /** Works out a result in a period, a joint Markov state and under a joint discrete choice. */
  interface Cases<T> {
    T at(int t, int from, int option);
  }

  Dependence(CommonTables outline, Collection<Node> expressions) {
    Set<Node> read = new HashSet<>(Node.reachable(expressions));
    periods = read.contains(outline.scope.time) ? outline.periods : 1;
    states = new Digits(outline.markov(), outline.variables.inputs(Role.MARKOV), read);
    options = new Digits(outline.options, outline.variables.inputs(Role.DISCRETE_CHOICE), read);
  }

  /** What one step of a variable adds to the joint number. */
  static int stride(List<Discrete> variables, int i) {
    return Discrete.jointCount(variables.subList(i + 1, variables.size()));
  }

  /** The same wherever the expressions read the same numbers, in one period. */
  int key(int from, int option) {
    return states.of(from) * options.count + options.of(option);
  }

  int keys() {
    return states.count * options.count;
  }

  /** The same results, each worked out once for all the cases that are alike. Thread-safe. */
  <T> Cases<T> remembering(Cases<T> work) {
    if ((long) periods * keys() > MOST_REMEMBERED) {
      return work;
    }
    AtomicReferenceArray<T> known = new AtomicReferenceArray<>(periods * keys());
    return (t, from, option) -> {
      if (t >= periods && periods > 1) {
        return work.at(t, from, option);
      }
      int slot = (periods == 1 ? 0 : t) * keys() + key(from, option);
      T result = known.get(slot);
      if (result == null) {
        result = work.at(t, from, option);
        known.set(slot, result);
      }
      return result;
    };
  }
}
