package org.splinefolio.tracing.internal;

import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.splinefolio.base.BadInputException;
import org.splinefolio.input.internal.Section;
import org.splinefolio.input.internal.Suggest;
import org.splinefolio.tracing.internal.Untraceable.Kind;

/**
 * Turns the functions that stand in the place of expressions into equations. It serves a model and
 * all its overrides, and keeps each trace for as long as that agrees with its function.
 */
public final class ExpressionFunctions {
  private final IntFunction<ScalarFunction> functions;
  private final Map<String, Trace> traces = new HashMap<>();

  /** Giving up can take seconds, so it is not repeated while the tables stay the same. */
  private final Map<String, Map.Entry<Section, Untraceable>> failures = new HashMap<>();

  /** The functions are found by the numbers that the tables give them. */
  public ExpressionFunctions(IntFunction<ScalarFunction> functions) {
    this.functions = functions;
  }

  public static boolean existIn(Section file) {
    return Slot.existIn(file);
  }

  /**
   * The tables with equations for the functions. What is left is in the table of {@link
   * CallbackModel}.
   *
   * @param ofCode whether these are only the declarations of a model of vectorised code
   */
  public synchronized Translation translate(Section written, boolean ofCode) {
    return new Job(written, ofCode).finish();
  }

  private final class Job {
    private final boolean ofCode;
    private final List<Slot> left = new ArrayList<>();
    private final List<Callback> callbacks = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private Section file;

    Job(Section written, boolean ofCode) {
      this.ofCode = ofCode;
      file = Slot.withPlaceholders(written, left);
    }

    Translation finish() {
      while (!left.isEmpty()) {
        if (!fillOne(true) && !fillOne(false)) {
          throw left.get(0)
              .place
              .error(
                  "the functions for "
                      + Suggest.list(
                          left.stream().map(slot -> slot.key).collect(Collectors.toList()))
                      + " need their own results, or each other's. Write one without the next.");
        }
      }
      for (Callback callback : callbacks) {
        file = file.with(CallbackModel.KEY + "." + callback.name, callback.toTable());
      }
      return new Translation(file, notes, null);
    }

    /**
     * Fills the first slot whose function has all that it reads. For one that takes every name,
     * that shows only in its errors; with {@code patient}, it then waits for the others.
     */
    private boolean fillOne(boolean patient) {
      for (Slot slot : left) {
        Subject subject = subject(slot);
        if (subject != null && fill(slot, subject, patient && left.size() > 1)) {
          left.remove(slot);
          return true;
        }
      }
      return false;
    }

    /** Null if an argument has no meaning yet. */
    private Subject subject(Slot slot) {
      List<String> pending =
          left.stream().map(other -> other.placeholder).collect(Collectors.toList());
      Names names =
          ofCode
              ? Names.ofDeclarations(file, pending, slot.span(), false)
              : Names.ofEquations(file, pending, callbacks, slot.span());
      ScalarFunction function = slot.place.blame(() -> functions.apply(slot.function));
      List<Name> given = new ArrayList<>();
      for (String argument : function.arguments()) {
        if (function.takesEverything()) {
          given.addAll(names.known.values());
        } else if (names.waiting.contains(argument)) {
          return null;
        } else if (names.known.containsKey(argument)) {
          given.add(names.known.get(argument));
        } else if (!function.isOptional(argument)) {
          throw unknown(slot, argument, names);
        }
      }
      Subject subject = new Subject(function, names, given);
      subject.reward = slot.isFlow(file) ? Results.BARE : null;
      subject.constrains = slot.table.equals("constraints");
      return subject;
    }

    private BadInputException unknown(Slot slot, String argument, Names names) {
      String nearest = Suggest.nearest(argument, names.known.keySet());
      return slot.place.error(
          "the function's argument "
              + argument
              + " is no name of the model. "
              + (nearest == null ? "" : "Did you mean " + nearest + "? ")
              + "Wrap it in a function of some of "
              + Suggest.list(names.known.keySet())
              + ", or of v alone, which has them all as fields.");
    }

    private boolean fill(Slot slot, Subject subject, boolean patient) {
      boolean mayLack = patient && ((ScalarFunction) subject.function).takesEverything();
      String identity = slot.function + " " + slot.key;
      if (failures.containsKey(identity) && failures.get(identity).getKey().equals(file)) {
        return callBack(slot, subject, failures.get(identity).getValue(), mayLack);
      }
      try {
        Trace trace = Tracer.trace(subject, traces.get(identity));
        if (trace.gap != null && mayLack) {
          return false;
        }
        traces.put(identity, trace);
        write(slot, trace);
      } catch (Untraceable cause) {
        if (cause.kind == Kind.FAULT && mayLack) {
          return false;
        }
        if (cause.kind == Kind.LASTING) {
          failures.put(identity, new AbstractMap.SimpleImmutableEntry<>(file, cause));
        }
        return callBack(slot, subject, cause, mayLack);
      }
      return true;
    }

    private void write(Slot slot, Trace trace) {
      if (trace.results.size() != 1 || !trace.results.containsKey(Results.BARE)) {
        throw Callback.notAnArray(slot);
      }
      Map<String, Object> values = new HashMap<>();
      Section definitions = file.section("definitions");
      file = slot.fill(trace.addTo(file, slot.place.key, values), values.get(Results.BARE));
      // A long chain of definitions can be read only in its own order.
      int own = slot.table.equals("definitions") ? definitions.keys().indexOf(slot.place.key) : -1;
      if (own >= 0) {
        file = Trace.movedLast(file, definitions.keys().subList(own, definitions.keys().size()));
      }
      if (trace.gap != null && !slot.isNamed()) {
        notes.add(
            slot.key
                + ": "
                + trace.gap.getMessage()
                + " Where it does, the solver takes it as undefined, and stays away.");
      }
    }

    private boolean callBack(Slot slot, Subject subject, Untraceable cause, boolean mayLack) {
      if (cause.kind == Kind.FAULT) {
        throw slot.place.error(cause.getMessage().replaceFirst("^it", "the function"));
      }
      if (ofCode || !slot.allowsCallback()) {
        throw slot.place.error(
            "a function in this place must be traced, and this one cannot be: "
                + cause.getMessage());
      }
      Callback callback = Callback.of(slot, subject, mayLack);
      if (callback != null) {
        callbacks.add(callback);
        file = slot.fill(file, slot.placeholder + (subject.constrains ? " >= 0.5" : ""));
        notes.add(Translation.callbackNote(slot.key, cause));
      }
      return callback != null;
    }
  }
}
