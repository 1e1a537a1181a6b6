package org.flowtruth.hunt.lab;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.flowtruth.scenario.Scenario;

/** Counts each dear run that is asked for, stored or not, so the store cannot change a result. */
final class Budget {
  private record Run(String truth, Scenario scenario, long seed) {}

  private final int runs;
  private final Set<Run> asked = new HashSet<>();
  private final List<String> failures = new ArrayList<>();

  Budget(int runs) {
    this.runs = runs;
  }

  /** Pays for all the runs or none; one that was asked for before is free. */
  synchronized boolean spend(String truth, Scenario scenario, long firstSeed, int count) {
    List<Run> fresh =
        IntStream.range(0, count)
            .mapToObj(run -> new Run(truth, scenario, firstSeed + run))
            .filter(run -> !asked.contains(run))
            .toList();
    boolean affordable = fresh.size() <= remaining();
    if (affordable) {
      asked.addAll(fresh);
    }
    return affordable;
  }

  synchronized int spent() {
    return asked.size();
  }

  synchronized int remaining() {
    return runs - asked.size();
  }

  synchronized void noteFailure(String message) {
    failures.add(message);
  }

  synchronized List<String> failures() {
    return List.copyOf(failures);
  }
}
