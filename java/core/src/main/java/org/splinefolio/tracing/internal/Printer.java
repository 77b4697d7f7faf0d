package org.splinefolio.tracing.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.splinefolio.input.internal.TomlWriter;
import org.splinefolio.language.internal.scope.Substitution;

/** Writes expressions in the model language. What is long or is used twice becomes a definition. */
final class Printer {
  /** In characters. These also keep an expression within the language's 50 levels of nesting. */
  private static final int LONGEST = 90;

  private static final int LONGEST_REPEATED = 24;

  /** From the loosest binding to the tightest; all else is an atom. */
  private static final List<String> LEVELS =
      Arrays.asList(" or ", " and ", " not ", " < <= == != ", " + - ", " * / ", " neg ", " ^ ");

  private static final int COMPARISON = 3;
  private static final int SIGNED = 6;
  private static final int ATOM = LEVELS.size();

  /** The definitions that the texts use, each after those that it uses itself. */
  final Map<String, Object> helpers = new LinkedHashMap<>();

  private final Supplier<String> helperNames;
  private final Map<Expression, String> texts = new HashMap<>();
  private final Map<Expression, Integer> levels = new HashMap<>();

  Printer(List<Expression> roots, Supplier<String> helperNames) {
    this.helperNames = helperNames;
    List<Expression> all = Expression.reachable(roots);
    Map<Expression, Integer> uses = new HashMap<>();
    roots.forEach(root -> uses.merge(root, 1, Integer::sum));
    all.forEach(e -> e.operands.forEach(operand -> uses.merge(operand, 1, Integer::sum)));
    for (Expression e : all) {
      String text = write(e);
      int longest =
          uses.get(e) > 1 ? LONGEST_REPEATED : roots.contains(e) ? Integer.MAX_VALUE : LONGEST;
      boolean named = text.length() > longest && !e.operands.isEmpty() && !e.is(Expression.LIST);
      texts.put(e, named ? helper(text) : text);
      levels.put(e, named ? ATOM : level(e));
    }
  }

  /** Whether a definition's name is of the kind that tracing makes up. */
  static boolean isHelper(String name) {
    return name.equals(Substitution.NOT_TRACED) || name.matches("_.+_part[0-9]+");
  }

  /** What a key holds for these entries of an array: a number, a text, or lists of them. */
  Object value(List<Expression> entries, int... shape) {
    if (shape.length == 0) {
      Expression e = entries.get(0);
      return e.is(Expression.NUMBER) && !Double.isNaN(e.number) ? e.number : texts.get(e);
    }
    List<Object> rows = new ArrayList<>();
    int stride = entries.size() / shape[0];
    int[] inner = Arrays.copyOfRange(shape, 1, shape.length);
    for (int i = 0; i < shape[0]; i++) {
      rows.add(value(entries.subList(i * stride, (i + 1) * stride), inner));
    }
    return rows;
  }

  private String helper(Object value) {
    String name = helperNames.get();
    helpers.put(name, value);
    return name;
  }

  private static int level(Expression e) {
    for (int level = 0; level < ATOM; level++) {
      if (LEVELS.get(level).contains(" " + e.op + " ")) {
        return level;
      }
    }
    return e.is(Expression.NUMBER) && e.number < 0 ? SIGNED : ATOM;
  }

  private String write(Expression e) {
    switch (e.op) {
      case Expression.NUMBER:
        return Double.isNaN(e.number) ? "(0 / 0)" : TomlWriter.number(e.number);
      case Expression.UNDEFINED:
        helpers.put(Substitution.NOT_TRACED, Arrays.asList(0));
        return Substitution.NOT_TRACED + "[1]";
      case Expression.NAME:
        return e.name.text + (e.operands.isEmpty() ? "" : "[" + joined(e.operands) + "]");
      case Expression.LIST:
        return list(e.operands);
      case Expression.ELEMENT:
        return list(e.operands.subList(1, e.operands.size())) + "[" + texts.get(e.at(0)) + "]";
      case "neg":
        return "-" + bracketed(e.at(0), SIGNED + 1);
      case "not":
        return "not " + bracketed(e.at(0), ATOM);
      default:
        return level(e) < ATOM ? infix(e) : e.op + "(" + joined(e.operands) + ")";
    }
  }

  /** Keeps the order of operations, so that the rounding is the function's own. */
  private String infix(Expression e) {
    int level = level(e);
    if (e.is("^")) {
      return bracketed(e.at(0), ATOM) + "^" + bracketed(e.at(1), ATOM);
    }
    String left = bracketed(e.at(0), level == COMPARISON ? level + 1 : level);
    String right = bracketed(e.at(1), level + 1);
    boolean turned = e.op.startsWith("<") && e.at(1).continuous && !e.at(0).continuous;
    return turned
        ? right + " " + e.op.replace('<', '>') + " " + left
        : left + " " + e.op + " " + right;
  }

  private String bracketed(Expression e, int loosest) {
    return levels.get(e) < loosest ? "(" + texts.get(e) + ")" : texts.get(e);
  }

  private String list(List<Expression> entries) {
    Name vector = entries.get(0).name;
    boolean whole = vector != null && Arrays.equals(vector.shape, new int[] {entries.size()});
    for (int i = 0; whole && i < entries.size(); i++) {
      whole = vector.equals(entries.get(i).name) && entries.get(i).at(0).is(i);
    }
    if (whole) {
      return vector.text;
    }
    String text = "[" + joined(entries) + "]";
    return text.length() > LONGEST ? helper(value(entries, entries.size())) : text;
  }

  private String joined(List<Expression> parts) {
    return parts.stream().map(texts::get).collect(Collectors.joining(", "));
  }
}
