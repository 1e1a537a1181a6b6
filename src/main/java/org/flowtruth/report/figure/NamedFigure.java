package org.flowtruth.report.figure;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.Collectors;
import org.flowtruth.report.draw.Figure;
import org.flowtruth.scenario.Spelling;
import org.jspecify.annotations.Nullable;

/** A figure with the name of its files. */
public record NamedFigure(FigureKind kind, String name, Figure figure) {
  private static final int LONGEST_PART = 40;

  /** Names it after its kind, and after each of the user's choices that is not null. */
  static NamedFigure of(FigureKind kind, Figure figure, @Nullable String... choices) {
    String suffix =
        Arrays.stream(choices)
            .filter(Objects::nonNull)
            .map(choice -> "-" + safe(choice))
            .collect(Collectors.joining());
    return new NamedFigure(kind, Spelling.of(kind) + suffix, figure);
  }

  /** Text that had to be changed ends in its hash, so that two names never share a file. */
  private static String safe(String text) {
    String plain = text.replace("->", "-").replace('.', '_');
    String safe = plain.replaceAll("[^A-Za-z0-9_-]", "_");
    return safe.equals(plain) && safe.length() <= LONGEST_PART && !safe.endsWith("1col")
        ? safe
        : safe.substring(0, Math.min(safe.length(), LONGEST_PART))
            + "-"
            + Integer.toHexString(text.hashCode());
  }
}
