package org.splinefolio.bridge.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.splinefolio.Problem;
import org.splinefolio.Solution;
import org.splinefolio.Splinefolio;
import org.splinefolio.base.BadInputException;
import org.splinefolio.input.internal.Suggest;
import org.splinefolio.model.ModelSpec;
import org.splinefolio.model.Rule;
import org.splinefolio.model.internal.Specs;
import org.splinefolio.store.internal.Rules;

/** A rule that is a vectorised function of the Python or MATLAB session that calls. */
final class HostedRule implements Rule {
  /** What a host calls a result that has no name. */
  private static final String BARE = "value";

  private final List<String> choices;

  private HostedRule(ModelSpec spec) {
    choices = Specs.choiceNames(spec);
  }

  /**
   * The operation that puts a problem under a solution's policy, a solution file's or the host's
   * function.
   */
  static Data withRule(CallArguments arguments) {
    Problem problem = arguments.handle("problem", Problem.class);
    if (arguments.has("path")) {
      return Problems.describe(problem.withRule(Splinefolio.load(arguments.path("path"))));
    }
    if (arguments.has("solution")) {
      return Problems.describe(problem.withRule(arguments.handle("solution", Solution.class)));
    }
    // Any earlier rule is gone once the function is in its place.
    return Problems.describe(
        problem.withRule(new HostedRule(problem.withRule((t, states) -> null).spec())));
  }

  /** The problem that was read from tables, with the host's function again if it had one. */
  static Problem restored(Problem problem) {
    return Rules.FUNCTION.equals(problem.toMap().get(Rules.KEY))
        ? problem.withRule(new HostedRule(problem.spec()))
        : problem;
  }

  /**
   * The period travels as a column, since hosts keep the parameters of a request's period for later
   * ones.
   */
  @Override
  public Map<String, double[]> choices(int t, double[][] states) {
    int rows = states.length;
    double[][] columns = new double[1 + states[0].length][rows];
    Arrays.fill(columns[0], t);
    System.arraycopy(
        Numbers.ofRows(states, states[0].length).columns(), 0, columns, 1, states[0].length);
    ColumnNames names = new ColumnNames().add("period", 0, 0).add("states", 1, states[0].length);
    Request request = new Request(Rules.KEY, -1, rows, false, names, columns, new Data());
    Call.CALLER.submit(request);
    Data answer = request.await();
    Map<String, double[]> named = new LinkedHashMap<>();
    for (int i = 0; i < answer.size(); i++) {
      String name = answer.name(i);
      Numbers numbers = Numbers.of(answer.get(name));
      if (numbers == null) {
        throw new BadInputException("rule: the function's " + name + " must be real numbers.");
      }
      List<String> parts = answer.size() == 1 && BARE.equals(name) ? choices : entries(name);
      double[][] split = split(numbers, rows, parts);
      for (int k = 0; k < split.length; k++) {
        named.put(parts.get(k), split[k]);
      }
    }
    return named;
  }

  /** The columns of the vector choice of this name, or else the name itself. */
  private List<String> entries(String name) {
    List<String> entries = new ArrayList<>();
    while (!choices.contains(name) && choices.contains(name + (entries.size() + 1))) {
      entries.add(name + (entries.size() + 1));
    }
    return entries.isEmpty() ? Collections.singletonList(name) : entries;
  }

  private static double[][] split(Numbers numbers, int rows, List<String> parts) {
    boolean wideRow = rows == 1 && numbers.shape.length == 2 && numbers.shape[1] > 1;
    if (parts.size() == 1 && numbers.isVector() && !wideRow) {
      return new double[][] {numbers.flat};
    }
    if (numbers.pointCount(parts.size()) != rows) {
      throw new BadInputException(
          "rule: the function gave "
              + numbers.describe()
              + " for "
              + rows
              + (rows == 1 ? " state" : " states")
              + ". Give a row for each state and a column for each of "
              + Suggest.list(parts)
              + ", or name the choices in a dict or struct.");
    }
    return new Numbers(numbers.flat, rows, parts.size()).columns();
  }
}
