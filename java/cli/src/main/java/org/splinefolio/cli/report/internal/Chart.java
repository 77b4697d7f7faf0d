package org.splinefolio.cli.report.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** One plot: a pair of axes and layers, drawn in the order in which they are added. */
public final class Chart {
  /** Colours from 0 upwards come from the palette; these three have a fixed meaning. */
  public static final int GREY = -1;

  public static final int RED = -2;
  public static final int BLACK = -3;

  /** How a layer's points are shown. chart.js knows each by its name. */
  public enum Style {
    LINE,
    DASHED,
    MARKED_LINE,
    MARKED_DASHED,
    HAIRLINE,
    DOTS,
    CIRCLES,
    DIAMONDS,
    OUTLINE,
    BARS
  }

  private final Map<String, Object> content = new LinkedHashMap<>();
  private final Map<String, Object> horizontal = new LinkedHashMap<>();
  private final Map<String, Object> vertical = new LinkedHashMap<>();
  private final List<Map<String, Object>> layers = new ArrayList<>();

  public Chart(String title, String xName, String yName) {
    horizontal.put("name", xName);
    vertical.put("name", yName);
    content.put("title", title);
    content.put("x", horizontal);
    content.put("y", vertical);
    content.put("layers", layers);
  }

  public Chart logX(boolean logarithmic) {
    horizontal.put("log", logarithmic);
    return this;
  }

  public Chart logY(boolean logarithmic) {
    vertical.put("log", logarithmic);
    return this;
  }

  public Chart rangeX(double min, double max) {
    horizontal.put("range", new double[] {min, max});
    return this;
  }

  public Chart rangeY(double min, double max) {
    vertical.put("range", new double[] {min, max});
    return this;
  }

  /** Names the positions 0, 1, … of the horizontal axis, for bars. */
  public Chart categories(List<String> names) {
    horizontal.put("categories", names);
    return this;
  }

  /** Points that are not finite leave a gap. A layer with a null name stays out of the legend. */
  public Chart add(Style style, String name, int colour, double[] x, double[] y) {
    layer(style.name(), name, colour, x).put("y", y);
    return this;
  }

  /** Names the last layer in the chart's CSV file, though not in its legend. */
  Chart savedAs(String name) {
    layers.get(layers.size() - 1).put("saved", name);
    return this;
  }

  /** Shades between two curves. Bands that overlap add up to a darker shade. */
  public Chart band(String name, int colour, double[] x, double[] low, double[] high) {
    Map<String, Object> layer = layer("BAND", name, colour, x);
    layer.put("y", low);
    layer.put("high", high);
    return this;
  }

  /**
   * Filled contours of values on a lattice that spans both axes' ranges evenly, on their scales.
   *
   * @param values row by row from the bottom, with NaN outside the domain
   */
  public Chart contours(int side, double[] values, boolean logarithmic) {
    Map<String, Object> field = new LinkedHashMap<>();
    field.put("side", side);
    field.put("values", values);
    field.put("log", logarithmic);
    content.put("field", field);
    return this;
  }

  private Map<String, Object> layer(String style, String name, int colour, double[] x) {
    Map<String, Object> layer = new LinkedHashMap<>();
    layer.put("style", style);
    layer.put("name", name);
    layer.put("colour", colour);
    layer.put("x", x);
    layers.add(layer);
    return layer;
  }

  Map<String, Object> content() {
    return content;
  }
}
