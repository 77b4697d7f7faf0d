package org.splinefolio.store.internal;

import org.splinefolio.bellman.internal.data.Archive;

/** What solution files and checkpoints share. */
final class Archives {
  static final String FINGERPRINT = "fingerprint";

  private Archives() {}

  /** Adds the manifest and the arrays, whose numbers are shared. */
  static void addAll(Archive archive, Archive copy) {
    copy.manifest().putAll(archive.manifest());
    for (String name : archive.names()) {
      if (archive.holdsIntegers(name)) {
        copy.put(name, archive.integers(name), archive.shape(name));
      } else {
        copy.put(name, archive.doubles(name), archive.shape(name));
      }
    }
  }
}
