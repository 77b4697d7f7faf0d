package org.splinefolio.foreign.internal;

import static java.lang.invoke.MethodType.methodType;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Array;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.nio.Buffer;
import java.nio.ByteBuffer;
import java.util.Optional;
import org.splinefolio.base.BadInputException;

/**
 * The back end for Java 22 and later. It reaches java.lang.foreign by reflection, so that the jar
 * is Java 8 bytecode. Reflection only makes the method handles; calls go through those.
 */
final class Panama extends Foreign {
  private final Object linker = call("Linker", "nativeLinker", null);
  private final Object forever = call("Arena", "global", null);
  private final Object noOptions = Array.newInstance(type("Linker$Option"), 0);

  /** Address and length to buffer. */
  private final MethodHandle wrap;

  Panama() {
    Class<?> segment = type("MemorySegment");
    MethodHandles.Lookup lookup = MethodHandles.lookup();
    try {
      MethodHandle at = lookup.findStatic(segment, "ofAddress", methodType(segment, long.class));
      MethodHandle sized =
          lookup.findVirtual(segment, "reinterpret", methodType(segment, long.class));
      wrap =
          MethodHandles.filterReturnValue(
              MethodHandles.filterArguments(sized, 0, at),
              lookup.findVirtual(segment, "asByteBuffer", methodType(ByteBuffer.class)));
    } catch (ReflectiveOperationException e) {
      throw unchecked(e);
    }
  }

  @Override
  protected String name() {
    return "Panama";
  }

  @Override
  protected long systemSymbol(String name) {
    Object lookup =
        Library.WINDOWS
            ? call("SymbolLookup", "libraryLookup", null, "kernel32", forever)
            : call("Linker", "defaultLookup", linker);
    return address(((Optional<?>) call("SymbolLookup", "find", lookup, name)).get());
  }

  @Override
  protected Function function(long address, String signature) {
    Object target = call("MemorySegment", "ofAddress", null, address);
    MethodHandle handle =
        (MethodHandle)
            call("Linker", "downcallHandle", linker, target, describe(signature), noOptions);
    int count = signature.length() - 1;
    Class<?>[] longs = new Class<?>[count];
    for (int i = 0; i < count; i++) {
      longs[i] = long.class;
      if (signature.charAt(i + 1) == 'd') {
        handle = MethodHandles.filterArguments(handle, i, bitsToDouble());
      }
    }
    MethodHandle spread =
        MethodHandles.explicitCastArguments(handle, methodType(long.class, longs))
            .asSpreader(long[].class, count);
    return arguments -> {
      try {
        return (long) spread.invokeExact(arguments);
      } catch (Throwable e) {
        throw unchecked(e);
      }
    };
  }

  private static MethodHandle bitsToDouble() {
    try {
      return MethodHandles.lookup()
          .findStatic(Double.class, "longBitsToDouble", methodType(double.class, long.class));
    } catch (ReflectiveOperationException e) {
      throw unchecked(e);
    }
  }

  @Override
  protected long pointerTo(Callback callback) {
    try {
      MethodHandle target =
          MethodHandles.lookup()
              .findVirtual(
                  Callback.class,
                  "call",
                  methodType(double.class, int.class, long.class, long.class, long.class))
              .bindTo(callback);
      return address(
          call("Linker", "upcallStub", linker, target, describe("dippp"), forever, noOptions));
    } catch (ReflectiveOperationException e) {
      throw unchecked(e);
    }
  }

  @Override
  protected long addressOf(ByteBuffer direct) {
    return address(call("MemorySegment", "ofBuffer", null, (Buffer) direct));
  }

  @Override
  protected ByteBuffer wrap(long address, int bytes) {
    try {
      return (ByteBuffer) wrap.invokeExact(address, (long) bytes);
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  private static long address(Object segment) {
    return (Long) call("MemorySegment", "address", segment);
  }

  private static Object describe(String signature) {
    Object arguments = Array.newInstance(type("MemoryLayout"), signature.length() - 1);
    for (int i = 1; i < signature.length(); i++) {
      Array.set(arguments, i - 1, layout(signature.charAt(i)));
    }
    return signature.charAt(0) == 'v'
        ? call("FunctionDescriptor", "ofVoid", null, arguments)
        : call("FunctionDescriptor", "of", null, layout(signature.charAt(0)), arguments);
  }

  /** Every 64-bit calling convention passes a pointer as it does a long. */
  private static Object layout(char letter) {
    String name = letter == 'i' ? "JAVA_INT" : letter == 'd' ? "JAVA_DOUBLE" : "JAVA_LONG";
    try {
      return type("ValueLayout").getField(name).get(null);
    } catch (ReflectiveOperationException e) {
      throw unchecked(e);
    }
  }

  private static Class<?> type(String name) {
    try {
      return Class.forName("java.lang.foreign." + name);
    } catch (ClassNotFoundException e) {
      throw unchecked(e);
    }
  }

  /** Calls the method of this name that takes these arguments. */
  private static Object call(String owner, String name, Object receiver, Object... arguments) {
    try {
      for (Method method : type(owner).getMethods()) {
        if (method.getName().equals(name) && accepts(method.getParameterTypes(), arguments)) {
          return method.invoke(receiver, arguments);
        }
      }
      throw new NoSuchMethodException(owner + "." + name);
    } catch (ReflectiveOperationException e) {
      throw unchecked(e);
    }
  }

  private static boolean accepts(Class<?>[] types, Object[] arguments) {
    boolean accepts = types.length == arguments.length;
    for (int i = 0; accepts && i < types.length; i++) {
      accepts = types[i].isPrimitive() || types[i].isInstance(arguments[i]);
    }
    return accepts;
  }

  private static RuntimeException unchecked(Throwable thrown) {
    Throwable cause = thrown instanceof InvocationTargetException ? thrown.getCause() : thrown;
    if (cause instanceof Error) {
      throw (Error) cause;
    }
    if (cause.getClass().getName().equals("java.lang.IllegalCallerException")) {
      return new BadInputException(
          "This Java forbids native code. Start it with --enable-native-access=ALL-UNNAMED.",
          cause);
    }
    return cause instanceof RuntimeException
        ? (RuntimeException) cause
        : new IllegalStateException("java.lang.foreign is not as expected: " + cause, cause);
  }
}
