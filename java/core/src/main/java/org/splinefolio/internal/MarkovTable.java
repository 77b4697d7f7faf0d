package org.splinefolio.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.splinefolio.analysis.internal.distribution.Chain;
import org.splinefolio.base.BadInputException;
import org.splinefolio.input.internal.Suggest;
import org.splinefolio.language.internal.Glossary;
import org.splinefolio.model.Discrete;
import org.splinefolio.model.Model;
import org.splinefolio.model.internal.MarkovRows;
import org.splinefolio.model.internal.SparseRow;

/** One Markov variable's chain, as the model gives it. */
public final class MarkovTable {
  /** Rows that differ by less than this are the same but for rounding. */
  private static final double SAME = 1e-12;

  private static final int MOST_VALUES = 2000;

  private MarkovTable() {}

  /** Its "values", its "transition" from period t to the next, and its "stationary" shares. */
  public static Map<String, Object> of(Model model, Glossary glossary, String name, int t) {
    List<Discrete> chains = model.spec().markov();
    List<String> names = chains.stream().map(Discrete::name).collect(Collectors.toList());
    if (!names.contains(name)) {
      throw new BadInputException(
          "There is no Markov state "
              + name
              + ". "
              + (names.isEmpty() ? "This model has none." : Suggest.mend(name, names)));
    }
    int index = names.indexOf(name);
    Discrete own = chains.get(index);
    int stride = Discrete.jointCount(chains.subList(index + 1, chains.size()));
    if (own.size() > MOST_VALUES) {
      throw new BadInputException(
          name
              + " has "
              + own.size()
              + " values, and a matrix is given for at most "
              + MOST_VALUES
              + ".");
    }
    MarkovRows rows = MarkovRows.of(model);
    SparseRow joint = new SparseRow();
    double[][] matrix = new double[own.size()][];
    boolean fixed = !glossary.isSteered(index);
    for (int from = 0; fixed && from < Discrete.jointCount(chains); from++) {
      for (int option = 0; option < Discrete.jointCount(model.spec().discreteChoices()); option++) {
        rows.write(t, from, option, joint);
        double[] row = new double[own.size()];
        for (int e = 0; e < joint.size; e++) {
          row[joint.states[e] / stride % row.length] += joint.probabilities[e];
        }
        int at = from / stride % row.length;
        matrix[at] = matrix[at] == null ? row : matrix[at];
        fixed &=
            IntStream.range(0, row.length).allMatch(k -> Math.abs(row[k] - matrix[at][k]) < SAME);
      }
    }
    if (!fixed) {
      throw new BadInputException(
          name
              + " has no matrix of its own, since choices or other states move it. For its shares, ask the distribution for mean("
              + name
              + " == ...).");
    }
    Map<String, Object> table = new LinkedHashMap<>();
    table.put("values", IntStream.range(0, own.size()).mapToDouble(own::value).toArray());
    table.put("transition", matrix);
    table.put(
        "stationary",
        Chain.longRun(
            matrix, IntStream.range(0, own.size()).mapToDouble(own::startProbability).toArray()));
    return table;
  }
}
