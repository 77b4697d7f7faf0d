package org.splinefolio.foreign.internal;

import java.nio.charset.StandardCharsets;
import org.splinefolio.base.BadInputException;
import org.splinefolio.foreign.internal.Foreign.Function;
import org.splinefolio.foreign.internal.Library.LoadException;

/** The functions of the system's NLopt library, found once. */
final class Nlopt {
  /** The environment variable that names the library, if it is not in the system's folders. */
  private static final String VARIABLE = "SPLINEFOLIO_NLOPT";

  private static final String[] NAMES = {
    "libnlopt.so.0",
    "libnlopt.so.1",
    "libnlopt.so",
    "libnlopt.dylib",
    "/opt/homebrew/lib/libnlopt.dylib",
    "/usr/local/lib/libnlopt.dylib",
    "nlopt.dll",
    "libnlopt.dll"
  };

  private static Nlopt found;

  final Foreign foreign;
  final String description;
  final Function create;
  final Function destroy;
  final Function setObjective;
  final Function addInequality;
  final Function setLower;
  final Function setUpper;
  final Function setStepTolerance;
  final Function setValueTolerance;
  final Function setMaxEvaluations;
  final Function forceStop;
  final Function optimize;

  /** The algorithms' numbers differ between versions. */
  final long slsqp;

  /** The one callback, for the objective and every constraint of every run. */
  final long callback;

  private final Library library;

  private Nlopt(Foreign foreign, String name) throws LoadException {
    this.foreign = foreign;
    library = new Library(foreign, name);
    create = function("create", "pii");
    destroy = function("destroy", "vp");
    setObjective = function("set_min_objective", "ippp");
    addInequality = function("add_inequality_constraint", "ipppd");
    setLower = function("set_lower_bounds", "ipp");
    setUpper = function("set_upper_bounds", "ipp");
    setStepTolerance = function("set_xtol_abs1", "ipd");
    setValueTolerance = function("set_ftol_rel", "ipd");
    setMaxEvaluations = function("set_maxeval", "ipi");
    forceStop = function("force_stop", "ip");
    optimize = function("optimize", "ippp");
    Function number = function("algorithm_from_string", "ip");
    slsqp = library.withText("LD_SLSQP", StandardCharsets.US_ASCII, number::call);
    description = "NLopt " + version() + " (" + name + ")";
    callback = foreign.pointerTo(NloptRun::dispatch);
  }

  static synchronized Nlopt get() {
    if (found == null) {
      String given = System.getenv(VARIABLE);
      found = load(Foreign.get(), given == null || given.isEmpty() ? NAMES : new String[] {given});
    }
    return found;
  }

  static Nlopt load(Foreign foreign, String... names) {
    String reason = null;
    for (String name : names) {
      try {
        return new Nlopt(foreign, name);
      } catch (LoadException e) {
        // Each system's usual name: a Mac need not hear that Linux's is missing.
        boolean usual = name.equals(System.mapLibraryName("nlopt")) && !name.endsWith(".so");
        reason = usual || reason == null ? name + ": " + e.getMessage() : reason;
      }
    }
    throw new BadInputException(
        "optimizer = \"nlopt\" needs NLopt 2.6.2 or later, which did not load ("
            + reason
            + "). "
            + installing(System.getProperty("os.name"))
            + ", or set "
            + VARIABLE
            + " to the library's path.");
  }

  static String installing(String system) {
    if (system.startsWith("Windows")) {
      return "Put nlopt.dll (conda-forge has it) in a folder on the PATH";
    }
    return system.startsWith("Mac")
        ? "Run `brew install nlopt`"
        : "Install it (Debian and Ubuntu: libnlopt0; Fedora: NLopt)";
  }

  private Function function(String symbol, String signature) throws LoadException {
    long address = library.find("nlopt_" + symbol);
    if (address == 0) {
      throw new LoadException("it has no function nlopt_" + symbol);
    }
    return foreign.function(address, signature);
  }

  private String version() throws LoadException {
    try (Workspace space = Workspace.borrow(foreign, 3)) {
      function("version", "vppp").call(space.address(0), space.address(1), space.address(2));
      return space.bytes.getInt(0) + "." + space.bytes.getInt(8) + "." + space.bytes.getInt(16);
    }
  }
}
