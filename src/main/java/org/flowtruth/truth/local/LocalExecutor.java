package org.flowtruth.truth.local;

import java.util.List;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.atomic.AtomicInteger;
import org.flowtruth.engine.Outcome;
import org.flowtruth.engine.RunException;
import org.flowtruth.task.InOrder;
import org.flowtruth.truth.Run;
import org.flowtruth.truth.RunExecutor;
import org.flowtruth.truth.TruthEngine;

/** Runs an engine on this machine, {@code jobs} at once. */
public record LocalExecutor(int jobs) implements RunExecutor {
  @Override
  public void execute(TruthEngine engine, List<Run> runs, Listener listener) {
    ExecutorService threads = InOrder.daemons(jobs);
    CompletionService<Void> ends = new ExecutorCompletionService<>(threads);
    AtomicInteger next = new AtomicInteger();
    try {
      for (int job = 0; job < jobs; job++) {
        var unused = ends.submit(() -> work(engine, runs, next, listener), null);
      }
      for (int job = 0; job < jobs; job++) {
        // In the order in which they end, so that a full disk stops the other runs at once.
        InOrder.await(ends.take());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new RunException("interrupted; the finished runs are stored", e);
    } finally {
      threads.shutdownNow();
    }
  }

  private static void work(
      TruthEngine engine, List<Run> runs, AtomicInteger next, Listener listener) {
    for (int i = next.getAndIncrement(); i < runs.size(); i = next.getAndIncrement()) {
      Run run = runs.get(i);
      Outcome outcome =
          engine.run(run.scenario().get(), run.options(), share -> listener.advanced(run, share));
      if (Thread.currentThread().isInterrupted()) {
        return;
      }
      listener.finished(run, outcome);
    }
  }
}
