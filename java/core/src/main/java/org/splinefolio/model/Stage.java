package org.splinefolio.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** The functions of a {@link Model}, for code that treats them all alike. */
public enum Stage {
  BOUNDS,
  DECIDE,
  TRANSITION,
  TERMINAL,
  OUTPUTS;

  /** Calls this stage of the model. */
  public void evaluate(Model model, Batch batch) {
    switch (this) {
      case BOUNDS:
        model.bounds(batch);
        break;
      case DECIDE:
        model.decide(batch);
        break;
      case TRANSITION:
        model.transition(batch);
        break;
      case TERMINAL:
        model.terminal(batch);
        break;
      default:
        model.outputs(batch);
    }
  }

  /** The names of {@link Batch#results()}, in order. */
  public List<String> resultNames(ModelSpec spec) {
    List<String> names = new ArrayList<>();
    switch (this) {
      case BOUNDS:
        spec.choices().forEach(choice -> names.add("the lower bound of " + choice));
        spec.choices().forEach(choice -> names.add("the upper bound of " + choice));
        break;
      case DECIDE:
        names.add("consumption or reward");
        names.addAll(spec.constraints());
        spec.postDecision().forEach(variable -> names.add(variable.name()));
        names.add("scale");
        break;
      case TRANSITION:
        spec.states().forEach(state -> names.add("next(" + state.name() + ")"));
        names.addAll(Arrays.asList("growth", "framing", "bequest"));
        if (spec.has(ModelSpec.Feature.STEERED_ODDS)) {
          names.addAll(Arrays.asList("likelihood", "survival"));
        }
        break;
      case TERMINAL:
        names.add("terminal");
        break;
      default:
        names.addAll(spec.outputs());
    }
    return Collections.unmodifiableList(names);
  }
}
