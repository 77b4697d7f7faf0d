package org.splinefolio.model.internal;

import java.util.Arrays;
import org.splinefolio.model.Batch;
import org.splinefolio.model.ModelSpec;

/**
 * A rule that is dear to ask. Each thread keeps its last answer, since the same states come again
 * for each discrete choice.
 */
public abstract class AskedRule implements RuledChoices {
  private static final long serialVersionUID = 1L;

  protected final ModelSpec spec;
  private final transient ThreadLocal<Answer> latest = new ThreadLocal<>();

  private static final class Answer {
    final int t;
    final double[][] states;
    final double[][] columns;

    Answer(int t, double[][] states, double[][] columns) {
      this.t = t;
      this.states = states;
      this.columns = columns;
    }

    boolean isTo(Batch batch) {
      boolean same = t == batch.t() && states.length == batch.size();
      for (int row = 0; same && row < states.length; row++) {
        for (int i = 0; i < states[row].length; i++) {
          same &= Double.compare(states[row][i], batch.arguments()[i][row]) == 0;
        }
      }
      return same;
    }
  }

  protected AskedRule(ModelSpec spec) {
    this.spec = spec;
  }

  /**
   * The columns of {@link #at}, at rows of states and then Markov values, which it must not spoil.
   */
  protected abstract double[][] ask(int t, double[][] states);

  @Override
  public final double[][] at(Batch batch) {
    Answer answer = latest.get();
    if (answer == null || !answer.isTo(batch)) {
      double[][] states = new double[batch.size()][spec.states().size() + spec.markov().size()];
      for (int row = 0; row < states.length; row++) {
        int own = row;
        Arrays.setAll(states[row], i -> batch.arguments()[i][own]);
      }
      answer = new Answer(batch.t(), states, ask(batch.t(), states));
      latest.set(answer);
    }
    return answer.columns;
  }
}
