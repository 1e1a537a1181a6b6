package org.flowtruth.hunt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.flowtruth.analysis.score.Metric;
import org.flowtruth.analysis.score.TruthName;
import org.flowtruth.engine.Engine;
import org.flowtruth.engine.Outcome;
import org.flowtruth.engine.RunException;
import org.flowtruth.engine.RunOptions;
import org.flowtruth.engine.Warning;
import org.flowtruth.format.CsvTable;
import org.flowtruth.format.ScenarioReader;
import org.flowtruth.format.TextFiles;
import org.flowtruth.hunt.lab.Referee;
import org.flowtruth.hunt.space.Space;
import org.flowtruth.lean.LeanEngine;
import org.flowtruth.model.Model;
import org.flowtruth.model.ModelCatalog;
import org.flowtruth.ns3.Ns3Settings;
import org.flowtruth.scenario.InputException;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.truth.GroundTruth;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HuntTest {
  private static final Path QUICK = Path.of("src/test/resources/quick-space.json");
  private static final Model LV08 = ModelCatalog.standard().resolve("lv08");
  private static final long SEED = 7;
  private static final Referee LEAN =
      new Referee(
          TruthName.of("lean"),
          false,
          (scenario, seed) ->
              CompletableFuture.completedFuture(
                  new LeanEngine().run(scenario, new RunOptions(seed, true))),
          scenario -> scenario);

  @TempDir Path directory;

  private record Request(Scenario scenario, long seed) {}

  private final List<Request> requests = new ArrayList<>();

  private static HuntSettings settings(Space space, HuntSettings.Strategy strategy, int runs) {
    return new HuntSettings(space, strategy, Metric.MAX, SEED, runs, Double.POSITIVE_INFINITY);
  }

  private GroundTruth open(String store, int jobs) {
    return GroundTruth.open(directory.resolve(store), Ns3Settings.defaults().withJobs(jobs));
  }

  private static Referee ns3(Referee.Simulator simulator) {
    return new Referee(TruthName.NS3, true, simulator, scenario -> scenario);
  }

  /** Runs a hunt that is cut off at its request number {@code lastRequest + 1} of ns-3. */
  private Hunt hunt(Model model, HuntSettings settings, GroundTruth truth, int lastRequest) {
    requests.clear();
    Referee.Simulator recorded =
        (scenario, seed) -> {
          if (requests.size() == lastRequest) {
            throw new RunException("cut off");
          }
          requests.add(new Request(scenario, seed));
          return truth.submit(scenario, seed);
        };
    return Hunt.run(model, settings, List.of(LEAN, ns3(recorded)), line -> {});
  }

  private Hunt hunt(Model model, HuntSettings settings) {
    try (GroundTruth truth = open("store", 2)) {
      return hunt(model, settings, truth, Integer.MAX_VALUE);
    }
  }

  @Test
  void repeatsWhateverTheJobsAndInterruptionsAndSpendsNs3OnlyToConfirm() {
    HuntSettings settings = settings(Space.read(QUICK), HuntSettings.Strategy.GUIDED, 12);
    Hunt whole = hunt(LV08, settings);
    List<Request> asked = List.copyOf(requests);
    assertThat(whole.runs()).isEqualTo(Set.copyOf(asked).size()).isBetween(4, 12);
    assertThat(whole.searchRuns()).isBetween(600, 700);
    assertThat(asked).extracting(Request::seed).containsOnly(SEED, SEED + 1, SEED + 2);
    assertThat(whole.findings()).isNotEmpty().extracting(Finding::name).doesNotHaveDuplicates();

    try (GroundTruth truth = open("other", 1)) {
      assertThatThrownBy(() -> hunt(LV08, settings, truth, 3)).hasMessage("cut off");
    }
    try (GroundTruth truth = open("other", 3)) {
      Hunt resumed = hunt(LV08, settings, truth, Integer.MAX_VALUE);
      assertThat(requests).isEqualTo(asked);
      assertThat(HuntFiles.table(resumed)).isEqualTo(HuntFiles.table(whole));
      assertThat(truth.simulatedRuns()).isLessThanOrEqualTo(whole.runs() - 3);
    }
  }

  @Test
  void whatTheLastTruthDoesNotShowIsDisputedAndListedApart() throws IOException {
    Referee siding =
        ns3((s, seed) -> CompletableFuture.completedFuture(LV08.run(s, RunOptions.of(seed))));
    HuntSettings settings = settings(Space.read(QUICK), HuntSettings.Strategy.GUIDED, 8);
    Hunt hunt = Hunt.run(LV08, settings, List.of(LEAN, siding), line -> {});
    assertThat(hunt.findings()).isNotEmpty().noneMatch(one -> one.ruling().isCounterExample());
    HuntFiles.write(hunt, directory);
    for (CsvTable.Row row :
        CsvTable.read(directory.resolve("findings.csv"), "file", "disputed").rows()) {
      assertThat(row.text("disputed")).isEqualTo("true");
      assertThat(row.text("file")).startsWith("disputed-");
      assertThat(directory.resolve(row.text("file"))).exists();
    }
  }

  @Test
  void validOnlyKeepsWarnedScenariosFromNs3() {
    Model halved = ModelCatalog.standard().resolve("lv08:beta=0.5");
    Engine wary =
        new Engine() {
          @Override
          public Outcome run(Scenario scenario, RunOptions options) {
            return halved.run(scenario, options);
          }

          @Override
          public List<Warning> warnings(Scenario scenario) {
            return scenario.flows().size() == 1
                ? List.of()
                : List.of(new Warning("crowd", "more than one flow", List.of()));
          }
        };
    Model model = new Model("wary", "wary", wary);
    String valid = TextFiles.read(QUICK).replace("\"links\"", "\"validOnly\": true, \"links\"");
    hunt(model, settings(Space.parse(valid), HuntSettings.Strategy.GUIDED, 4));
    assertThat(requests).isNotEmpty().allMatch(request -> request.scenario().flows().size() == 1);

    Space crowded = Space.parse(valid.replace("\"..3", "\"2..3"));
    assertThatThrownBy(() -> hunt(model, settings(crowded, HuntSettings.Strategy.RANDOM, 10)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("more than one flow");
  }

  @Test
  void aModelsFaultsCostNoRunAndAreKept() throws IOException {

    Engine brittle =
        (scenario, options) -> {
          if (scenario.flows().size() == 3) {
            throw new ArithmeticException("three flows");
          }
          return LV08.run(scenario, options);
        };
    Hunt hunt =
        hunt(
            new Model("brittle", "brittle", brittle),
            settings(Space.read(QUICK), HuntSettings.Strategy.GUIDED, 4));
    assertThat(requests).noneMatch(request -> request.scenario().flows().size() == 3);
    assertThat(hunt.refusals().count()).isPositive();
    HuntFiles.write(hunt, directory);
    assertThat(ScenarioReader.read(directory.resolve(HuntFiles.UNANSWERED)).flows()).hasSize(3);
  }

  @Test
  void failedRunsAreCountedAndReported() {
    HuntSettings settings = settings(Space.read(QUICK), HuntSettings.Strategy.RANDOM, 10);
    CompletableFuture<Outcome> crash = CompletableFuture.completedFuture(Outcome.failed("crash"));
    assertThatThrownBy(
            () -> Hunt.run(LV08, settings, List.of(ns3((scenario, seed) -> crash)), line -> {}))
        .isInstanceOf(RunException.class)
        .hasMessageContaining("crash");
    try (GroundTruth truth = open("store", 2)) {
      AtomicInteger asked = new AtomicInteger();
      Referee.Simulator once =
          (s, seed) -> asked.incrementAndGet() == 2 ? crash : truth.submit(s, seed);
      Hunt hunt = Hunt.run(LV08, settings, List.of(LEAN, ns3(once)), line -> {});
      assertThat(hunt.failures()).containsExactly("crash");
      assertThat(hunt.runs()).isBetween(3, asked.get());
    }
  }
}
