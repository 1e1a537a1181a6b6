package org.flowtruth.study.plan;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.flowtruth.format.JsonValue;
import org.flowtruth.scenario.InputException;

/** A study's scenarios. Each is read or generated whenever it is asked for, and none is kept. */
public final class Cases {
  /**
   * An entry of the study file.
   *
   * @param inputs the files that it reads
   * @param predictedLabels the models whose predictions it gives as files
   * @param idleSettings see {@link Sweep#idleSettings}
   */
  record Entry(
      JsonValue json,
      int size,
      IntFunction<Case> cases,
      List<String> sweptParameters,
      List<Path> inputs,
      List<String> predictedLabels,
      Supplier<List<String>> idleSettings) {}

  private final List<Entry> entries;
  private final int[] starts;

  Cases(List<Entry> entries) {
    this.entries = List.copyOf(entries);
    starts = new int[entries.size() + 1];
    for (int e = 0; e < entries.size(); e++) {
      starts[e + 1] = starts[e] + entries.get(e).size();
      if (starts[e + 1] > StudyFile.MAX_SCENARIOS) {
        throw entries
            .get(e)
            .json()
            .error("the study has over " + StudyFile.MAX_SCENARIOS + " scenarios", "split it");
      }
    }
  }

  int size() {
    return starts[entries.size()];
  }

  Case get(int index) {
    int entry = entryIndex(index);
    return entries.get(entry).cases().apply(index - starts[entry]);
  }

  /** A fault of a scenario, placed at its entry. */
  InputException error(int index, String problem, String mend) {
    return entries.get(entryIndex(index)).json().error(problem, mend);
  }

  public List<String> sweptParameters() {
    return all(Entry::sweptParameters);
  }

  List<String> idleSettings() {
    return all(entry -> entry.idleSettings().get());
  }

  public List<String> predictedLabels() {
    return all(Entry::predictedLabels);
  }

  public List<Path> inputs() {
    return all(Entry::inputs);
  }

  private <T> List<T> all(Function<Entry, List<T>> part) {
    return entries.stream().flatMap(entry -> part.apply(entry).stream()).distinct().toList();
  }

  private int entryIndex(int index) {
    int found = Arrays.binarySearch(starts, index);
    return found >= 0 ? found : -found - 2;
  }
}
