package org.flowtruth.engine;

import java.util.ArrayList;
import java.util.List;

/**
 * What an engine made of a scenario.
 *
 * @param message why the status is not {@code OK}; otherwise empty
 * @param windowSeconds the length of the measuring window
 * @param flows in the scenario's order; empty unless {@code OK}
 * @param links one for each channel, in the network's order, or empty if the engine has none
 * @param warnings what the engine noticed while it ran
 */
public record Outcome(
    Status status,
    String message,
    double windowSeconds,
    List<FlowResult> flows,
    List<LinkResult> links,
    List<Series> series,
    List<Warning> warnings) {
  public Outcome {
    flows = List.copyOf(flows);
    links = List.copyOf(links);
    series = List.copyOf(series);
    warnings = List.copyOf(warnings);
    if (status != Status.OK && !(flows.isEmpty() && links.isEmpty())) {
      throw new IllegalArgumentException("an outcome that is " + status + " carries no figures");
    }
  }

  public static Outcome ok(double windowSeconds, List<FlowResult> flows, List<LinkResult> links) {
    return new Outcome(Status.OK, "", windowSeconds, flows, links, List.of(), List.of());
  }

  public static Outcome unsupported(String reason) {
    return without(Status.UNSUPPORTED, reason);
  }

  public static Outcome notConverged(String reason) {
    return without(Status.NOT_CONVERGED, reason);
  }

  public static Outcome failed(String reason) {
    return without(Status.FAILED, reason);
  }

  private static Outcome without(Status status, String reason) {
    return new Outcome(status, reason, 0, List.of(), List.of(), List.of(), List.of());
  }

  public boolean isOk() {
    return status == Status.OK;
  }

  public Outcome withSeries(List<Series> newSeries) {
    return new Outcome(status, message, windowSeconds, flows, links, newSeries, warnings);
  }

  public Outcome plusWarnings(List<Warning> more) {
    List<Warning> all = new ArrayList<>(warnings);
    all.addAll(more);
    return withWarnings(all);
  }

  public Outcome withWarnings(List<Warning> newWarnings) {
    return new Outcome(status, message, windowSeconds, flows, links, series, newWarnings);
  }
}
