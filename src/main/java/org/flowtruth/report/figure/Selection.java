package org.flowtruth.report.figure;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.flowtruth.report.draw.ImageFormat;
import org.flowtruth.report.draw.Width;
import org.jspecify.annotations.Nullable;

/**
 * What to draw. An empty collection or a null leaves the choice to the defaults.
 *
 * @param sortBy the model whose errors order the sorted-error figure, or {@link #OWN_ORDER}
 */
public record Selection(
    Set<FigureKind> figures,
    List<String> models,
    @Nullable String scenario,
    @Nullable String flow,
    @Nullable String link,
    @Nullable String parameter,
    @Nullable String sortBy,
    Set<Width> widths,
    Set<ImageFormat> formats) {
  /** Each curve is sorted by itself. */
  public static final String OWN_ORDER = "own";

  public static final Selection EVERYTHING =
      new Selection(Set.of(), List.of(), null, null, null, null, null, Set.of(), Set.of());

  public Selection {
    widths = widths.isEmpty() ? EnumSet.allOf(Width.class) : widths;
    formats = formats.isEmpty() ? ImageFormat.USUAL : formats;
  }

  /** Whether no option narrows the figures down to some. */
  public boolean hasAllFigures() {
    return figures.isEmpty() && !looksIntoScenario() && parameter == null && sortBy == null;
  }

  public boolean looksIntoScenario() {
    return scenario != null || flow != null || link != null;
  }

  /** Whether a figure was named; or if none was, whether the other options concern it. */
  public boolean wants(FigureKind kind) {
    if (!figures.isEmpty()) {
      return figures.contains(kind);
    }
    return hasAllFigures()
        || switch (kind) {
          case SORTED_ERROR -> sortBy != null;
          case SWEEP -> parameter != null;
          case SLOWDOWN, SLOWDOWN_TAIL, COMPLETIONS ->
              scenario != null && flow == null && link == null;
          case TOPOLOGY, RATE -> link == null ? looksIntoScenario() : flow != null;
          case DYNAMICS -> looksIntoScenario();
          default -> false;
        };
  }
}
