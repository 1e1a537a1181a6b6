package org.flowtruth.report;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.flowtruth.analysis.score.Criterion;
import org.flowtruth.analysis.score.Scoresheet;
import org.flowtruth.analysis.score.TruthName;
import org.flowtruth.engine.FlowResult;
import org.flowtruth.engine.Outcome;
import org.flowtruth.scenario.Flow;
import org.flowtruth.scenario.Link;
import org.flowtruth.scenario.Measure;
import org.flowtruth.scenario.QueueDisc;
import org.flowtruth.scenario.Rate;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Tcp;
import org.flowtruth.scenario.Time;
import org.flowtruth.scenario.Traffic;
import org.flowtruth.study.results.Manifest;
import org.flowtruth.study.results.ScenarioResult;
import org.flowtruth.study.results.StudyResults;

/** Writes a study's directory from outcomes that a test makes up. */
public final class StoredStudy {
  private final Path directory;
  private final String name;
  private final List<String> models;
  private final List<Manifest.Entry> entries = new ArrayList<>();
  private final Set<String> parameters = new LinkedHashSet<>();

  public StoredStudy(Path directory, String name, List<String> models) {
    this.directory = directory;
    this.name = name;
    this.models = models;
  }

  /** Flows f0, f1, ... on one link. */
  public static Scenario oneLink(String name, int flows) {
    Link link = Link.of("a", "b", new Rate(1e7), new Time(0.01), new QueueDisc.DropTail(100));
    return new Scenario(
        name,
        Tcp.DEFAULT,
        List.of(link),
        IntStream.range(0, flows)
            .mapToObj(f -> Flow.of("f" + f, "a", "b", Traffic.ENDLESS))
            .toList(),
        Measure.DEFAULT);
  }

  /** Each flow gets 1 Mbit/s times e to the given power. */
  public static Outcome rates(double... logRatios) {
    return Outcome.ok(
        40,
        IntStream.range(0, logRatios.length)
            .mapToObj(f -> FlowResult.of("f" + f, 1e6 * Math.exp(logRatios[f])))
            .toList(),
        List.of());
  }

  /** A scenario whose flows truly get 1 Mbit/s, so that {@link #rates} gives the errors. */
  public StoredStudy add(String scenario, Map<String, String> swept, Outcome... predictions) {
    int flows = 1;
    for (Outcome prediction : predictions) {
      flows = Math.max(flows, prediction.flows().size());
    }
    return add(
        oneLink(scenario, flows), swept, List.of(rates(new double[flows])), List.of(predictions));
  }

  public StoredStudy add(
      Scenario scenario,
      Map<String, String> swept,
      List<Outcome> truth,
      List<Outcome> predictions) {
    Map<String, Outcome> byLabel = new LinkedHashMap<>();
    for (int m = 0; m < predictions.size(); m++) {
      byLabel.put(models.get(m), predictions.get(m));
    }
    List<Long> seeds = LongStream.range(0, truth.size()).map(i -> 7 + i).boxed().toList();
    String stem = "s" + entries.size();
    StudyResults.write(
        directory,
        stem,
        0,
        new ScenarioResult(
            swept,
            seeds,
            new Scoresheet(scenario, Criterion.DEFAULT, TruthName.NS3, truth, byLabel)));
    entries.add(entry(scenario.name(), stem));
    parameters.addAll(swept.keySet().stream().sorted().toList());
    return this;
  }

  /** Lists the scenarios so far again and again, to make a large study of few files. */
  StoredStudy repeatedTo(int scenarios) {
    int stored = entries.size();
    for (int i = stored; i < scenarios; i++) {
      entries.add(entry("copy-" + i, entries.get(i % stored).fileStem()));
    }
    return this;
  }

  /** Each name is a topology and a sample of its own. */
  private static Manifest.Entry entry(String scenario, String stem) {
    return new Manifest.Entry(scenario, stem, scenario, scenario, false, false);
  }

  public Path finish() {
    StudyResults.write(
        directory,
        new Manifest(
            Manifest.FORMAT,
            name,
            "About " + name,
            "flowtruth study '" + name + "' --out out",
            new Manifest.Versions("0.1.0", "3.37", "0123abcd"),
            7,
            3,
            models.stream().map(label -> new Manifest.ModelName(label, label + ":k=1")).toList(),
            List.copyOf(parameters),
            0,
            entries,
            List.of(new Manifest.Engine(TruthName.NS3, "3.37", "0123abcd", false)),
            Criterion.DEFAULT));
    return directory;
  }
}
