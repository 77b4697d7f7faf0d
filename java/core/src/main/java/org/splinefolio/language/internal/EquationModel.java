package org.splinefolio.language.internal;

import java.io.Serializable;
import java.util.List;
import org.splinefolio.input.internal.Section;
import org.splinefolio.language.internal.graph.Role;
import org.splinefolio.language.internal.scope.FileKey;
import org.splinefolio.language.internal.tables.CommonTables;
import org.splinefolio.model.Batch;
import org.splinefolio.model.Model;
import org.splinefolio.model.ModelSpec;
import org.splinefolio.model.Preferences;
import org.splinefolio.model.Shocks;
import org.splinefolio.model.Stage;
import org.splinefolio.model.internal.Leg;
import org.splinefolio.model.internal.MarkovRows;
import org.splinefolio.model.internal.MovingRanges;
import org.splinefolio.model.internal.Ratios;
import org.splinefolio.model.internal.SeenShocks;

/** A model written as equations, differentiated exactly and compiled to bytecode. */
public final class EquationModel
    implements Model,
        MovingRanges,
        Leg.Source,
        MarkovRows.Source,
        SeenShocks,
        Ratios.Source,
        Serializable {
  private static final long serialVersionUID = 1L;

  private final Section file;
  private final transient ModelAssembly assembly;

  private EquationModel(Section file) {
    this.file = file;
    assembly = new FileKey(file, null).limit(() -> new ModelAssembly(file));
  }

  /** Checks and compiles a whole model file, in which CSV columns have been put as lists. */
  public static EquationModel of(Section file) {
    return new EquationModel(file);
  }

  ModelEquations equations() {
    return assembly.equations();
  }

  /**
   * Whether a test singles out a value of a choice that a solve would never try. Only stages try
   * any, and where they search several choices jointly, none that ties one to another.
   */
  public boolean hidesExactChoice(boolean inStages, boolean jointly) {
    return assembly.exact.hidesOne(inStages, jointly);
  }

  boolean readsNextMarkov() {
    return assembly.stages.get(Stage.TRANSITION).reads(Role.NEXT_MARKOV);
  }

  /** As it was written. */
  Section file() {
    return file;
  }

  CommonTables outline() {
    return assembly.outline;
  }

  /** Only the file travels; the other side compiles it again. */
  private Object readResolve() {
    return of(file);
  }

  @Override
  public ModelSpec spec() {
    return assembly.spec;
  }

  @Override
  public Preferences preferences(int t, int markov) {
    return assembly.environment.preferences(t, markov);
  }

  @Override
  public Shocks shocks(int t, double[] state, int markov) {
    return assembly.environment.shocks(t, state, markov);
  }

  @Override
  public double[] markovTransition(int t, int from, int option) {
    return assembly.environment.markovTransition(t, from, option);
  }

  @Override
  public MarkovRows markovRows() {
    return assembly.environment.moves;
  }

  @Override
  public Shocks seenDistribution() {
    return assembly.seen.distribution;
  }

  @Override
  public double[] range(int t, int markov, int k, double[] earlier) {
    return assembly.outline.ranges.range(t, markov, k, earlier);
  }

  @Override
  public void bounds(Batch batch) {
    assembly.stages.get(Stage.BOUNDS).run(batch);
  }

  @Override
  public void decide(Batch batch) {
    assembly.stages.get(Stage.DECIDE).run(batch);
  }

  @Override
  public void transition(Batch batch) {
    assembly.stages.get(Stage.TRANSITION).run(batch);
  }

  @Override
  public List<Leg> legs() {
    return assembly.legs();
  }

  @Override
  public Ratios ratios() {
    return assembly.ratios();
  }

  @Override
  public void terminal(Batch batch) {
    assembly.stages.get(Stage.TERMINAL).run(batch);
  }

  @Override
  public void outputs(Batch batch) {
    assembly.stages.get(Stage.OUTPUTS).run(batch);
  }

  @Override
  public String describe(Stage stage, int result) {
    FileKey place = assembly.stages.get(stage).place(result);
    return place.isGiven() ? place.quote() : Model.super.describe(stage, result);
  }
}
