package org.flowtruth.report.draw;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Color;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flowtruth.engine.ModelProvider;
import org.flowtruth.model.ModelCatalog;
import org.junit.jupiter.api.Test;

class StylesTest {
  private static final List<String> OURS =
      ModelCatalog.standard().providers().stream()
          .filter(provider -> provider.getClass().getName().startsWith("org.flowtruth.model."))
          .map(ModelProvider::name)
          .toList();

  @Test
  void eachOfOurModelsHasASolidMarkerAndAColourOfItsOwn() {
    Styles styles = new Styles(List.of());
    List<Style> looks = new ArrayList<>(OURS.stream().map(styles::of).toList());
    looks.add(styles.of("ns-3"));
    assertThat(looks).hasSizeGreaterThan(3).allMatch(look -> look.fill() == Style.Fill.SOLID);
    assertThat(looks).extracting(Style::marker).doesNotHaveDuplicates();
    assertThat(looks).extracting(Style::color).doesNotHaveDuplicates();
  }

  @Test
  void thirtyOtherModelsDifferFromOursAndEachOtherEvenInGrey() {
    List<String> names = new ArrayList<>(OURS);
    IntStream.range(0, 30).forEach(i -> names.add("lv08:alpha=" + i * 30));
    Styles styles = new Styles(names);
    assertThat(names.stream().map(styles::of).map(look -> List.of(look.marker(), look.fill())))
        .doesNotHaveDuplicates();
  }

  @Test
  void aModelLooksTheSameInAnotherStudy() {
    Styles one = new Styles(List.of("lv08", "exec:mine.py"));
    Styles other = new Styles(List.of("aimd", "lv08:beta=0.9", "exec:mine.py", "fluid", "lv08"));
    assertThat(other.of("lv08")).isEqualTo(one.of("lv08"));
    assertThat(other.of("exec:mine.py")).isEqualTo(one.of("exec:mine.py"));
  }

  @Test
  void noTwoLabelsOfAFigureHaveNearlyOneColour() {
    List<String> names =
        new ArrayList<>(
            List.of("lv08", "lv08-cross", "roundtrip", "lv08:alpha=10.2:beta=0.92:gamma=8775"));
    IntStream.range(0, 10).forEach(i -> names.add("lv08:alpha=" + i));
    for (List<String> together :
        List.of(
            names,
            Stream.concat(OURS.stream(), Stream.of("lean", "transfers", "ns-3"))
                .distinct()
                .toList())) {
      Styles styles = new Styles(together);
      for (String one : together) {
        assertThat(together)
            .filteredOn(
                other -> Palette.distance(styles.of(one).color(), styles.of(other).color()) < 20)
            .containsExactly(one);
      }
    }
    // Black and white are the ends of CIELAB's lightness.
    assertThat(Palette.distance(Color.BLACK, Color.WHITE)).isBetween(99.9, 100.1);
  }
}
