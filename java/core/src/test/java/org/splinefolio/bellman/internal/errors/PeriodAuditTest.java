package org.splinefolio.bellman.internal.errors;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class PeriodAuditTest {
  @Test
  void valuesOfZeroDoNotSetTheScaleOfAnError() {
    assertEquals(4, PeriodAudit.size(1e-9, new double[] {0, 0, 0, 0, 1e-9, 4, 9}));
  }
}
