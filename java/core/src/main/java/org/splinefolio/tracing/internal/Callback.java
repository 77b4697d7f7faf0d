package org.splinefolio.tracing.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.splinefolio.base.BadInputException;
import org.splinefolio.input.internal.Section;
import org.splinefolio.language.internal.graph.Node;
import org.splinefolio.language.internal.graph.Role;
import org.splinefolio.language.internal.graph.Tensor;
import org.splinefolio.language.internal.scope.FileKey;
import org.splinefolio.language.internal.scope.Scope;

/**
 * A function that is not traced. To the equations around it, its result is one more variable, which
 * is known as late as the latest of its arguments: with the states, the choices or the shocks.
 */
final class Callback {
  private static final int SAMPLES = 40;

  /** In the order in which they become known. */
  private static final List<Role> TIMES = Arrays.asList(Role.STATE, Role.CHOICE, Role.SHOCK);

  /** What stands for its result in the tables. */
  final String name;

  final String key;
  final int function;
  final List<String> arguments;
  private final Role role;
  private final int[] shape;
  private final List<double[]> samples = new ArrayList<>();

  /** From what {@link #toTable} wrote. */
  Callback(String name, Section table) {
    this.name = name;
    key = table.text("key");
    function = table.integer("function", 0, Integer.MAX_VALUE);
    arguments = table.texts("arguments");
    role = TIMES.get(table.integer("known", 0, TIMES.size() - 1));
    shape = Arrays.stream(table.numbers("shape")).mapToInt(size -> (int) size).toArray();
  }

  Section toTable() {
    return table(key, function, arguments, TIMES.indexOf(role), shape);
  }

  private static Section table(
      String key, int function, List<String> arguments, int time, int[] shape) {
    return Section.empty()
        .replace("key", key)
        .replace("function", function)
        .replace("arguments", arguments)
        .replace("known", time)
        .replace("shape", shape);
  }

  /**
   * Calls the function at some points, to learn what it reads and what it returns.
   *
   * @param patient whether to give null if it raises an error, as it may for want of a name
   */
  static Callback of(Slot slot, Subject subject, boolean patient) {
    List<Point> points = subject.names.sampler.points().subList(0, SAMPLES);
    Results results = subject.callAt(points);
    long failures = failures(results);
    if (failures > 0 && patient) {
      return null;
    }
    if (failures == SAMPLES) {
      throw slot.place.error("the function fails with " + results.errors.get(0).getMessage());
    }
    if (results.shapes.size() != 1 || !results.shapes.containsKey(Results.BARE)) {
      throw notAnArray(slot);
    }
    List<Name> given = subject.given;
    if (((ScalarFunction) subject.function).takesEverything()) {
      for (int time = earliest(slot); time < TIMES.size(); time++) {
        int limit = time;
        given =
            subject.given.stream()
                .filter(n -> time(subject, n) <= limit)
                .collect(Collectors.toList());
        if (failures(new Subject(subject.function, subject.names, given).callAt(points))
            <= failures) {
          break;
        }
      }
    }
    int time = given.stream().mapToInt(n -> time(subject, n)).max().orElse(0);
    List<String> fields = given.stream().map(n -> n.field).collect(Collectors.toList());
    int[] shape = results.shapes.get(Results.BARE);
    Callback callback =
        new Callback(slot.placeholder, table(slot.key, slot.function, fields, time, shape));
    IntStream.range(0, SAMPLES)
        .filter(call -> !results.failed(call))
        .forEach(call -> callback.samples.add(results.entries(Results.BARE, call)));
    return callback;
  }

  static BadInputException notAnArray(Slot slot) {
    return slot.place.error("the function returns a table. Let it return a number or an array.");
  }

  private static long failures(Results results) {
    return IntStream.range(0, SAMPLES).filter(results::failed).count();
  }

  /** Where its place leaves no doubt, a function gets all that it may read, needed or not. */
  private static int earliest(Slot slot) {
    if (slot.key.matches("transition\\..*|preferences\\.(growth|framing|bequest)")) {
      return TIMES.indexOf(Role.SHOCK);
    }
    return slot.key.matches("(definitions|choices)\\..*|.*\\.terminal")
        ? 0
        : TIMES.indexOf(Role.CHOICE);
  }

  private static int time(Subject subject, Name name) {
    List<Node> nodes = subject.names.nodes(name);
    if (nodes.stream().anyMatch(node -> node.reads(Role.SHOCK, Role.NEXT_MARKOV))) {
      return TIMES.indexOf(Role.SHOCK);
    }
    return nodes.stream().anyMatch(node -> node.reads(Role.CHOICE))
        ? TIMES.indexOf(Role.CHOICE)
        : 0;
  }

  void bind(Section file, Scope scope) {
    List<Node> inputs = new ArrayList<>();
    for (int i = 0; i < Arrays.stream(shape).reduce(1, (a, b) -> a * b); i++) {
      inputs.add(
          scope.graph.input(role, "read by " + key + (i == 0 ? "" : " " + i) + " (" + name + ")"));
    }
    scope.bind(name, new FileKey(file, null), () -> new Tensor(shape, inputs));
  }

  /** One of the results that it gave, for points at which other functions are checked. */
  double[] someValue(Random random, int size) {
    return samples.isEmpty() ? new double[size] : samples.get(random.nextInt(samples.size()));
  }
}
