package org.flowtruth.truth.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.UUID;
import java.util.zip.Deflater;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.flowtruth.format.Directories;
import org.flowtruth.format.Sha256;

/**
 * A gzip file of two JSON lines: a seal, then the content. The seal holds the SHA-256 of the
 * content and of the file's own name, so a file that is cut short, edited or renamed is noticed.
 */
public final class SealedFile {
  private static final int FORMAT = 1;

  private SealedFile() {}

  /** The file is whole or as it was, whatever happens. */
  public static void write(Path file, String content) {
    Path partial = file.resolveSibling("." + UUID.randomUUID() + ".partial");
    try {
      Directories.create(file.toAbsolutePath().resolveSibling(""));
      try {
        try (FileChannel channel =
            FileChannel.open(partial, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
          ByteBuffer bytes = ByteBuffer.wrap(compress(seal(file, content) + "\n" + content + "\n"));
          while (bytes.hasRemaining()) {
            channel.write(bytes);
          }
          channel.force(false);
        }
        Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(partial);
      }
    } catch (IOException e) {
      throw Directories.fault("write", file, e);
    }
  }

  /** The content; an {@link IOException} if the file is missing or not as it was written. */
  public static String read(Path file) throws IOException {
    String text;
    try (InputStream raw = Files.newInputStream(file);
        InputStream in = new GZIPInputStream(raw, 1 << 16)) {
      text = new String(in.readAllBytes(), UTF_8);
    }
    int end = text.indexOf('\n');
    if (end > 0 && end < text.length() - 1) {
      String content = text.substring(end + 1, text.length() - 1);
      if (text.substring(0, end).equals(seal(file, content))) {
        return content;
      }
    }
    throw new IOException("its checksum does not match");
  }

  private static String seal(Path file, String content) {
    String sum = Sha256.ofAll(String.valueOf(file.getFileName()), content);
    return "{\"format\":" + FORMAT + ",\"sha256\":\"" + sum + "\"}";
  }

  private static byte[] compress(String text) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new FastGzip(bytes)) {
      out.write(text.getBytes(UTF_8));
    }
    return bytes.toByteArray();
  }

  private static final class FastGzip extends GZIPOutputStream {
    FastGzip(OutputStream out) throws IOException {
      super(out, 1 << 13);
      def.setLevel(Deflater.BEST_SPEED);
    }
  }
}
