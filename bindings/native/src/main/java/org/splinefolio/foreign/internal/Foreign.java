package org.splinefolio.foreign.internal;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.splinefolio.base.BadInputException;

/**
 * All that is needed of a foreign-function interface. Addresses are longs, and 0 is NULL. It is
 * public because {@link JnaLoader} puts one subclass in another class loader.
 */
public abstract class Foreign {
  /** The system property that overrides the choice of back end: "panama" or "jna". */
  static final String PROPERTY = "splinefolio.foreign";

  private static final int FIRST_WITH_PANAMA = 22;
  private static Foreign chosen;

  /** A C function. A double argument is passed as its raw bits. */
  public interface Function {
    long call(long... arguments);
  }

  /** NLopt's {@code double f(unsigned n, const double *x, double *gradient, void *data)}. */
  public interface Callback {
    /** Must not throw: an exception that crosses a native frame ends the JVM. */
    double call(int n, long x, long gradient, long data);
  }

  protected Foreign() {}

  /** The best back end for this JVM. */
  static synchronized Foreign get() {
    if (chosen == null) {
      chosen = named(System.getProperty(PROPERTY, hasPanama() ? "panama" : "jna"));
    }
    return chosen;
  }

  static boolean hasPanama() {
    String version = System.getProperty("java.specification.version");
    return !version.startsWith("1.") && Integer.parseInt(version) >= FIRST_WITH_PANAMA;
  }

  static Foreign named(String name) {
    if ("32".equals(System.getProperty("sun.arch.data.model"))) {
      throw new BadInputException("Native code needs a 64-bit Java, and this one has 32 bits.");
    }
    if ("panama".equals(name)) {
      if (!hasPanama()) {
        throw new BadInputException(
            PROPERTY
                + " is panama, which needs Java 22 or later. Use that, or remove the setting.");
      }
      return new Panama();
    }
    if (!"jna".equals(name)) {
      throw new BadInputException(PROPERTY + " must be panama or jna, not " + name + ".");
    }
    try {
      return JnaLoader.backEnd();
    } catch (IOException | ReflectiveOperationException | LinkageError e) {
      throw new BadInputException(
          "Native code needs JNA 5 or later on this Java, and that did not load ("
              + (e.getCause() == null ? e : e.getCause())
              + "). Put the jna jar that came with splinefolio-native.jar on the class path, or use"
              + " Java 22 or later.",
          e);
    }
  }

  protected abstract String name();

  /** The address of a function of the system's own loader, such as dlopen. */
  protected abstract long systemSymbol(String name);

  /**
   * The function at an address.
   *
   * @param signature a letter for the result and one for each argument: i for a 32-bit integer, p
   *     for a pointer, d for a double (not as the result), and v for no result
   */
  protected abstract Function function(long address, String signature);

  /** A C pointer to the callback. It is never freed, so make few. */
  protected abstract long pointerTo(Callback callback);

  /** The address of a direct buffer that is at position 0. */
  protected abstract long addressOf(ByteBuffer direct);

  protected abstract ByteBuffer wrap(long address, int bytes);

  /** Memory that someone else owns. */
  final ByteBuffer view(long address, int bytes) {
    return wrap(address, bytes).order(ByteOrder.nativeOrder());
  }
}
