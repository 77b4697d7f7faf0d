package org.splinefolio.cli;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.CancellationException;
import org.splinefolio.Splinefolio;
import org.splinefolio.base.BadInputException;
import org.splinefolio.cli.report.CompareCommand;
import org.splinefolio.cli.report.DistributionCommand;
import org.splinefolio.cli.report.NoTradeCommand;
import org.splinefolio.cli.report.ReportCommand;
import org.splinefolio.cli.report.SimulateCommand;
import org.splinefolio.cli.reproduce.ReproduceCommand;
import org.splinefolio.input.internal.Suggest;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The command line. Exit status 0 means done, 2 bad input, and 1 anything else. */
@Command(
    name = "splinefolio",
    description = "Solves dynamic portfolio choice and life-cycle models on sparse B-spline grids.",
    versionProvider = Main.Version.class,
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    sortOptions = false)
public final class Main {
  private static final int FAILED = 1;
  private static final int BAD_INPUT = 2;

  private static final Class<?>[] COMMANDS = {
    SolveCommand.class,
    EvalCommand.class,
    SimulateCommand.class,
    DistributionCommand.class,
    CompareCommand.class,
    EstimateCommand.class,
    NoTradeCommand.class,
    ReportCommand.class,
    ErrorsCommand.class,
    BoundsCommand.class,
    CheckCommand.class,
    ReproduceCommand.class,
    DoctorCommand.class
  };

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"Splinefolio " + Splinefolio.version()};
    }
  }

  private Main() {}

  public static void main(String[] arguments) {
    UnicodeRestart.run(arguments).ifPresent(System::exit);
    Interruption.watch();
    int status =
        run(
            writer(FileDescriptor.out),
            writer(FileDescriptor.err),
            UnicodeRestart.resume(arguments));
    Interruption.exit(status);
  }

  /** Runs one command, and returns its exit status. */
  public static int run(PrintWriter out, PrintWriter err, String... arguments) {
    CommandLine line = parser(arguments).setOut(out).setErr(err).setExpandAtFiles(false);
    line.setParameterExceptionHandler((e, ignored) -> misuse(e));
    line.setExecutionExceptionHandler((e, command, parsed) -> failure(e, out, err));
    int status;
    try {
      status = line.execute(arguments);
    } catch (Error e) {
      status = failure(e, out, err);
    }
    if (out.checkError() && status == 0) {
      err.println("Error: the results could not all be written: a full disk, or a closed pipe.");
      status = FAILED;
    }
    err.flush();
    return status;
  }

  /** Describing every command takes a tenth of a second, so a named one is described alone. */
  private static CommandLine parser(String[] arguments) {
    CommandLine line = new CommandLine(new Main());
    for (Class<?> command : COMMANDS) {
      if (arguments.length > 0
          && command.getAnnotation(Command.class).name().equals(arguments[0])) {
        return line.addSubcommand(command);
      }
    }
    for (Class<?> command : COMMANDS) {
      line.addSubcommand(command);
    }
    return line.addSubcommand(CommandLine.HelpCommand.class);
  }

  private static PrintWriter writer(FileDescriptor stream) {
    return new PrintWriter(
        new BufferedWriter(
            new OutputStreamWriter(new FileOutputStream(stream), StandardCharsets.UTF_8), 1 << 16));
  }

  private static int misuse(ParameterException e) {
    CommandLine command = e.getCommandLine();
    PrintWriter err = command.getErr();
    if (command.getParent() == null && !(e instanceof UnmatchedArgumentException)) {
      command.usage(err);
      return BAD_INPUT;
    }
    err.print("Error: " + e.getMessage() + ". ");
    if (e instanceof UnmatchedArgumentException) {
      String typed = ((UnmatchedArgumentException) e).getUnmatched().get(0);
      String nearest =
          Suggest.nearest(
              typed,
              typed.startsWith("-")
                  ? command.getCommandSpec().optionsMap().keySet()
                  : command.getSubcommands().keySet());
      err.print(nearest == null ? "" : "Did you mean " + nearest + "? ");
    }
    err.println("See " + command.getCommandSpec().qualifiedName() + " --help.");
    return BAD_INPUT;
  }

  private static int failure(Throwable thrown, PrintWriter out, PrintWriter err) {
    boolean wrapped = thrown instanceof CommandLine.ExecutionException && thrown.getCause() != null;
    Throwable failure = wrapped ? thrown.getCause() : thrown;
    out.flush();
    ProgressBar.erase(err);
    err.println("Error: " + explanation(failure));
    if (System.getenv("SPLINEFOLIO_TRACE") != null) {
      failure.printStackTrace(err);
    }
    return failure instanceof BadInputException ? BAD_INPUT : FAILED;
  }

  private static String explanation(Throwable failure) {
    if (failure instanceof OutOfMemoryError) {
      return "Java ran out of its "
          + (Runtime.getRuntime().maxMemory() >> 20)
          + " MB of memory. Ask for a smaller grid or fewer paths, or give it more, as in "
          + (System.getProperty("sun.java.command", "").startsWith(Main.class.getName())
              ? "SPLINEFOLIO_JAVA_OPTS=-Xmx16g."
              : "java -Xmx16g -jar splinefolio.jar.");
    }
    boolean explained =
        failure instanceof BadInputException
            || failure instanceof UncheckedIOException
            || failure instanceof CancellationException
            || failure instanceof IllegalStateException && failure.getMessage() != null;
    return explained
        ? failure.getMessage()
        : "an unexpected failure ("
            + failure
            + "). To report it, run again with SPLINEFOLIO_TRACE=1.";
  }
}
