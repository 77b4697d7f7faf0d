package org.splinefolio.bellman.internal.plan;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.language.internal.graph.Node;
import org.splinefolio.language.internal.tables.Draw;
import org.splinefolio.model.Discrete;

/** A plan in an economist's words. */
final class PlanText {
  /** Periods and options may have other stages. No more kinds than this are shown. */
  private static final int MOST_KINDS = 4;

  private PlanText() {}

  static List<String> of(Planner planner, Scaling scaling) {
    PreparedModel setup = planner.setup;
    List<String> lines = new ArrayList<>();
    if (scaling != null) {
      lines.add(
          setup.spec.states().get(scaling.unit).name()
              + " is divided out: it grows by itself, and every equation scales with it.");
    }
    if (planner instanceof EquationPlanner) {
      describeStates(((EquationPlanner) planner).words, lines);
      describeSums((EquationPlanner) planner, lines);
    }
    if (setup.options > 1) {
      String names =
          setup.spec.discreteChoices().stream()
              .map(Discrete::name)
              .collect(Collectors.joining(", "));
      lines.add(
          "Each of the "
              + setup.options
              + " options of "
              + names
              + " has its own value, and "
              + (setup.spec.tasteShocks() > 0
                  ? "taste shocks choose among them."
                  : "the best is taken."));
    }
    if (setup.spec.presentBias() != 1) {
      lines.add(
          "With present bias, each choice has one grid for the self who makes it, and one for its long-run value."
              + (setup.spec.isNaive()
                  ? " The patient selves whom she expects are solved beside her."
                  : ""));
    }
    if (planner.ruled) {
      lines.add("The rule is code, so it is asked at the points of a grid over the states.");
    }
    if (planner instanceof CodePlanner) {
      long sparse = ((CodePlanner) planner).sparseStates;
      if (sparse != 0) {
        lines.add(
            "Exogenous: "
                + IntStream.of(ArrangedMap.members(sparse))
                    .mapToObj(k -> setup.spec.states().get(k).name())
                    .collect(Collectors.joining(", "))
                + ". No continuous choice was seen to move these, so a sparse grid serves.");
      }
      lines.add(
          "The functions cannot be looked into. So all choices are made at once, and all shocks are averaged at once"
              + (((CodePlanner) planner).tabulatesFuture()
                  ? ", on a grid over the post-decision variables."
                  : ", at every step of the search. Post-decision variables would save that."));
      return lines;
    }
    List<OptionPlan> plans = ((EquationPlanner) planner).plans();
    Collections.reverse(plans);
    List<String> kinds =
        plans.stream().map(PlanText::stages).distinct().collect(Collectors.toList());
    for (int i = 0; i < Math.min(MOST_KINDS, kinds.size()); i++) {
      lines.add((i == 0 ? "Stages: " : "At other ages or options: ") + kinds.get(i) + ".");
    }
    return lines;
  }

  private static void describeStates(Vocabulary words, List<String> lines) {
    List<Node> exogenous =
        IntStream.range(0, words.states.size())
            .filter(k -> words.exogenous[k])
            .mapToObj(words.states::get)
            .collect(Collectors.toList());
    List<Node> moved = new ArrayList<>(words.states);
    moved.removeAll(exogenous);
    if (!moved.isEmpty()) {
      lines.add(
          "Endogenous: "
              + names(moved)
              + ". Choices move "
              + (moved.size() > 1 ? "these, so each gets" : "it, so it gets")
              + " a dense axis.");
    }
    if (!exogenous.isEmpty()) {
      lines.add(
          "Exogenous: "
              + names(exogenous)
              + ". No continuous choice moves "
              + (exogenous.size() > 1 ? "these" : "it")
              + (words.usesSparseAxes ? ", so a sparse grid serves." : "."));
    }
  }

  private static void describeSums(EquationPlanner planner, List<String> lines) {
    for (int carrier : IntStream.of(planner.carriers).distinct().toArray()) {
      List<Node> parts =
          IntStream.range(0, planner.carriers.length)
              .filter(k -> planner.carriers[k] == carrier)
              .mapToObj(planner.words.states::get)
              .collect(Collectors.toList());
      if (parts.size() > 1) {
        lines.add("Only one weighted sum of " + names(parts) + " matters, so they share an axis.");
      }
    }
  }

  private static String stages(OptionPlan plan) {
    List<String> steps = new ArrayList<>();
    for (ChoiceStages.Maximising stage : plan.choices.stages) {
      if (!stage.choices.isEmpty()) {
        steps.add("choose " + names(stage.choices) + grid(stage.variables.count()));
      }
    }
    for (ShockStages.Averaging stage : plan.shocks.stages) {
      List<String> drawn =
          stage.draws.stream().map(Draw::shock).distinct().collect(Collectors.toList());
      if (stage.drawsMarkov) {
        drawn.add("the next Markov state");
      }
      if (!drawn.isEmpty()) {
        steps.add(
            "average over "
                + String.join(", ", drawn)
                + (stage.fits ? grid(stage.variables.count()) : " (at every step of the search)"));
      }
    }
    return steps.isEmpty() ? "nothing is chosen or drawn" : String.join("; then ", steps);
  }

  private static String grid(int variables) {
    return " (on a grid of " + variables + (variables == 1 ? " variable)" : " variables)");
  }

  private static String names(List<Node> inputs) {
    return inputs.stream().map(input -> input.name).collect(Collectors.joining(", "));
  }
}
