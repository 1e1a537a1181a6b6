package org.flowtruth.truth;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.flowtruth.cli.Cli;
import org.flowtruth.engine.FlowResult;
import org.flowtruth.engine.Outcome;
import org.flowtruth.engine.Warning;
import org.flowtruth.format.ScenarioWriter;
import org.flowtruth.generate.Generators;
import org.flowtruth.scenario.Scenario;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Flows that their windows limit, on one deep queue, share the link equally. */
class SecondOpinionTest {
  private static final String EQUAL = "flows=2 queue.limit=2000 tcp.maxWindow=64KiB ";
  private static final String SHORT_TRANSFERS = "workload.flows=255 workload.sizes=20kB";

  @TempDir Path directory;

  private static Scenario link(String settings) {
    return Generators.generate("single-link", List.of(settings.split(" ")), 1, 1).get(0).scenario();
  }

  private static List<Warning> warnings(String settings, double... mbps) {
    Scenario scenario = link(settings);
    List<FlowResult> flows =
        IntStream.range(0, mbps.length)
            .mapToObj(f -> FlowResult.of("f" + f, 1e6 * mbps[f]))
            .toList();
    Outcome prediction = Outcome.ok(scenario.measure().duration().seconds(), flows, List.of());
    return SecondOpinion.on(scenario, prediction).warnings();
  }

  private Path file(String settings) {
    Path file = directory.resolve("link.json");
    ScenarioWriter.BRIEF.write(link(settings), file);
    return file;
  }

  @Test
  void namesOnlyTheFlowThatIsFarOff() {
    // Each gets 2 Mbit/s times 1448 / 1502, or 1.93.
    assertThat(warnings(EQUAL + "bandwidth=4Mbps", 1.5, 2.5)).isEmpty();
    assertThat(warnings(EQUAL + "bandwidth=4Mbps", 1.93, 5.79))
        .singleElement()
        .hasToString(
            "far-from-lean: 1 flow may be off twofold; for f1 the model gives 3 times the goodput"
                + " of 16 runs of lean (f1)");
  }

  @Test
  void aLongSteadyRunIsShortened() {
    assertThat(warnings(EQUAL + "bandwidth=4Mbps measure.duration=100000s", 1.93, 19.3))
        .singleElement()
        .asString()
        .contains("for f1 the model gives 10 times", "shortened run");
  }

  @Test
  void noneIsShortenedToUnderAFewSawteethOrIfItsFlowsStartLate() {
    assertThat(warnings("flows=2 bandwidth=1Gbps queue.limit=2000 measure.duration=900s", 480, 480))
        .singleElement()
        .asString()
        .startsWith("unchecked: too large");
    assertThat(warnings(EQUAL + "bandwidth=4Mbps measure.duration=100000s start=50000s", 1, 1))
        .singleElement()
        .asString()
        .startsWith("unchecked: too large");
  }

  @Test
  void aModelThatUnderratesTheWorkCannotHoldUpTheRun() {
    assertThat(warnings(EQUAL + "bandwidth=4Mbps measure.duration=1000000s", 1e-6, 1e-6))
        .singleElement()
        .asString()
        .startsWith("unchecked: lean could not check it")
        .contains("budget");
  }

  @Test
  void runWarnsOfTheModelThatIsWrongWhateverTheSeed() {
    Path file = file(SHORT_TRANSFERS);
    Cli run = Cli.run("run", file, "--engine", "maxmin");
    assertThat(run.status()).isZero();
    assertThat(run.err().lines())
        .satisfiesExactly(
            first -> assertThat(first).startsWith("warning: maxmin: far-from-lean: "),
            second -> assertThat(second).startsWith("warning: maxmin: short-transfer: "));
    assertThat(Cli.run("run", file, "--engine", "maxmin", "--seed", 7).err()).isEqualTo(run.err());
    assertThat(Cli.run("run", file, "--engine", "transfers").err()).isEmpty();
    assertThat(Cli.run("run", file, "--engine", "lean").err()).isEmpty();
  }

  @Test
  void theRulesStandAloneWhereLeanCannotBeAfforded() {
    assertThat(
            Cli.run("run", file("workload.flows=3000 workload.sizes=websearch"), "--engine", "lv08")
                .err()
                .lines())
        .satisfiesExactly(
            first -> assertThat(first).startsWith("warning: lv08: short-transfer: "),
            second -> assertThat(second).startsWith("warning: lv08: unchecked: too large"));
  }

  @Test
  void compareGivesEachReasonOnceAndOnlyWhereItsTruthBearsItOut() throws Exception {
    Path file = file("flows=2 bandwidth=4Mbps queue.limit=600");
    Path truth = directory.resolve("truth.csv");
    Object[] command = {"compare", file, "--models", "maxmin,lv08", "--truth", truth};
    Files.writeString(truth, "flow,goodput_bps\nf0,1900000\nf1,1900000\n");
    assertThat(Cli.run(command).err()).isEmpty();
    Files.writeString(truth, "flow,goodput_bps\nf0,3000000\nf1,500000\n");
    assertThat(Cli.run(command).err().lines().filter(line -> line.contains("slow-convergence")))
        .singleElement()
        .asString()
        .startsWith("warning: maxmin, lv08: ")
        .endsWith("(f1)");
  }
}
