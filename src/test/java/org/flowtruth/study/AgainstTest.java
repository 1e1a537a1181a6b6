package org.flowtruth.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.flowtruth.cli.Cli;
import org.flowtruth.format.CsvTable;
import org.flowtruth.report.Cells;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Truths other than the default ns-3, and several at once. */
class AgainstTest {
  private static final String ONE_FLOW =
      "'scenarios': [{'generator': 'single-link', 'parameters': {'flows': 1}, 'sweep': {'bandwidth': ['1Mbps', '2Mbps']}}]";

  @TempDir Path directory;
  private Workbench bench;

  @BeforeEach
  void open() {
    bench = new Workbench(directory);
  }

  private List<String> rows(String file, String... columns) {
    return Cells.of(CsvTable.read(directory.resolve(file), columns), columns);
  }

  @Test
  void eachModelIsHeldAgainstEachTruthAndTheTruthsAgainstEachOther() {
    // They give a lone flow a quarter, half and all of its link: ln 2 = 0.693147.
    bench.study(ONE_FLOW, "'models': ['lv08:beta=0.25'], 'against': ['maxmin', 'lv08:beta=0.5']");
    Cli run = bench.run("out");
    assertThat(rows("out/summary.csv", "bandwidth", "truth", "mean_log_err", "verdict"))
        .containsExactly(
            "1Mbps maxmin 1.38629 invalid",
            "1Mbps lv08:beta=0.5 0.693147 invalid",
            "2Mbps maxmin 1.38629 invalid",
            "2Mbps lv08:beta=0.5 0.693147 invalid");
    assertThat(rows("out/truths.csv", "truth", "other", "mean_log_err", "explained_mean_log_err"))
        .containsOnly("maxmin lv08:beta=0.5 0.693147 0");
    assertThat(run.out())
        .contains("against maxmin", "against lv08:beta=0.5")
        .containsPattern("bandwidth=2Mbps +1 +0.693 +0.000 +differ");
    assertThat(directory.resolve("out/store")).doesNotExist();
    assertThat(
            Cli.run("plot", directory.resolve("out"), "--formats", "csv")
                .out()
                .lines()
                .filter(file -> file.contains("sorted-error")))
        .hasSize(2);
    assertThat(rows("out/ranking.csv", "truth", "mean_log_err"))
        .containsExactly("maxmin 1.38629", "lv08:beta=0.5 0.693147");
    assertThat(directory.resolve("out/report.html"))
        .content()
        .contains("How far maxmin is from lv08:beta=0.5");
  }

  @Test
  void anAuditRunsAShareOnNs3AndLeansRunsAreStored() {
    bench.study(
        "'scenarios': [{'generator': 'single-link', "
            + Workbench.QUICK
            + ", 'sweep': {'flows': [1, 2, 3, 4]}}]",
        "'models': ['maxmin', 'lv08:beta=0.1'], 'against': 'lean', 'audit': 0.5, 'replications': 2");
    Cli run = bench.run("out");
    assertThat(run.err()).contains("lean: 8 runs simulated", "ns-3: 4 runs simulated");
    assertThat(run.out())
        .contains(
            "against lean",
            "How far lean is from ns-3",
            "on the 2 scenarios that ns-3 ran too, the ranking would not change");
    assertThat(rows("out/audit.csv", "truth", "other")).containsExactly("lean ns3", "lean ns3");
    assertThat(rows("out/summary.csv", "truth")).hasSize(8).containsOnly("lean");
    assertThat(bench.run("out").err())
        .contains("lean: 0 runs simulated, 8 reused", "ns-3: 0 runs simulated, 4 reused");
  }

  @Test
  void aStudyReplicatesOnlyWhileAVerdictIsOpen() {
    bench.study(
        "'scenarios': [{'generator': 'single-link', " + Workbench.QUICK + "}]",
        "'against': 'lean', 'replications': {'until': 'decided', 'max': 12}");
    bench.run("wrong", "--models", "lv08:beta=0.01");
    assertThat(rows("wrong/flows.csv", "replications")).containsOnly("3");
    // Two rivals on RED for 3 s vary by tens of percent, so no tolerance this small is settled
    // soon.
    bench.run("close", "--models", "lv08", "--tolerance", 0.01);
    assertThat(rows("close/flows.csv", "replications")).containsOnly("12");
  }

  @Test
  void compareNamesEachTruthAndPutsTheVerdictFirst() {
    Path scenario = Path.of("src/test/resources/scores/idle0.json");
    Cli run = Cli.run("compare", scenario, "--models", "lv08", "--against", "maxmin,lv08:beta=0.5");
    assertThat(run.out())
        .startsWith("verdict")
        .containsPattern("valid +lv08 +0.0305")
        .containsPattern("invalid +lv08 +0.663")
        .contains("maxmin is 0.693 from lv08:beta=0.5");
    assertThat(run.out().lines()).allMatch(line -> line.length() <= 80);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "'against': ['ns3', 'ns-3']  | is named twice",
        "'against': 'leen'           | did you mean",
        "'against': 'ns3@3.1'        | 3.1",
        "'against': 'exec:/bin/true' | --allow-exec",
        "'audit': 0.1                | the auditor is a truth of the study already",
        "'against': 'lean', 'audit': 2 | no share",
        "'trim': 0.6                 | no stretch to leave out",
        "'tolerance': 0              | out of range"
      })
  void aWrongChoiceIsRefusedBeforeAnyRun(String keys, String message) {
    bench.study(ONE_FLOW, "'models': ['lv08']", keys);
    Cli run = bench.run("out");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(message);
    assertThat(directory.resolve("out")).doesNotExist();
  }
}
