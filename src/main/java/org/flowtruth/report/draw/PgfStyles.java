package org.flowtruth.report.draw;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Each engine's look as a named TikZ style, so that an author can change it in one place. */
final class PgfStyles {
  private final Styles styles;
  private final List<String> engines = new ArrayList<>();

  PgfStyles(Styles styles) {
    this.styles = styles;
  }

  /** The options of a curve's plot. */
  String of(Curve curve) {
    if (curve.kind() == Curve.Kind.BAND) {
      return "draw=none, fill=black!15";
    }
    if (curve.kind() == Curve.Kind.GUIDE && curve.engine().isEmpty()) {
      return "black!75, thin, dashed, no marks";
    }
    if (!engines.contains(curve.engine())) {
      engines.add(curve.engine());
    }
    return "flowtruth "
        + (engines.indexOf(curve.engine()) + 1)
        + switch (curve.kind()) {
          case POINTS -> ", only marks" + (curve.x().length > 60 ? ", mark size=0.9pt" : "");
          case STEPS -> ", const plot";
          case GUIDE -> ", thin, dashed, no marks";
          case LINE, BAND -> "";
        };
  }

  /** Of the engines that {@link #of} has met. */
  String definitions() {
    StringBuilder tex = new StringBuilder();
    for (int i = 1; i <= engines.size(); i++) {
      Style style = styles.of(engines.get(i - 1));
      String color = "flowtruth" + i;
      tex.append("% ").append(Latex.escape(engines.get(i - 1))).append('\n');
      tex.append(
          String.format(
              Locale.ROOT,
              "\\definecolor{%s}{HTML}{%06X}%%\n",
              color,
              style.color().getRGB() & 0xFFFFFF));
      tex.append("\\pgfplotsset{flowtruth ")
          .append(i)
          .append("/.style={color=")
          .append(color)
          .append(", line width=0.7pt, ");
      tex.append(dash(style))
          .append(", mark=")
          .append(mark(style.marker()))
          .append(", mark size=1.7pt,\n  mark options={solid, line width=0.5pt, fill=");
      tex.append(
          style.fill() == Style.Fill.SOLID
              ? color
              : style.fill() == Style.Fill.OPEN ? "white" : color + "!40");
      tex.append(", rotate=").append(degrees(style.marker())).append("}}}%\n");
    }
    return tex.toString();
  }

  private static String dash(Style style) {
    float[] lengths = style.pen(1).dash();
    return lengths.length == 0
        ? "solid"
        : IntStream.range(0, lengths.length)
            .mapToObj(i -> (i % 2 == 0 ? "on " : "off ") + lengths[i] + "pt")
            .collect(Collectors.joining(" ", "dash pattern=", ""));
  }

  private static String mark(Marker marker) {
    return switch (marker) {
      case CIRCLE -> "*";
      case SQUARE -> "square*";
      case UP, DOWN, LEFT, RIGHT -> "triangle*";
      case DIAMOND -> "diamond*";
      case PLUS -> "+";
      case CROSS -> "x";
      case STAR -> "star";
      case PENTAGON -> "pentagon*";
      case HEXAGRAM -> "asterisk";
      case HOURGLASS -> "otimes";
    };
  }

  private static int degrees(Marker marker) {
    return switch (marker) {
      case LEFT -> 90;
      case DOWN -> 180;
      case RIGHT -> 270;
      default -> 0;
    };
  }
}
