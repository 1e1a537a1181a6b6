package org.flowtruth.truth;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.flowtruth.engine.Outcome;
import org.flowtruth.task.Progress;
import org.flowtruth.truth.store.RunStore;

/** Stores each run of one round as it ends, and moves the bar by its estimated time. */
public final class Round implements RunExecutor.Listener {
  private final RunStore store;
  private final Progress progress;
  private final int size;
  private final Map<String, Double> shares = new HashMap<>();
  private int ended;
  private int succeeded;

  Round(String title, List<Run> runs, RunStore store, Progress progress) {
    this.store = store;
    this.progress = progress;
    size = runs.size();
    progress.begin(title, runs.stream().mapToDouble(Run::seconds).sum());
    progress.advance(0, detail());
  }

  @Override
  public synchronized void advanced(Run run, double share) {
    Double before = shares.put(run.key(), share);
    progress.advance(run.seconds() * (share - (before == null ? 0 : before)), detail());
  }

  @Override
  public void finished(Run run, Outcome outcome) {
    store.put(run.key(), outcome);
    synchronized (this) {
      ended++;
      succeeded += outcome.isOk() ? 1 : 0;
      advanced(run, 1);
      shares.remove(run.key());
    }
  }

  synchronized RunCounts counts() {
    return new RunCounts(succeeded, 0, ended - succeeded);
  }

  private String detail() {
    return ended + "/" + size + " runs";
  }
}
