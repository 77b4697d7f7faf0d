package org.splinefolio.tracing.internal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.splinefolio.base.BadInputException;
import org.splinefolio.language.internal.graph.Node;
import org.splinefolio.language.internal.graph.Role;
import org.splinefolio.language.internal.graph.Walker;
import org.splinefolio.language.internal.syntax.MessageText;
import org.splinefolio.model.Batch;
import org.splinefolio.model.ModelSpec;
import org.splinefolio.model.Stage;

/**
 * Evaluates equations that hold callbacks, for the rows of a batch. A function is asked for all
 * rows at once, but only for those whose branches lead to it.
 */
final class CallbackRows {
  private final Names names;
  private final Map<Node, Site> sites = new HashMap<>();

  /** A callback, ready to be called from any thread. */
  private final class Site {
    final String key;
    final UserFunction function;
    final List<Node> results;
    final List<Name> given;
    final List<Arguments.Type> types;

    Site(Callback callback, UserFunction function) {
      this.function = function;
      key = callback.key;
      results = names.scope.get(callback.name).tensor.nodes;
      given = callback.arguments.stream().map(names.known::get).collect(Collectors.toList());
      types =
          given.stream()
              .map(new Subject(function, names, given)::type)
              .collect(Collectors.toList());
    }
  }

  CallbackRows(
      Names names, List<Callback> callbacks, IntFunction<? extends UserFunction> functions) {
    this.names = names;
    for (Callback callback : callbacks) {
      Site site = new Site(callback, functions.apply(callback.function));
      site.results.forEach(node -> sites.put(node, site));
    }
  }

  boolean callsBack(List<Node> nodes) {
    return Names.inputs(nodes).stream().anyMatch(sites::containsKey);
  }

  /** Puts each root into the batch's result of the same position. */
  void write(ModelSpec spec, Batch batch, List<Node> roots) {
    double[][] values =
        new Evaluation(spec, batch).of(roots, IntStream.range(0, batch.size()).toArray());
    for (int row = 0; row < values.length; row++) {
      for (int r = 0; r < roots.size(); r++) {
        batch.results()[r][row] = values[row][r];
      }
    }
  }

  private final class Evaluation {
    private final Batch batch;
    private final Map<List<Object>, double[]> columns = new HashMap<>();
    private final Map<Site, double[][]> answers = new HashMap<>();
    private final Walker walker = new Walker();

    Evaluation(ModelSpec spec, Batch batch) {
      this.batch = batch;
      IntStream.range(0, spec.states().size())
          .forEach(i -> put(Role.STATE, spec.states().get(i).name(), batch.state(i)));
      IntStream.range(0, spec.choices().size())
          .forEach(i -> put(Role.CHOICE, spec.choices().get(i), batch.choice(i)));
      IntStream.range(0, spec.shocks().size())
          .forEach(i -> put(Role.SHOCK, spec.shocks().get(i), batch.shock(i)));
      for (int i = 0; i < spec.discreteChoices().size(); i++) {
        put(Role.DISCRETE_CHOICE, spec.discreteChoices().get(i).name(), batch.discreteChoice(i));
      }
      for (int i = 0; i < spec.markov().size(); i++) {
        put(Role.MARKOV, spec.markov().get(i).name(), batch.markov(i));
        put(Role.NEXT_MARKOV, spec.markov().get(i).name(), batch.nextMarkov(i));
      }
    }

    private void put(Role role, String name, double[] column) {
      columns.put(Arrays.asList(role, name), column);
    }

    /** The values of the roots in each of these rows. */
    double[][] of(List<Node> roots, int[] rows) {
      double[][] values = new double[rows.length][];
      Map<Site, Set<Integer>> wanted = new LinkedHashMap<>();
      do {
        wanted.forEach(
            (site, missing) -> call(site, missing.stream().mapToInt(row -> row).toArray()));
        wanted.clear();
        for (int i = 0; i < rows.length; i++) {
          int row = rows[i];
          walker.at(input -> input(input, row, wanted));
          values[i] = roots.stream().mapToDouble(walker::value).toArray();
        }
      } while (!wanted.isEmpty());
      return values;
    }

    /** NaN, which takes neither branch of an if, stands for an answer that is still wanted. */
    private double input(Node input, int row, Map<Site, Set<Integer>> wanted) {
      Site site = sites.get(input);
      if (site == null) {
        double[] column = columns.get(Arrays.asList(input.role, input.name));
        return input.role == Role.TIME ? batch.t() : column == null ? Double.NaN : column[row];
      }
      double[] answer = answers.computeIfAbsent(site, key -> new double[batch.size()][])[row];
      if (answer == null) {
        wanted.computeIfAbsent(site, key -> new LinkedHashSet<>()).add(row);
      }
      return answer == null ? Double.NaN : answer[site.results.indexOf(input)];
    }

    private void call(Site site, int[] rows) {
      Arguments arguments = new Arguments(rows.length, null, true);
      for (int i = 0; i < site.given.size(); i++) {
        Name name = site.given.get(i);
        if (names.nodes(name).stream().allMatch(node -> node.readsOnly(Role.TIME))) {
          arguments.share(
              name.field, site.types.get(i), name.shape, of(names.nodes(name), new int[] {0})[0]);
        } else if (isKnown(name)) {
          arguments.vary(name.field, site.types.get(i), name.shape, of(names.nodes(name), rows));
        }
      }
      Results results = site.function.call(arguments);
      for (int i = 0; i < rows.length; i++) {
        answers.get(site)[rows[i]] = checked(site, results.entries(Results.BARE, i));
      }
    }

    /**
     * A function that reads a discrete choice in the terminal period then fails on its own line.
     */
    private boolean isKnown(Name name) {
      return batch.stage() != Stage.TERMINAL
          || names.nodes(name).stream().noneMatch(node -> node.reads(Role.DISCRETE_CHOICE));
    }

    private double[] checked(Site site, double[] entries) {
      if (entries == null || entries.length != site.results.size()) {
        throw new BadInputException(
            site.key
                + ": the size of the function's result changes. Let it be the same in every call.");
      }
      for (double entry : site.key.startsWith("constraints.") ? entries : new double[0]) {
        if (entry != 0 && entry != 1 && !Double.isNaN(entry)) {
          throw new BadInputException(
              site.key
                  + ": the function returns "
                  + MessageText.number(entry)
                  + ". Let it return a comparison, such as c >= 0.");
        }
      }
      return entries;
    }
  }
}
