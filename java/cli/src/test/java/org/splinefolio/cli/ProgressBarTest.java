package org.splinefolio.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class ProgressBarTest {
  @Test
  void aLogHearsTheTimeLeftThroughSilenceAndNothingAfterTheEnd() {
    StringWriter log = new StringWriter();
    PrintWriter err = new PrintWriter(log);
    AtomicInteger clock = new AtomicInteger();
    ProgressBar bar = new ProgressBar(err, clock::get);
    bar.show("period 5", 0);
    clock.set(20);
    bar.tick();
    bar.show("period 4", 0.25);
    clock.set(50);
    bar.tick();
    bar.show("second pass, period 5", 0);
    bar.show("second pass, period 2", 0.5);
    clock.set(80);
    bar.tick();
    bar.show("pass 2, period 1", 0.75);
    clock.set(110);
    bar.tick();
    ProgressBar.erase(err);
    clock.set(200);
    bar.tick();
    assertEquals(
        List.of(
            "[................]   0%   20 s, time left unknown  period 5",
            "[####............]  25%   50 s, about 3 min left  period 4",
            "[########........]  50%   80 s, about 30 s left  second pass, period 2",
            "[############....]  75%  110 s, time left unknown  pass 2, period 1"),
        log.toString().lines().toList());
  }
}
