package org.splinefolio.language.internal.graph;

/** Everything that a compiled model can do. Nothing else can be reached from a model file. */
public enum Op {
  CONSTANT(null),
  INPUT(null),
  ADD("+"),
  SUBTRACT("-"),
  MULTIPLY("*"),
  DIVIDE("/"),
  NEGATE("-"),
  POWER("^"),
  EXP("exp"),
  LOG("log"),
  SQRT("sqrt"),
  ABS("abs"),
  SIN("sin"),
  COS("cos"),
  TANH("tanh"),
  FLOOR("floor"),
  ERF("erf"),
  NORMCDF("normcdf"),
  MIN("min"),
  MAX("max"),
  LESS("<"),
  AT_MOST("<="),
  EQUAL("=="),
  AND("and"),
  /** The test, then the two branches. */
  IF("if"),
  /** An index and the length of its array: the index, or NaN if it is out of range. */
  INDEX(null),
  /** A checked index, then all the entries among which it picks. */
  ELEMENT(null);

  public final String symbol;

  Op(String symbol) {
    this.symbol = symbol;
  }

  /** Whether its result moves only by jumps. */
  public boolean isStep() {
    return this == LESS
        || this == AT_MOST
        || this == EQUAL
        || this == AND
        || this == FLOOR
        || this == INDEX;
  }

  /** The result for constant operands. */
  double apply(double a, double b) {
    switch (this) {
      case ADD:
        return a + b;
      case SUBTRACT:
        return a - b;
      case MULTIPLY:
        return a * b;
      case DIVIDE:
        return a / b;
      case NEGATE:
        return -a;
      case POWER:
        return Math.pow(a, b);
      case EXP:
        return Math.exp(a);
      case LOG:
        return Math.log(a);
      case SQRT:
        return Math.sqrt(a);
      case ABS:
        return Math.abs(a);
      case SIN:
        return Math.sin(a);
      case COS:
        return Math.cos(a);
      case TANH:
        return Math.tanh(a);
      case FLOOR:
        return Math.floor(a);
      case ERF:
        return Arithmetic.erf(a);
      case NORMCDF:
        return Arithmetic.normcdf(a);
      case MIN:
        return Math.min(a, b);
      case MAX:
        return Math.max(a, b);
      case LESS:
        return Arithmetic.less(a, b);
      case AT_MOST:
        return Arithmetic.atMost(a, b);
      case EQUAL:
        return Arithmetic.equal(a, b);
      case AND:
        return Arithmetic.and(a, b);
      case INDEX:
        return Arithmetic.index(a, b);
      default:
        throw new IllegalStateException(this + " is not arithmetic");
    }
  }
}
