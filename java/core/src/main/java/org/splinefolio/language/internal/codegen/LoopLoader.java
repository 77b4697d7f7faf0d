package org.splinefolio.language.internal.codegen;

import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Loads a generated loop once, so that later periods and later solves find it already compiled by
 * the JIT. Each has a loader of its own, which lets it be unloaded once it is no longer used.
 */
final class LoopLoader extends ClassLoader {
  private static final int KEPT = 512;
  private static final Map<ByteBuffer, Loop> RECENT = new LinkedHashMap<>(KEPT, 0.75f, true);

  private LoopLoader() {
    super(Loop.class.getClassLoader());
  }

  static synchronized Loop load(byte[] classFile) {
    Loop loop =
        RECENT.computeIfAbsent(
            ByteBuffer.wrap(classFile), key -> new LoopLoader().instantiate(classFile));
    if (RECENT.size() > KEPT) {
      RECENT.remove(RECENT.keySet().iterator().next());
    }
    return loop;
  }

  private Loop instantiate(byte[] classFile) {
    try {
      Class<?> type = defineClass(LoopWriter.CLASS_NAME, classFile, 0, classFile.length);
      return (Loop) type.getConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("A generated loop did not load.", e);
    }
  }
}
