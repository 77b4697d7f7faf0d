package org.splinefolio.input.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.splinefolio.base.BadInputException;

/** Puts parameters that are labelled by stock into one order, so that no stocks are swapped. */
public final class StockLabels {
  private static final String COVARIANCE = "log_covariance";

  /** Without names, the first of these that has labels gives the order. */
  public static final List<String> KEYS =
      Collections.unmodifiableList(Arrays.asList(COVARIANCE, "log_mean", "cost"));

  private final Section parameters;

  /** For each labelled key, a number or a column for each label. */
  private final Map<String, Section> labelled = new LinkedHashMap<>();

  private StockLabels(Section parameters) {
    this.parameters = parameters;
    for (String key : KEYS) {
      if (parameters.raw(key) instanceof Section) {
        labelled.put(key, COVARIANCE.equals(key) ? matrix(key) : vector(key));
      }
    }
  }

  /** The parameters with plain lists in place of labelled ones, and with the labels as names. */
  static Section inOrder(Section parameters) {
    StockLabels labels = new StockLabels(parameters);
    return labels.labelled.isEmpty() ? parameters : labels.ordered();
  }

  /** Other numbers that are labelled by stock, in the order of the stocks of these parameters. */
  public static List<Object> inOrder(String key, Map<?, ?> numbers, Section parameters) {
    Section table = new StockLabels(Section.empty().replace(key, numbers)).vector(key);
    List<String> names = parameters.texts("names");
    List<String> order = isSameSet(names, table.keys()) ? names : numbering(table.keys());
    if (order == null) {
      throw new BadInputException(
          key
              + " is labelled "
              + Suggest.list(table.keys())
              + ", but the stocks "
              + (names.isEmpty() ? "have no names" : "are " + Suggest.list(names))
              + ". Use their names, or a plain list.");
    }
    return listed(table, order);
  }

  /** Whether two lists have the same labels in different orders. */
  public static boolean isShuffled(List<String> one, List<String> other) {
    return !one.equals(other) && isSameSet(one, other);
  }

  private static boolean isSameSet(List<String> one, List<String> other) {
    return one.size() == other.size() && new HashSet<>(one).equals(new HashSet<>(other));
  }

  private Section ordered() {
    String leader = labelled.keySet().iterator().next();
    List<String> order = labelled.get(leader).keys();
    List<String> names = parameters.texts("names");
    List<String> numbering = numbering(order);
    // Other names only rename the stocks, unless the data have fixed which is which.
    if (!Collections.disjoint(names, order) || parameters.has(Moments.OBSERVATIONS)) {
      leader = "names";
      order = names;
    } else if (numbering != null) {
      order = numbering;
    }
    Section result = parameters;
    for (Map.Entry<String, Section> entry : labelled.entrySet()) {
      Section table = entry.getValue();
      if (!isSameSet(table.keys(), order)) {
        throw parameters.error(
            entry.getKey(),
            "is labelled "
                + Suggest.list(table.keys())
                + ", but "
                + leader
                + " has "
                + Suggest.list(order)
                + ". Use the same labels in both.");
      }
      if (!table.keys().equals(order)) {
        requireNoPlainList(entry.getKey(), order, order.equals(names));
      }
      result = result.replace(entry.getKey(), listed(table, order));
    }
    return names.isEmpty() && numbering == null ? result.replace("names", order) : result;
  }

  /** Labels that count the stocks, such as x2 and x1, in their own order; else null. */
  private static List<String> numbering(List<String> labels) {
    for (String prefix : new String[] {"x", "stock ", "stock", "holding", ""}) {
      for (int first = prefix.isEmpty() ? 0 : 1; first <= 1; first++) {
        List<String> counted =
            IntStream.range(first, first + labels.size())
                .mapToObj(k -> prefix + k)
                .collect(Collectors.toList());
        if (isSameSet(counted, labels)) {
          return counted;
        }
      }
    }
    return null;
  }

  /** Where labels come in two orders, a plain list could follow either, unless names settle it. */
  private void requireNoPlainList(String shuffled, List<String> order, boolean named) {
    List<String> keys = new ArrayList<>(KEYS);
    keys.add("names");
    for (String key : keys) {
      if (!named
          && parameters.raw(key) instanceof List
          && ((List<?>) parameters.raw(key)).size() > 1) {
        throw parameters.error(
            key,
            "has no labels, and "
                + shuffled
                + " is not in the order "
                + Suggest.list(order)
                + ", so it is unclear which stock is which. Label it too, or use one order.");
      }
    }
  }

  private static List<Object> listed(Section table, List<String> order) {
    List<Object> list = new ArrayList<>();
    for (String label : order) {
      Object entry = table.raw(label);
      list.add(entry instanceof Section ? listed((Section) entry, order) : entry);
    }
    return list;
  }

  /** From a number for each label, or from a column of labels beside a column of numbers. */
  private Section vector(String key) {
    Section table = parameters.section(key);
    String labels = textColumn(table);
    if (labels != null && table.keys().size() == 2) {
      return byLabel(key, table.texts(labels), table.numbers(table.without(labels).keys().get(0)));
    }
    Section row = labels == null ? table : table.without(labels);
    List<String> names = row.keys();
    if (names.stream().anyMatch(name -> row.numbers(name).length != 1)) {
      throw parameters.error(key, "must have one number for each stock's name.");
    }
    return byLabel(key, names, names.stream().mapToDouble(name -> row.numbers(name)[0]).toArray());
  }

  /** From columns. Rows have labels of their own, or else those of the columns. */
  private Section matrix(String key) {
    Section table = parameters.section(key);
    String labels = textColumn(table);
    Section columns = labels == null ? table : table.without(labels);
    List<String> rows = labels == null ? columns.keys() : table.texts(labels);
    for (String name : columns.keys()) {
      Section column =
          columns.raw(name) instanceof Section
              ? columns.section(name)
              : byLabel(key, rows, columns.numbers(name));
      if (!isSameSet(column.keys(), columns.keys())) {
        throw parameters.error(
            key,
            "has the rows "
                + Suggest.list(column.keys())
                + " and the columns "
                + Suggest.list(columns.keys())
                + ". Use the same labels for both.");
      }
      columns = columns.replace(name, column);
    }
    return columns;
  }

  private static String textColumn(Section table) {
    return table.keys().stream()
        .filter(
            name -> GivenTable.asList(table.raw(name)).stream().anyMatch(String.class::isInstance))
        .findFirst()
        .orElse(null);
  }

  private Section byLabel(String key, List<String> labels, double[] numbers) {
    Map<String, Double> table = new LinkedHashMap<>();
    for (int i = 0; i < Math.min(labels.size(), numbers.length); i++) {
      table.put(labels.get(i), numbers[i]);
    }
    if (table.isEmpty() || table.size() != numbers.length || table.size() != labels.size()) {
      throw parameters.error(key, "needs one label for each number, and no label twice.");
    }
    return Section.of(table);
  }
}
