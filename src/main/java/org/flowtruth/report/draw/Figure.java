package org.flowtruth.report.draw;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.flowtruth.format.TextFiles;
import org.flowtruth.scenario.Spelling;

/** A picture that can be laid out at either width, and the numbers behind it. */
public interface Figure {
  Page draw(Width width);

  void writeCsv(Appendable out);

  /** Its pgfplots source; empty for a drawing that is no chart. */
  default Optional<String> tex(Width width) {
    return Optional.empty();
  }

  /** The figure under other choices; one that is no chart keeps those it was made with. */
  default Figure styled(Look look) {
    return this;
  }

  /** The CSV's names of its axes, by which a style knows them. */
  default Stream<String> axisColumns() {
    return Stream.empty();
  }

  /** Writes NAME.pdf, .svg, .png and .csv, and the narrow NAME-1col.pdf, .svg and .png. */
  default List<Path> write(Path directory, String name) {
    return write(directory, name, EnumSet.allOf(Width.class), ImageFormat.USUAL);
  }

  /** Writes the chosen files, and returns them. The name must be safe as a file's. */
  default List<Path> write(
      Path directory, String name, Set<Width> widths, Set<ImageFormat> formats) {
    List<Path> files = new ArrayList<>();
    for (Width width : Width.values()) {
      if (!widths.contains(width)) {
        continue;
      }
      if (formats.contains(ImageFormat.TEX)) {
        Path file = directory.resolve(name + width.suffix() + ".tex");
        tex(width)
            .ifPresent(
                source -> {
                  TextFiles.write(file, source);
                  files.add(file);
                });
      }
      Page page = draw(width);
      for (ImageFormat format : List.of(ImageFormat.PDF, ImageFormat.SVG, ImageFormat.PNG)) {
        if (formats.contains(format)) {
          Path file = directory.resolve(name + width.suffix() + "." + Spelling.of(format));
          replace(file, bytes(page, format));
          files.add(file);
        }
      }
    }
    if (formats.contains(ImageFormat.CSV)) {
      Path file = directory.resolve(name + ".csv");
      TextFiles.write(file, this::writeCsv);
      files.add(file);
    }
    return files;
  }

  private static byte[] bytes(Page page, ImageFormat format) {
    if (format == ImageFormat.SVG) {
      return SvgWriter.text(page).getBytes(StandardCharsets.UTF_8);
    }
    return format == ImageFormat.PDF ? PdfWriter.bytes(page) : PngWriter.bytes(page);
  }

  private static void replace(Path file, byte[] bytes) {
    Path partial = file.resolveSibling("." + file.getFileName() + ProcessHandle.current().pid());
    try {
      Path directory = file.toAbsolutePath().getParent();
      if (directory != null && !Files.isDirectory(directory)) {
        Files.createDirectories(directory);
      }
      try {
        Files.write(partial, bytes);
        Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(partial);
      }
    } catch (IOException e) {
      throw new UncheckedIOException("cannot write " + file + ": " + e, e);
    }
  }
}
