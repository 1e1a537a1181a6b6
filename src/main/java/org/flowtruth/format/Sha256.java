package org.flowtruth.format;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** The hash behind every checksum and key. */
public final class Sha256 {
  private Sha256() {}

  /** For what comes in parts. */
  public static MessageDigest begin() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("every Java has SHA-256", e);
    }
  }

  public static byte[] bytes(String text) {
    return begin().digest(text.getBytes(StandardCharsets.UTF_8));
  }

  /** As {@code sha256sum} prints it. */
  public static String hex(String text) {
    return HexFormat.of().formatHex(bytes(text));
  }

  /** The first 64 bits, as a short name for a text. */
  public static String shortHex(String text) {
    return HexFormat.of().formatHex(bytes(text), 0, 8);
  }

  /** Of several texts, each ended by a zero byte. */
  public static String ofAll(String... texts) {
    return hex(String.join("\0", texts) + "\0");
  }
}
