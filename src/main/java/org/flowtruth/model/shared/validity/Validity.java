package org.flowtruth.model.shared.validity;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.flowtruth.engine.Warning;
import org.flowtruth.scenario.Flow;
import org.flowtruth.scenario.Measure;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Traffic;

/**
 * Says which flows of a scenario no steady-state model should be trusted on, and why. It needs no
 * ns-3: it solves the scenario's equilibrium and holds each flow's state against the {@link Rule}s.
 */
public final class Validity {
  /** The check must not outlast the quick models that ask for it. */
  private static final int MOST_FLOWS = 2_000;

  private static final int MOST_FLOWS_TIMES_EVENTS = 25_000;

  private Validity() {}

  /** One warning for each rule that some flow breaks; docs/warnings.md lists the codes. */
  public static List<Warning> check(Scenario scenario) {
    int flows = scenario.flows().size();
    if (flows > MOST_FLOWS || flows * events(scenario) > MOST_FLOWS_TIMES_EVENTS) {
      return checkSizes(scenario);
    }
    OperatingPoint point = OperatingPoint.of(scenario);
    if (point == null) {
      return unchecked("the validity checks found no operating point for the scenario");
    }
    List<Warning> warnings = new ArrayList<>();
    for (Rule rule : Rule.values()) {
      List<String> ids =
          IntStream.range(0, flows)
              .filter(f -> point.isMeasured(f) && rule.isBrokenBy(point, f))
              .mapToObj(f -> scenario.flows().get(f).id())
              .toList();
      if (!ids.isEmpty()) {
        warnings.add(new Warning(rule.code(), rule.message(), ids));
      }
    }
    return warnings;
  }

  /** Without the equilibrium, a window is taken as what the empty path holds. */
  private static List<Warning> checkSizes(Scenario scenario) {
    double packetBits = 8.0 * scenario.tcp().dataPacketBytes();
    List<String> ids =
        IntStream.range(0, scenario.flows().size())
            .filter(
                f ->
                    Rule.isShort(
                        scenario,
                        f,
                        scenario.narrowestBps(f) * scenario.baseRttSeconds(f) / packetBits))
            .mapToObj(f -> scenario.flows().get(f).id())
            .toList();
    return ids.isEmpty()
        ? unchecked("the scenario is too large for the validity checks; try a part of it")
        : List.of(new Warning(Rule.SHORT_TRANSFER.code(), Rule.SHORT_TRANSFER.message(), ids));
  }

  /** At most how often the active flows change. */
  private static long events(Scenario scenario) {
    List<Flow> flows = scenario.flows();
    long starts = flows.stream().map(Flow::start).distinct().count();
    long stops = flows.stream().map(Flow::stopSeconds).filter(Double::isFinite).distinct().count();
    long completions =
        scenario.measure().mode() == Measure.Mode.FIRST_COMPLETION
            ? 0
            : flows.stream().filter(flow -> flow.traffic() instanceof Traffic.Sized).count();
    return starts + stops + completions;
  }

  private static List<Warning> unchecked(String reason) {
    return List.of(new Warning("unchecked", reason, List.of()));
  }
}
