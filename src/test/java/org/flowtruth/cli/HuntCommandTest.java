package org.flowtruth.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.flowtruth.format.CsvTable;
import org.flowtruth.format.ScenarioReader;
import org.flowtruth.format.TextFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HuntCommandTest {
  private static final Path QUICK = Path.of("src/test/resources/quick-space.json");

  @TempDir Path directory;

  private Path out() {
    return directory.resolve("hunt");
  }

  private Cli hunt(Object model, Path space, Object... more) {
    List<Object> args = new ArrayList<>(List.of("hunt", "--model", model, "--space", space));
    args.addAll(List.of("--out", out()));
    args.addAll(List.of(more));
    return Cli.run(args.toArray());
  }

  private Path file(String name, String text) {
    TextFiles.write(directory.resolve(name), text);
    return directory.resolve(name);
  }

  @Test
  void rediscoversCrossTrafficShrinksItAndNamesIt() {
    Cli hunt = hunt("lv08", QUICK, "--budget", 8, "--seed", 4);
    assertThat(hunt.status()).as(hunt.err()).isZero();
    assertThat(hunt.err()).contains("best so far");
    assertThat(out().resolve("findings.csv")).hasContent(hunt.out());
    assertThat(hunt.out()).startsWith("file,mean_log_err,max_log_err,noise_max_log_err,cause");
    CsvTable.Row worst = hunt.rows().get(0);
    assertThat(worst.text("cause")).isEqualTo("ack-cross-traffic");

    assertThat(hunt.rows().subList(0, 2))
        .extracting(row -> row.text("file") + " " + row.text("truth") + " " + row.text("disputed"))
        .containsExactly("ack-cross-traffic.json ns3 false", "ack-cross-traffic.json lean false");

    Path finding = out().resolve(worst.text("file"));
    String store = "--store=" + out().resolve("runs");
    Cli compared =
        Cli.run(
            "compare",
            finding,
            "--models=lv08",
            "--replications=3",
            "--seed=4",
            "--format=csv",
            store);
    assertThat(compared.rows().get(0).number("max_log_err")).isEqualTo(worst.number("max_log_err"));

    Path small = directory.resolve("small.json");
    CsvTable.Row shrunk =
        Cli.run("shrink", finding, "--model=lv08", "--out", small, store).rows().get(1);
    assertThat(shrunk.number("flows")).isLessThanOrEqualTo(4);
    assertThat(shrunk.number("links")).isEqualTo(1);
    assertThat(Cli.run("explain", small, "--model=lv08", store).out())
        .startsWith("cause: ack-cross-traffic");
  }

  @Test
  void huntsAUsersProgramAndReplacesAnEarlierResult() {
    TextFiles.write(out().resolve("findings.csv"), "file\nslow-start.json\n");
    TextFiles.write(out().resolve("slow-start.json"), "{}");
    Cli hunt = hunt("exec:examples/model.py", QUICK, "--budget", 4);
    assertThat(hunt.status()).as(hunt.err()).isZero();
    assertThat(hunt.rows()).as(hunt.err()).isNotEmpty();
    for (CsvTable.Row row : hunt.rows()) {
      assertThat(row.number("max_log_err")).isGreaterThan(3 * row.number("noise_max_log_err"));
      assertThat(ScenarioReader.read(out().resolve(row.text("file"))).links()).isNotEmpty();
    }
    assertThat(out().resolve("slow-start.json")).doesNotExist();
  }

  @Test
  void againstNs3AloneTheBudgetPaysForTheSearchToo() {
    Cli hunt = hunt("lv08:beta=0.3", QUICK, "--against=ns3", "--budget", 14);
    assertThat(hunt.err()).contains("runs of ns-3: best so far").doesNotContain("lean");
    assertThat(hunt.rows()).isNotEmpty().allMatch(row -> row.text("truth").equals("ns3"));
  }

  @Test
  void programThatAlwaysFailsStopsTheHuntWithItsMessage() {
    Path program = file("broken", "#!/bin/sh\necho no licence >&2\nexit 7\n");
    assertThat(program.toFile().setExecutable(true)).isTrue();
    Cli hunt = hunt("exec:" + program, QUICK, "--strategy", "random");
    assertThat(hunt.status()).isEqualTo(1);
    assertThat(hunt.err()).contains("failed on every scenario", "no licence");
    assertThat(out().resolve("findings.csv")).doesNotExist();
  }

  @Test
  void spaceThatTheModelCannotRepresentIsBadInput() {
    Path lossy = file("lossy.json", "{\"format\": 1, \"loss\": 0.01}");
    Cli hunt = hunt("lv08", lossy, "--strategy", "random");
    assertThat(hunt.status()).isEqualTo(2);
    assertThat(hunt.err()).contains("no answer for any scenario", "lossy");
  }

  @Test
  void spaceOfOneLinkAndFlowIsUsedUpAndGivesNoFinding() {
    Path point =
        file(
            "point.json",
            """
            {"format": 1, "links": 1, "flows": 1, "count": 1, "bandwidth": "500kbps",
             "latency": "5ms", "queues": "droptail", "queueLimit": 50, "maxWindow": "16KiB",
             "measure": {"warmup": "5s", "duration": "10s"}}
            """);
    Cli hunt = hunt("lv08", point, "--time", "60min");
    assertThat(hunt.status()).as(hunt.err()).isZero();
    assertThat(hunt.err()).contains("no new scenario", "0 findings from 0 runs");
    assertThat(hunt.out().lines()).hasSize(1);
  }

  @Test
  void timeThatIsUpAtOnceStillTestsWhatOneRunFound() {
    Cli hunt = hunt("lv08:beta=0.3", QUICK, "--time", "1ns");
    assertThat(hunt.status()).as(hunt.err()).isZero();
    assertThat(hunt.err()).contains("runs of lean: best so far").containsOnlyOnce("best so far");
    assertThat(hunt.err()).containsPattern("runs: (not )?confirmed");
  }

  @Test
  void huntsTheTailOfSlowdownsAndShrinksAndExplainsIt() {
    Path space =
        file(
            "load.json",
            """
            {"format": 1, "topologies": "rack", "links": 3, "bandwidth": "10Gbps", "latency": "2us..9us",
             "workload": {"flows": 130, "sizes": "3kB"}, "load": "0.2..0.6", "tcp": {"preset": "datacentre"}}
            """);
    Cli hunt = hunt("maxmin", space, "--metric=p99", "--against=lean", "--budget=4");
    assertThat(hunt.status()).as(hunt.err()).isZero();
    CsvTable.Row worst = hunt.rows().get(0);
    // The model has no handshake and no latency, so its slowdowns are far too low.
    assertThat(worst.number("p99_slowdown_err")).isLessThan(-0.5);
    Path small = directory.resolve("small.json");
    Cli shrunk =
        Cli.run(
            "shrink",
            out().resolve(worst.text("file")),
            "--model=maxmin",
            "--metric=p99",
            "--against=lean",
            "--budget=9",
            "--out",
            small);
    assertThat(shrunk.status()).as(shrunk.err()).isZero();
    assertThat(shrunk.rows().get(1).number("flows")).isBetween(100.0, 129.0);
    assertThat(Cli.run("explain", small, "--model=maxmin", "--metric=p99", "--against=lean").out())
        .contains("p99 slowdown error", "experiments on flow");
  }

  @ParameterizedTest
  @CsvSource({
    "--budget, 3",
    "--time, 0s",
    "--strategy, clever",
    "--metric, median",
    "--metric, p99"
  })
  void refusesBadOptions(String option, String value) {
    Cli hunt = hunt("lv08", QUICK, option, value);
    assertThat(hunt.status()).isEqualTo(2);
    assertThat(hunt.err()).contains(option);
    assertThat(out()).doesNotExist();
  }
}
