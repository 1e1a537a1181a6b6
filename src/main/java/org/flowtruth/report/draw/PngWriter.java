package org.flowtruth.report.draw;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.zip.CRC32;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;

/**
 * Writes a page as PNG at 300 dots an inch. The rows go to the file unfiltered, which suits flat
 * colours: ImageIO tries five filters on each, and that would be most of a report's time.
 */
final class PngWriter {
  private static final double DOTS_PER_POINT = 300 / 72.0;
  private static final int DOTS_PER_METRE = 11_811;
  private static final byte[] SIGNATURE = {(byte) 0x89, 'P', 'N', 'G', '\r', '\n', 0x1a, '\n'};
  private static final byte[] EIGHT_BIT_RGB = {8, 2, 0, 0, 0};
  private static final int DEFLATE_LEVEL = 4;

  /** A marker that comes this often is painted once, and copied. */
  private static final int FEWEST_TO_COPY = 40;

  private PngWriter() {}

  static byte[] bytes(Page page) {
    BufferedImage image =
        new BufferedImage(
            (int) Math.round(page.width() * DOTS_PER_POINT),
            (int) Math.round(page.height() * DOTS_PER_POINT),
            BufferedImage.TYPE_3BYTE_BGR);
    Arrays.fill(((DataBufferByte) image.getRaster().getDataBuffer()).getData(), (byte) 0xFF);
    Graphics2D g = smooth(image);
    page.marks().forEach(mark -> mark(g, mark));
    page.texts().forEach(text -> words(g, text));
    g.dispose();
    return encode(image);
  }

  private static void moveTo(Graphics2D g, double x, double y) {
    double scale = DOTS_PER_POINT;
    g.setTransform(new AffineTransform(scale, 0, 0, scale, scale * x, scale * y));
  }

  private static void mark(Graphics2D g, Page.Mark mark) {
    if (mark.offsets().length < 2 * FEWEST_TO_COPY) {
      paint(g, mark);
      return;
    }
    Rectangle2D box = mark.shape().getBounds2D();
    int reach = (int) (DOTS_PER_POINT * (Math.max(box.getWidth(), box.getHeight()) + 1));
    BufferedImage sprite = new BufferedImage(2 * reach, 2 * reach, BufferedImage.TYPE_INT_ARGB);
    Graphics2D once = smooth(sprite);
    double[] centre = {reach / DOTS_PER_POINT, reach / DOTS_PER_POINT};
    paint(once, new Page.Mark(mark.shape(), mark.fill(), mark.pen(), centre));
    once.dispose();
    g.setTransform(new AffineTransform());
    for (int i = 0; i < mark.offsets().length; i += 2) {
      int x = (int) Math.round(DOTS_PER_POINT * mark.offsets()[i]);
      int y = (int) Math.round(DOTS_PER_POINT * mark.offsets()[i + 1]);
      g.drawImage(sprite, x - reach, y - reach, null);
    }
  }

  private static Graphics2D smooth(BufferedImage image) {
    Graphics2D g = image.createGraphics();
    g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    g.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    return g;
  }

  private static void paint(Graphics2D g, Page.Mark mark) {
    Page.Pen pen = mark.pen();
    if (pen != null) {
      float[] dash = pen.dash().length == 0 ? null : pen.dash();
      g.setStroke(
          new BasicStroke(
              (float) pen.width(), BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, dash, 0));
    }
    for (int i = 0; i < mark.offsets().length; i += 2) {
      moveTo(g, mark.offsets()[i], mark.offsets()[i + 1]);
      if (mark.fill() != null) {
        g.setColor(mark.fill());
        g.fill(mark.shape());
      }
      if (pen != null) {
        g.setColor(pen.color());
        g.draw(mark.shape());
      }
    }
  }

  private static void words(Graphics2D g, Page.Text text) {
    g.setColor(Color.BLACK);
    moveTo(g, text.x(), text.y());
    g.rotate(text.upright() ? -Math.PI / 2 : 0);
    g.scale(text.size() / Typeface.UNITS_PER_EM, -text.size() / Typeface.UNITS_PER_EM);
    for (int i = 0; i < text.text().length(); i++) {
      Typeface.Glyph glyph = text.font().glyph(text.text().charAt(i));
      g.fill(glyph.outline());
      g.translate(glyph.advance(), 0);
    }
  }

  private static byte[] encode(BufferedImage image) {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    file.writeBytes(SIGNATURE);
    ByteBuffer header = ByteBuffer.allocate(13).putInt(image.getWidth()).putInt(image.getHeight());
    chunk(file, "IHDR", header.put(EIGHT_BIT_RGB).array());
    ByteBuffer density = ByteBuffer.allocate(9).putInt(DOTS_PER_METRE).putInt(DOTS_PER_METRE);
    chunk(file, "pHYs", density.put((byte) 1).array());
    chunk(file, "IDAT", deflatedRows(image));
    chunk(file, "IEND", new byte[0]);
    return file.toByteArray();
  }

  private static byte[] deflatedRows(BufferedImage image) {
    byte[] bgr = ((DataBufferByte) image.getRaster().getDataBuffer()).getData();
    int rowBytes = 3 * image.getWidth();
    byte[] row = new byte[1 + rowBytes];
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    Deflater deflater = new Deflater(DEFLATE_LEVEL);
    try (DeflaterOutputStream out = new DeflaterOutputStream(packed, deflater, 1 << 16)) {
      for (int start = 0; start < bgr.length; start += rowBytes) {
        for (int i = 0; i < rowBytes; i += 3) {
          row[i + 1] = bgr[start + i + 2];
          row[i + 2] = bgr[start + i + 1];
          row[i + 3] = bgr[start + i];
        }
        out.write(row);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      deflater.end();
    }
    return packed.toByteArray();
  }

  private static void chunk(ByteArrayOutputStream file, String type, byte[] data) {
    ByteBuffer chunk = ByteBuffer.allocate(12 + data.length).putInt(data.length);
    chunk.put(type.getBytes(StandardCharsets.US_ASCII)).put(data);
    CRC32 crc = new CRC32();
    crc.update(chunk.array(), 4, 4 + data.length);
    file.writeBytes(chunk.putInt((int) crc.getValue()).array());
  }
}
