package org.flowtruth.report.draw;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.Color;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.flowtruth.report.Tool;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Document;

class ChartTest {
  private static final String HOSTILE = "</text><script>é&(fl)\\ 模";
  private static final double[] X = {1, 2, 3};

  @TempDir Path directory;

  private static Chart chart() {
    return Chart.of(
        Panel.of(
            Axis.linear("Time (s)"),
            Axis.log("Rate (bit/s)"),
            Curve.line("roundtrip", X, new double[] {10, 100, 1000}),
            Curve.points(HOSTILE, X, new double[] {20, Double.NaN, 0})));
  }

  @Test
  void thePdfIsVectorWithItsFontEmbeddedAtPrintSize() throws Exception {
    chart().write(directory, "f");
    assertThat(Tool.run(directory, "pdffonts", "f.pdf").lines().skip(2))
        .singleElement()
        .asString()
        .containsPattern("LiberationSans +CID TrueType .* yes +yes +yes");
    assertThat(Tool.run(directory, "pdfimages", "-list", "f.pdf").lines().skip(2)).isEmpty();
    assertThat(Tool.run(directory, "pdfinfo", "f.pdf")).containsPattern("Page size: +504 x");
    assertThat(Tool.run(directory, "pdfinfo", "f-1col.pdf")).containsPattern("Page size: +240 x");
    assertThat(Tool.run(directory, "pdftotext", "-enc", "UTF-8", "f.pdf", "-"))
        .contains("Time (s)", "Rate (bit/s)", "</text><script>é&(fl)\\ [U+6A21]");
  }

  @Test
  void popplerFindsTextWhereTheLayoutMeasuredIt() throws Exception {
    chart().write(directory, "f");
    Page.Text label = chart().draw(Width.TWO_COLUMNS).texts().get(0);
    String word =
        Tool.run(directory, "pdftotext", "-bbox", "f.pdf", "-")
            .lines()
            .filter(line -> line.contains(">roundtrip<"))
            .findFirst()
            .orElseThrow();
    String[] parts = word.split("\"");
    assertThat(Double.parseDouble(parts[1])).isCloseTo(label.box().getMinX(), within(0.1));
    assertThat(Double.parseDouble(parts[3])).isCloseTo(label.box().getMinY(), within(0.5));
    assertThat(Double.parseDouble(parts[5])).isCloseTo(label.box().getMaxX(), within(0.1));
    assertThat(Double.parseDouble(parts[7])).isCloseTo(label.box().getMaxY(), within(0.5));
  }

  @Test
  void namesStayTextInTheSvg() throws Exception {
    chart().write(directory, "f");
    Document svg =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(directory.resolve("f.svg").toFile());
    assertThat(svg.getElementsByTagName("script").getLength()).isZero();
    assertThat(svg.getDocumentElement().getTextContent()).contains("</text><script>é&(fl)");
  }

  @Test
  void allThreeFormatsShowTheSamePicture() throws Exception {
    Random random = new Random(1);
    Curve cloud =
        Curve.points("lv08", random.doubles(100).toArray(), random.doubles(100).toArray());
    Chart.of(chart().panels().get(0), Panel.of(Axis.linear("x"), Axis.linear("y"), cloud))
        .write(directory, "f");
    Tool.run(directory, "pdftoppm", "-r", "300", "-png", "-singlefile", "f-1col.pdf", "pdf");
    Tool.run(directory, "rsvg-convert", "-d", "300", "-p", "300", "-o", "svg.png", "f-1col.svg");
    BufferedImage ours = ImageIO.read(directory.resolve("f-1col.png").toFile());
    assertThat(ours.getWidth()).isEqualTo(1000);
    for (String other : List.of("pdf.png", "svg.png")) {
      BufferedImage theirs = ImageIO.read(directory.resolve(other).toFile());
      long ink = 0;
      long difference = 0;
      for (int y = 0; y + 20 < ours.getHeight(); y += 20) {
        for (int x = 0; x + 20 < ours.getWidth(); x += 20) {
          ink += redInk(ours, x, y);
          difference += Math.abs(redInk(ours, x, y) - redInk(theirs, x, y));
        }
      }
      assertThat(difference).as(other).isLessThan(ink / 5);
    }
  }

  private static int redInk(BufferedImage image, int x, int y) {
    return IntStream.of(image.getRGB(x, y, 20, 20, null, 0, 20))
        .map(rgb -> 255 - new Color(rgb).getRed())
        .sum();
  }

  @Test
  void theCsvHoldsEveryPointAndTheFigureOwnsUpToThoseItCannotShow() throws Exception {
    chart().write(directory, "f");
    assertThat(Files.readAllLines(directory.resolve("f.csv")))
        .containsExactly(
            "panel,series,item,time_s,rate_bit_s",
            "\"\",roundtrip,,1,10",
            "\"\",roundtrip,,2,100",
            "\"\",roundtrip,,3,1000",
            "\"\"," + HOSTILE + ",,1,20",
            "\"\"," + HOSTILE + ",,2,",
            "\"\"," + HOSTILE + ",,3,0");
    assertThat(chart().draw(Width.ONE_COLUMN).texts())
        .anyMatch(text -> text.text().endsWith("left out: 1."));
  }

  @Test
  void aMarkerLiesLevelWithTheTickOfItsValue() {
    Page page = chart().draw(Width.TWO_COLUMNS);
    double[] markers = page.marks().get(page.marks().size() - 1).offsets();
    List<Page.Text> texts = page.texts();
    assertThat(markers[2]).isCloseTo(box(texts, "2.0").getCenterX(), within(1e-6));
    assertThat(markers[3]).isCloseTo(box(texts, "100").getCenterY(), within(1e-6));
    assertThat(markers[5]).isCloseTo(box(texts, "1000").getCenterY(), within(1e-6));
  }

  private static Rectangle2D box(List<Page.Text> texts, String words) {
    return texts.stream().filter(text -> text.text().equals(words)).findFirst().orElseThrow().box();
  }

  @Test
  void noTextOverlapsOrLeavesThePageWhateverTheDataAndNames() {
    Random random = new Random(5);
    for (int trial = 0; trial < 250; trial++) {
      List<Panel> panels = new ArrayList<>();
      for (int p = random.nextInt(5); p >= 0; p--) {
        Axis x = axis(random);
        Axis y = axis(random);
        List<Curve> curves = new ArrayList<>();
        for (int c = random.nextInt(4); c > 0; c--) {
          int points = random.nextInt(6);
          curves.add(
              Curve.line(name(random), values(random, x, points), values(random, y, points)));
        }
        panels.add(new Panel(name(random), x, y, curves));
      }
      Chart chart =
          Chart.of(panels).withNote(name(random)).arranged(Chart.Arrangement.values()[trial % 3]);
      for (Width width : Width.values()) {
        assertThat(Layouts.faults(chart.draw(width))).as("trial %d, %s", trial, width).isEmpty();
      }
    }
  }

  private static String name(Random random) {
    return List.of("W", "il ", "a:b=1", "模")
        .get(random.nextInt(4))
        .repeat(random.nextInt(1 + random.nextInt(50)));
  }

  private static Axis axis(Random random) {
    return switch (random.nextInt(4)) {
      case 0 -> Axis.linear(name(random));
      case 1 -> Axis.log(name(random));
      case 2 -> Axis.whole(name(random));
      default ->
          Axis.categories(
              name(random),
              IntStream.rangeClosed(0, random.nextInt(1 + random.nextInt(30)))
                  .mapToObj(i -> name(random))
                  .toList());
    };
  }

  private static double[] values(Random random, Axis axis, int count) {
    if (!axis.categories().isEmpty()) {
      return random.ints(count, 0, axis.categories().size()).asDoubleStream().toArray();
    }
    double size = Math.pow(10, random.nextInt(25) - 12);
    double spread = Math.pow(10, -random.nextInt(1 + random.nextInt(14)));
    return DoubleStream.generate(() -> size * (1 + spread * random.nextGaussian()))
        .limit(count)
        .toArray();
  }

  @Test
  void theCheckOfLayoutsSeesFaults() {
    Page page = new Page(Width.ONE_COLUMN, Look.DEFAULT);
    page.text(List.of("one"), 10, 10, 7, 0);
    page.text(List.of("two"), 15, 12, 7, 0);
    page.text(List.of("three"), 235, 10, 7, 0);
    assertThat(Layouts.faults(page.endAt(30))).hasSize(2);
  }

  @Test
  void thinningKeepsSpikesAndOutliers() {
    List<Point2D> line = new ArrayList<>();
    for (int i = 0; i < 100_000; i++) {
      line.add(new Point2D.Double(i / 1000.0, i == 54_321 ? 90 : i % 7));
    }
    assertThat(Thinning.line(line)).hasSizeLessThan(1400).contains(line.get(54_321));
    assertThat(Thinning.scatter(line, 100)).hasSizeBetween(30, 100).contains(line.get(54_321));
  }
}
