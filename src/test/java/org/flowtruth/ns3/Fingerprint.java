package org.flowtruth.ns3;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.flowtruth.engine.FlowResult;
import org.flowtruth.engine.LinkResult;
import org.flowtruth.engine.Outcome;
import org.flowtruth.engine.RunOptions;
import org.flowtruth.format.ScenarioReader;
import org.flowtruth.scenario.Scenario;

/**
 * A digest of all of a run's figures. As a program, it prints those of the given scenario files.
 */
public final class Fingerprint {
  private static final Pattern NUMBER = Pattern.compile("\\d+\\.\\d+(E-?\\d+)?");

  private Fingerprint() {}

  static String of(Ns3Engine engine, Scenario scenario) {
    Outcome run = engine.run(scenario, new RunOptions(1, true));
    List<Object> figures = new ArrayList<>(List.of(run.status(), run.windowSeconds()));
    for (FlowResult flow : run.flows()) {
      figures.add(
          Arrays.asList(
              flow.goodputBps(),
              flow.completionSeconds(),
              flow.rttSeconds(),
              flow.loss(),
              flow.status(),
              new TreeMap<>(flow.details())));
    }
    for (LinkResult link : run.links()) {
      figures.add(
          Arrays.asList(
              link.utilization(),
              link.meanQueuePackets(),
              link.loss(),
              new TreeMap<>(link.details())));
    }
    run.series()
        .forEach(series -> figures.add(series.stepSeconds() + Arrays.toString(series.values())));
    // In single precision, since JDKs print some doubles differently.
    return Integer.toHexString(
        NUMBER
            .matcher(figures.toString())
            .replaceAll(
                number ->
                    Integer.toHexString(
                        Float.floatToIntBits((float) Double.parseDouble(number.group()))))
            .hashCode());
  }

  public static void main(String[] files) {
    try (Ns3Engine engine = Ns3Engine.open(Ns3Settings.defaults().withJobs(1))) {
      for (String file : files) {
        Scenario scenario = ScenarioReader.read(Path.of(file));
        System.out.println(scenario.name() + "," + of(engine, scenario));
      }
    }
  }
}
