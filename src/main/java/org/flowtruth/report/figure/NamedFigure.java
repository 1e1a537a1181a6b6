package org.flowtruth.report.figure;

import java.util.Arrays;
import java.util.stream.Collectors;
import org.flowtruth.report.draw.Figure;
import org.flowtruth.report.draw.Look;
import org.flowtruth.scenario.Spelling;
import org.jspecify.annotations.Nullable;

/** A figure with the name of its files. */
public record NamedFigure(FigureKind kind, String name, Figure figure) {
  private static final int LONGEST_PART = 40;

  /** Names it after its kind, and after each of the user's choices that is not null. */
  static NamedFigure of(FigureKind kind, Figure figure, @Nullable String... choices) {
    String suffix = Arrays.stream(choices).map(NamedFigure::suffix).collect(Collectors.joining());
    return new NamedFigure(kind, Spelling.of(kind) + suffix, figure);
  }

  /** Text that had to be changed ends in its hash, so that two names never share a file. */
  private static String safe(String text) {
    String plain = text.replace("->", "-").replace('.', '_').replace('@', '-');
    String safe = plain.replaceAll("[^A-Za-z0-9_-]", "_");
    return safe.equals(plain) && safe.length() <= LONGEST_PART && !safe.endsWith("1col")
        ? safe
        : safe.substring(0, Math.min(safe.length(), LONGEST_PART))
            + "-"
            + Integer.toHexString(text.hashCode());
  }

  public NamedFigure styled(Look look) {
    return new NamedFigure(kind, name, figure.styled(look.ofFigure(Spelling.of(kind))));
  }

  /** The same figure under a name that says one more thing about it; null says nothing. */
  public NamedFigure also(@Nullable String choice) {
    return new NamedFigure(kind, name + suffix(choice), figure);
  }

  public static String suffix(@Nullable String choice) {
    return choice == null ? "" : "-" + safe(choice);
  }
}
