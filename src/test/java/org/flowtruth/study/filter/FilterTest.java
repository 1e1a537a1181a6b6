package org.flowtruth.study.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.flowtruth.Scenarios;
import org.flowtruth.cli.Cli;
import org.flowtruth.engine.FlowResult;
import org.flowtruth.engine.FlowStatus;
import org.flowtruth.engine.Limit;
import org.flowtruth.engine.LinkResult;
import org.flowtruth.engine.Outcome;
import org.flowtruth.engine.RunOptions;
import org.flowtruth.format.Directories;
import org.flowtruth.format.ScenarioReader;
import org.flowtruth.model.Model;
import org.flowtruth.scenario.InputException;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.study.Workbench;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FilterTest {
  private static final Scenario SCENARIO =
      Scenarios.of(
          "'links': [{'a': 'a', 'b': 'b', 'bandwidth': '12.016Mbps', 'latency': '1ms'},"
              + " {'a': 'b', 'b': 'c', 'bandwidth': '6.008Mbps', 'latency': '1ms'}]",
          "'flows': [{'id': 'long', 'from': 'a', 'to': 'c'}, {'id': 's[1]', 'from': 'a', 'to': 'b'}]");

  private static final Model FIXED =
      model(
          Outcome.ok(
              40,
              List.of(flow("long", 1e6, Limit.WINDOW), flow("s[1]", 3e6, Limit.link(0))),
              List.of(
                  new LinkResult("a", "b", 1 - 1e-15, 30.0, 0.02, Map.of()),
                  new LinkResult("b", "a", 0.1, 0.0, 0.3, Map.of()),
                  new LinkResult("b", "c", 0.5, 5.0, 0.0, Map.of()),
                  new LinkResult("c", "b", 0.0, 0.0, 0.0, Map.of()))));
  private static final Model RATES_ONLY =
      model(
          Outcome.ok(
              40, List.of(FlowResult.of("long", 4e6), FlowResult.of("s[1]", 3e6)), List.of()));

  private static FlowResult flow(String id, double bps, Limit limit) {
    return new FlowResult(id, bps, null, null, null, FlowStatus.OK, limit, Map.of());
  }

  private static Model model(Outcome outcome) {
    return new Model("fixed", "fixed", (scenario, options) -> outcome);
  }

  private static Judgement judge(Model model, String... conditions) {
    return new Filter(
            model,
            Stream.of(conditions).map(text -> Condition.parse(text, name -> RATES_ONLY)).toList())
        .judge(SCENARIO, RunOptions.of(1));
  }

  /** A packet of 1502 bytes takes 1 ms on the first link and 2 ms on the second. */
  @ParameterizedTest
  @CsvSource({
    "max utilization >= 100%, 1, KEPT",
    "max utilisation < 1, 1, DROPPED",
    "min utilization > 0.4, 0.5, KEPT",
    "mean utilization>0.8, 0.75, DROPPED",
    "max loss > 10%, 0.3, KEPT",
    "loss[a->b] <= 0.01, 0.02, DROPPED",
    "loss[b->c] <= 0, 0, KEPT",
    "max delay > 20 ms, 0.03, KEPT",
    "delay[b->c] < 10ms, 0.01, DROPPED",
    "min rate >= 1Mbps, 1e6, KEPT",
    "rate[s[1]] < 2Mbps, 3e6, DROPPED",
    "window-limited > 0.25, 0.5, KEPT",
    "max disagreement[other] > 1, 1.386294, KEPT",
    "mean disagreement[other] > 1, 0.693147, DROPPED"
  })
  void eachConditionReadsItsFigure(String condition, double value, Judgement.Kind kind) {
    Judgement verdict = judge(FIXED, condition);
    assertThat(verdict.values().get(0)).isCloseTo(value, within(1e-6));
    assertThat(verdict.kind()).isEqualTo(kind);
  }

  @Test
  void onlyAKnownFailureDropsAScenario() {
    for (Judgement verdict :
        List.of(
            judge(model(Outcome.notConverged("no")), "min rate > 1Gbps"),
            judge(RATES_ONLY, "min rate > 1bps", "max loss > 0.5"),
            judge(RATES_ONLY, "window-limited > 0.5"),
            judge(FIXED, "rate[none] > 1Gbps"),
            judge(FIXED, "loss[a->c] > 0.5"))) {
      assertThat(verdict.kind()).isEqualTo(Judgement.Kind.UNANSWERED);
      assertThat(verdict.message()).isNotEmpty();
    }
    assertThat(judge(RATES_ONLY, "max loss > 0.5", "min rate > 1Gbps").kind())
        .isEqualTo(Judgement.Kind.DROPPED);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "loss > 0.1",
        "max loss[a->b] > 0.1",
        "max los > 0.1",
        "max loss = 0.1",
        "max loss > 5",
        "max loss > NaN",
        "max loss > -1",
        "min rate > 100",
        "max delay > 5",
        "max disagreement > 1",
        "max window-limited > 0",
        "min rate > 1Mbps and max loss < 1"
      })
  void anUnclearConditionIsRefused(String text) {
    assertThatThrownBy(() -> judge(FIXED, text)).isInstanceOf(InputException.class);
  }

  @Test
  void theCommandReportsWhatItKeepsAndWhatItCannotJudge(@TempDir Path directory) {
    Path study =
        new Workbench(directory)
            .study(
                "'scenarios': [{'generator': 'single-link', 'sweep': {'flows': [2, 10]}},"
                    + " {'generator': 'single-link', 'name': 'lossy', 'parameters': {'loss': 0.01}}]");
    Path out = directory.resolve("kept");
    Object[] command = {
      "filter", study, "--model", "maxmin", "--where", "min rate > 1Mbps", "--out", out
    };
    Cli filter = Cli.run(command);
    assertThat(filter.rows())
        .extracting(row -> row.text("verdict") + " " + row.text("min rate > 1Mbps"))
        .containsExactly("kept 2500000", "dropped 500000", "unanswered ");
    assertThat(filter.err())
        .contains(
            "kept 2 of 3 scenarios and dropped 1",
            "1 scenario that it cannot judge, such as lossy-1");
    assertThat(Directories.list(out))
        .extracting(file -> ScenarioReader.read(file).name())
        .containsExactly("lossy-1", "single-link-1_flows-2");
    assertThat(Cli.run(command).err()).contains("is not empty");
    assertThat(Cli.run("filter", study).status()).isEqualTo(2);
  }
}
