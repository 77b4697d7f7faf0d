package org.splinefolio.cli;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.io.PrintWriter;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.splinefolio.Splinefolio;
import org.splinefolio.store.internal.Backend;
import org.splinefolio.store.internal.Providers;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(name = "doctor", description = "Say which Java, kernel and optional back ends were found.")
final class DoctorCommand implements Runnable {
  @Spec private CommandSpec command;

  @Override
  public void run() {
    Runtime runtime = Runtime.getRuntime();
    Map<String, String> lines = new LinkedHashMap<>();
    lines.put("Splinefolio", Splinefolio.version());
    lines.put("Java", properties("java.version", "java.vendor", "java.home"));
    lines.put(
        "Machine",
        properties("os.name", "os.arch") + ", " + runtime.availableProcessors() + " cores");
    lines.put("Memory", "up to " + (runtime.maxMemory() >> 20) + " MB");
    lines.put("Kernel", kernel());
    List<Backend> backends = Providers.backends();
    for (Backend backend : backends) {
      lines.put(backend.name(), backend.status());
    }
    if (backends.isEmpty()) {
      lines.put(
          "Not loaded",
          "native models, NLopt and Python models; the Python package's command has them");
    }
    if (backends.stream().noneMatch(b -> "spark".equalsIgnoreCase(b.name()))) {
      lines.put("Spark", "not loaded; in a checkout, ./splinefolio fetches it for --spark");
    }
    PrintWriter out = command.commandLine().getOut();
    int width = lines.keySet().stream().mapToInt(String::length).max().orElse(1);
    lines.forEach(
        (name, status) -> out.printf(Locale.ROOT, "%-" + width + "s  %s%n", name, status));
  }

  private static String properties(String... keys) {
    String[] values = new String[keys.length];
    Arrays.setAll(values, i -> System.getProperty(keys[i]));
    return String.join(", ", values);
  }

  /** The kernel is plain loops, so its speed depends on whether the compiler vectorises them. */
  private static String kernel() {
    try {
      HotSpotDiagnosticMXBean jvm =
          ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
      return Boolean.parseBoolean(jvm.getVMOption("UseSuperWord").getValue())
          ? "vectorised by the JIT compiler, up to "
              + jvm.getVMOption("MaxVectorSize").getValue()
              + " bytes wide"
          : "not vectorised, because UseSuperWord is off";
    } catch (RuntimeException | LinkageError e) {
      return "this JVM does not say whether it vectorises loops";
    }
  }
}
