package org.flowtruth.report.draw;

import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.PathIterator;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Writes a page as SVG. Letters are outlines, since a viewer's own font would undo the measured
 * layout; the same words lie over them unseen, to be searched and copied.
 */
final class SvgWriter {
  private final StringBuilder definitions = new StringBuilder();
  private final StringBuilder body = new StringBuilder();
  private final Set<Integer> definedGlyphs = new HashSet<>();
  private int stamps;

  private SvgWriter() {}

  static String text(Page page) {
    SvgWriter writer = new SvgWriter();
    page.marks().forEach(writer::mark);
    page.texts().forEach(writer::words);
    String width = number(page.width());
    String height = number(page.height());
    return "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
        + "<svg xmlns=\"http://www.w3.org/2000/svg\" xmlns:xlink=\"http://www.w3.org/1999/xlink\""
        + (" width=\"" + width + "pt\" height=\"" + height + "pt\"")
        + (" viewBox=\"0 0 " + width + " " + height + "\" stroke-linejoin=\"round\">\n")
        + ("<defs>\n" + writer.definitions + "</defs>\n")
        + "<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n"
        + writer.body
        + "</svg>\n";
  }

  private void mark(Page.Mark mark) {
    StringBuilder element = new StringBuilder(" d=\"").append(path(mark.shape()));
    element.append("\" fill=\"").append(color(mark.fill())).append('"');
    Page.Pen pen = mark.pen();
    if (pen != null) {
      element.append(" stroke=\"").append(color(pen.color()));
      element.append("\" stroke-width=\"").append(number(pen.width()));
      for (int i = 0; i < pen.dash().length; i++) {
        element.append(i == 0 ? "\" stroke-dasharray=\"" : " ").append(number(pen.dash()[i]));
      }
      element.append('"');
    }
    double[] at = mark.offsets();
    if (at.length == 2 && at[0] == 0 && at[1] == 0) {
      body.append("<path").append(element).append("/>\n");
      return;
    }
    String id = "m" + stamps++;
    definitions.append("<path id=\"").append(id).append('"').append(element).append("/>\n");
    for (int i = 0; i < at.length; i += 2) {
      body.append("<use xlink:href=\"#").append(id).append("\" x=\"").append(number(at[i]));
      body.append("\" y=\"").append(number(at[i + 1])).append("\"/>\n");
    }
  }

  private void words(Page.Text text) {
    double scale = text.size() / Typeface.UNITS_PER_EM;
    body.append("<g transform=\"translate(").append(number(text.x())).append(' ');
    body.append(number(text.y())).append(text.upright() ? ") rotate(-90)\">" : ")\">");
    body.append("<g transform=\"scale(").append(scale).append(' ').append(-scale).append(")\">");
    int advance = 0;
    for (int i = 0; i < text.text().length(); i++) {
      Typeface.Glyph glyph = text.font().glyph(text.text().charAt(i));
      if (definedGlyphs.add(glyph.id())) {
        definitions.append("<path id=\"g").append(glyph.id());
        definitions.append("\" d=\"").append(path(glyph.outline())).append("\"/>\n");
      }
      body.append("<use xlink:href=\"#g").append(glyph.id());
      body.append("\" x=\"").append(advance).append("\"/>");
      advance += glyph.advance();
    }
    body.append("</g><text fill-opacity=\"0\" font-family=\"")
        .append(text.font().cssNames())
        .append('"');
    body.append(" font-size=\"").append(number(text.size())).append("\">");
    body.append(text.text().replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;"));
    body.append("</text></g>\n");
  }

  private static String path(Shape shape) {
    StringBuilder path = new StringBuilder();
    double[] point = new double[6];
    for (PathIterator it = shape.getPathIterator(null); !it.isDone(); it.next()) {
      // PathIterator numbers its segments: move, line, quadratic, cubic, close.
      int segment = it.currentSegment(point);
      path.append("MLQCZ".charAt(segment));
      int numbers = segment == PathIterator.SEG_CLOSE ? 0 : 2 * Math.max(1, segment);
      for (int i = 0; i < numbers; i++) {
        path.append(i == 0 ? "" : " ").append(number(point[i]));
      }
    }
    return path.toString();
  }

  private static String color(@Nullable Color color) {
    return color == null ? "none" : "#" + Integer.toHexString(color.getRGB()).substring(2);
  }

  private static String number(double value) {
    long hundredths = Math.round(100 * value);
    return hundredths % 100 == 0
        ? Long.toString(hundredths / 100)
        : Double.toString(hundredths / 100.0);
  }
}
