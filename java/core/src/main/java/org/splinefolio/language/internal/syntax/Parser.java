package org.splinefolio.language.internal.syntax;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import org.splinefolio.base.BadInputException;

/** Parses an expression by recursive descent. Its messages leave the key to the caller. */
public final class Parser {
  static final int MAX_LENGTH = 10_000;
  static final int MAX_NESTING = 50;

  private final Tokens tokens;
  private int nesting;

  private Parser(String source) {
    tokens = new Tokens(source);
  }

  public static Syntax parse(String source) {
    if (source.length() > MAX_LENGTH) {
      throw new BadInputException(
          "an expression may have "
              + MAX_LENGTH
              + " characters, not "
              + source.length()
              + ". Split it into [definitions].");
    }
    Parser parser = new Parser(source);
    if (parser.tokens.kind == Tokens.Kind.END) {
      throw new BadInputException("the expression is empty. Write a number or a formula.");
    }
    Syntax syntax = parser.either();
    if (parser.tokens.kind != Tokens.Kind.END) {
      throw parser.unexpected("Remove it, or put an operator there.");
    }
    return syntax;
  }

  private Syntax either() {
    return chain(Syntax.Kind.CHAIN, this::both, "or");
  }

  private Syntax both() {
    return chain(Syntax.Kind.CHAIN, this::negation, "and");
  }

  private Syntax negation() {
    if (tokens.at("not")) {
      return prefixed(this::negation);
    }
    return chain(Syntax.Kind.COMPARISON, this::sum, "<", "<=", ">", ">=", "==", "!=");
  }

  private Syntax sum() {
    return chain(Syntax.Kind.CHAIN, this::product, "+", "-");
  }

  private Syntax product() {
    return chain(Syntax.Kind.CHAIN, this::signed, "*", "/");
  }

  /** As on paper: −x^2 is −(x^2), and a^b^c is a^(b^c). */
  private Syntax signed() {
    if (tokens.at("-", "+")) {
      return prefixed(this::signed);
    }
    Syntax base = indexed();
    if (!tokens.skip("^")) {
      return base;
    }
    List<Syntax> parts = Arrays.asList(base, nested(this::signed));
    return new Syntax(Syntax.Kind.CHAIN, null, parts, Collections.singletonList("^"));
  }

  private Syntax indexed() {
    Syntax array = atom();
    if (!tokens.at("[")) {
      return array;
    }
    List<Syntax> parts = new ArrayList<>(Collections.singleton(array));
    while (tokens.skip("[")) {
      parts.addAll(listUpTo("]"));
    }
    return new Syntax(Syntax.Kind.INDEX, null, parts);
  }

  private Syntax atom() {
    if (tokens.kind == Tokens.Kind.NUMBER) {
      return new Syntax(Syntax.Kind.NUMBER, tokens.advance(), Collections.emptyList());
    }
    if (tokens.kind == Tokens.Kind.NAME) {
      String name = tokens.advance();
      return tokens.skip("(")
          ? new Syntax(Syntax.Kind.CALL, name, listUpTo(")"))
          : new Syntax(Syntax.Kind.NAME, name, Collections.emptyList());
    }
    if (tokens.skip("[")) {
      return new Syntax(Syntax.Kind.LIST, null, listUpTo("]"));
    }
    if (!tokens.skip("(")) {
      throw unexpected("Put a number, a name or a bracket there.");
    }
    Syntax inner = nested(this::either);
    close(")");
    return inner;
  }

  private Syntax chain(Syntax.Kind kind, Supplier<Syntax> operand, String... symbols) {
    List<Syntax> parts = new ArrayList<>(Collections.singleton(operand.get()));
    List<String> operators = new ArrayList<>();
    while (tokens.at(symbols)) {
      operators.add(tokens.advance());
      parts.add(operand.get());
    }
    return operators.isEmpty() ? parts.get(0) : new Syntax(kind, null, parts, operators);
  }

  private Syntax prefixed(Supplier<Syntax> operand) {
    String operator = tokens.advance();
    return new Syntax(Syntax.Kind.CALL, operator, Collections.singletonList(nested(operand)));
  }

  private List<Syntax> listUpTo(String closing) {
    List<Syntax> items = new ArrayList<>();
    do {
      items.add(nested(this::either));
    } while (tokens.skip(","));
    close(closing);
    return items;
  }

  private void close(String closing) {
    if (!tokens.skip(closing)) {
      throw unexpected("Close the bracket with " + closing + " first.");
    }
  }

  private Syntax nested(Supplier<Syntax> inner) {
    if (++nesting > MAX_NESTING) {
      throw new BadInputException(
          "an expression may be nested " + MAX_NESTING + " deep. Split it into [definitions].");
    }
    Syntax syntax = inner.get();
    nesting--;
    return syntax;
  }

  private BadInputException unexpected(String mend) {
    if (tokens.kind == Tokens.Kind.NAME || tokens.kind == Tokens.Kind.NUMBER || tokens.at("(")) {
      return tokens.unexpected("Put an operator before it, such as * for a product.");
    }
    switch (tokens.text) {
      case "=":
        return tokens.unexpected("Compare with ==, <= or >=; the key already names the result.");
      case "'":
        return tokens.unexpected("Write next(x) for next period's x.");
      case "%":
        return tokens.unexpected("Write a share as a fraction, such as 0.05.");
      case ",":
        return tokens.unexpected("Write decimals with a point, and lists in [ ].");
      case "?":
        return tokens.unexpected("Write if(test, a, b).");
      default:
        return tokens.unexpected(mend);
    }
  }
}
