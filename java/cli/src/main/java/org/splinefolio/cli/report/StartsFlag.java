package org.splinefolio.cli.report;

import java.nio.file.Path;
import picocli.CommandLine.Option;

/** The option that names a table of people to start from. */
final class StartsFlag {
  @Option(
      names = "--starts",
      paramLabel = "PEOPLE.csv",
      description = "Start from a table with a column for each state, and perhaps weight.")
  Path file;
}
