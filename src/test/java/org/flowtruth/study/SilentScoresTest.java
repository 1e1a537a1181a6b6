package org.flowtruth.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.flowtruth.cli.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Scores and labels that could be wrong without a word. Expected values are worked out by hand. */
class SilentScoresTest {
  private static final Path CASES = Path.of("src/test/resources/scores");

  @TempDir static Path store;
  @TempDir Path out;

  private static Cli compare(String scenario, String models, Object... more) {
    return Cli.run(
        Stream.concat(
                Stream.of(
                    "compare",
                    CASES.resolve(scenario),
                    "--models",
                    models,
                    "--format",
                    "csv",
                    "--replications",
                    1,
                    "--store",
                    store),
                Stream.of(more))
            .toArray());
  }

  private Cli study(String name, Object... more) {
    return Cli.run(
        Stream.concat(
                Stream.of(
                    "study",
                    CASES.resolve(name + ".study.json"),
                    "--out",
                    out,
                    "--replications",
                    1,
                    "--store",
                    store,
                    "--no-figures"),
                Stream.of(more))
            .toArray());
  }

  private static double error(Cli run, int row) {
    return run.rows("mean_log_err").get(row).number("mean_log_err");
  }

  @Test
  void aTransferInsideASteadyWindowIsScoredByItsTime() {
    // 200 kB take 16 s at a twentieth of 2 Mbit/s, and about 0.9 s on ns-3: ln 18 = 2.9.
    Cli run = compare("sized.json", "lv08:beta=0.05", "--fail-above", 0.001);
    assertThat(error(run, 0)).isCloseTo(2.9, within(0.05));
    assertThat(run.status()).isEqualTo(3);
  }

  @Test
  void flowsThatEndedInTheWarmUpAreLeftOutAndCounted() {
    // Half of 2 Mbit/s against 1448 / 1502 of it: ln(2 x 0.964) = 0.656.
    Cli run = compare("idle.json", "lv08:beta=0.5");
    assertThat(error(run, 0)).isCloseTo(0.656, within(0.005));
    assertThat(run.rows("idle_flows").get(0).number("idle_flows")).isEqualTo(3);
    assertThat(run.err()).contains("3 flows left out");
  }

  @Test
  void whereNothingIsMeasuredNothingPasses() {
    Cli run = study("allidle", "--fail-above", 0.01);
    assertThat(run.status()).isEqualTo(3);
    assertThat(run.err()).contains("nothing is measured", "cannot pass");
  }

  @Test
  void theFloorHidesNoErrorOnATransferOfUnderASegment() {
    Cli run = compare("tiny.json", "lv08,lv08:alpha=1000");
    assertThat(error(run, 0)).isCloseTo(1.43, within(0.02));
    assertThat(error(run, 1)).isCloseTo(5.76, within(0.02));
  }

  @Test
  void jitterDoesNotShortenAFlow() {
    // 0.2 s at 1 Mbit/s are 17.3 datagrams, of which ns-3 must send 18.
    assertThat(error(compare("jitter.json", "roundtrip"), 0))
        .isLessThan(Math.log(18 / 17.26) + 0.002);
  }

  @Test
  void aSweptValueThatAnotherSettingUndoesIsRefused() {
    Cli run = study("override");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("queue.type=red conflicts with the swept queue=");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "own  | queue.type changes nothing on links[1], where a queue of its own hides it",
        "cnt  | the sweep of count changes nothing, as traffic.count=2 hides it",
        "noop | the sweep of lossyShare changes nothing, as loss is 0"
      })
  void aSweepThatChangesNothingSaysWhatHidesIt(String name, String message) {
    assertThat(study(name, "--dry-run", "--against", "maxmin").err()).contains(message);
  }

  @Test
  void soDoesAGivenParameterButNotOneThatEqualsItsDefault() {
    assertThat(Cli.run("generate", "single-link", "count=8", "traffic.count=2").err())
        .contains("count changes nothing, as traffic.count=2 hides it");
    assertThat(Cli.run("generate", "single-link", "flows=2", "bandwidth=5Mbps", "loss=0").err())
        .isEmpty();
  }

  @Test
  void copiesOfAScenarioAreOneSample() {
    Cli run = study("same");
    assertThat(run.out()).contains("Errors on 1 scenario").doesNotContain("*");
    assertThat(run.err()).contains("9 of 10 scenarios are copies");
  }

  @Test
  void aUnitInAHeaderIsHonoured() {
    // 240,000 B/s are 1.92 Mbit/s, and lv08 gives 1.94.
    assertThat(error(compare("idle0.json", "lv08", "--truth", CASES.resolve("bytes.csv")), 0))
        .isCloseTo(Math.log(1.94 / 1.92), within(1e-9));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "goodput_Mbps|1.94|",
        "Goodput (kbit/s)|1940|",
        "GOODPUT_BPS|1940000|",
        "goodput_kBps|242.5|",
        "goodput_mbps|1.940|input-decimal-mark",
        "Goodput_Bps|1940000|input-unit"
      })
  void soIsAnyOtherAndAGuessIsToldOf(String header, String cell, String warning) {
    Path table = new Workbench(out).write("t.csv", "flow," + header + "\nx," + cell + "\n");
    Cli run = compare("idle0.json", "lv08", "--truth", table);
    assertThat(error(run, 0)).isCloseTo(0, within(1e-9));
    assertThat(run.err().lines().filter(line -> line.contains("input-")))
        .hasSize(warning == null ? 0 : 1)
        .allMatch(line -> line.contains(warning));
  }

  @Test
  void aFolderHoldsOneStudysFiles() {
    study("stale", "--against", "lv08-cross");
    assertThat(Cli.run("plot", out, "--formats", "csv").out()).contains("sweep-tcp_variant.csv");
    Cli.run("plot", out, "--formats", "csv", "--scenario", "idle0_tcp.variant-cubic");
    study("stale2", "--against", "lv08-cross");
    assertThat(out.resolve("figures")).isEmptyDirectory();
    assertThat(out.resolve("ranking-by-parameter.csv")).doesNotExist();
  }

  @Test
  void figuresOfSomeModelsDoNotReplaceThoseOfAll() {
    study("stale", "--against", "lv08-cross");
    Cli.run("plot", out, "--formats", "csv");
    assertThat(Cli.run("plot", out, "--formats", "csv", "--models", "lv08").out())
        .contains("figures/ranking-lv08.csv");
    assertThat(out.resolve("figures/ranking.csv")).content().contains("maxmin");
  }

  @Test
  void theGatedFigureIsPrinted() {
    Workbench bench = new Workbench(out);
    bench.study(
        "'scenarios': [{'generator': 'single-link', 'parameters': {'flows': 1}, 'sweep': {'loss': [0, 0.01]}}]",
        "'models': ['lv08:beta=0.5'], 'against': 'maxmin'");
    assertThat(bench.run("out", "--fail-above", 1).err())
        .contains("mean MeanLogErr of 0.6931, within 1", "only 1 of 2");
  }

  @Test
  void aCalibrationForOtherSettingsSaysSo() {
    Path fit =
        new Workbench(out)
            .write(
                "fit.json",
                "{'format': 1, 'model': 'lv08', 'parameters': {'beta': 0.9}, 'fit': {'tcp': {'variant': 'vegas'}, 'queue': {'type': 'red'}}}");
    assertThat(compare("idle0.json", fit.toString(), "--truth", CASES.resolve("bytes.csv")).err())
        .contains(
            "input-calibration",
            "tcp.variant was vegas, here newreno",
            "queue.type was red, here droptail");
    Path same =
        new Workbench(out)
            .write(
                "same.json",
                "{'format': 1, 'model': 'lv08', 'parameters': {}, 'fit': {'tcp': {}, 'queue': {'type': 'droptail'}}}");
    assertThat(compare("idle0.json", same.toString(), "--truth", CASES.resolve("bytes.csv")).err())
        .doesNotContain("input-calibration");
  }
}
