package org.splinefolio.language.internal;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.splinefolio.language.internal.graph.Node;
import org.splinefolio.language.internal.graph.Role;
import org.splinefolio.language.internal.graph.Tensor;
import org.splinefolio.language.internal.scope.Substitution;
import org.splinefolio.language.internal.tables.CommonTables;
import org.splinefolio.language.internal.tables.Distribution;
import org.splinefolio.model.Discrete;
import org.splinefolio.model.Preferences;
import org.splinefolio.model.Shocks;
import org.splinefolio.model.Variable;
import org.splinefolio.model.internal.SparseRow;

/** A model's preferences, shocks and Markov transitions, as numbers for a period. Thread-safe. */
final class PeriodInputs {
  private static final int REMEMBERED = 100_000;

  /** Checking stops here. The other cases are still checked when the solver asks for them. */
  private static final int CHECKED_CASES = 20_000;

  final MarkovMoves moves;

  private final CommonTables outline;
  private final StageCode transition;
  private final List<Discrete> markov;
  private final List<Node> stateInputs;
  private final List<Node> markovInputs;

  private final Set<String> allShocks = new HashSet<>();
  private final int shockRoles;
  private final Dependence.Cases<Preferences> preferences;
  private final Memo<Shocks> shocks = new Memo<>(REMEMBERED);
  private final Memo<Set<String>> used = new Memo<>(REMEMBERED);

  /**
   * Without the transition's code, which may be null, every shock counts as used.
   *
   * @param conditions in discrete variables alone, each at least zero where an option is feasible
   */
  PeriodInputs(CommonTables outline, StageCode transition, List<Node> conditions) {
    this.outline = outline;
    this.transition = transition;
    markov = outline.markov();
    stateInputs = outline.variables.inputs(Role.STATE);
    markovInputs = outline.variables.inputs(Role.MARKOV);

    outline.variables.inputs(Role.SHOCK).forEach(input -> allShocks.add(input.name));
    int tasteRoles = mask(outline.tastes::reads);
    preferences =
        new Dependence(outline, outline.tastes.numbers())
            .remembering((t, joint, option) -> outline.tastes.at(moment(tasteRoles, t, joint)));
    shockRoles =
        mask(role -> outline.shocks.keySet().stream().anyMatch(shock -> shock.reads(role)))
            | (transition == null ? 0 : mask(transition::reads) & ~Role.mask(Role.STATE));
    moves = new MarkovMoves(outline, conditions);
    check();
  }

  private static int mask(Predicate<Role> reads) {
    return Role.mask(Arrays.stream(Role.values()).filter(reads).toArray(Role[]::new));
  }

  private static boolean has(int roles, Role role) {
    return (roles & Role.mask(role)) != 0;
  }

  /** Brings faults to light before a solve begins. */
  private void check() {
    double[] start = outline.states.stream().mapToDouble(Variable::start).toArray();
    int joint = Discrete.jointCount(markov);
    int options = moves.reads(Role.DISCRETE_CHOICE) ? Discrete.jointCount(outline.options) : 1;
    SparseRow row = new SparseRow();
    for (int i = 0; i < Math.min((long) outline.periods * joint, CHECKED_CASES / options); i++) {
      preferences(i / joint, i % joint);
      shocks(i / joint, start, i % joint);
      for (int option = 0; option < options; option++) {
        moves.write(i / joint, i % joint, option, row);
      }
    }
  }

  /** Sets only what is read, so that a message names only what matters. */
  private Substitution moment(int roles, int t, int joint) {
    Substitution moment = new Substitution();
    if (has(roles, Role.TIME)) {
      moment.set(outline.scope.time, t);
    }
    if (has(roles, Role.MARKOV)) {
      moment.set(markovInputs, Discrete.jointValues(markov, joint));
    }
    return moment;
  }

  private static <T> T recall(Memo<T> memo, int roles, int t, int joint, Supplier<T> compute) {
    return memo.get(compute, has(roles, Role.TIME) ? t : 0, has(roles, Role.MARKOV) ? joint : 0);
  }

  Preferences preferences(int t, int joint) {
    return preferences.at(t, joint, 0);
  }

  Shocks shocks(int t, double[] state, int joint) {
    if (has(shockRoles, Role.STATE)) {
      return draw(moment(shockRoles, t, joint).set(stateInputs, state), t, joint);
    }
    return recall(shocks, shockRoles, t, joint, () -> draw(moment(shockRoles, t, joint), t, joint));
  }

  private Shocks draw(Substitution moment, int t, int joint) {
    Set<String> read =
        transition == null
            ? allShocks
            : recall(
                used,
                shockRoles,
                t,
                joint,
                () -> transition.shocksRead(moment(shockRoles, t, joint)));
    Shocks all = Shocks.none();
    for (Map.Entry<Distribution, Tensor> entry : outline.shocks.entrySet()) {
      boolean[] isRead = new boolean[entry.getValue().size()];
      for (int i = 0; i < isRead.length; i++) {
        isRead[i] = read.contains(entry.getValue().at(i).name);
      }
      Shocks earlier = all;
      Shocks these = entry.getKey().at(moment, isRead);
      all = entry.getKey().place.blame(() -> earlier.and(these));
    }
    return all;
  }

  double[] markovTransition(int t, int from, int option) {
    SparseRow row = new SparseRow();
    moves.write(t, from, option, row);
    return row.dense(Discrete.jointCount(markov));
  }
}
