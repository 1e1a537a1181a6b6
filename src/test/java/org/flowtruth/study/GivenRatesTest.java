package org.flowtruth.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.flowtruth.Scenarios;
import org.flowtruth.cli.Cli;
import org.flowtruth.format.CsvTable;
import org.flowtruth.format.Directories;
import org.flowtruth.study.results.FileStems;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Studies on the user's own measurements, predictions and programs. Max-min gives 4 Mbit/s each.
 */
class GivenRatesTest {
  private static final String MEASURED = "'scenarios': [{'file': 'a.json', 'truth': 'truth.csv'}]";

  private Workbench bench;
  private Path directory;

  @BeforeEach
  void setUp(@TempDir Path temporary) {
    directory = temporary;
    bench = new Workbench(directory);
    bench.write(
        "a.json",
        Scenarios.text(
            Scenarios.ONE_LINK,
            "'flows': [{'id': 'x', 'from': 'a', 'to': 'b'}, {'id': 'y', 'from': 'a', 'to': 'b'}]"));
    bench.write("truth.csv", "flow,goodput_bps\nx,4000000\ny,1000000\n");
  }

  @Test
  void truthAndPredictionsComeFromFilesWithNoNs3() {
    bench.write("second.csv", "flow,goodput_bps\ny,3000000\nx,4000000\n");
    bench.write("mine.csv", "flow,goodput_bps\nx,4000000\ny,0\n");
    bench.study(
        "'scenarios': [{'file': 'a.json', 'truth': ['truth.csv', 'second.csv'], 'predicted': {'mine': 'mine.csv'}}]",
        "'models': ['maxmin']");
    Cli study = bench.run("out", "--ns3-prefix", directory);
    assertThat(study.status()).as(study.err()).isZero();

    List<CsvTable.Row> summary = bench.rows("out/summary.csv");
    assertThat(summary.get(0).number("mean_log_err")).isCloseTo(Math.log(2) / 2, within(1e-9));
    assertThat(summary.get(0).number("noise_max_log_err")).isCloseTo(Math.log(3), within(1e-9));
    // The floor is one segment in 40 s.
    assertThat(summary.get(1).number("max_log_err"))
        .isCloseTo(Math.log(2e6 / (8 * 1448 / 40.0)), within(1e-9));
    List<CsvTable.Row> flows = bench.rows("out/flows.csv");
    assertThat(flows.get(1).number("truth_sd_bps")).isCloseTo(Math.sqrt(2) * 1e6, within(1e-3));
    assertThat(flows)
        .extracting(row -> row.text("starved"))
        .containsExactly("false", "false", "false", "true");
  }

  @Test
  void aStudyEndsWithItsFiguresAndLeavesNoOldOnes() {
    Path file = bench.study(MEASURED, "'models': ['maxmin']");
    Cli study = Cli.run("study", file, "--out", directory.resolve("out"));
    assertThat(study.err()).contains(directory.resolve("out/figures").toString());
    assertThat(directory.resolve("out/report.html")).isNotEmptyFile();
    assertThat(Directories.list(directory.resolve("out/figures"))).isNotEmpty();
    bench.run("out", "--models", "lv08");
    assertThat(directory.resolve("out/report.html")).doesNotExist();
    assertThat(Directories.list(directory.resolve("out/figures"))).isEmpty();
  }

  @Test
  void theGateHoldsTheMeanErrorAgainstItsLimit() {
    bench.study(MEASURED, "'models': ['maxmin']");
    // The error is ln(4) / 2 = 0.6931.
    assertThat(bench.run("out", "--fail-above", 0.7).status()).isZero();
    Cli above = bench.run("out", "--fail-above", 0.69);
    assertThat(above.status()).isEqualTo(3);
    assertThat(above.err()).contains("maxmin has a mean MeanLogErr of 0.6931, above 0.69");
    assertThat(bench.run("out", "--fail-above", "NaN").status()).isEqualTo(2);
  }

  @Test
  void aModelWithoutFiguresNeverPassesTheGateInSilence() {
    bench.write(
        "udp.json",
        Scenarios.text(
            Scenarios.ONE_LINK,
            "'flows': [{'id': 'u', 'from': 'a', 'to': 'b', 'kind': 'udp', 'rate': '1Mbps'}]"));
    bench.write("udp.csv", "flow,goodput_bps\nu,1000000\n");
    String udp = "{'file': 'udp.json', 'truth': 'udp.csv'}";
    bench.study("'scenarios': [" + udp + "]", "'models': ['maxmin']");
    assertThat(bench.run("out").status()).isZero();
    assertThat(bench.run("out", "--fail-above", 9).status()).isEqualTo(3);
    bench.study(MEASURED.replace("]", ", " + udp + "]"), "'models': ['maxmin']");
    Cli partly = bench.run("out", "--fail-above", 9);
    assertThat(partly.status()).isZero();
    assertThat(partly.err()).contains("maxmin is judged on only 1 of 2 scenarios");
  }

  @Test
  void aProgramInTheFileRunsOnlyWithLeave() {
    Path program = bench.write("model.sh", "#!/bin/sh\ntouch '$0.ran'\necho sorry >&2\nexit 5\n");
    assertThat(program.toFile().setExecutable(true)).isTrue();
    for (String part :
        List.of(
            "'filter': {'model': ' exec:model.sh', 'where': 'min rate > 1bps'}",
            "'filter': {'model': 'maxmin', 'where': 'max disagreement[exec:model.sh] > 0'}")) {
      bench.study(MEASURED, "'models': ['maxmin']", part);
      assertThat(bench.run("out").err()).contains("--allow-exec");
      assertThat(Cli.run("filter", directory.resolve("study.json")).err()).contains("--allow-exec");
    }
    bench.study(MEASURED, "'models': ['maxmin', 'exec:model.sh']");
    Cli refused = bench.run("out");
    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.err()).contains("study.json:3: models[1]", "--allow-exec");
    assertThat(directory.resolve("model.sh.ran")).doesNotExist();

    assertThat(bench.run("out", "--allow-exec").status()).isEqualTo(1);
    assertThat(directory.resolve("model.sh.ran")).exists();
    assertThat(bench.rows("out/summary.csv").get(1).text("message")).contains("status 5", "sorry");
  }

  @Test
  void thePythonExampleGoesThroughAStudy() {
    bench.study(MEASURED);
    assertThat(bench.run("out", "--models", "exec:examples/model.py").status()).isZero();
    assertThat(bench.rows("out/summary.csv").get(0).number("max_log_err"))
        .isCloseTo(Math.log(4), within(1e-9));
  }

  @Test
  void anInputIsNeverWrittenOver() {
    Path table = bench.write("flows.csv", "flow,goodput_bps\nx,1\ny,1\n");
    bench.study(MEASURED.replace("truth.csv", "flows.csv"), "'models': ['maxmin']");
    assertThat(bench.run(".").err()).contains("would write over it");
    assertThat(table).content().endsWith("y,1\n");
  }

  @Test
  void namesBecomeSafeAndDistinctFileNames() {
    FileStems stems = new FileStems();
    List<String> names =
        Stream.of("Genève", "geneve", "../../etc/passwd", "東京", "大阪", "-rf *", "x".repeat(200))
            .map(stems::next)
            .toList();
    assertThat(names).startsWith("Geneve").allMatch(name -> name.matches("\\w[\\w.-]{0,130}"));
    assertThat(names).map(name -> name.toLowerCase(Locale.ROOT)).doesNotHaveDuplicates();
  }
}
