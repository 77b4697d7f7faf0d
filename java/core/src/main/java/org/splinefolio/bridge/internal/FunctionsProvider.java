package org.splinefolio.bridge.internal;

import org.splinefolio.input.internal.Section;
import org.splinefolio.model.Model;
import org.splinefolio.store.internal.ModelProvider;
import org.splinefolio.store.internal.Translator;
import org.splinefolio.tracing.internal.CallbackModel;

/** Builds the models whose functions belong to the Python or MATLAB session that calls. */
public final class FunctionsProvider implements ModelProvider {
  static final String KIND = "functions";

  @Override
  public String kind() {
    return KIND;
  }

  @Override
  public Translator translator(Section file) {
    return new HostedTranslator(Call.CALLER, file.has(KIND) ? file.texts(KIND) : null, KIND);
  }

  @Override
  public Model build(Section file) {
    if (file.has(CallbackModel.KEY)) {
      return CallbackModel.of(file, number -> new HostedFunction(Call.CALLER, "" + number, 0));
    }
    return new HostedModel(file, file.texts(KIND), Call.CALLER, KIND);
  }
}
