package org.splinefolio.language.internal.tables;

import java.util.HashMap;
import java.util.Map;
import org.splinefolio.input.internal.Section;
import org.splinefolio.language.internal.scope.FileKey;
import org.splinefolio.language.internal.scope.Scope;
import org.splinefolio.language.internal.scope.Variables;

/** The names of a model that is not complete yet. Each key is read only when it is asked for. */
public final class Draft {
  public final Scope scope = new Scope();
  public final Variables variables = new Variables(scope);
  private final Map<String, Distribution> distributions = new HashMap<>();

  public Draft(Section file) {
    CommonTables.declareNames(file, scope, variables, distributions);
  }

  /** The values of a Markov state or a discrete choice. */
  public double[] values(FileKey variable) {
    if (Autoregression.isAskedFor(variable)) {
      return new Autoregression(scope, variable).values;
    }
    return scope.read(variable.child("values")).constants("Use only parameters here.");
  }

  public Distribution distribution(String shock) {
    scope.get(shock);
    return distributions.get(shock);
  }

  /** The length of the vector that is drawn for a shock, and 0 for a single number. */
  public int drawn(String shock) {
    return distribution(shock).size();
  }
}
