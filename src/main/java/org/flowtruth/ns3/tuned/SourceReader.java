package org.flowtruth.ns3.tuned;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.ArchiveEntry;
import org.apache.commons.compress.archivers.ArchiveException;
import org.apache.commons.compress.archivers.ArchiveInputStream;
import org.apache.commons.compress.archivers.ArchiveStreamFactory;
import org.apache.commons.compress.compressors.CompressorException;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.flowtruth.format.Directories;
import org.flowtruth.scenario.InputException;

/** Reads the files that a build needs from a tree or an archive, which is never unpacked. */
final class SourceReader {
  private static final int MOST_BYTES = 256 << 20;
  private static final Pattern WANTED =
      Pattern.compile(
          "(.*/)?(VERSION|build-support/core-config-template\\.h|src/("
              + String.join("|", Ns3Source.MODULES)
              + ")/(CMakeLists\\.txt|(model|helper|utils)(/\\w[\\w.+-]*)+\\.(cc|h)))");

  private final Path place;
  private final SortedMap<String, String> texts = new TreeMap<>();
  private int bytesLeft = MOST_BYTES;

  private SourceReader(Path place) {
    this.place = place;
  }

  /** Each file by its path, with one character for each byte. */
  static SortedMap<String, String> read(Path place) {
    if (!Files.exists(place)) {
      throw new InputException(place.toString(), "no such file or directory", Ns3Source.MEND);
    }
    SourceReader reader = new SourceReader(place);
    try {
      if (Files.isDirectory(place)) {
        reader.readTree(place);
        // ns-allinone keeps ns-3 one level down.
        for (Path child :
            reader.texts.containsKey("src/core/CMakeLists.txt")
                ? List.<Path>of()
                : Directories.list(place)) {
          reader.readTree(child);
        }
      } else {
        reader.readArchive();
      }
    } catch (IOException e) {
      throw Files.isDirectory(place) || !Files.isReadable(place)
          ? new InputException(place.toString(), "cannot be read: " + e, "make it readable")
          : new InputException(
              place.toString(), "the archive is cut short or damaged", "download it again");
    }
    return reader.texts;
  }

  private void readTree(Path root) throws IOException {
    readFiles(root.resolve("VERSION"));
    readFiles(root.resolve("build-support/core-config-template.h"));
    for (String module : Ns3Source.MODULES) {
      readFiles(root.resolve("src").resolve(module));
    }
  }

  private void readFiles(Path start) throws IOException {
    if (!Files.exists(start)) {
      return;
    }
    try (Stream<Path> files = Files.walk(start, FileVisitOption.FOLLOW_LINKS)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        try (InputStream in = Files.newInputStream(file)) {
          keep(place.relativize(file).toString(), in);
        }
      }
    }
  }

  private void readArchive() throws IOException {
    try (InputStream file = new BufferedInputStream(Files.newInputStream(place));
        InputStream plain = new BufferedInputStream(decompressed(file))) {
      ArchiveInputStream<?> archive = archive(plain);
      for (ArchiveEntry entry = archive.getNextEntry();
          entry != null;
          entry = archive.getNextEntry()) {
        if (!entry.isDirectory()) {
          keep(entry.getName(), archive);
        }
      }
      // The checksum comes last.
      plain.transferTo(OutputStream.nullOutputStream());
    }
  }

  private InputStream decompressed(InputStream file) throws IOException {
    String kind;
    try {
      kind = CompressorStreamFactory.detect(file);
    } catch (CompressorException notCompressed) {
      return file;
    }
    if (!List.of("gz", "bzip2", "xz").contains(kind)) {
      throw notAnArchive();
    }
    return new CompressorStreamFactory(true).createCompressorInputStream(kind, file);
  }

  private ArchiveInputStream<?> archive(InputStream plain) throws IOException {
    // Read ahead here, where a fault means damage and not an unknown format.
    plain.mark(1 << 16);
    var unused = plain.readNBytes(1 << 15);
    plain.reset();
    try {
      return new ArchiveStreamFactory().createArchiveInputStream(plain);
    } catch (ArchiveException e) {
      throw notAnArchive();
    }
  }

  private InputException notAnArchive() {
    return new InputException(
        place.toString(), "this is no .tar, .tar.bz2, .tar.gz, .tar.xz or .zip", Ns3Source.MEND);
  }

  private void keep(String path, InputStream in) throws IOException {
    if (WANTED.matcher(path).matches()) {
      byte[] bytes = in.readNBytes(bytesLeft);
      bytesLeft -= bytes.length;
      if (bytesLeft == 0) {
        throw new InputException(place.toString(), "this is far larger than ns-3", Ns3Source.MEND);
      }
      texts.put(path, new String(bytes, StandardCharsets.ISO_8859_1));
    }
  }
}
