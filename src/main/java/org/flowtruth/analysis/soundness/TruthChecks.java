package org.flowtruth.analysis.soundness;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flowtruth.engine.Outcome;
import org.flowtruth.engine.Warning;
import org.flowtruth.scenario.Flow;
import org.flowtruth.scenario.Measure;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Tcp;
import org.flowtruth.scenario.Time;
import org.flowtruth.scenario.Traffic;

/** The warnings that any truth's replications can earn; docs/ns3.md lists them. */
public final class TruthChecks {
  /** Data that waited behind a gap shifts a sound figure by a few percent. */
  private static final double CAPACITY_SLACK = 1.04;

  private static final double SAME = 1e-9;
  private static final double FAST_RTT_SECONDS = 0.001;
  private static final double LONG_TIMER_RTTS = 200;
  private static final double LONG_TIMER_SECONDS = 0.01;

  private TruthChecks() {}

  /** Runs without figures are passed over, as is each check whose figures an engine lacks. */
  public static List<Warning> of(Scenario scenario, List<Outcome> replications) {
    List<Outcome> runs =
        replications.stream().filter(run -> run.flows().size() == scenario.flows().size()).toList();
    if (runs.isEmpty()) {
      return List.of();
    }
    return Stream.of(
            aboveCapacity(scenario, runs),
            oneRun(scenario, runs),
            new WarmUp(scenario, runs).warning(),
            longTimers(scenario, runs))
        .flatMap(Optional::stream)
        .toList();
  }

  private static Optional<Warning> aboveCapacity(Scenario scenario, List<Outcome> runs) {
    boolean[] overfull = new boolean[scenario.network().channelCount()];
    // In the other modes each flow has a span of its own, and rates do not add up.
    boolean steady = scenario.measure().mode() == Measure.Mode.STEADY;
    for (Outcome run : steady ? runs : List.<Outcome>of()) {
      double[] carriedBps = new double[overfull.length];
      for (int f = 0; f < run.flows().size(); f++) {
        double bps = wireBps(scenario, run, f) * scenario.flows().get(f).count();
        for (int channel : scenario.route(f)) {
          carriedBps[channel] += bps;
          overfull[channel] |=
              carriedBps[channel] > CAPACITY_SLACK * scenario.network().capacityBps(channel);
        }
      }
    }
    return naming(
        scenario,
        "above-capacity",
        "goodput is above what the path can carry, as when data sent in the warm-up waits behind a loss and counts in the window; lengthen measure.warmup or measure.duration",
        f ->
            IntStream.of(scenario.route(f)).anyMatch(channel -> overfull[channel])
                || runs.stream()
                    .anyMatch(
                        run ->
                            wireBps(scenario, run, f) > CAPACITY_SLACK * scenario.narrowestBps(f)));
  }

  private static double wireBps(Scenario scenario, Outcome run, int f) {
    double headerBytes = scenario.isTcp(f) ? Tcp.HEADER_BYTES : Tcp.UDP_HEADER_BYTES;
    return run.flows().get(f).goodputBps() * (1 + headerBytes / scenario.tcp().mssBytes());
  }

  /** With jitter enough to reorder packets, equal figures are a finding and no fault. */
  private static Optional<Warning> oneRun(Scenario scenario, List<Outcome> runs) {
    List<Flow> flows = scenario.flows();
    boolean loneTransfer =
        flows.size() == 1
            && flows.get(0).count() == 1
            && flows.get(0).traffic() instanceof Traffic.Sized;
    double packetSeconds =
        8.0
            * scenario.tcp().dataPacketBytes()
            / IntStream.range(0, flows.size())
                .mapToDouble(scenario::narrowestBps)
                .max()
                .orElseThrow();
    if (runs.size() < 2
        || loneTransfer
        || scenario.measure().startJitter().seconds() > packetSeconds / 2
        || !runs.stream().allMatch(run -> hasSameRates(run, runs.get(0)))) {
      return Optional.empty();
    }
    String message =
        "all "
            + runs.size()
            + " replications are the same run, so the noise reads 0 and any error looks certain; raise measure.startJitter to a round trip or more";
    return Optional.of(new Warning("identical-replications", message, List.of()));
  }

  private static boolean hasSameRates(Outcome one, Outcome other) {
    return IntStream.range(0, one.flows().size())
        .allMatch(
            f -> {
              double bps = one.flows().get(f).goodputBps();
              return Math.abs(bps - other.flows().get(f).goodputBps()) <= SAME * bps;
            });
  }

  private static Optional<Warning> longTimers(Scenario scenario, List<Outcome> runs) {
    Tcp tcp = scenario.tcp();
    Map<String, Time> timers = new LinkedHashMap<>();
    timers.put("minRto", tcp.minRto());
    if (tcp.handshake()) {
      timers.put("synTimeout", tcp.synTimeout());
    }
    if (tcp.delayedAckSegments() > 1) {
      timers.put("delayedAckTimeout", tcp.delayedAckTimeout());
    }
    timers.values().removeIf(timer -> timer.seconds() < LONG_TIMER_SECONDS);
    String settings =
        timers.entrySet().stream()
            .map(timer -> timer.getKey() + " " + timer.getValue())
            .collect(Collectors.joining(", "));
    return naming(
        scenario,
        "long-timers",
        "flows stood still for a timer ("
            + settings
            + ") of hundreds of round trips, which sets their figures; use tcp.preset datacentre, or shorten the timers",
        f ->
            scenario.isTcp(f)
                && scenario.baseRttSeconds(f) < FAST_RTT_SECONDS
                && timers.values().stream().anyMatch(timer -> waitedFor(timer, scenario, runs, f)));
  }

  private static boolean waitedFor(Time timer, Scenario scenario, List<Outcome> runs, int f) {
    // The window may end before the timer does.
    double longSeconds =
        Math.min(0.9 * timer.seconds(), scenario.measure().duration().seconds() / 2);
    double leastSeconds = LONG_TIMER_RTTS * scenario.baseRttSeconds(f);
    return timer.seconds() >= leastSeconds
        && runs.stream()
            .anyMatch(
                run ->
                    run.flows().get(f).details().getOrDefault("longest_stall_s", 0.0)
                        >= longSeconds);
  }

  static Optional<Warning> naming(
      Scenario scenario, String code, String message, IntPredicate touched) {
    List<String> ids =
        IntStream.range(0, scenario.flows().size())
            .filter(touched)
            .mapToObj(f -> scenario.flows().get(f).id())
            .toList();
    return ids.isEmpty() ? Optional.empty() : Optional.of(new Warning(code, message, ids));
  }
}
