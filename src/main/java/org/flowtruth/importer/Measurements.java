package org.flowtruth.importer;

import java.nio.file.Path;
import org.flowtruth.engine.Outcome;
import org.flowtruth.format.InputWarnings;
import org.flowtruth.format.RateTable;
import org.flowtruth.importer.hpcc.FlowResults;
import org.flowtruth.scenario.Scenario;

/** Reads a file of figures for a scenario's flows, whoever wrote it. */
public final class Measurements {
  private Measurements() {}

  public static Outcome read(Path file, Scenario scenario) {
    return FlowResults.read(file, scenario)
        .map(Measurements::markedAsInput)
        .orElseGet(() -> RateTable.read(file, scenario));
  }

  private static Outcome markedAsInput(Outcome read) {
    return Outcome.ok(read.windowSeconds(), read.flows(), read.links())
        .plusWarnings(read.warnings().stream().map(InputWarnings::of).toList());
  }
}
