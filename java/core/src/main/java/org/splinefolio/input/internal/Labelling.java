package org.splinefolio.input.internal;

import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What figures and LaTeX tables call things, by the names in [labels]. */
public final class Labelling {
  private static final Pattern SUMMARY = Pattern.compile("(.+)_(sd|p\\d\\d|amount)");
  private static final Pattern ARGUMENT = Pattern.compile("\\b[A-Za-z_]\\w*\\b(?!\\s*\\()");

  private Labelling() {}

  /** A column such as cash_p05, or a statistic such as gini(cash), follows the label of cash. */
  public static String of(String name, Map<String, String> labels) {
    if (labels.containsKey(name)) {
      return labels.get(name);
    }
    Matcher summary = SUMMARY.matcher(name);
    if (summary.matches() && labels.containsKey(summary.group(1))) {
      return labels.get(summary.group(1)) + ", " + summary.group(2);
    }
    StringBuffer text = new StringBuffer();
    Matcher word = ARGUMENT.matcher(name);
    while (name.contains("(") && word.find()) {
      word.appendReplacement(
          text, Matcher.quoteReplacement(labels.getOrDefault(word.group(), word.group())));
    }
    return word.appendTail(text).toString();
  }
}
