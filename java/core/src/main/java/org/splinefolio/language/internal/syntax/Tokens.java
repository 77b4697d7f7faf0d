package org.splinefolio.language.internal.syntax;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.splinefolio.base.BadInputException;

/** Cuts an expression into numbers, names and symbols, one at a time. */
public final class Tokens {
  public static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}0-9_]*");
  private static final Pattern NUMBER =
      Pattern.compile("([0-9]+\\.?[0-9]*|\\.[0-9]+)([eE][-+]?[0-9]+)?");
  private static final Pattern SPACE = Pattern.compile("[\\s\\p{Z}\\u200B\\uFEFF]+");

  /** The spellings of Python, MATLAB, C and typeset papers, each with the one that we use. */
  private static final Map<String, String> SPELLINGS = new HashMap<>();

  static {
    String[] synonyms = {
      "^ ** .^",
      "* .* \u00D7 \u00B7 \u22C5",
      "/ ./",
      "- \u2212 \u2013",
      "<= \u2264",
      ">= \u2265",
      "==",
      "!= ~= \u2260",
      "and && &",
      "or || |",
      "not ! ~"
    };
    for (String line : synonyms) {
      String[] spellings = line.split(" ");
      Arrays.stream(spellings).forEach(spelling -> SPELLINGS.put(spelling, spellings[0]));
    }
  }

  enum Kind {
    NUMBER,
    NAME,
    SYMBOL,
    END
  }

  private final String source;
  private int start;
  private int end;
  Kind kind;
  String text;

  Tokens(String source) {
    this.source = source;
    advance();
  }

  public static boolean isKeyword(String name) {
    return SPELLINGS.containsKey(name);
  }

  /** Moves to the next token, and returns the text of the one that it leaves. */
  String advance() {
    String left = text;
    match(SPACE);
    start = end;
    if (start == source.length()) {
      kind = Kind.END;
    } else if (match(NUMBER)) {
      kind = Kind.NUMBER;
    } else if (match(NAME)) {
      kind = isKeyword(source.substring(start, end)) ? Kind.SYMBOL : Kind.NAME;
    } else {
      kind = Kind.SYMBOL;
      boolean pair = start + 1 < source.length() && isKeyword(source.substring(start, start + 2));
      end = pair ? start + 2 : source.offsetByCodePoints(start, 1);
    }
    text = source.substring(start, end);
    text = SPELLINGS.getOrDefault(text, text);
    return left;
  }

  private boolean match(Pattern pattern) {
    Matcher matcher = pattern.matcher(source).region(end, source.length());
    if (!matcher.lookingAt()) {
      return false;
    }
    end = matcher.end();
    return true;
  }

  boolean at(String... symbols) {
    return kind == Kind.SYMBOL && Arrays.asList(symbols).contains(text);
  }

  /** Passes the symbol if it is next. */
  boolean skip(String symbol) {
    boolean found = at(symbol);
    if (found) {
      advance();
    }
    return found;
  }

  BadInputException unexpected(String mend) {
    String found =
        kind == Kind.END
            ? MessageText.quote(source) + " ends too early"
            : "unexpected "
                + MessageText.quote(source.substring(start, end))
                + " at character "
                + (start + 1)
                + " of "
                + MessageText.quote(source);
    return new BadInputException(found + ". " + mend);
  }
}
