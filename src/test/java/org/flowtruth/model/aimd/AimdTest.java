package org.flowtruth.model.aimd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.flowtruth.model.shared.dynamic.Runs.codes;
import static org.flowtruth.model.shared.dynamic.Runs.flow;
import static org.flowtruth.model.shared.dynamic.Runs.ok;
import static org.flowtruth.model.shared.dynamic.Runs.oneLink;
import static org.flowtruth.model.shared.dynamic.Runs.pps;
import static org.flowtruth.model.shared.dynamic.Runs.run;
import static org.flowtruth.model.shared.dynamic.Runs.series;
import static org.flowtruth.model.shared.dynamic.Runs.steady;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import org.flowtruth.engine.Engine;
import org.flowtruth.engine.LinkResult;
import org.flowtruth.engine.Outcome;
import org.flowtruth.engine.RunOptions;
import org.flowtruth.engine.Series;
import org.flowtruth.engine.Status;
import org.flowtruth.format.CsvTable;
import org.flowtruth.format.ScenarioReader;
import org.flowtruth.model.ModelCatalog;
import org.flowtruth.scenario.Link;
import org.flowtruth.scenario.Measure;
import org.flowtruth.scenario.QueueDisc;
import org.flowtruth.scenario.Rate;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Time;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AimdTest {
  private static final Path TABLES = Path.of("validation/baccelli/tables");
  private static final String SMALL_BUFFER = ", 'queue': {'type': 'droptail', 'limit': 20}";

  private static Scenario table(String name) {
    return ScenarioReader.read(TABLES.resolve(name + ".json"));
  }

  @ParameterizedTest
  @CsvSource({
    "table1-row1, 5",
    "table1-row2, 5",
    "table1-row3, 5",
    "table1-row4, 5",
    "table1-row5, 5",
    "table1-row6, 5",
    "table1-row7, 5",
    "table2, 10"
  })
  void givesThePublishedOutputRates(String name, double percent) {
    Scenario scenario = table(name);
    Outcome outcome = ok("aimd", scenario);
    List<CsvTable.Row> rows =
        CsvTable.read(TABLES.resolve("published.csv"), "scenario", "output_pps").rows().stream()
            .filter(row -> row.text("scenario").equals(name))
            .toList();

    assertThat(rows).hasSameSizeAs(scenario.flows());
    for (int f = 0; f < rows.size(); f++) {
      assertThat(pps(outcome, f) * scenario.flows().get(f).count())
          .isCloseTo(rows.get(f).number("output_pps"), withinPercentage(percent));
    }
  }

  @Test
  void oneLinearFlowIsASawtoothFromHalfTheCapacity() {
    // From 500 to 1000 packets a second at 1 / 0.2^2 takes 20 s; a uniform law has sd =
    // range/12^0.5.
    Outcome outcome = ok("aimd:dynamics=linear", oneLink("", "", flow("f", ""), steady(100, 2000)));
    double cv = 500 / Math.sqrt(12) / 750;

    assertThat(outcome.links().get(0).utilization()).isCloseTo(0.75, within(1e-4));
    assertThat(outcome.links().get(0).details().get("epochs")).isEqualTo(100);
    assertThat(outcome.links().get(0).meanQueuePackets()).isZero();
    assertThat(outcome.flows().get(0).details().get("member_rate_cv")).isCloseTo(cv, within(1e-3));
    assertThat(outcome.links().get(0).details().get("traffic_cv")).isCloseTo(cv, within(2e-3));
  }

  @Test
  void aBufferDelaysTheEpochUntilItIsFull() {
    // With slope s the buffer fills when the excess is sqrt(2 B s): 31.6 at an RTT of 200 ms and
    // 28.7 at 220 ms.
    Outcome outcome = ok("aimd", oneLink("", SMALL_BUFFER, flow("f", ""), steady(100, 1000)));
    double[] window = series(outcome, Series.Quantity.WINDOW_PACKETS, "f");
    double lowest = Arrays.stream(window, window.length / 2, window.length).min().orElseThrow();

    assertThat(lowest).isCloseTo(0.2 * 1030 / 2, within(3.0));
    assertThat(pps(outcome, 0)).isCloseTo(0.75 * 1030, withinPercentage(1));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.2, 0.6})
  void aFixedSynchronisationRateLeavesAQuarterOfItUnused(double rate) {
    Scenario scenario =
        oneLink("", "", flow("f", ", 'count': 200"), steady(500, 3000))
            .withLinks(List.of(Link.of("a", "b", new Rate(8e7), new Time(0.5), QueueDisc.DEFAULT)));
    LinkResult link = ok("aimd:dynamics=linear:sync=" + rate, scenario).links().get(0);

    assertThat(link.utilization()).isCloseTo(1 - rate / 4, within(0.003));
    assertThat(link.details().get("sync_rate")).isCloseTo(rate, within(0.01));
  }

  @Test
  void synchronisationFollowsEquations6And7() {
    // Load 2 on one place loses 2/3; so the exposure is 0.002 s, and 1000 a second lose 2 packets.
    Synchronisation synchronisation = new Synchronisation(new SplittableRandom(1), true, 0);
    synchronisation.begin(2000, 1000, 1, 0.003);
    double expected = (1 - Math.exp(-0.5)) / (1 - Math.exp(-2));

    assertThat(synchronisation.rate(250)).isCloseTo(expected, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource({"250, 250", "20, 20", "20, 80"})
  void drawsHitAtThatRateWhetherOrNotMembersAreSkipped(double pps, double boundPps) {
    Synchronisation synchronisation = new Synchronisation(new SplittableRandom(1), true, 0);
    synchronisation.begin(2000, 1000, 1, 0.003);
    int hits = 0;
    for (int flow = 0; flow < 100_000; flow++) {
      synchronisation.beginFlow(boundPps, 1);
      for (int i = synchronisation.skip(5); i < 5; i += 1 + synchronisation.skip(4 - i)) {
        hits += synchronisation.hits(pps) ? 1 : 0;
      }
    }

    assertThat(hits / 5e5).isCloseTo(synchronisation.rate(pps), withinPercentage(2));
  }

  @Test
  void rateDependentLossesEvenOutTheMembers() {
    Scenario scenario =
        table("table1-row5").withMeasure(Measure.steady(new Time(20), new Time(300)));
    ToDoubleFunction<String> spread =
        model -> ok(model, scenario).flows().get(0).details().get("member_rate_cv");

    assertThat(spread.applyAsDouble("aimd"))
        .isLessThan(spread.applyAsDouble("aimd:losses=rate-independent"));
  }

  @Test
  void slowStartDoublesAndWithoutItTheRateRisesFromZero() {
    Scenario scenario = oneLink(", 'initialWindow': 2", "", flow("f", ""), steady(0, 2));
    double[] doubling = series(ok("aimd", scenario), Series.Quantity.WINDOW_PACKETS, "f");
    double[] adding =
        series(ok("aimd:slowStart=false", scenario), Series.Quantity.WINDOW_PACKETS, "f");

    assertThat(doubling[8] / doubling[4]).isCloseTo(4, within(0.02));
    assertThat(adding[8]).isCloseTo((0.85 - 0.2) / 0.2, within(0.01));
  }

  @Test
  void twinBottlenecksShareEpochsAndLosses() {
    List<LinkResult> links = ok("aimd", table("table2")).links();

    for (String share : List.of("epoch_share", "loss_share")) {
      assertThat(links.get(6).details().get(share)).isCloseTo(0.5, within(0.03));
      assertThat(links.get(6).details().get(share) + links.get(8).details().get(share))
          .isCloseTo(1, within(1e-12));
    }
  }

  @Test
  void warnsWhereItsConditionsFail() {
    String deep = ", 'queue': {'type': 'droptail', 'limit': 500}";

    assertThat(codes(ok("aimd", oneLink("", deep, flow("f", ", 'count': 10"), steady(10, 200)))))
        .containsExactly("deep-buffer");
    assertThat(codes(ok("aimd", oneLink("", "", flow("f", ", 'count': 200"), steady(10, 20)))))
        .contains("close-epochs");
  }

  @Test
  void theSeedIsTheOnlyRandomness() {
    Scenario scenario = oneLink("", SMALL_BUFFER, flow("f", ", 'count': 10"), steady(0, 30));
    Engine aimd = ModelCatalog.standard().resolve("aimd");

    assertThat(aimd.run(scenario, RunOptions.of(7)))
        .isEqualTo(aimd.run(scenario, RunOptions.of(7)))
        .isNotEqualTo(aimd.run(scenario, RunOptions.of(8)));
  }

  @Test
  void givesUpOnMiceThatSwampTheirLink() {
    String mice = flow("m", ", 'kind': 'mice', 'arrivalRate': 1e7, 'size': '1MB'");

    assertThat(run("aimd", oneLink("", "", mice, steady(0, 100))).status())
        .isEqualTo(Status.NOT_CONVERGED);
  }
}
