package org.flowtruth.report.draw;

import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.PathIterator;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.pdfbox.pdfwriter.compress.CompressParameters;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.apache.pdfbox.util.Matrix;

/** Writes a page as vector PDF 1.4, with a subset of the font embedded and no date. */
final class PdfWriter {
  private static final int ROUND_JOIN = 1;

  private PdfWriter() {}

  static byte[] bytes(Page page) {
    TrueTypeFont file = page.font().font();
    synchronized (file) {
      try (PDDocument document = new PDDocument()) {
        PDPage sheet = new PDPage(new PDRectangle((float) page.width(), (float) page.height()));
        document.addPage(sheet);
        PDFont font = PDType0Font.load(document, file, true);
        try (PDPageContentStream out = new PDPageContentStream(document, sheet)) {
          out.transform(new Matrix(1, 0, 0, -1, 0, (float) page.height()));
          out.setLineJoinStyle(ROUND_JOIN);
          for (Page.Mark mark : page.marks()) {
            mark(out, mark);
          }
          words(out, page, font);
        }
        // Otherwise the file's identifier is made from the clock.
        document.setDocumentId((long) page.texts().hashCode());
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        document.save(bytes, CompressParameters.NO_COMPRESSION);
        return bytes.toByteArray();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  private static void words(PDPageContentStream out, Page page, PDFont font) throws IOException {
    out.setNonStrokingColor(0f);
    out.beginText();
    for (Page.Text text : page.texts()) {
      float x = (float) text.x();
      float y = (float) text.y();
      out.setFont(font, (float) text.size());
      out.setTextMatrix(
          text.upright() ? new Matrix(0, -1, -1, 0, x, y) : new Matrix(1, 0, 0, -1, x, y));
      out.showText(text.text());
    }
    out.endText();
  }

  private static void mark(PDPageContentStream out, Page.Mark mark) throws IOException {
    Color fill = mark.fill();
    Page.Pen pen = mark.pen();
    if (fill != null) {
      out.setNonStrokingColor(fill);
    }
    if (pen != null) {
      out.setStrokingColor(pen.color());
      out.setLineWidth((float) pen.width());
      out.setLineDashPattern(pen.dash(), 0);
    }
    double[] at = mark.offsets();
    for (int i = 0; i < at.length; i += 2) {
      path(out, mark.shape(), AffineTransform.getTranslateInstance(at[i], at[i + 1]));
      if (pen == null) {
        out.fill();
      } else if (fill == null) {
        out.stroke();
      } else {
        out.fillAndStroke();
      }
    }
  }

  private static void path(PDPageContentStream out, Shape shape, AffineTransform move)
      throws IOException {
    float[] p = new float[6];
    for (PathIterator it = shape.getPathIterator(move); !it.isDone(); it.next()) {
      int segment = it.currentSegment(p);
      for (int i = 0; i < p.length; i++) {
        p[i] = Math.round(100 * p[i]) / 100f;
      }
      switch (segment) {
        case PathIterator.SEG_MOVETO -> out.moveTo(p[0], p[1]);
        case PathIterator.SEG_LINETO -> out.lineTo(p[0], p[1]);
        case PathIterator.SEG_CUBICTO -> out.curveTo(p[0], p[1], p[2], p[3], p[4], p[5]);
        case PathIterator.SEG_CLOSE -> out.closePath();
        default -> throw new IllegalArgumentException("PDF has no quadratic curves");
      }
    }
  }
}
