package org.splinefolio.bridge.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.splinefolio.base.BadInputException;
import org.splinefolio.bridge.internal.ColumnNames.Field;
import org.splinefolio.input.internal.Section;
import org.splinefolio.language.internal.Declarations;
import org.splinefolio.language.internal.DeclaredModel;
import org.splinefolio.model.Batch;
import org.splinefolio.model.ModelSpec.Feature;
import org.splinefolio.model.Stage;
import org.splinefolio.tracing.internal.StageFunctions;

/** A model whose stages are a user's vectorised functions in a host language. */
public final class HostedModel extends DeclaredModel {
  static final String CONSUMPTION = "consumption";

  private final Host host;

  /** Which output is the consumption that decide returns, or -1. */
  private final int consumptionAt;

  private final boolean hasBounds;
  private final Map<Stage, Signature> signatures = new EnumMap<>(Stage.class);
  private final Map<Integer, Data> parameters = new ConcurrentHashMap<>();

  /**
   * A model of which the host has the functions of these names.
   *
   * @param otherKeys the top-level keys of the file that are not declarations
   */
  public HostedModel(Section file, List<String> functions, Host host, String... otherKeys) {
    super(
        Declarations.of(withConsumption(file).without(StageFunctions.SWITCH), otherKeys),
        Feature.LARGE_BATCHES);
    consumptionAt = isAdditive(file) ? -1 : spec().outputs().indexOf(CONSUMPTION);
    this.host = host;
    hasBounds = functions.contains("bounds") && !spec().choices().isEmpty();
    for (Stage stage : Stage.values()) {
      Signature signature = new Signature(this, stage);
      signatures.put(stage, signature);
      if (signature.hasRequiredResults() && !functions.contains(signature.function)) {
        throw new BadInputException(
            "The model has no function "
                + signature.function
                + ". Add one that returns "
                + String.join(", ", signature.results.names())
                + ".");
      }
    }
  }

  private static boolean isAdditive(Section file) {
    return "additive".equalsIgnoreCase(file.section("preferences").text("type", "").trim());
  }

  /** Consumption is a column of every policy, and so an output unless it is a variable. */
  public static Section withConsumption(Section file) {
    List<String> outputs = new ArrayList<>(file.texts("outputs"));
    boolean variable =
        Stream.of("states", "markov", "choices").anyMatch(t -> file.section(t).has(CONSUMPTION));
    if (variable || isAdditive(file) || outputs.contains(CONSUMPTION)) {
      return file;
    }
    outputs.add(0, CONSUMPTION);
    return file.replace("outputs", outputs);
  }

  /** Whether a stage needs the user's function. */
  boolean calls(Stage stage) {
    return stage == Stage.BOUNDS ? hasBounds : signatures.get(stage).hasRequiredResults();
  }

  @Override
  public void bounds(Batch batch) {
    super.bounds(batch);
    if (calls(Stage.BOUNDS)) {
      ask(batch);
    }
  }

  @Override
  public void decide(Batch batch) {
    ask(batch);
  }

  @Override
  public void transition(Batch batch) {
    ask(batch);
  }

  @Override
  public void terminal(Batch batch) {
    ask(batch);
  }

  @Override
  public void outputs(Batch batch) {
    if (calls(Stage.OUTPUTS)) {
      ask(batch);
    }
    if (consumptionAt >= 0) {
      int rows = batch.size();
      Batch decide = new Batch(spec(), Stage.DECIDE, batch.t(), rows);
      decide.request(rows, false);
      for (int i = 0; i < decide.arguments().length; i++) {
        if (decide.arguments()[i] != null) {
          System.arraycopy(batch.arguments()[i], 0, decide.arguments()[i], 0, rows);
        }
      }
      ask(decide);
      System.arraycopy(decide.flow(), 0, batch.output(consumptionAt), 0, rows);
    }
  }

  @Override
  public String describe(Stage stage, int result) {
    Signature signature = signatures.get(stage);
    for (Field field : signature.results.fields()) {
      if (stage != Stage.BOUNDS
          && result >= field.first
          && result < field.first + field.columns()) {
        return field.name + " (from the function " + signature.function + ")";
      }
    }
    return super.describe(stage, result);
  }

  private void ask(Batch batch) {
    int rows = batch.size();
    if (rows == 0) {
      return;
    }
    Signature signature = signatures.get(batch.stage());
    Request request =
        new Request(
            signature.function,
            batch.t(),
            rows,
            batch.wantsDerivatives(),
            signature.arguments,
            batch.arguments(),
            parameters.computeIfAbsent(batch.t(), this::parameters));
    host.submit(request);
    new Answer(signature, batch, request).write();
  }

  private Data parameters(int t) {
    Data table = new Data();
    declarations()
        .parameters(t)
        .forEach((name, value) -> table.put(name, value instanceof Double ? value : array(value)));
    return table;
  }

  /** Arrays within arrays as one, whose first index is the outermost. */
  private static Numbers array(Object value) {
    if (value instanceof double[]) {
      return Numbers.vector((double[]) value);
    }
    Numbers[] slices =
        Arrays.stream((Object[]) value).map(HostedModel::array).toArray(Numbers[]::new);
    int[] shape = new int[slices[0].shape.length + 1];
    Arrays.setAll(shape, axis -> axis == 0 ? slices.length : slices[0].shape[axis - 1]);
    double[] flat = new double[slices.length * slices[0].flat.length];
    Arrays.setAll(flat, i -> slices[i % slices.length].flat[i / slices.length]);
    return new Numbers(flat, shape);
  }
}
