package org.splinefolio.spark.internal;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.NotSerializableException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamClass;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Set;
import org.splinefolio.base.BadInputException;
import org.splinefolio.bellman.internal.work.ChunkJob;

/**
 * A job on its way to the workers. Spark keeps one copy of a broadcast value in each executor, so
 * the job is unpacked, and its interpolants' tables are built, once for all the cores there.
 */
final class Parcel implements Serializable {
  private static final long serialVersionUID = 1L;

  private final byte[] bytes;
  private transient ChunkJob job;

  /** Also adds to code the places that the job's classes came from. */
  Parcel(ChunkJob job, Set<Path> code) {
    ByteArrayOutputStream buffer = new ByteArrayOutputStream();
    try (ObjectOutputStream out =
        new ObjectOutputStream(buffer) {
          @Override
          protected void annotateClass(Class<?> type) {
            Code.addLocation(type, code);
          }
        }) {
      out.writeObject(job);
    } catch (NotSerializableException e) {
      throw new BadInputException(
          "this model cannot be sent to Spark, because "
              + e.getMessage()
              + " is not Serializable; run it without spark, or write it as equations",
          e);
    } catch (IOException e) {
      throw new UncheckedIOException("cannot send this model to Spark: " + e.getMessage(), e);
    }
    bytes = buffer.toByteArray();
  }

  synchronized ChunkJob open() throws IOException, ClassNotFoundException {
    if (job == null) {
      try (ObjectInputStream in =
          new ObjectInputStream(new ByteArrayInputStream(bytes)) {
            @Override
            protected Class<?> resolveClass(ObjectStreamClass type)
                throws IOException, ClassNotFoundException {
              try {
                // Only the task's loader sees the jars that were shipped.
                return Class.forName(
                    type.getName(), false, Thread.currentThread().getContextClassLoader());
              } catch (ClassNotFoundException e) {
                return super.resolveClass(type);
              }
            }
          }) {
        job = (ChunkJob) in.readObject();
      }
    }
    return job;
  }
}
