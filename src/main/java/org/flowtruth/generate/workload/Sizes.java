package org.flowtruth.generate.workload;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeSet;
import org.flowtruth.format.JsonValue;
import org.flowtruth.format.SizeTable;
import org.flowtruth.format.TrafficJson;
import org.flowtruth.scenario.CumulativeTable;
import org.flowtruth.scenario.Distribution;
import org.flowtruth.scenario.InputException;
import org.flowtruth.scenario.Spelling;

/** The sizes of a workload's flows, with what reading them has to tell. */
record Sizes(Distribution law, List<String> notes) {
  private static final double MOST_BYTES = 1e15;
  // Alizadeh et al., "Data center TCP", SIGCOMM 2010, as the simulators since pFabric tabulate it.
  private static final Distribution WEB_SEARCH =
      table(
          new double[] {0, 1e4, 2e4, 3e4, 5e4, 8e4, 2e5, 1e6, 2e6, 5e6, 1e7, 3e7},
          new double[] {0, 0.15, 0.2, 0.3, 0.4, 0.53, 0.6, 0.7, 0.8, 0.9, 0.97, 1});
  // Greenberg et al., "VL2", SIGCOMM 2009, as pFabric tabulates it, in packets.
  private static final Distribution DATA_MINING =
      table(
              new double[] {1, 2, 3, 7, 267, 2107, 66_667, 666_667},
              new double[] {0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 0.99, 1})
          .times(1460);
  private static final Map<String, Distribution> PUBLISHED =
      Map.of("websearch", WEB_SEARCH, "datamining", DATA_MINING);

  private static Distribution table(double[] bytes, double[] shares) {
    List<CumulativeTable.Point> points = new ArrayList<>();
    for (int i = 0; i < bytes.length; i++) {
      points.add(new CumulativeTable.Point(bytes[i], shares[i]));
    }
    return Distribution.of(new CumulativeTable(points));
  }

  /** From a workload's {@code sizes} and {@code sizeUnit}. */
  static Sizes read(JsonValue workload) {
    List<String> notes = new ArrayList<>();
    Optional<JsonValue> unit = workload.find("sizeUnit");
    JsonValue json = workload.find("sizes").orElse(JsonValue.ofText("websearch"));
    String text = json.isString() ? json.asString() : "";
    Distribution law = PUBLISHED.get(text.toLowerCase(Locale.ROOT).replaceAll("[ _-]", ""));
    if (law == null && json.isString() && !text.matches("[\\d., ]+(e\\d+ ?)?[A-Za-z]{0,2}B")) {
      return new Sizes(fromFile(json, unit, notes), notes);
    }
    if (unit.isPresent()) {
      throw unit.get().error("the sizes are not the name of a file", "leave the unit out");
    }
    law = law == null ? TrafficJson.readSizes(json, notes::add) : law;
    if (law.mean() < 1) {
      throw json.error("the mean is under a byte", "give larger sizes");
    }
    return new Sizes(law, notes);
  }

  private static Distribution fromFile(
      JsonValue json, Optional<JsonValue> unit, List<String> notes) {
    Path file = json.asPath();
    if (!Files.exists(file)) {
      throw json.error(
          "\"" + file + "\" is no file, size or published table",
          "check the path, or "
              + Spelling.advice(json.asString(), new TreeSet<>(PUBLISHED.keySet())));
    }
    Optional<Double> unitBytes =
        unit.map(value -> value.build(() -> SizeTable.unitBytes(value.asScalarText())));
    try {
      return Distribution.of(SizeTable.read(file, unitBytes, "workload.sizeUnit", notes::add));
    } catch (InputException e) {
      throw json.quoting(e);
    }
  }

  /** Rounded up, which keeps the share that a table gives for each whole size. */
  double drawBytes(Random random) {
    return Math.min(MOST_BYTES, Math.max(1, Math.ceil(law.sample(random))));
  }
}
