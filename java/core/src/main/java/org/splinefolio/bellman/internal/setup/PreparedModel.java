package org.splinefolio.bellman.internal.setup;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.splinefolio.base.BadInputException;
import org.splinefolio.bellman.internal.data.Columns;
import org.splinefolio.bellman.internal.surface.DomainFitting;
import org.splinefolio.bellman.internal.surface.GridDomain;
import org.splinefolio.bellman.internal.work.RunContext;
import org.splinefolio.bellman.internal.work.ThreadExecutor;
import org.splinefolio.model.Batch;
import org.splinefolio.model.Discrete;
import org.splinefolio.model.Model;
import org.splinefolio.model.ModelSpec;
import org.splinefolio.model.ModelSpec.Feature;
import org.splinefolio.model.Shocks;
import org.splinefolio.model.Stage;
import org.splinefolio.model.internal.Leg;
import org.splinefolio.model.internal.RuledModel;
import org.splinefolio.model.internal.SeenShocks;
import org.splinefolio.model.internal.Specs;

/** A model with its settings, and what follows from the two for every period. */
public final class PreparedModel implements Serializable {
  private static final long serialVersionUID = 1L;

  public final Model model;
  public final ModelSpec spec;
  public final Settings settings;
  public final BellmanWeights[][] recursions;
  public final int states;
  public final int choices;
  public final int constraints;
  public final int posts;
  public final int markovCount;
  public final int options;
  public final boolean additive;

  /**
   * Whether it is purely discrete, and solved exactly. Its weights then say nothing of the Markov
   * states.
   */
  public final boolean exact;

  public final boolean largeBatches;
  public final boolean differences;

  /** The periods over which errors add up: all of them or, with no end, their discounted number. */
  public final double horizon;

  /** Without stages: whether its surfaces are regressions, and not sparse grids. */
  public final boolean regresses;

  private final int[] draws;
  private final int[] categories;

  /** The leg of a transition that this stands for; null for a whole model. */
  public final transient Leg leg;

  /** What that leg draws in each period. */
  private final transient LegDraws[] legDraws;

  private transient volatile PreparedModel[] legs;

  private PreparedModel(PreparedModel whole, List<Leg> all, int index) {
    leg = all.get(index);
    model = new LegModel(whole.model, all, index);
    spec = model.spec();
    settings = whole.settings;
    recursions = new BellmanWeights[spec.periods()][whole.markovCount];
    legDraws = new LegDraws[spec.periods()];
    for (int t = 0; t < recursions.length; t++) {
      BellmanWeights[] own = whole.recursions[t];
      Arrays.setAll(
          recursions[t], m -> index + 1 < all.size() ? new BellmanWeights(own[m], m) : own[m]);
      legDraws[t] = new LegDraws(whole.widestShocks(t), leg);
    }
    horizon = whole.horizon;
    states = whole.states;
    choices = whole.choices;
    constraints = spec.constraints().size();
    posts = spec.postDecision().size();
    markovCount = whole.markovCount;
    options = whole.options;
    additive = whole.additive;
    exact = whole.exact;
    largeBatches = whole.largeBatches;
    differences = whole.differences;
    regresses = whole.regresses;
    draws = whole.draws;
    categories = whole.categories;
  }

  public PreparedModel(Model model, Settings settings) {
    leg = null;
    legDraws = null;
    this.model = model;
    this.settings = settings;
    spec = model.spec();
    if (!spec.seenShocks().isEmpty() && !(unruled() instanceof SeenShocks)) {
      throw new BadInputException(
          "Seen shocks need a model of equations. In Java, make each a state that the transition draws afresh.");
    }
    exact = Enumeration.suits(model);
    recursions = exact ? Enumeration.weights(model) : BellmanWeights.of(model);
    horizon = BellmanWeights.horizon(spec, recursions[0]);
    states = spec.states().size();
    choices = spec.choices().size();
    constraints = spec.constraints().size();
    posts = spec.postDecision().size();
    markovCount = Discrete.jointCount(spec.markov());
    options = Discrete.jointCount(spec.discreteChoices());
    additive = recursions[0][0].additive;
    largeBatches = spec.has(Feature.LARGE_BATCHES);
    differences = settings.differences || !spec.has(Feature.DERIVATIVES);
    regresses = Method.regresses(spec, settings);
    draws = new int[spec.periods()];
    categories = new int[spec.periods()];
    for (int t = 0; t < draws.length; t++) {
      Shocks shocks = exact ? Shocks.none() : widestShocks(t);
      draws[t] = shocks.normalCount();
      categories[t] = shocks.categoryCount();
    }
  }

  /** The legs of the transition, each as a model of its own: two or more, or none. */
  public PreparedModel[] legs() {
    PreparedModel[] known = legs;
    if (known == null) {
      List<Leg> all = Leg.of(model);
      known = new PreparedModel[all.size()];
      Arrays.setAll(known, index -> new PreparedModel(this, all, index));
      legs = known;
    }
    return known;
  }

  public int[] legSignatures() {
    return Arrays.stream(legs()).mapToInt(each -> each.leg.signature).toArray();
  }

  /** The outcomes of the shocks that this model, or this leg, sums over. */
  public int outcomes(int t, ProductRule rule) {
    return leg == null ? rule.size() * categories[t] : legDraws[t].outcomes(rule);
  }

  /** Whether the continuation value is a surface over the post-decision variables. */
  public boolean interpolatesContinuation() {
    return Method.interpolatesContinuation(spec, settings);
  }

  /** A model that wants few, large calls gets them all from one thread. */
  public RunContext adapt(RunContext run) {
    return largeBatches ? run.withExecutor(new ThreadExecutor(1)) : run;
  }

  /** Has the model fill in a batch. */
  public void evaluate(Batch batch) {
    batch.stage().evaluate(model, batch);
  }

  /** The model in which every choice is free. */
  public Model unruled() {
    return model instanceof RuledModel ? ((RuledModel) model).unruled() : model;
  }

  public Batch batch(Stage stage, int t, int capacity) {
    return new Batch(spec, stage, t, capacity);
  }

  /** Fills the first rows of a batch with one Markov state and, unless terminal, one option. */
  public void select(Batch batch, int rows, int markov, int option) {
    fill(spec.markov(), markov, batch::markov, rows);
    if (batch.stage() != Stage.TERMINAL) {
      fill(spec.discreteChoices(), option, batch::discreteChoice, rows);
    }
  }

  public static void fill(
      List<Discrete> variables, int joint, IntFunction<double[]> columns, int rows) {
    int rest = joint;
    for (int i = variables.size() - 1; i >= 0; i--) {
      Discrete variable = variables.get(i);
      Arrays.fill(columns.apply(i), 0, rows, variable.value(rest % variable.size()));
      rest /= variable.size();
    }
  }

  public double[][] stateColumns(Batch batch) {
    return Columns.slice(batch.arguments(), 0, states);
  }

  public double[][] choiceColumns(Batch batch) {
    double[][] columns = new double[choices][];
    Arrays.setAll(columns, batch::choice);
    return columns;
  }

  /** The shocks of a period with the most normal draws. */
  private Shocks widestShocks(int t) {
    Shocks widest = null;
    for (int markov = 0; markov < markovCount; markov++) {
      double[] state = spec.has(Feature.STATE_DEPENDENT_SHOCKS) ? midpoint() : null;
      Shocks shocks = model.shocks(t, state, markov);
      widest = widest == null || shocks.normalCount() > widest.normalCount() ? shocks : widest;
    }
    return widest;
  }

  /** A state inside the declared range, off any symmetry that might make a variance vanish. */
  private double[] midpoint() {
    double[] unit = new double[states];
    Arrays.fill(unit, spec.has(Feature.STATE_SIMPLEX) ? 0.47 / states : 0.47);
    return GridDomain.of(spec.states()).point(unit);
  }

  /** The log of the reported value over the normalised one, in each Markov state. */
  public double[] logUnits(int t) {
    return Arrays.stream(recursions[t]).mapToDouble(BellmanWeights::logUnit).toArray();
  }

  public int draws(int t) {
    return draws[Specs.period(spec, t)];
  }

  /** The joint outcomes of the discrete shocks. */
  public int categories(int t) {
    return categories[t];
  }

  public int nodeCount(int t, QuadratureChoice rule) {
    return (int) Math.min((long) rule.size(draws[t]) * categories[t], 1 << 21);
  }

  /** The value that an optimiser's objective stands for. */
  public double valueOf(double objective) {
    if (additive) {
      return objective;
    }
    double value = Math.exp(objective);
    return value < PowerMean.RUIN ? 0 : value;
  }

  /** The box for a function that will be read at these points. */
  public GridDomain boxAround(GridDomain declared, List<double[]> points, double margin) {
    return settings.fitsBox ? DomainFitting.around(declared, points, margin) : declared;
  }
}
