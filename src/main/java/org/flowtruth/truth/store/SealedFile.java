package org.flowtruth.truth.store;

import java.io.BufferedWriter;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Reader;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.UUID;
import java.util.function.Function;
import java.util.zip.Deflater;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.flowtruth.format.Directories;
import org.flowtruth.format.Sha256;
import org.flowtruth.format.TextFiles;

/**
 * A gzip file of two JSON lines: a seal, then the content. The seal holds the SHA-256 of the
 * content and of the file's own name, so a file that is cut short, edited or renamed is noticed.
 * The content passes as a stream, since that of a million flows is too long for a string.
 */
public final class SealedFile {
  private static final int FORMAT = 1;
  private static final int BUFFER_BYTES = 1 << 16;

  private SealedFile() {}

  /** Takes one line of content. The file is whole or as it was, whatever happens. */
  public static void write(Path file, TextFiles.Content content) {
    Path partial = file.resolveSibling("." + UUID.randomUUID() + ".partial");
    try {
      Directories.create(file.toAbsolutePath().resolveSibling(""));
      try {
        try (FileChannel channel =
            FileChannel.open(partial, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
          compress(file, content, Channels.newOutputStream(channel));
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

  /** The seal is known last and stands first, so each line is a gzip member of its own. */
  private static void compress(Path file, TextFiles.Content content, OutputStream out)
      throws IOException {
    MessageDigest digest = digestOfName(file);
    ByteArrayOutputStream second = new ByteArrayOutputStream();
    try (OutputStream packed = new FastGzip(second)) {
      Writer text =
          new BufferedWriter(
              new OutputStreamWriter(
                  new DigestOutputStream(packed, digest), StandardCharsets.UTF_8));
      content.writeTo(text);
      text.flush();
      packed.write('\n');
    }
    ByteArrayOutputStream first = new ByteArrayOutputStream();
    try (OutputStream packed = new FastGzip(first)) {
      packed.write(seal(digest));
    }
    first.writeTo(out);
    second.writeTo(out);
  }

  /**
   * What the parser makes of the content; an {@link IOException} if the file is missing or not as
   * it was written.
   */
  public static <T> T read(Path file, Function<Reader, T> parser) throws IOException {
    byte[] packed = Files.readAllBytes(file);
    MessageDigest digest = digestOfName(file);
    int sealBytes = seal(digestOfName(file)).length;
    try (InputStream in = unpack(packed)) {
      byte[] seal = in.readNBytes(sealBytes);
      byte[] buffer = new byte[BUFFER_BYTES];
      int held = -1;
      // The line's end is no part of the content, so the last byte read is always held back.
      for (int count = in.read(buffer); count > 0; count = in.read(buffer)) {
        if (held >= 0) {
          digest.update((byte) held);
        }
        digest.update(buffer, 0, count - 1);
        held = buffer[count - 1] & 0xFF;
      }
      if (held != '\n' || !Arrays.equals(seal, seal(digest))) {
        throw new IOException("its checksum does not match");
      }
    }
    try (InputStream in = unpack(packed)) {
      in.skipNBytes(sealBytes);
      return parser.apply(new InputStreamReader(in, StandardCharsets.UTF_8));
    }
  }

  private static InputStream unpack(byte[] packed) throws IOException {
    return new GZIPInputStream(new ByteArrayInputStream(packed), BUFFER_BYTES);
  }

  private static MessageDigest digestOfName(Path file) {
    MessageDigest digest = Sha256.begin();
    digest.update((file.getFileName() + "\0").getBytes(StandardCharsets.UTF_8));
    return digest;
  }

  private static byte[] seal(MessageDigest digest) {
    String sum = HexFormat.of().formatHex(digest.digest(new byte[1]));
    return ("{\"format\":" + FORMAT + ",\"sha256\":\"" + sum + "\"}\n")
        .getBytes(StandardCharsets.UTF_8);
  }

  private static final class FastGzip extends GZIPOutputStream {
    FastGzip(OutputStream out) throws IOException {
      super(out, 1 << 13);
      def.setLevel(Deflater.BEST_SPEED);
    }
  }
}
