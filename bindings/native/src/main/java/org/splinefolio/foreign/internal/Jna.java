package org.splinefolio.foreign.internal;

import com.sun.jna.CallbackReference;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.lang.reflect.Field;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** The back end for Java 8 to 21. Only {@link JnaLoader} makes one. */
public final class Jna extends Foreign {
  /** JNA frees a callback's native stub when the callback is collected. */
  private static final List<Stub> STUBS = new CopyOnWriteArrayList<>();

  private final String version;
  private final NativeLibrary system =
      Platform.isWindows() ? NativeLibrary.getInstance("kernel32") : NativeLibrary.getProcess();

  /** Public, since JNA calls it by reflection. */
  public interface Stub extends com.sun.jna.Callback {
    double invoke(int n, long x, long gradient, long data);
  }

  public Jna() throws ReflectiveOperationException {
    version = version();
    if (version.matches("[0-4]\\..*")) {
      throw new LinkageError("found JNA " + version);
    }
  }

  /** By reflection, since the compiler would put in the version that it saw. */
  private static String version() throws ReflectiveOperationException {
    Field field = Class.forName("com.sun.jna.Version").getField("VERSION");
    field.setAccessible(true);
    return (String) field.get(null);
  }

  @Override
  protected String name() {
    return "JNA " + version;
  }

  @Override
  protected long systemSymbol(String name) {
    return Pointer.nativeValue(system.getFunction(name));
  }

  @Override
  protected Function function(long address, String signature) {
    com.sun.jna.Function function = com.sun.jna.Function.getFunction(new Pointer(address));
    return arguments -> {
      Object[] boxed = new Object[arguments.length];
      for (int i = 0; i < boxed.length; i++) {
        boxed[i] = box(signature.charAt(i + 1), arguments[i]);
      }
      if (signature.charAt(0) == 'v') {
        function.invokeVoid(boxed);
        return 0;
      }
      return signature.charAt(0) == 'i' ? function.invokeInt(boxed) : function.invokeLong(boxed);
    };
  }

  private static Object box(char type, long bits) {
    switch (type) {
      case 'i':
        return (int) bits;
      case 'd':
        return Double.longBitsToDouble(bits);
      default:
        return bits;
    }
  }

  @Override
  protected long pointerTo(Callback callback) {
    Stub stub = callback::call;
    STUBS.add(stub);
    return Pointer.nativeValue(CallbackReference.getFunctionPointer(stub));
  }

  @Override
  protected long addressOf(ByteBuffer direct) {
    return Pointer.nativeValue(Native.getDirectBufferPointer(direct));
  }

  @Override
  protected ByteBuffer wrap(long address, int bytes) {
    return new Pointer(address).getByteBuffer(0, bytes);
  }
}
