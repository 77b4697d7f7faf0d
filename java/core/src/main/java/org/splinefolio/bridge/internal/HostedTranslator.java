package org.splinefolio.bridge.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.splinefolio.base.BadInputException;
import org.splinefolio.input.internal.Section;
import org.splinefolio.model.Stage;
import org.splinefolio.store.internal.Translator;
import org.splinefolio.tracing.internal.CallbackModel;
import org.splinefolio.tracing.internal.ExpressionFunctions;
import org.splinefolio.tracing.internal.StageFunction;
import org.splinefolio.tracing.internal.StageFunctions;
import org.splinefolio.tracing.internal.Translation;

/** Traces the functions that a host holds: those in the place of expressions, then the stages. */
public final class HostedTranslator implements Translator {
  private static final String MODEL = "model";

  private final Host host;
  private final List<String> stages;
  private final String[] hostKeys;
  private final Map<Integer, HostedFunction> described = new ConcurrentHashMap<>();
  private final ExpressionFunctions expressions = new ExpressionFunctions(this::function);

  /**
   * @param stages the names of the host's vectorised functions, or null if the model has equations
   * @param hostKeys the top-level keys that say where the functions are
   */
  public HostedTranslator(Host host, List<String> stages, String... hostKeys) {
    this.host = host;
    this.stages = stages;
    this.hostKeys = hostKeys.clone();
  }

  private HostedFunction function(int number) {
    HostedFunction function =
        described.computeIfAbsent(number, key -> new HostedFunction(host, key.toString(), 0));
    String problem = function.description().text("problem", "");
    if (!problem.isEmpty()) {
      throw new BadInputException(problem);
    }
    return function;
  }

  @Override
  public boolean hasStages() {
    return stages != null;
  }

  @Override
  public Translation translate(Section file) {
    Translation scalar = expressions.translate(file, stages != null);
    if (stages == null) {
      return scalar.tables.has(CallbackModel.KEY) ? scalar : scalar.without(MODEL);
    }
    HostedModel model = new HostedModel(scalar.tables.without("rule"), stages, host, hostKeys);
    Map<Stage, StageFunction> functions = new EnumMap<>(Stage.class);
    for (Stage stage : Stage.values()) {
      if (model.calls(stage)) {
        functions.put(
            stage,
            new HostedStage(host, new Signature(model, stage), stage == Stage.TERMINAL ? 1 : 0));
      }
    }
    List<String> keys = new ArrayList<>(Arrays.asList(hostKeys));
    keys.add(MODEL);
    return StageFunctions.translate(scalar.tables, model.spec(), functions, keys).after(scalar);
  }

  private static final class HostedStage extends HostedFunction implements StageFunction {
    private final Signature signature;

    HostedStage(Host host, Signature signature, int period) {
      super(host, signature.function, period);
      this.signature = signature;
    }

    @Override
    public List<String> variables() {
      return signature.arguments.names();
    }

    @Override
    public Map<String, Integer> results() {
      Map<String, Integer> sizes = new LinkedHashMap<>();
      signature.results.fields().forEach(field -> sizes.put(field.name, field.width));
      return sizes;
    }

    @Override
    public boolean mayOmit(String result) {
      return signature.optional.contains(result);
    }

    @Override
    public Set<String> derivatives() {
      return signature.derivatives.keySet();
    }
  }
}
