package org.flowtruth.truth;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import org.flowtruth.analysis.score.TruthName;
import org.flowtruth.engine.Outcome;
import org.flowtruth.engine.RunOptions;
import org.flowtruth.ns3.Ns3Settings;
import org.flowtruth.ns3.protocol.Mend;
import org.flowtruth.report.StoredStudy;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.truth.local.LocalExecutor;
import org.flowtruth.truth.store.RunStore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What becomes of stored runs when an engine is mended. */
class UpgradeTest {
  private static final Mend MEND = new Mend("late", "a stop came too early");

  @TempDir Path store;
  private final List<String> notes = new ArrayList<>();

  /** A stored engine, before and after a mend that concerns scenarios of two flows. */
  private record Release(boolean mended) implements TruthEngine {
    @Override
    public TruthName name() {
      return TruthName.of("sim");
    }

    @Override
    public Provenance provenance() {
      return new Provenance("1", "a");
    }

    @Override
    public boolean isStored() {
      return true;
    }

    @Override
    public List<Mend> mends(Scenario scenario) {
      return mended && scenario.flows().size() == 2 ? List.of(MEND) : List.of();
    }

    @Override
    public Scenario asRun(Scenario scenario) {
      return scenario;
    }

    @Override
    public double nominalSeconds(Scenario scenario) {
      return 1;
    }

    @Override
    public Outcome run(Scenario scenario, RunOptions options, DoubleConsumer progress) {
      return StoredStudy.rates(new double[scenario.flows().size()]);
    }
  }

  private void study(Release engine) {
    List<Subject> subjects =
        Stream.of(StoredStudy.oneLink("one", 1), StoredStudy.oneLink("two", 2))
            .map(
                scenario -> new Subject(scenario.name(), RunStore.digest(scenario), () -> scenario))
            .toList();
    ReplicationRule twice =
        new ReplicationRule() {
          @Override
          public int least() {
            return 2;
          }

          @Override
          public int most() {
            return 2;
          }

          @Override
          public int wanted(Scenario scenario, List<Outcome> runs) {
            return 2;
          }
        };
    notes.clear();
    new Replicator(engine, store, subjects, twice, 1, notes::add).complete(new LocalExecutor(1));
  }

  @Test
  void onlyTheScenariosThatAMendConcernsRunAgainAndNothingIsDeleted() {
    study(new Release(false));
    study(new Release(true));
    assertThat(notes)
        .containsExactly(
            "note: sim: the stored runs of two are kept but not reused: a stop came too early",
            "sim: 2 runs simulated, 2 reused");
    study(new Release(true));
    assertThat(notes).containsExactly("sim: 0 runs simulated, 4 reused");
    study(new Release(false));
    assertThat(notes).containsExactly("sim: 0 runs simulated, 4 reused");
  }

  @Test
  void aSingleRunSaysSoToo() {
    study(new Release(false));
    try (GroundTruth truth =
        new GroundTruth(new Release(true), store, Ns3Settings.defaults().withNotices(notes::add))) {
      notes.clear();
      truth.replicate(StoredStudy.oneLink("two", 2), 1, 2);
      assertThat(notes).singleElement().asString().contains("a stop came too early");
    }
  }
}
