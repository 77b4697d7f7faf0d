package org.splinefolio.bellman.internal.work;

import org.splinefolio.bellman.internal.data.Archive;

/** Keeps the finished periods of one model and its settings. Names are letters, digits and "-". */
public interface Checkpoints {
  Checkpoints NONE =
      new Checkpoints() {
        @Override
        public Archive load(String name) {
          return null;
        }

        @Override
        public void save(String name, Archive archive) {}
      };

  /** What was saved under this name, or null. */
  Archive load(String name);

  void save(String name, Archive archive);
}
