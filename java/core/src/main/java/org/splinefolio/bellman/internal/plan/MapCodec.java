package org.splinefolio.bellman.internal.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.splinefolio.bellman.internal.data.Tape;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.stages.FormulaMap;
import org.splinefolio.bellman.internal.stages.Formulas;
import org.splinefolio.bellman.internal.worth.RowMap;

/**
 * Saves the maps of a period's stages. A file holds their formulas, so it is read the same way by a
 * later release that would cut the equations elsewhere.
 */
public final class MapCodec {
  private static final int OF_CODE = -1;
  private static final int OF_RULE = -2;
  private static final int ARRANGED = -3;

  private final List<Formulas> listed = new ArrayList<>();

  /** Periods with the same formulas share them, and so their compiled loops. */
  private final Map<Formulas, Formulas> known;

  private final PreparedModel setup;

  /** The setup is null if a solution is opened without its model. */
  public MapCodec(PreparedModel setup, Map<Formulas, Formulas> known) {
    this.setup = setup;
    this.known = known;
  }

  public void save(Tape tape, RowMap... maps) {
    tape.putWhole(maps.length);
    for (RowMap map : maps) {
      if (map instanceof FormulaMap) {
        Formulas formulas = ((FormulaMap) map).formulas;
        int index = listed.indexOf(formulas);
        tape.putWhole(index < 0 ? listed.size() : index).putReals(((FormulaMap) map).numbers());
        if (index < 0) {
          listed.add(formulas);
          formulas.save(tape);
        }
      } else if (map instanceof RuledMap) {
        ((RuledMap) map).save(tape.putWhole(OF_RULE), this);
      } else if (map instanceof ArrangedMap) {
        ((ArrangedMap) map).save(tape.putWhole(ARRANGED), this);
      } else {
        ((CodeMap) map).save(tape.putWhole(OF_CODE));
      }
    }
  }

  public RowMap[] load(Tape tape) {
    RowMap[] maps = new RowMap[tape.count()];
    for (int i = 0; i < maps.length; i++) {
      int index = tape.whole();
      double[] numbers = index < 0 ? null : tape.reals();
      if (index == listed.size()) {
        listed.add(known.computeIfAbsent(Formulas.load(tape), formulas -> formulas));
      }
      maps[i] =
          index == OF_CODE
              ? CodeMap.load(tape, setup)
              : index == OF_RULE
                  ? RuledMap.load(tape, this, setup)
                  : index == ARRANGED
                      ? ArrangedMap.load(tape, this)
                      : listed.get(index).with(numbers);
    }
    return maps;
  }
}
