package org.splinefolio.cli;

import java.io.PrintWriter;
import java.util.Locale;
import java.util.Map;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleSupplier;
import java.util.regex.Pattern;
import org.splinefolio.analysis.internal.ModelCheck;

/**
 * One line that is redrawn on a terminal. A log gets a new line now and then instead. A timer keeps
 * it going through long stretches of work that report nothing.
 */
final class ProgressBar {
  private static final int WIDTH = 16;
  private static final int LONGEST_ACTIVITY = 28;
  private static final double TERMINAL_SECONDS = 0.1;
  private static final double LOG_SECONDS = 20;
  private static final long TICK_MILLISECONDS = 1000;

  /** Before this many seconds, the time left would be mostly the JVM's warming up. */
  private static final double SETTLING_SECONDS = 2;

  /** Numbered passes go on until the errors meet the target, which nothing foretells. */
  private static final Pattern OPEN_ENDED = Pattern.compile("(pass|pilot) \\d");

  /** The bar whose timer is running, for each stream. */
  private static final Map<PrintWriter, ProgressBar> RUNNING = new ConcurrentHashMap<>();

  private final PrintWriter err;
  private final DoubleSupplier seconds;
  private final double started;
  private double shown;
  private Timer timer;
  private String activity;
  private double fraction;

  /** When the fraction last began again, as in a second pass, and at what. */
  private double sweepStarted;

  private double sweepFrom;

  ProgressBar(PrintWriter err) {
    this(err, () -> System.nanoTime() / 1e9);
  }

  ProgressBar(PrintWriter err, DoubleSupplier seconds) {
    this.err = err;
    this.seconds = seconds;
    started = seconds.getAsDouble();
    shown = started;
    sweepStarted = started;
  }

  /** Java cannot tell whether standard error is a terminal, so the launcher says. */
  private static boolean onTerminal() {
    return Boolean.getBoolean("splinefolio.terminal");
  }

  synchronized void show(String newActivity, double newFraction) {
    if (newFraction < fraction) {
      sweepStarted = seconds.getAsDouble();
      sweepFrom = newFraction;
    }
    activity = newActivity;
    fraction = newFraction;
    if (fraction >= 1) {
      erase(err);
      return;
    }
    if (timer == null) {
      timer = new Timer("splinefolio-progress", true);
      RUNNING.put(err, this);
      TimerTask task =
          new TimerTask() {
            @Override
            public void run() {
              tick();
            }
          };
      timer.schedule(task, TICK_MILLISECONDS, TICK_MILLISECONDS);
    }
    tick();
  }

  synchronized void tick() {
    double now = seconds.getAsDouble();
    if (timer == null || now - shown < (onTerminal() ? TERMINAL_SECONDS : LOG_SECONDS)) {
      return;
    }
    shown = now;
    StringBuilder bar = new StringBuilder();
    for (int i = 0; i < WIDTH; i++) {
      bar.append(i < (int) (fraction * WIDTH) ? '#' : '.');
    }
    String line =
        String.format(
            Locale.ROOT,
            "[%s] %3d%% %4d s, %s  %." + LONGEST_ACTIVITY + "s",
            bar,
            (int) (100 * fraction),
            (long) (now - started),
            timeLeft(now - sweepStarted),
            activity);
    // The cursor goes back to the start, so that whatever is printed next replaces the bar.
    err.print(onTerminal() ? "\r" + line + "\u001b[K\r" : line + System.lineSeparator());
    err.flush();
  }

  private String timeLeft(double spent) {
    if (fraction <= sweepFrom
        || spent < SETTLING_SECONDS
        || OPEN_ENDED.matcher(activity).lookingAt()) {
      return "time left unknown";
    }
    return "about "
        + ModelCheck.duration(spent * (1 - fraction) / (fraction - sweepFrom))
        + " left";
  }

  private synchronized void stop() {
    if (timer != null) {
      timer.cancel();
      timer = null;
    }
  }

  /** Clears the line, which stays away until progress is next reported. */
  static void erase(PrintWriter err) {
    ProgressBar running = RUNNING.remove(err);
    if (running != null) {
      running.stop();
    }
    if (onTerminal()) {
      err.print("\r\u001b[K");
      err.flush();
    }
  }
}
