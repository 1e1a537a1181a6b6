package org.flowtruth.format;

import java.util.List;
import org.flowtruth.engine.Warning;

/** Warnings about a file that the user brought, which every command shows. */
public final class InputWarnings {
  private static final String PREFIX = "input-";

  private InputWarnings() {}

  public static Warning of(String kind, String message) {
    return of(new Warning(kind, message, List.of()));
  }

  public static Warning of(Warning plain) {
    return new Warning(PREFIX + plain.code(), plain.message(), plain.flows());
  }

  public static boolean isOfInput(Warning warning) {
    return warning.code().startsWith(PREFIX);
  }
}
