package org.splinefolio.store.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import org.splinefolio.base.BadInputException;
import org.splinefolio.input.internal.NamedFiles;
import org.splinefolio.input.internal.PlainValues;
import org.splinefolio.input.internal.Section;
import org.splinefolio.language.internal.RuleTable;
import org.splinefolio.model.Model;
import org.splinefolio.model.ModelSpec.Feature;
import org.splinefolio.model.Rule;
import org.splinefolio.model.internal.FunctionRule;
import org.splinefolio.model.internal.RuledModel;
import org.splinefolio.models.internal.Rebalancing;
import org.splinefolio.models.internal.TransactionCosts;

/**
 * The key {@code rule} of a model's tables: a table of expressions, the name of a solution file,
 * such a file's content, or a mark that stands for a function.
 */
public final class Rules {
  public static final String KEY = "rule";

  /** Stands for a function, which tables cannot hold. */
  public static final String FUNCTION = "(a function)";

  private static final String CONTENT = "(a solution) ";

  private Rules() {}

  /** What the key holds for the solution file with this content. */
  public static String embed(byte[] solution) {
    return CONTENT + Base64.getEncoder().encodeToString(solution);
  }

  static boolean isFunction(Section file) {
    return FUNCTION.equals(file.raw(KEY));
  }

  /** The tables, with the content of the solution file that the rule names, if it names one. */
  static Section inline(Section file, Path folder) {
    if (!(file.raw(KEY) instanceof String)
        || isFunction(file)
        || file.text(KEY).startsWith(CONTENT)) {
      return file;
    }
    Path named = NamedFiles.resolve(file, KEY, folder);
    if (!Files.exists(named)) {
      throw file.error(
          KEY,
          "there is no file "
              + PlainValues.show(named.toString())
              + ". Name a solution file, or a choice, as in rule.share = 0.6.");
    }
    return file.replace(
        KEY,
        file.blame(KEY, () -> embed(ArchiveZip.SOLUTION.toBytes(ArchiveZip.SOLUTION.read(named)))));
  }

  /**
   * The model under the rule of its tables, if they have one.
   *
   * @param function what {@link #FUNCTION} stands for, or null
   */
  static Model apply(Model model, Section file, Rule function) {
    if (isFunction(file)) {
      Rule rule =
          function != null
              ? function
              : (t, states) -> {
                throw file.error(
                    KEY, "was a function, which tables do not hold. Pass it in again.");
              };
      return new RuledModel(model, new FunctionRule(rule, model.spec()), Feature.LARGE_BATCHES);
    }
    if (file.raw(KEY) instanceof String) {
      return new RuledModel(
          model, file.blame(KEY, () -> new SolutionRule(content(file.text(KEY)), model.spec())));
    }
    Section table = file.section(KEY);
    if (model instanceof TransactionCosts && table.has(Rebalancing.KEY)) {
      return new Rebalancing(file.section("parameters"), table);
    }
    return RuleTable.apply(model, table);
  }

  private static byte[] content(String text) {
    try {
      return Base64.getDecoder().decode(text.substring(CONTENT.length()));
    } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
      throw new BadInputException("the solution in it is damaged. Name its file again.", e);
    }
  }
}
