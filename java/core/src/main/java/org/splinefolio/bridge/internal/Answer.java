package org.splinefolio.bridge.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.splinefolio.bridge.internal.ColumnNames.Field;
import org.splinefolio.input.internal.Suggest;
import org.splinefolio.model.Batch;
import org.splinefolio.model.Stage;

/** Checks what a user's function returned, and writes it into the batch. */
final class Answer {
  private static final List<String> DECLARED = Arrays.asList("growth", "framing", "bequest");

  private final Signature signature;
  private final Batch batch;
  private final Data data;
  private final String subject;

  Answer(Signature signature, Batch batch, Request request) {
    this.signature = signature;
    this.batch = batch;
    data = request.await();
    subject = request.subject();
  }

  void write() {
    requireKnownNames();
    for (Field result : signature.results.fields()) {
      if (data.get(result.name) != null) {
        copy(result.name, batch.results(), result.first, 1, result.width, 0);
      } else if (!signature.optional.contains(result.name)) {
        throw new CallbackException(subject + " must return " + result.name + ". Add it.");
      } else if (batch.stage() != Stage.BOUNDS) {
        Arrays.fill(batch.results()[result.first], 0, batch.size(), 1);
      }
    }
    if (batch.wantsDerivatives()) {
      writeDerivatives();
    }
  }

  private void requireKnownNames() {
    List<String> results = signature.results.names();
    for (int i = 0; i < data.size(); i++) {
      String name = data.name(i);
      if (results.contains(name) || signature.derivatives.containsKey(name)) {
        continue;
      }
      if (name.equals("value")) {
        throw new CallbackException(
            subject + " must return its results by name: " + Suggest.list(results) + ".");
      }
      String mend = Suggest.mend(name, name.startsWith("d_") ? derivativeNames() : results);
      if (batch.stage() == Stage.TRANSITION && DECLARED.contains(name)) {
        mend = "Set " + name + " to true in the preferences.";
      }
      throw new CallbackException(subject + " returned " + name + ", which is unknown. " + mend);
    }
  }

  private List<String> derivativeNames() {
    List<String> names = new ArrayList<>(signature.derivatives.keySet());
    names.sort(null);
    return names;
  }

  private void writeDerivatives() {
    for (double[] column : batch.derivatives()) {
      Arrays.fill(column, 0, batch.size(), 0);
    }
    boolean any = false;
    for (int i = 0; i < data.size(); i++) {
      Field[] pair = signature.derivatives.get(data.name(i));
      if (pair != null) {
        int stride = batch.variableCount();
        int first = pair[0].first * stride + pair[1].first - batch.variablesAt();
        copy(data.name(i), batch.derivatives(), first, stride, pair[0].width, pair[1].width);
        any = true;
      }
    }
    if (!any) {
      throw new CallbackException(
          subject
              + " returned no derivative, though the model declares them. Add those that are not 0,"
              + " or at least one, of "
              + Suggest.list(derivativeNames())
              + ".");
    }
  }

  /**
   * Copies an array of rows x height x width, or one of height x width that holds for every row.
   * Entry (i, j) goes to the column {@code first + i·stride + j}.
   */
  private void copy(String name, double[][] columns, int first, int stride, int height, int width) {
    Numbers numbers = Numbers.of(data.get(name));
    if (numbers == null) {
      throw new CallbackException(subject + " must return real numbers as " + name + ".");
    }
    int rows = batch.size();
    int[] shape = squeezed(numbers.shape);
    boolean full = Arrays.equals(shape, squeezed(rows, height, width));
    // One number for a whole Jacobian could be meant as a multiple of the identity.
    boolean single = shape.length == 0 && (height <= 1 || width <= 1);
    boolean constant = Arrays.equals(shape, squeezed(height, width));
    if (numbers.flat.length == 0 || !(full || single || constant)) {
      throw wrongShape(name, numbers, height, width);
    }
    for (int j = 0; j < Math.max(width, 1); j++) {
      for (int i = 0; i < Math.max(height, 1); i++) {
        double[] column = columns[first + i * stride + j];
        int entry = i + j * Math.max(height, 1);
        if (full) {
          System.arraycopy(numbers.flat, entry * rows, column, 0, rows);
        } else {
          Arrays.fill(column, 0, rows, numbers.flat[single ? 0 : entry]);
        }
      }
    }
  }

  private static int[] squeezed(int... shape) {
    return Arrays.stream(shape).filter(size -> size > 1).toArray();
  }

  private CallbackException wrongShape(String name, Numbers numbers, int height, int width) {
    int[] wanted =
        Arrays.stream(new int[] {batch.size(), height, width}).filter(s -> s > 0).toArray();
    return new CallbackException(
        subject
            + " was called with "
            + batch.size()
            + " rows, so "
            + name
            + " must be "
            + new Numbers(null, wanted).describe()
            + ", not "
            + numbers.describe()
            + ".");
  }
}
