package org.splinefolio.input.internal;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.splinefolio.base.BadInputException;

/** Reads a square matrix from CSV, as NumPy, MATLAB, pandas or a spreadsheet writes it. */
public final class SquareFile {
  private SquareFile() {}

  /** A first row and a first column of names are passed over. */
  public static double[][] read(Path file, int size) {
    List<String> lines =
        Arrays.stream(TextFile.read(file, CsvTable.MAX_BYTES).split("\\R", -1))
            .filter(line -> !line.matches("[\\s,;]*|#.*|sep=."))
            .collect(Collectors.toList());
    double[][] matrix = new double[size][];
    for (int i = 0; i < size && (lines.size() == size || lines.size() == size + 1); i++) {
      matrix[i] = numbers(lines.get(lines.size() - size + i), size);
    }
    if (Arrays.asList(matrix).contains(null)) {
      throw new BadInputException(
          file
              + " must hold "
              + size
              + " rows of "
              + size
              + " numbers, one for each moment in their order, perhaps with a header.");
    }
    return matrix;
  }

  /** Null unless the line ends in so many numbers, after a name at most. */
  private static double[] numbers(String line, int size) {
    String plain = line.trim().replaceFirst("^\"[^\"]*[A-Za-z][^\"]*\"", "name").replace("\"", "");
    String separator =
        plain.contains(";")
            ? ";"
            : plain.contains("\t") ? "\t" : plain.contains(",") ? "," : "\\s+";
    String[] cells = plain.replaceFirst("[,;\\s]+$", "").split(separator, -1);
    if (cells.length != size && cells.length != size + 1) {
      return null;
    }
    try {
      return Arrays.stream(cells, cells.length - size, cells.length)
          .mapToDouble(cell -> new BigDecimal(cell.trim().replace(',', '.')).doubleValue())
          .toArray();
    } catch (NumberFormatException e) {
      return null;
    }
  }
}
