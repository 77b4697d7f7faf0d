package org.splinefolio.foreign.internal;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.JarURLConnection;
import java.net.URL;
import java.net.URLClassLoader;
import java.net.URLConnection;
import java.util.Collections;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;

/**
 * Loads {@link Jna} with a recent JNA, even if an old one comes first on the class path, as
 * MATLAB's does. JNA cannot be relocated like our other libraries: its native code names its
 * classes.
 */
final class JnaLoader extends URLClassLoader {
  private static final int OLDEST_MAJOR_VERSION = 5;
  private static final String BACK_END = "org.splinefolio.foreign.internal.Jna";

  /** A host may point this at the native half of its own JNA, which would not fit ours. */
  private static final String BOOT_PATH = "jna.boot.library.path";

  private static Foreign backEnd;

  private JnaLoader(URL jar) {
    super(new URL[] {jar}, JnaLoader.class.getClassLoader());
  }

  static synchronized Foreign backEnd() throws IOException, ReflectiveOperationException {
    if (backEnd == null) {
      URL jar = recentJar();
      // A program that has merged JNA into a jar of its own has chosen its version.
      ClassLoader loader = jar == null ? JnaLoader.class.getClassLoader() : new JnaLoader(jar);
      String hosts = jar == null ? null : System.clearProperty(BOOT_PATH);
      try {
        backEnd = (Foreign) loader.loadClass(BACK_END).getConstructor().newInstance();
      } finally {
        if (hosts != null) {
          System.setProperty(BOOT_PATH, hosts);
        }
      }
    }
    return backEnd;
  }

  /** The last that will do, since a host's jars come before ours; null if there is none. */
  private static URL recentJar() throws IOException {
    URL found = null;
    ClassLoader loader = JnaLoader.class.getClassLoader();
    for (URL entry : Collections.list(loader.getResources("com/sun/jna/Native.class"))) {
      URLConnection connection = entry.openConnection();
      if (connection instanceof JarURLConnection) {
        connection.setUseCaches(false);
        try (JarFile jar = ((JarURLConnection) connection).getJarFile()) {
          found =
              isRecent(jar.getManifest()) ? ((JarURLConnection) connection).getJarFileURL() : found;
        }
      }
    }
    return found;
  }

  private static boolean isRecent(Manifest manifest) {
    Attributes facts = manifest == null ? new Attributes() : manifest.getMainAttributes();
    String major = String.valueOf(facts.getValue(Attributes.Name.SPECIFICATION_VERSION));
    return "com.sun.jna".equals(facts.getValue(Attributes.Name.IMPLEMENTATION_TITLE))
        && major.matches("\\d{1,4}")
        && Integer.parseInt(major) >= OLDEST_MAJOR_VERSION;
  }

  @Override
  protected synchronized Class<?> loadClass(String name, boolean resolve)
      throws ClassNotFoundException {
    boolean ours = name.equals(BACK_END) || name.startsWith(BACK_END + "$");
    if (!ours && !name.startsWith("com.sun.jna.")) {
      return super.loadClass(name, resolve);
    }
    Class<?> loaded = findLoadedClass(name);
    return loaded != null ? loaded : ours ? defineAgain(name) : findClass(name);
  }

  /** JNA finds its native half as a resource. */
  @Override
  public URL getResource(String name) {
    return name.startsWith("com/sun/jna/") ? findResource(name) : super.getResource(name);
  }

  private Class<?> defineAgain(String name) throws ClassNotFoundException {
    try (InputStream in = getParent().getResourceAsStream(name.replace('.', '/') + ".class")) {
      if (in == null) {
        throw new ClassNotFoundException(name);
      }
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      for (int next = in.read(); next >= 0; next = in.read()) {
        bytes.write(next);
      }
      return defineClass(name, bytes.toByteArray(), 0, bytes.size());
    } catch (IOException e) {
      throw new ClassNotFoundException(name, e);
    }
  }
}
