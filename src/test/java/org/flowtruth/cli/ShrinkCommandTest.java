package org.flowtruth.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.flowtruth.format.ScenarioReader;
import org.flowtruth.scenario.Flow;
import org.flowtruth.scenario.Link;
import org.flowtruth.scenario.Rate;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Time;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShrinkCommandTest {
  private static final String EXAMPLE = "examples/cross-traffic.json";

  @TempDir static Path store;
  @TempDir Path directory;

  private Cli shrink(String scenario, Object... more) {
    List<Object> args = new ArrayList<>(List.of("shrink", scenario, "--model", "lv08"));
    args.addAll(List.of("--out", directory.resolve("small.json"), "--store", store));
    args.addAll(List.of(more));
    return Cli.run(args.toArray());
  }

  private Scenario result() {
    return ScenarioReader.read(directory.resolve("small.json"));
  }

  /** By the law B/max(n, p), n flows against one give it an error of ln n. */
  @ParameterizedTest
  @CsvSource({"0.5, 2", "1.25, 4"})
  void leavesTheFewestReverseFlowsThatPassTheThreshold(double threshold, int reverseFlows) {
    Cli shrunk = shrink(EXAMPLE, "--threshold", threshold);
    assertThat(shrunk.status()).as(shrunk.err()).isZero();
    assertThat(result().flows()).extracting(Flow::count).containsExactly(1, reverseFlows);
    assertThat(result().links())
        .singleElement()
        .extracting(Link::bandwidth, Link::latency)
        .containsExactly(Rate.parse("1Mbps"), Time.parse("10ms"));
    assertThat(shrunk.rows().get(1).number("max_log_err"))
        .isCloseTo(Math.log(reverseFlows), within(0.1));
  }

  @Test
  void budgetThatEndsEarlyStillGivesAConfirmedScenario() {
    Cli shrunk = shrink(EXAMPLE, "--against=ns3", "--budget", 12, "--threshold", 0.5);
    assertThat(shrunk.err()).contains("the budget ended first");
    assertThat(shrunk.rows().get(1).number("max_log_err")).isGreaterThan(0.5);
    assertThat(result().flows()).extracting(Flow::id).contains("up");
  }

  @Test
  void saysSoIfNoStepKeepsTheError() {
    assertThat(shrink(EXAMPLE, "--against=lean", "--threshold", 0.5).err())
        .doesNotContain("as it was");
    String smallest = directory.resolve("small.json").toString();
    assertThat(shrink(smallest, "--against=lean", "--threshold", 0.5).err()).contains("as it was");
  }

  @Test
  void anErrorThatTheFirstTruthDoesNotShowIsShrunkOnTheLastAndStaysDisputed() {
    Cli shrunk = shrink(EXAMPLE, "--against=lv08,lean", "--threshold", 0.5);
    assertThat(shrunk.status()).as(shrunk.err()).isZero();
    assertThat(shrunk.err()).contains("every step is tried on lean", "the result is disputed");
    assertThat(shrunk.rows())
        .extracting(row -> row.text("truth"))
        .containsExactly("lean", "lean", "lv08", "lv08");
  }

  @ParameterizedTest
  @CsvSource({"none, below the threshold", "noise, not confirmed"})
  void writesNothingWithoutAConfirmedError(String name, String message) {
    Cli shrunk = shrink("src/test/resources/causes/" + name + ".json");
    assertThat(shrunk.status()).isEqualTo(1);
    assertThat(shrunk.err()).contains("nothing to shrink", message);
    assertThat(directory).isEmptyDirectory();
  }

  @ParameterizedTest
  @CsvSource({"--threshold, NaN", "--threshold, 0", "--budget, 8"})
  void refusesBadOptions(String option, String value) {
    Cli shrunk = shrink(EXAMPLE, option, value);
    assertThat(shrunk.status()).isEqualTo(2);
    assertThat(shrunk.err()).contains(option);
  }
}
