package org.flowtruth.model.shared.validity;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.flowtruth.engine.Warning;
import org.flowtruth.scenario.Flow;
import org.flowtruth.scenario.Measure;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Traffic;

/**
 * Says which flows of a scenario are outside the domain of steady-state models, and why. It solves
 * the scenario's equilibrium and holds each flow's state against the {@link Rule}s. Alone they
 * predict errors poorly, so users see them as the reasons for an error that packet runs show.
 */
public final class Validity {
  /** The check must not outlast the quick models that ask for it. */
  private static final int MOST_FLOWS = 2_000;

  private static final int MOST_FLOWS_TIMES_EVENTS = 25_000;

  private static final Warning NO_OPERATING_POINT =
      unchecked("the validity checks found no operating point for the scenario");
  private static final Warning TOO_LARGE =
      unchecked("the scenario is too large for the validity checks; try a part of it");

  private Validity() {}

  /**
   * Whether {@link #check} made the warning, and a packet engine can settle it. The timer trap is
   * ns-3's alone. The message decides, since a user's model may use the same codes.
   */
  public static boolean isConjecture(Warning warning) {
    return warning.equals(NO_OPERATING_POINT)
        || warning.equals(TOO_LARGE)
        || Arrays.stream(Rule.values())
            .anyMatch(rule -> rule != Rule.TIMER_TRAP && rule.message().equals(warning.message()));
  }

  /** Whether the equilibrium is found, and every window in it rises and falls while measured. */
  public static boolean converges(Scenario scenario) {
    return check(scenario).stream()
        .noneMatch(
            warning ->
                warning.flows().isEmpty() || warning.code().equals(Rule.SLOW_CONVERGENCE.code()));
  }

  /** One warning for each rule that some flow breaks; docs/warnings.md lists the codes. */
  public static List<Warning> check(Scenario scenario) {
    int flows = scenario.flows().size();
    if (flows > MOST_FLOWS || flows * events(scenario) > MOST_FLOWS_TIMES_EVENTS) {
      return checkSizes(scenario);
    }
    OperatingPoint point = OperatingPoint.of(scenario);
    if (point == null) {
      return List.of(NO_OPERATING_POINT);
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
        ? List.of(TOO_LARGE)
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

  private static Warning unchecked(String reason) {
    return new Warning("unchecked", reason, List.of());
  }
}
