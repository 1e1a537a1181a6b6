package org.flowtruth.report.draw;

import java.awt.Shape;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.fontbox.ttf.TTFParser;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.pdfbox.io.RandomAccessReadBuffer;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.jspecify.annotations.Nullable;

/**
 * Liberation Sans and Serif, from the class path. Room is measured in Sans, which is the wider. No
 * font of the system is asked for, so a layout is the same on every machine and in every format.
 */
public final class Typeface {
  /** The height of a line, over the font's size. */
  public static final double LEADING = 1.2;

  /** From the top of a line to its baseline, over the font's size. */
  static final double ASCENT = 0.94;

  static final int UNITS_PER_EM = 2048;

  private static final String BREAKS_AFTER = " :/,_-";

  /** A character's outline and advance, in font units with y upwards. Id 0 is a missing one. */
  record Glyph(int id, int advance, Shape outline) {}

  private Typeface() {}

  /** The fonts. Each is read when it is first needed. */
  @SuppressWarnings("ImmutableEnumChecker") // They only cache what their files say.
  public enum Family {
    SANS(
        "/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf",
        "Liberation Sans,Arial,sans-serif"),
    SERIF("/liberation/LiberationSerif-Regular.ttf", "Liberation Serif,Times,serif");

    private final String resource;
    private final String cssNames;
    private final Map<Integer, Glyph> glyphs = new ConcurrentHashMap<>();
    private @Nullable TrueTypeFont font;

    Family(String resource, String cssNames) {
      this.resource = resource;
      this.cssNames = cssNames;
    }

    String cssNames() {
      return cssNames;
    }

    /** Reading it moves a file position, so every use holds its lock. */
    synchronized TrueTypeFont font() {
      if (font == null) {
        try (InputStream in = PDDocument.class.getResourceAsStream(resource)) {
          font = new TTFParser().parse(new RandomAccessReadBuffer(Objects.requireNonNull(in)));
          // Ligatures would make the PDF's text differ from what was measured.
          font.getTableMap().remove("GSUB");
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
      }
      return font;
    }

    Glyph glyph(int codePoint) {
      return glyphs.computeIfAbsent(codePoint, this::read);
    }

    private Glyph read(int codePoint) {
      TrueTypeFont file = font();
      synchronized (file) {
        try {
          int id = file.getUnicodeCmapLookup().getGlyphId(codePoint);
          return new Glyph(id, file.getAdvanceWidth(id), file.getGlyph().getGlyph(id).getPath());
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
      }
    }

    double width(String printable, double size) {
      return printable.chars().map(c -> glyph(c).advance()).sum() * size / UNITS_PER_EM;
    }
  }

  /** The text with each character that the font lacks spelt out, so names stay distinct. */
  static String printable(String text) {
    return printable(text, Family.SANS);
  }

  static String printable(String text, Family font) {
    StringBuilder printable = new StringBuilder();
    for (int c : text.codePoints().toArray()) {
      if (Character.isISOControl(c)) {
        printable.append(' ');
      } else if (font.glyph(c).id() == 0 || Character.getType(c) == Character.FORMAT) {
        printable.append(String.format(Locale.ROOT, "[U+%04X]", c));
      } else {
        printable.appendCodePoint(c);
      }
    }
    return printable.toString();
  }

  /** The width of a line, in points. */
  public static double width(String text, double size) {
    return Family.SANS.width(printable(text), size);
  }

  /** The width of the widest line. */
  public static double width(List<String> lines, double size) {
    return lines.stream().mapToDouble(line -> width(line, size)).max().orElse(0);
  }

  /** Breaks text into lines that fit. What is too long loses its middle, as names differ late. */
  public static List<String> wrap(String text, double size, double width, int mostLines) {
    List<String> lines = new ArrayList<>();
    String rest = printable(text).strip();
    while (lines.size() < mostLines - 1 && width(rest, size) > width) {
      int fits = Math.max(1, fitting(rest, size, width));
      int end = fits;
      while (end > fits / 2 && BREAKS_AFTER.indexOf(rest.charAt(end - 1)) < 0) {
        end--;
      }
      end = end > fits / 2 ? end : fits;
      lines.add(rest.substring(0, end).strip());
      rest = rest.substring(end).strip();
    }
    if (!rest.isEmpty()) {
      lines.add(shorten(rest, size, width));
    }
    return lines;
  }

  private static String shorten(String text, double size, double width) {
    if (width(text, size) <= width) {
      return text;
    }
    double half = (width - width("…", size)) / 2;
    int tail = fitting(new StringBuilder(text).reverse().toString(), size, half);
    return text.substring(0, fitting(text, size, half))
        + "…"
        + text.substring(text.length() - tail);
  }

  private static int fitting(String printable, double size, double width) {
    double used = 0;
    for (int i = 0; i < printable.length(); i++) {
      used += Family.SANS.glyph(printable.charAt(i)).advance() * size / UNITS_PER_EM;
      if (used > width) {
        return i;
      }
    }
    return printable.length();
  }
}
