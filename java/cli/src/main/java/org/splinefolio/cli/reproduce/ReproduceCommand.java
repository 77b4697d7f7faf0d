package org.splinefolio.cli.reproduce;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.stream.IntStream;
import org.splinefolio.Splinefolio;
import org.splinefolio.base.BadInputException;
import org.splinefolio.bellman.internal.solution.SolvedModel;
import org.splinefolio.bellman.internal.work.RunContext;
import org.splinefolio.cli.RunFlags;
import org.splinefolio.cli.report.internal.Page;
import org.splinefolio.cli.report.internal.Sheet;
import org.splinefolio.input.internal.AtomicFile;
import org.splinefolio.input.internal.CsvTable;
import org.splinefolio.internal.Access;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "reproduce", description = "Remake the paper's Figures 7-13 and Tables 1-2.")
public final class ReproduceCommand implements Runnable {
  private static final Path USUAL_AUTHORS = Paths.get("..", "shared", "reference", "authors");

  /** The levels at which the authors stored values, for one, two and three stocks. */
  private static final int[] STORED_LEVELS = {6, 5, 4};

  @Option(
      names = "--out",
      paramLabel = "FOLDER",
      description = "Where report.html and the CSV files go (default: ${DEFAULT-VALUE}).")
  private Path out = Paths.get("reproduction");

  @Option(
      names = "--full",
      description = "Use the paper's sizes, which takes hours instead of minutes.")
  private boolean full;

  @Option(
      names = "--authors",
      paramLabel = "FOLDER",
      description = "The authors' stored results, to show all of them beside ours.")
  private Path authors;

  @Mixin private RunFlags flags;

  @Override
  public void run() {
    Path stored = authors == null && Files.isDirectory(USUAL_AUTHORS) ? USUAL_AUTHORS : authors;
    Authors theirs = new Authors(stored);
    if (stored == null) {
      flags.warn(
          "The authors' stored results are not in "
              + USUAL_AUTHORS
              + ", so only a few quoted figures will stand beside ours, and the comparison of"
              + " values is left out. Name their folder with --authors.");
    }
    Page page =
        Access.run(
            flags.options(), run -> reproduce(full ? Size.FULL : Size.DEFAULT, theirs, out, run));
    page.warnings().forEach(flags::warn);
    flags.out().println("Wrote " + out.resolve("report.html") + ", and CSV files beside it.");
  }

  static Page reproduce(Size size, Authors authors, Path folder, RunContext run) {
    try {
      Files.createDirectories(folder);
    } catch (IOException e) {
      throw new BadInputException("--out: cannot make the folder " + folder + ". Name another.", e);
    }
    AtomicFile.requireWritable(folder.resolve("report.html"));
    Page page =
        new Page(
            "Dynamic portfolio choice with B-splines on sparse grids",
            "The study of Schober, Valentin and Pflüger, remade by Splinefolio "
                + Splinefolio.version());
    page.text(
        "An investor holds a bond and up to five stocks for six years, and pays 1% on each trade. Every"
            + " number here was computed in this run, by the paper's method, unless it is marked as the"
            + " authors' or as the default method's. Each figure's data is in a CSV file beside this one.");
    page.text(
        Authors.CREDIT
            + (authors.hasFolder() ? "" : " Only a few are quoted here; --authors shows all."));
    Study study = new Study(size, authors, page, run);
    if (authors.hasFolder()) {
      compareValues(study);
    }
    draw(study, folder);
    return page;
  }

  private static void draw(Study study, Path folder) {
    SolutionFigures solutions = new SolutionFigures(study);
    Portfolios portfolios = new Portfolios(study);
    study.begin("Figure 7", "The solution on a full grid", 0);
    solutions.fullGrid();
    study.begin("Figure 8", "Cubic against linear, exact against differences", 0.05);
    new CostFigure(study).draw();
    study.begin("Figure 9", "Adaptive against regular grids", 0.3);
    new ConvergenceFigure(study).draw();
    study.begin("Figure 10", "Pointwise errors", 0.7);
    solutions.pointwiseErrors();
    study.begin("Figure 11", "An adaptive solution for two stocks", 0.7);
    solutions.adaptive("figure-11", 2, 879);
    // The longest solves are still to come, so what is finished is kept.
    save(study, folder);
    study.begin("Figure 12", "An adaptive solution for many stocks", 0.7);
    solutions.adaptive("figure-12", study.size.mostStocks(), 12_572);
    study.begin("Figure 13", "Simulated investors", 0.85);
    portfolios.simulate();
    study.begin("Table 1", "The stocks' shares", 0.95);
    portfolios.shares();
    study.begin("Table 2", "Times and errors", 0.97);
    portfolios.timesAndErrors();
    save(study, folder);
  }

  private static void save(Study study, Path folder) {
    study.files.forEach(
        (name, sheet) -> {
          StringBuilder text = new StringBuilder();
          sheet.writeCsv(text);
          AtomicFile.writeText(folder.resolve(name + ".csv"), text);
        });
    AtomicFile.writeText(folder.resolve("report.html"), study.page.html());
  }

  private static void compareValues(Study study) {
    Sheet sheet = new Sheet("stocks", "level", "points", "largest_relative_gap");
    for (int stocks = 1; stocks <= STORED_LEVELS.length; stocks++) {
      int level = STORED_LEVELS[stocks - 1];
      CsvTable table = study.authors.table("values-d" + stocks + "-level" + level + ".csv");
      SolvedModel solved = Study.solve(stocks, Study.paperMethod(level), study.run);
      double[] ours = solved.interpolate(0, Authors.states(table, stocks), null).value();
      double[] theirs = table.column("value");
      double gap =
          IntStream.range(0, ours.length)
              .mapToDouble(i -> Math.abs(ours[i] / theirs[i] - 1))
              .max()
              .orElse(Double.NaN);
      sheet.add(stocks, level, ours.length, gap);
    }
    study
        .page
        .text("Our values at t = 0 against those that the authors stored, at every grid point:")
        .table(sheet);
    study.files.put("values", sheet);
  }
}
