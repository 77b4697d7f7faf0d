package org.splinefolio.bellman.internal.work;

import java.util.concurrent.CancellationException;

/** Hears how far long work has come, and can stop it. */
public interface Progress {
  Progress SILENT =
      new Progress() {
        @Override
        public void report(String activity, double fraction) {}

        @Override
        public boolean cancelled() {
          return false;
        }
      };

  /** Called on the thread that started the work, with a fraction from 0 to 1. */
  void report(String activity, double fraction);

  /** May be called from any thread. */
  boolean cancelled();

  default void throwIfCancelled() {
    if (cancelled()) {
      throw new CancellationException("Stopped on request.");
    }
  }
}
