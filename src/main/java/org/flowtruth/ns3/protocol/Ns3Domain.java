package org.flowtruth.ns3.protocol;

import java.util.List;
import java.util.Optional;
import org.flowtruth.engine.Warning;
import org.flowtruth.scenario.Flow;
import org.flowtruth.scenario.Network;
import org.flowtruth.scenario.Rate;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Tcp;
import org.flowtruth.scenario.Traffic;

/** What ns-3 cannot run, and what it runs in a way that should not be trusted. */
public final class Ns3Domain {
  private static final int MAX_HOPS = 255;
  private static final int MAX_MEMBERS_OF_A_FLOW = 60_000;
  private static final int MAX_MEMBERS = 500_000;
  private static final double MAX_SECONDS = 4e6;
  private static final double MIN_PACKET_SECONDS = 1e-8;
  private static final double MAX_RATE_ROUNDING = 1e-3;
  private static final double TRAP_RATIO = 2;

  private Ns3Domain() {}

  static Optional<String> unsupportedReason(Scenario scenario) {
    if (scenario.measure().endSeconds() > MAX_SECONDS) {
      return Optional.of("a run of over 4000000s, after which TCP's 32-bit timestamps wrap");
    }

    long members = scenario.flows().stream().mapToLong(Flow::count).sum();
    if (members > MAX_MEMBERS) {
      return Optional.of(members + " members in all; ns-3 is given at most " + MAX_MEMBERS);
    }
    for (int f = 0; f < scenario.flows().size(); f++) {
      Optional<String> reason = unsupportedReason(scenario, f);
      if (reason.isPresent()) {
        return Optional.of("flow \"" + scenario.flows().get(f).id() + "\" " + reason.get());
      }
    }
    return Optional.empty();
  }

  private static Optional<String> unsupportedReason(Scenario scenario, int f) {
    Flow flow = scenario.flows().get(f);
    int[] route = scenario.route(f);
    if (route.length > MAX_HOPS) {
      return Optional.of("has " + route.length + " hops, and IP's TTL allows " + MAX_HOPS);
    }
    if (flow.count() > MAX_MEMBERS_OF_A_FLOW) {
      return Optional.of(
          "has " + flow.count() + " members, and ports for " + MAX_MEMBERS_OF_A_FLOW);
    }
    if (flow.traffic() instanceof Traffic.Udp udp && isTooFast(scenario, udp.rate().bps())) {
      return Optional.of("sends datagrams under 10 nanoseconds apart");
    }
    Network network = scenario.network();
    for (int forward : route) {
      for (int channel : new int[] {forward, Network.reverse(forward)}) {
        double bps = network.capacityBps(channel);
        boolean tooFast = isTooFast(scenario, bps);
        if (tooFast || Math.abs(Math.rint(bps) - bps) > MAX_RATE_ROUNDING * bps) {
          return Optional.of(
              "crosses "
                  + network.label(channel)
                  + " at "
                  + new Rate(bps)
                  + (tooFast
                      ? ", and a packet must take 10 nanoseconds or more"
                      : ", and ns-3 counts whole bits a second"));
        }
      }
    }
    return Optional.empty();
  }

  private static boolean isTooFast(Scenario scenario, double bps) {
    return 8.0 * scenario.tcp().dataPacketBytes() / bps < MIN_PACKET_SECONDS;
  }

  public static List<Warning> warnings(Scenario scenario) {
    Tcp tcp = scenario.tcp();
    if (tcp.delayedAckSegments() == 1
        || tcp.minRto().seconds() >= TRAP_RATIO * tcp.delayedAckTimeout().seconds()
        || scenario.flows().stream().allMatch(flow -> flow.traffic() instanceof Traffic.Udp)) {
      return List.of();
    }
    return List.of(
        new Warning(
            "timer-trap",
            "minRto, "
                + tcp.minRto()
                + ", is under twice delayedAckTimeout, "
                + tcp.delayedAckTimeout()
                + ": a lone segment can time out before its ACK, and a flow then crawls for most"
                + " of the run; use a minRto of 1s, or a delayedAckTimeout of 40ms with 200ms",
            List.of()));
  }
}
