package org.flowtruth.ns3.protocol;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.flowtruth.engine.Outcome;
import org.flowtruth.engine.Warning;
import org.flowtruth.scenario.Flow;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Tcp;
import org.flowtruth.scenario.Traffic;

/** The faults of ns-3 that the worker cannot mend. */
final class VersionFaults {

  private static final Pattern RELEASE = Pattern.compile("3\\.(\\d{1,4})");

  /**
   * @param afterSeconds how long a connection must last to be touched
   */
  private record Fault(
      Tcp.Variant variant, int since, int mendedIn, double afterSeconds, String text) {}

  private static final List<Fault> FAULTS =
      List.of(
          new Fault(Tcp.Variant.BBR, 0, 41, 0, "the delivery rate that BBR reads is wrongly timed"),
          new Fault(Tcp.Variant.NEWRENO, 42, 43, 0, "NewReno can freeze at a fractional window"),
          new Fault(Tcp.Variant.BBR, 0, 43, 0, "BBR takes its least RTT from the smoothed one"),
          new Fault(
              Tcp.Variant.BBR, 0, 45, 10, "BBR mistakes its low rate in ProbeRTT for the path's"));

  /** Every release has these faults, and they matter only where BBR overflows a queue. */
  private static final double BBR_LOSS = 0.02;

  private static final String BBR_TEXT =
      "ns-3's BBR overrates the bandwidth, and can end a recovery with no bound on its window, so it"
          + " may lose several times what BBR should; lean gives a second opinion";

  private VersionFaults() {}

  /** The 43 of 3.43; a development tree counts as newer than every release. */
  static int minor(String ns3Version) {
    Matcher release = RELEASE.matcher(ns3Version);
    return release.lookingAt() ? Integer.parseInt(release.group(1)) : Integer.MAX_VALUE;
  }

  static List<Warning> of(Scenario scenario, Outcome outcome, String ns3Version) {
    int minor = minor(ns3Version);
    List<Warning> warnings = new ArrayList<>();
    for (Fault fault : FAULTS) {
      if (minor < fault.since || minor >= fault.mendedIn) {
        continue;
      }
      List<String> touched =
          flows(
              scenario,
              outcome,
              fault.variant,
              f -> longestLifeSeconds(scenario, outcome, f) > fault.afterSeconds);
      if (!touched.isEmpty()) {
        String message =
            "in ns-%s, %s; ns-3.%d mends it".formatted(ns3Version, fault.text, fault.mendedIn);
        warnings.add(new Warning("ns3-fault", message, touched));
      }
    }
    List<String> lossy =
        flows(
            scenario,
            outcome,
            Tcp.Variant.BBR,
            f -> Objects.requireNonNullElse(outcome.flows().get(f).loss(), 0.0) > BBR_LOSS);
    if (!lossy.isEmpty()) {
      warnings.add(new Warning("ns3-fault", BBR_TEXT, lossy));
    }
    return warnings;
  }

  private static List<String> flows(
      Scenario scenario, Outcome outcome, Tcp.Variant variant, IntPredicate touched) {
    return IntStream.range(0, outcome.flows().size())
        .filter(f -> scenario.isTcp(f) && scenario.variant(f) == variant && touched.test(f))
        .mapToObj(f -> scenario.flows().get(f).id())
        .toList();
  }

  private static double longestLifeSeconds(Scenario scenario, Outcome outcome, int f) {
    Flow flow = scenario.flows().get(f);
    Double completionSeconds = outcome.flows().get(f).completionSeconds();
    if (completionSeconds != null && flow.traffic() instanceof Traffic.Sized) {
      return completionSeconds;
    }
    double endSeconds = scenario.measure().warmup().seconds() + outcome.windowSeconds();
    return Math.min(endSeconds, flow.stopSeconds()) - flow.start().seconds();
  }
}
