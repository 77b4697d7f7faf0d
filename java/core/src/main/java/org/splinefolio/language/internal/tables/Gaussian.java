package org.splinefolio.language.internal.tables;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.splinefolio.language.internal.graph.Graph;
import org.splinefolio.language.internal.graph.Node;
import org.splinefolio.language.internal.graph.Op;
import org.splinefolio.language.internal.graph.Rewriter;
import org.splinefolio.language.internal.scope.FileKey;
import org.splinefolio.language.internal.scope.Scope;
import org.splinefolio.language.internal.scope.Substitution;
import org.splinefolio.language.internal.scope.Term;
import org.splinefolio.language.internal.scope.Variables;
import org.splinefolio.language.internal.syntax.MessageText;
import org.splinefolio.model.Shocks;

/** Normal or lognormal shocks. */
final class Gaussian extends Distribution {
  private static final List<String> SPREADS = Arrays.asList("sd", "variance", "covariance");

  /** A shock that the earlier ones leave less of its variance than this has no draw of its own. */
  private static final double NO_VARIANCE = 1e-12;

  private final boolean lognormal;
  private final int size;
  private final Term mean;
  private final Term spread;
  private final Term correlation;

  static List<String> keys(boolean lognormal) {
    List<String> keys = new ArrayList<>();
    if (lognormal) {
      keys.add("log_mean");
      SPREADS.forEach(key -> keys.add("log_" + key));
    }
    keys.add("mean");
    keys.addAll(SPREADS);
    keys.addAll(Arrays.asList("correlation", "size"));
    return keys;
  }

  Gaussian(Scope scope, FileKey place, boolean lognormal) {
    super(scope, place);
    this.lognormal = lognormal;
    Term givenMean = onlyOne(Collections.singletonList("mean"));
    Term givenSpread = onlyOne(SPREADS);
    String prefix = lognormal ? "log_" : "";
    if (givenSpread == null) {
      throw place.error("has no spread. Add " + prefix + "sd or " + prefix + "covariance.");
    }
    if (lognormal && !isOfLogs(givenSpread) && (givenMean == null || !isOfLogs(givenMean))) {
      throw givenSpread.place.error(
          "could be that of the shock or of its logarithm. Give those of the logarithm, as"
              + " log_mean and log_"
              + givenSpread.place.key
              + ".");
    }
    size =
        place.child("size").isGiven()
            ? scope.read(place.child("size")).wholeNumber(1, Variables.MAX_SIZE)
            : Math.max(length(givenMean), length(givenSpread));
    if (size > Variables.MAX_SIZE) {
      throw place.error("a vector may have " + Variables.MAX_SIZE + " shocks. Use fewer.");
    }
    mean = (givenMean == null ? new Term(place, scope.number(0)) : givenMean).fit(size);
    boolean isMatrix = givenSpread.place.key.endsWith("covariance");
    spread = isMatrix ? square(givenSpread) : givenSpread.fit(size);
    correlation = place.child("correlation").isGiven() ? parameter("correlation") : null;
    if (correlation != null && (isMatrix || size == 0)) {
      throw correlation.place.error("goes only with a vector of " + prefix + "sd. Remove it.");
    }
    if (correlation != null && correlation.tensor.size() > 1) {
      square(correlation);
    }
  }

  /** The one that is given among these keys and their log_ forms, or null. */
  private Term onlyOne(List<String> keys) {
    List<String> given =
        keys.stream()
            .flatMap(key -> Stream.of(key, "log_" + key))
            .filter(key -> place.child(key).isGiven())
            .collect(Collectors.toList());
    if (given.size() > 1) {
      throw place.error("has both " + given.get(0) + " and " + given.get(1) + ". Keep one.");
    }
    return given.isEmpty() ? null : parameter(given.get(0));
  }

  private static boolean isOfLogs(Term term) {
    return term.place.key.startsWith("log_");
  }

  private Term square(Term matrix) {
    int n = Math.max(size, 1);
    if (!matrix.tensor.hasShape(n, n) && matrix.tensor.size() * n > 1) {
      throw matrix.place.error(
          "is " + matrix.tensor.describe() + ". Give " + n + " rows of " + n + ", one a shock.");
    }
    return matrix;
  }

  @Override
  int size() {
    return size;
  }

  @Override
  public Shocks at(Substitution moment, boolean[] used) {
    int n = used.length;
    boolean anyUsed = IntStream.range(0, n).anyMatch(i -> used[i]);
    double[][] covariance = anyUsed ? covariance(moment, n) : new double[n][n];
    double[] centre = new double[n];
    for (int i = 0; i < n; i++) {
      // The parameters of an unused shock need not be defined, as after retirement.
      Node node = mean.tensor.at(i);
      centre[i] = (used[i] ? moment.foldDefined(mean.place, node) : moment.fold(node)).value;
      if (mean.place.key.equals("mean") && lognormal) {
        if (used[i] && centre[i] <= 0) {
          throw moment.error(mean.place, "a lognormal mean must be above 0. Is it the log_mean?");
        }
        centre[i] = Math.log(centre[i]) - (used[i] ? covariance[i][i] / 2 : 0);
      }
      if (!used[i]) {
        centre[i] = Double.isFinite(centre[i]) ? centre[i] : 0;
        for (int j = 0; j < n; j++) {
          covariance[i][j] = 0;
          covariance[j][i] = 0;
        }
      }
    }
    return moment.blame(
        place,
        () -> lognormal ? Shocks.lognormal(centre, covariance) : Shocks.normal(centre, covariance));
  }

  private double[][] covariance(Substitution moment, int n) {
    double[] given = moment.values(spread);
    double[][] covariance = new double[n][n];
    if (spread.place.key.endsWith("covariance")) {
      Arrays.setAll(covariance, i -> Arrays.copyOfRange(given, i * n, (i + 1) * n));
      return covariance;
    }
    if (!Arrays.stream(given).allMatch(value -> value >= 0 && Double.isFinite(value))) {
      String shown = n == 1 ? MessageText.number(given[0]) : MessageText.numbers(given);
      throw moment.error(spread.place, "must be finite and 0 or more, not " + shown + ".");
    }
    double[] sd =
        spread.place.key.endsWith("sd") ? given : Arrays.stream(given).map(Math::sqrt).toArray();
    double[] rho = correlation == null ? new double[1] : moment.values(correlation);
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        double entry = rho.length > 1 ? rho[i * n + j] : i == j ? 1 : rho[0];
        if (i == j ? Math.abs(entry - 1) > 1e-9 : Math.abs(entry) > 1) {
          throw moment.error(correlation.place, "must be from -1 to 1, with 1 on the diagonal.");
        }
        covariance[i][j] = entry * (sd[i] * sd[j]);
      }
    }
    return covariance;
  }

  /**
   * By Cholesky's factor. The shocks of exogenous states come last, so that each has a draw that
   * moves nothing else, and can be averaged over by itself.
   */
  @Override
  public List<Node> writeOut(
      Rewriter copier, List<Node> inputs, Set<Node> exogenous, List<Draw> draws) {
    Graph graph = copier.target;
    int n = inputs.size();
    int[] order =
        IntStream.range(0, n)
            .boxed()
            .sorted(Comparator.comparing(i -> exogenous.contains(inputs.get(i))))
            .mapToInt(i -> i)
            .toArray();
    Node[][] factor = new Node[n][n];
    Node[] shocks = new Node[n];
    int first = draws.size();
    for (int a = 0; a < n; a++) {
      int i = order[a];
      draws.add(Draw.normal(graph, inputs.get(i).name));
      Node sum = graph.constant(0);
      for (int b = 0; b <= a; b++) {
        Node rest = a == b ? graph.constant(1) : correlation(copier, i, order[b]);
        for (int c = 0; c < b; c++) {
          rest = graph.subtract(rest, graph.multiply(factor[a][c], factor[b][c]));
        }
        Node spare =
            graph.apply(Op.LESS, graph.constant(NO_VARIANCE), a == b ? rest : factor[b][b]);
        Node entry = a == b ? graph.apply(Op.SQRT, rest) : graph.divide(rest, factor[b][b]);
        factor[a][b] = graph.select(spare, entry, graph.constant(0));
        sum = graph.add(sum, graph.multiply(factor[a][b], draws.get(first + b).input));
      }
      Node sd = sd(copier, i);
      Node centre = copier.apply(mean.tensor.at(i));
      if (lognormal && mean.place.key.equals("mean")) {
        centre =
            graph.subtract(
                graph.apply(Op.LOG, centre),
                graph.multiply(graph.multiply(sd, sd), graph.constant(0.5)));
      }
      Node normal = graph.add(centre, graph.multiply(sd, sum));
      shocks[i] = lognormal ? graph.apply(Op.EXP, normal) : normal;
    }
    return Arrays.asList(shocks);
  }

  private Node sd(Rewriter copier, int i) {
    boolean isMatrix = spread.place.key.endsWith("covariance");
    Node given = copier.apply(spread.tensor.at(isMatrix ? i * Math.max(size, 1) + i : i));
    return spread.place.key.endsWith("sd") ? given : copier.target.apply(Op.SQRT, given);
  }

  private Node correlation(Rewriter copier, int i, int j) {
    Graph graph = copier.target;
    if (!spread.place.key.endsWith("covariance")) {
      return correlation == null
          ? graph.constant(0)
          : copier.apply(correlation.tensor.at(i * size + j));
    }
    Node both = graph.multiply(sd(copier, i), sd(copier, j));
    Node ratio = graph.divide(copier.apply(spread.tensor.at(i * size + j)), both);
    return graph.select(graph.isZero(both), graph.constant(0), ratio);
  }
}
