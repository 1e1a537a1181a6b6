package org.flowtruth.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.flowtruth.cli.Cli;
import org.flowtruth.engine.Outcome;
import org.flowtruth.format.CsvTable;
import org.flowtruth.format.JsonValue;
import org.flowtruth.format.OutcomeJson;
import org.flowtruth.format.ScenarioReader;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.truth.Provenance;
import org.flowtruth.truth.store.RunStore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Files that a release wrote still open. Expected values are those written in the files. */
class ReleasedFormatsTest {
  private static final Path FORMATS = Path.of("src/test/resources/formats");
  private static final Path RESULTS = FORMATS.resolve("results-1");
  private static final Path SCENARIO =
      RESULTS.resolve("by-scenario/single-link-1_queue.type-red.json");

  @Test
  void resultsOfFormat1ArePlottedWhole(@TempDir Path out) {
    Cli plot = Cli.run("plot", RESULTS, "--out", out, "--formats", "csv");
    assertThat(plot.status()).as(plot.err()).isZero();
    assertThat(CsvTable.read(out.resolve("ranking.csv"), "mean_log_err").rows())
        .extracting(row -> row.text("model") + " " + row.text("mean_log_err"))
        .containsExactly("lv08 0.223651648459", "maxmin 0.234644810238");
    assertThat(out.resolve("figures/completions.csv"))
        .content()
        .contains("ns-3,rev0,0.795585941", "maxmin,rev0,0.41");
    for (String figure : new String[] {"rate", "dynamics", "topology", "sweep-queue_type"}) {
      assertThat(out.resolve("figures/" + figure + ".csv")).content().contains("ns-3", "lv08");
    }
  }

  @Test
  void aStoreOfFormat1StillHoldsItsRuns() {
    JsonValue versions = JsonValue.read(RESULTS.resolve("manifest.json")).get("versions");
    Provenance simulator =
        new Provenance(versions.get("ns3").asString(), versions.get("worker").asString());
    RunStore store = new RunStore(RESULTS.resolve("store"));
    Scenario scenario = ScenarioReader.read(SCENARIO);
    double sumBps = 0;
    for (long seed = 1; seed <= 2; seed++) {
      Outcome run =
          store
              .find(simulator.key(RunStore.digest(scenario), seed), OutcomeJson.WHOLE)
              .orElseThrow();
      assertThat(run.series()).isNotEmpty();
      sumBps += run.flows().get(0).goodputBps();
    }
    assertThat(sumBps / 2).isCloseTo(483_762.320787, within(1e-6));
  }

  @Test
  void parametersOfFormat1AreAllApplied() {
    Path file = FORMATS.resolve("parameters-1.json");
    JsonValue values = JsonValue.read(file).get("parameters");
    StringBuilder spelledOut = new StringBuilder("lv08-cross");
    values.keys().forEach(key -> spelledOut.append(":" + key + "=" + values.get(key)));
    assertThat(Cli.run("run", SCENARIO, "--engine", file).out())
        .startsWith("flow,goodput_bps")
        .isEqualTo(Cli.run("run", SCENARIO, "--engine", spelledOut).out())
        .isNotEqualTo(Cli.run("run", SCENARIO, "--engine", "lv08-cross").out());
  }
}
