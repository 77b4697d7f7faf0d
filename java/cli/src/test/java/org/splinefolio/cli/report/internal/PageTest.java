package org.splinefolio.cli.report.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.StringReader;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.splinefolio.cli.report.internal.Chart.Style;
import org.xml.sax.InputSource;

class PageTest {
  private static final double[] X = {1, 2, 3, 4};
  private static final double[] Y = {2, 1, Double.NaN, 4};

  @TempDir Path folder;

  private String open(String html) throws Exception {
    return Browser.open(Files.writeString(folder.resolve("a page é.html"), html));
  }

  private static String pageOf(Chart chart) {
    return new Page("Title", "").charts(List.of(chart)).html();
  }

  @Test
  void everyStyleIsDrawnAndTextStaysText() throws Exception {
    String name = "</script><b>&amp;<!--{a|x}";
    List<Chart> charts = new ArrayList<>();
    for (Style style : Style.values()) {
      Chart chart =
          new Chart(name, name, name).add(style, name, 0, X, style == Style.OUTLINE ? X : Y);
      charts.add(style == Style.BARS ? chart.categories(List.of(name, "b", "c", "d", "e")) : chart);
    }
    charts.add(
        new Chart("band", "x", "y").logY(true).band(name, 1, X, Y, new double[] {3, 3, 3, 5}));
    charts.add(new Chart("contours", "x", "y").rangeX(0, 1).rangeY(0, 1).contours(2, Y, false));
    double[] tiny = {1e-17, 0, 1e-12, 1};
    charts.add(new Chart("tiny", "x", "y").logY(true).add(Style.MARKED_LINE, name, 0, X, tiny));
    Page page = new Page(name, name).section(name, name).text(name).warn(List.of(name));
    page.facts(Map.of(name, name)).table(new Sheet(name, "n").add(name, 1234), name).charts(charts);

    String drawn = open(page.html());

    assertEquals(charts.size(), Browser.figures(drawn).size());
    assertFalse(drawn.contains("<b>"));
    String escaped = "&lt;/script&gt;&lt;b&gt;&amp;amp;&lt;!--{a|x}";
    for (String tag : List.of("h1", "h2", "p", "dt", "dd", "th", "td", "summary", "span", "text")) {
      assertTrue(drawn.contains(escaped + "</" + tag + ">"), tag);
    }
    assertTrue(drawn.contains(">1,234</td>"));
    assertTrue(drawn.contains("Apache ECharts\nCopyright"));
  }

  @Test
  void aChartIsSavedAsSvgAndItsNumbersAsCsv() throws Exception {
    Chart chart =
        new Chart("a < b", "age", "")
            .add(Style.LINE, "=1,\"2\"", 0, X, Y)
            .band(null, 1, X, X, X)
            .savedAs("band");
    String clicks =
        """
        <script>
        window.Blob = function (parts) {
          document.body.appendChild(document.createElement("samp")).textContent = btoa(encodeURIComponent(parts[0]));
        };
        URL.createObjectURL = () => "#";
        HTMLAnchorElement.prototype.click = () => {};
        document.querySelectorAll(".save button").forEach((button) => button.click());
        </script>
        """;
    // The page as drawn is what follows the last script.
    String html =
        pageOf(chart)
            .replace(
                "</body>\n</html>",
                clicks
                    + "<script>document.body.append(...document.querySelectorAll('main, samp'))</script></body>");
    List<String> saved =
        Pattern.compile("<samp>([^<]*)")
            .matcher(open(html))
            .results()
            .map(
                found ->
                    URLDecoder.decode(
                        new String(
                            Base64.getDecoder().decode(found.group(1)), StandardCharsets.UTF_8),
                        StandardCharsets.UTF_8))
            .toList();
    String picture =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(new InputSource(new StringReader(saved.get(0))))
            .getDocumentElement()
            .getTextContent();
    assertTrue(
        picture.startsWith("a < b") && picture.contains("age") && picture.endsWith("=1,\"2\""),
        picture);
    List<String> rows = saved.get(1).lines().toList();
    assertEquals("series,age,a < b,upper", rows.get(0));
    assertEquals("\"'=1,\"\"2\"\"\",3,,", rows.get(3));
    assertEquals("band,4,4,4", rows.get(8));
  }

  @Test
  void theBrowserCheckNoticesAnEmptyChartAndAnyRequest() {
    String empty = pageOf(new Chart("none", "x", "y").add(Style.LINE, "a", 0, X, new double[0]));
    assertTrue(
        assertThrows(AssertionError.class, () -> open(empty)).getMessage().contains("empty chart"));
    String fetching =
        pageOf(new Chart("line", "x", "y").add(Style.LINE, "a", 0, X, X))
            .replace("<noscript>", "<img src=\"other.png\"><noscript>");
    assertTrue(
        assertThrows(AssertionError.class, () -> open(fetching))
            .getMessage()
            .contains("other.png"));
  }
}
