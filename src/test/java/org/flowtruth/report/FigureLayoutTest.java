package org.flowtruth.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import org.flowtruth.report.draw.Layouts;
import org.flowtruth.report.draw.Look;
import org.flowtruth.report.draw.Page;
import org.flowtruth.report.draw.Width;
import org.flowtruth.report.figure.FigureKind;
import org.flowtruth.report.figure.NamedFigure;
import org.flowtruth.report.figure.Selection;
import org.flowtruth.study.results.StudyResults;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FigureLayoutTest {
  /** The text block of a two-column article, in points. */
  private static final double PAGE_HEIGHT = 660;

  @TempDir Path directory;

  @ParameterizedTest(name = "{0} scenarios, {1} models, {2} nodes, names padded {3} times")
  @CsvSource({"1,2,2,0", "1,10,9,9", "200,2,5,9", "200,10,14,0", "1,2,400,0"})
  void noFigureHasOverlappingOrClippedText(int scenarios, int models, int nodes, int padding) {
    new MadeUpStudy(" with a LONG name".repeat(padding), nodes, 4)
        .write(
            directory,
            models == 2 ? MadeUpStudy.TWO_MODELS : MadeUpStudy.TEN_MODELS,
            Math.min(scenarios, 15))
        .repeatedTo(scenarios)
        .finish();
    List<NamedFigure> namedFigures =
        new StudyReport(directory, Selection.EVERYTHING).namedFigures();
    assertThat(namedFigures)
        .extracting(NamedFigure::kind)
        .contains(
            FigureKind.SORTED_ERROR, FigureKind.SWEEP, FigureKind.COMPLETIONS, FigureKind.DYNAMICS);
    // One scenario has nothing to show against the share of window-limited flows.
    assertThat(namedFigures.stream().anyMatch(named -> named.kind() == FigureKind.WINDOW_LIMITED))
        .isEqualTo(scenarios > 1);
    assertLaidOut(namedFigures);
  }

  @ParameterizedTest
  @ValueSource(strings = {"font=sans", "font=serif", "columnWidth=7cm"})
  void norHasAFigureOfSlowdownsInAnyStyle(String choice) {
    new MadeUpStudy("", 4, 230).write(directory, MadeUpStudy.TWO_MODELS, 3).finish();
    List<NamedFigure> namedFigures =
        new StudyReport(
                StudyResults.open(directory), Selection.EVERYTHING, Look.DEFAULT.with(choice))
            .namedFigures();
    assertThat(namedFigures)
        .extracting(NamedFigure::kind)
        .containsAll(EnumSet.complementOf(EnumSet.of(FigureKind.DIFFERENCE)));
    assertLaidOut(namedFigures);
  }

  private static void assertLaidOut(List<NamedFigure> namedFigures) {
    for (NamedFigure named : namedFigures) {
      for (Width width : Width.values()) {
        Page page = named.figure().draw(width);
        assertThat(Layouts.faults(page)).as("%s at %s", named.name(), width).isEmpty();
        assertThat(page.height()).as("%s at %s", named.name(), width).isLessThan(PAGE_HEIGHT);
        assertThat(page.texts()).isNotEmpty().allMatch(text -> text.size() >= 7);
      }
    }
  }
}
