package org.splinefolio.store.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.splinefolio.base.BadInputException;
import org.splinefolio.bellman.internal.data.Archive;
import org.splinefolio.bellman.internal.work.Checkpoints;
import org.splinefolio.input.internal.AtomicFile;
import org.splinefolio.input.internal.TextFile;

/**
 * A folder with one file for each finished step of a solve. Every file is written atomically and
 * says whose it is, so whatever a kill leaves behind can be trusted or refused.
 */
public final class CheckpointFolder implements Checkpoints {
  private static final String SUFFIX = ".checkpoint";
  private static final String PROBLEM = "problem";

  private final Path folder;
  private final Map<String, Object> identity;
  private final double[] fingerprint;
  private final Consumer<String> warnings;

  /** An earlier run's files, which stay until this run has something to put in their place. */
  private List<Path> superseded = Collections.emptyList();

  private boolean warned;

  /** Refuses at once a folder that cannot be written or, on resuming, is another problem's. */
  public CheckpointFolder(Path folder, Recipe recipe, boolean resume, Consumer<String> warnings) {
    this.folder = folder;
    this.warnings = warnings;
    identity = recipe.identity();
    fingerprint = recipe.needsCode() ? recipe.fingerprint() : new double[0];
    if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw new BadInputException(folder + " is a file. Checkpoints need a folder of that name.");
    }
    Path missing = folder.toAbsolutePath().resolve("next" + SUFFIX);
    while (missing.getParent().getParent() != null && !Files.exists(missing.getParent())) {
      missing = missing.getParent();
    }
    AtomicFile.requireWritable(missing);
    List<Path> earlier = files(folder, "*" + SUFFIX);
    if (resume) {
      earlier.forEach(file -> read(file, warning -> {}));
    } else if (!earlier.isEmpty()) {
      superseded = earlier;
      warnings.accept(
          "Starting afresh: the checkpoints in "
              + folder
              + " will be replaced. To go on from them, stop now and resume.");
    }
  }

  @Override
  public Archive load(String name) {
    Path file = folder.resolve(name + SUFFIX);
    return superseded.isEmpty() && Files.exists(file) ? read(file, warnings) : null;
  }

  @Override
  public void save(String name, Archive archive) {
    Archive signed = new Archive();
    Archives.addAll(archive, signed);
    signed.manifest().put(PROBLEM, identity);
    signed.put(Archives.FINGERPRINT, fingerprint);
    try {
      for (Path file : superseded) {
        Files.deleteIfExists(file);
      }
      superseded = Collections.emptyList();
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      ArchiveZip.CHECKPOINT.write(signed, folder.resolve(name + SUFFIX));
    } catch (AtomicFile.KeptElsewhere e) {
      AtomicFile.discard(e.kept());
      warnOnce(e);
    } catch (IOException | UncheckedIOException | BadInputException e) {
      warnOnce(e);
    }
  }

  /** Checkpoints only guard against a break, so the solve can do without them. */
  private void warnOnce(Exception failure) {
    if (!warned) {
      warned = true;
      warnings.accept(
          "Cannot keep a checkpoint in "
              + folder
              + ": "
              + reason(failure)
              + ". The solve goes on, but after a break it may have to start again.");
    }
  }

  private static String reason(Exception failure) {
    Throwable cause = failure instanceof IOException ? failure : failure.getCause();
    return cause instanceof IOException
        ? TextFile.reason((IOException) cause)
        : "something else has its name";
  }

  /** Deletes the checkpoints, and the folder unless it holds anything else. Returns any warning. */
  public static Optional<String> remove(Path folder) {
    try {
      for (Path file :
          files(folder, "{*" + SUFFIX + ",.splinefolio-*" + AtomicFile.UNFINISHED + "}")) {
        Files.deleteIfExists(file);
      }
      if (Files.isDirectory(folder) && files(folder, "*").isEmpty()) {
        Files.deleteIfExists(folder);
      }
    } catch (IOException | UncheckedIOException e) {
      return Optional.of("Cannot remove " + folder + ": " + reason(e) + ". You may delete it.");
    }
    return Optional.empty();
  }

  private Archive read(Path file, Consumer<String> ifDamaged) {
    Archive archive;
    try {
      archive = ArchiveZip.CHECKPOINT.read(file);
    } catch (ArchiveZip.DamagedException e) {
      ifDamaged.accept("The checkpoint " + file + " is damaged, so its step is solved again.");
      return null;
    }
    String difference = Identity.difference(archive.manifest().remove(PROBLEM), identity);
    if (difference == null
        && !Fingerprint.agree(archive.doubles(Archives.FINGERPRINT), fingerprint)) {
      difference = "the model's functions give other numbers";
    }
    if (difference != null) {
      throw new BadInputException(
          "The checkpoints in "
              + folder
              + " are of another model or other settings: "
              + difference
              + ". Undo that change, or solve without resuming.");
    }
    return archive;
  }

  private static List<Path> files(Path folder, String glob) {
    List<Path> files = new ArrayList<>();
    if (Files.isDirectory(folder)) {
      try (DirectoryStream<Path> stream = Files.newDirectoryStream(folder, glob)) {
        stream.forEach(files::add);
      } catch (IOException e) {
        throw failure(folder, e);
      }
    }
    return files;
  }

  private static UncheckedIOException failure(Path folder, IOException cause) {
    return new UncheckedIOException(
        "Cannot keep checkpoints in " + folder + ": " + TextFile.reason(cause) + ".", cause);
  }
}
