package org.splinefolio.kinds;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.IntFunction;
import org.splinefolio.Problem;
import org.splinefolio.Splinefolio;
import org.splinefolio.input.internal.Section;

/**
 * A model file of the resources, the choice that is compared, and its independent solver at a given
 * fineness.
 */
record Kind(String name, String choice, IntFunction<Answers> solver) {
  static final List<Kind> ALL =
      List.of(
          new Kind("human-capital", "study", n -> new HumanCapital(n).solve()),
          new Kind("entrepreneur", "c", n -> new Entrepreneur(n).solve()),
          new Kind("capital-and-labour", "invest", n -> new CapitalAndLabour(n).solve()),
          new Kind("health-capital", "care", n -> new HealthCapital(n).solve()),
          new Kind("open-economy", "installed", n -> new OpenEconomy(n).solve()),
          new Kind("climate", "abate", n -> new Climate(n).solve()),
          new Kind("career", "c", n -> new Career(n).solve()),
          new Kind("search-effort", "c", n -> new SearchEffort(n).solve()),
          new Kind("addiction", "use", n -> new Addiction(n).solve()),
          new Kind("earnings-history", "c", n -> new EarningsHistory(n).solve()),
          new Kind("liquidity-regimes", "held", LiquidityRegimes::new),
          new Kind("reservoirs", "first", n -> new Reservoirs(n).solve()),
          new Kind("fishery", "effort", n -> new Fishery(n).solve()),
          new Kind("inventory", "used", n -> new Inventory(n).solve()),
          new Kind("menu-cost", "p", n -> new MenuCost(n).solve()),
          new Kind("irreversible", "invest", n -> new Irreversible(n).solve()),
          new Kind("progressive-tax", "c", n -> new ProgressiveTax(n).solve()),
          new Kind("job-match", "c", n -> new JobMatch(n).solve()),
          new Kind("timber", "left", n -> new Timber(n).solve()));

  static Kind named(String name) {
    return ALL.stream()
        .filter(kind -> kind.name.equals(name))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException("There is no kind " + name));
  }

  Problem problem() {
    String file = name + ".toml";
    try (InputStream in = Kind.class.getResourceAsStream("/kinds/" + file)) {
      String text = new String(in.readAllBytes(), StandardCharsets.UTF_8);
      return Splinefolio.model(Section.fromToml(text, file).toMap());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
