package org.flowtruth.study.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.flowtruth.format.CsvWriter;
import org.flowtruth.format.Phrases;
import org.flowtruth.scenario.InputException;
import org.flowtruth.scenario.Spelling;
import org.flowtruth.study.filter.Filter;
import org.flowtruth.study.filter.Judgement;
import org.flowtruth.study.results.Tables;
import org.flowtruth.truth.cost.Cost;
import org.jspecify.annotations.Nullable;

/** What a study's filter made of each scenario: a table, and the counts. */
public final class Screening {
  private static final int SAMPLE_SIZE = 100;

  private final Study study;
  private final Filter filter;
  private final List<String> sweptParameters;
  private final StringBuilder table = new StringBuilder();
  private final CsvWriter csv;
  private final List<Integer> sample = new ArrayList<>();
  private final Random random = new Random(1);
  private int total;
  private int dropped;
  private int droppedSimulations;
  private int unanswered;
  private String firstDoubt = "";

  Screening(Study study, Filter filter) {
    this.study = study;
    this.filter = filter;
    sweptParameters = study.cases().sweptParameters();
    List<String> header = new ArrayList<>(List.of("scenario", "verdict"));
    filter.conditions().forEach(condition -> header.add(condition.toString()));
    header.add("message");
    header.addAll(Tables.sweptColumns(header, sweptParameters));
    csv = new CsvWriter(table, header);
  }

  void add(int index, Case screened, Judgement verdict) {
    String name = screened.scenario().name();
    List<@Nullable Object> cells = new ArrayList<>(List.of(name, Spelling.of(verdict.kind())));
    cells.addAll(verdict.values());
    cells.add(verdict.message());
    sweptParameters.forEach(key -> cells.add(screened.swept().get(key)));
    csv.row(cells);
    total++;
    if (verdict.kind() == Judgement.Kind.UNANSWERED && unanswered++ == 0) {
      firstDoubt = name + ": " + verdict.message();
    }
    if (verdict.kind() == Judgement.Kind.DROPPED) {
      dropped++;
      if (screened.isSimulated()) {
        offerToSample(index);
      }
    }
  }

  /** Reservoir sampling: to estimate every dropped scenario would cost as much as screening it. */
  private void offerToSample(int index) {
    int slot = random.nextInt(++droppedSimulations);
    if (sample.size() < SAMPLE_SIZE) {
      sample.add(index);
    } else if (slot < SAMPLE_SIZE) {
      sample.set(slot, index);
    }
  }

  /** A filter that never applies is a slip, and would send every scenario to ns-3. */
  void checkAnswered() {
    if (unanswered == total) {
      throw new InputException(
          "filter",
          filter.model().label() + " answers for no scenario (" + firstDoubt + ")",
          "change the filter's model or its conditions");
    }
  }

  /** A row for each scenario, as CSV. */
  public String table() {
    return table.toString();
  }

  public int dropped() {
    return dropped;
  }

  /** For people: how many were dropped, what that saves, and which could not be judged. */
  public List<String> summary() {
    double meanSeconds =
        sample.stream()
            .mapToDouble(index -> Cost.seconds(study.cases().get(index).scenario()))
            .average()
            .orElse(0);
    long runs = (long) droppedSimulations * study.judging().replications().least();
    String counts =
        "filter: kept "
            + (total - dropped)
            + " of "
            + Phrases.count(total, "scenario")
            + " and dropped "
            + dropped
            + ", which saves "
            + Phrases.count(runs, "ns-3 run")
            + ", about "
            + Phrases.duration(runs * meanSeconds)
            + " on one core";
    return unanswered == 0
        ? List.of(counts)
        : List.of(
            counts,
            "warning: filter: kept "
                + Phrases.count(unanswered, "scenario")
                + " that it cannot judge, such as "
                + firstDoubt);
  }
}
