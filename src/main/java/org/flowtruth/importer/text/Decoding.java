package org.flowtruth.importer.text;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.flowtruth.format.TextFiles;
import org.flowtruth.importer.Notes;

/** Decodes a topology as any other file, but heeds the code page of an XML declaration. */
public final class Decoding {
  private static final Pattern DECLARED =
      Pattern.compile("<\\?xml[^>]{0,80}encoding\\s*=\\s*[\"']([A-Za-z][\\w.-]{0,40})");

  private Decoding() {}

  public static String text(byte[] bytes, Notes notes) {
    String text = TextFiles.decode(bytes);
    String asUtf8 = new String(bytes, StandardCharsets.UTF_8);
    // Only UTF-16 holds zero bytes.
    if (asUtf8.indexOf(0xFFFD) < 0 || asUtf8.indexOf(0) >= 0 || text.equals(asUtf8)) {
      return text;
    }
    Matcher declared = DECLARED.matcher(text);
    if (declared.lookingAt()
        && !declared.group(1).matches("(?i)utf.*|.*ascii|iso-8859-1")
        && Charset.isSupported(declared.group(1))) {
      return new String(bytes, Charset.forName(declared.group(1)));
    }
    notes.add("read the file as Windows-1252, since it is not UTF-8: check names with accents");
    return text;
  }
}
