package org.flowtruth.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.flowtruth.format.JsonValue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExplainCommandTest {
  private static final Path CAUSES = Path.of("src/test/resources/causes");

  @TempDir static Path store;

  private static Cli explain(String name, String model, Object... more) {
    List<Object> args = new ArrayList<>(List.of("explain", CAUSES.resolve(name + ".json")));
    args.addAll(List.of("--model", model, "--store", store));
    args.addAll(List.of(more));
    return Cli.run(args.toArray());
  }

  /** The example model shares links equally, and knows nothing of loss on the wire. */
  @ParameterizedTest
  @CsvSource({
    "ack-cross-traffic, lv08",
    "phase-effects, lv08",
    "timeouts, exec:examples/model.py",
    "slow-start, maxmin",
    "queueing-delay, maxmin",
    "rtt-unfairness, maxmin",
    "unused-path, exec:examples/model.py",
    "noise, lv08",
    "none, lv08"
  })
  void namesTheCauseThatAScenarioWasBuiltFor(String cause, String model) {
    Cli explained = explain(cause, model, "--format", "json");
    assertThat(explained.status()).as(explained.err()).isZero();
    JsonValue json = JsonValue.parse(explained.out(), "output");
    assertThat(json.get("cause").asString()).as(explained.out()).isEqualTo(cause);
    List<String> established =
        json.get("checks").asList(check -> check).stream()
            .filter(check -> check.get("verdict").asString().equals("established"))
            .map(check -> check.get("cause").asString())
            .toList();
    assertThat(established.contains(cause)).isEqualTo(!List.of("noise", "none").contains(cause));
  }

  @ParameterizedTest
  @CsvSource({
    "incast, maxmin",
    "unresponsive-traffic, exec:src/test/resources/causes/equal.py",
    "short-transfers, exec:src/test/resources/causes/equal.py",
    "mixed-variants, maxmin",
    "window-limit, maxmin",
    "slow-hops, lv08",
    "congestion-control, maxmin",
    "queue-discipline, maxmin"
  })
  void namesTheCausesOfWiderSpaces(String cause, String model) {
    assertThat(explain(cause, model, "--against=lean").out())
        .startsWith("cause: " + cause)
        .contains("established: " + cause);
  }

  @Test
  void triesCausesTogetherWhereNoneSufficesAlone() {
    assertThat(explain("together", "exec:src/test/resources/causes/equal.py").out())
        .contains(
            "together with: ",
            "refuted: window-limit",
            "refuted: unresponsive-traffic",
            "in ns-3, which",
            "in lean, which")
        .containsPattern(
            "established together: (window-limit, unresponsive|unresponsive-traffic, window)");
  }

  @Test
  void modelThatKnowsOfCrossTrafficIsRightOnTheSameScenario() {
    assertThat(explain("ack-cross-traffic", "lv08-cross").out()).startsWith("cause: none");
  }

  @Test
  void errorWithoutAMechanismIsUnknownWhateverTheSymptoms() {
    // A model that cuts every rate to a third is wrong in every experiment, too.
    assertThat(explain("ack-cross-traffic", "lv08-cross:beta=0.3").out())
        .startsWith("cause: unknown")
        .contains("refuted: ack-cross-traffic");
  }

  @Test
  void showsTheModelsLimitBesideThePathInNs3() {
    assertThat(explain("ack-cross-traffic", "lv08").out())
        .contains("model: 970kbps, limited by link a->b", "ACKs b->a: 100% of 1Mbps used")
        .contains("without the reverse flows (back)");
  }

  @Test
  void refusesOneReplicationAndReportsAModelWithoutAnAnswer() {
    assertThat(explain("none", "lv08", "--replications", 1).status()).isEqualTo(2);
    Cli lossy = explain("timeouts", "lv08");
    assertThat(lossy.status()).isEqualTo(1);
    assertThat(lossy.err()).contains("lv08: unsupported");
  }
}
