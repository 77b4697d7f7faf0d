package org.splinefolio.jep.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InstallationTest {
  @Test
  void anEnvironmentIsFoundAsWindowsLaysItOut(@TempDir Path folder) throws IOException {
    assertEquals(List.of("python", "py"), Installation.inEnvironment(folder.toString(), true));
    Path python = Files.createDirectory(folder.resolve("Scripts")).resolve("python.exe");
    assertTrue(Files.createFile(python).toFile().setExecutable(true));
    assertEquals(List.of(python.toString()), Installation.inEnvironment(folder.toString(), true));
  }
}
