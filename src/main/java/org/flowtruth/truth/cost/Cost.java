package org.flowtruth.truth.cost;

import org.flowtruth.scenario.Flow;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Traffic;

/**
 * Estimates ns-3's time for a scenario from its packets and their hops. The seconds are those of a
 * nominal core, which {@link TimeForecast} relates to this machine. The constants were fitted on 22
 * generated scenarios; StudyBench judges them on others.
 */
public final class Cost {
  private static final double SECONDS_PER_RUN = 0.04;
  private static final double SECONDS_PER_LINK = 5e-5;
  private static final double SECONDS_PER_HOP = 6e-6;
  private static final double HOPS_PER_TCP_PACKET = 3.5;
  // More flows mean more pending events, more retransmissions and fewer delayed ACKs.
  private static final double CROWDING = 0.18;
  private static final double PACKETS_PER_CONNECTION = 8;

  private Cost() {}

  public static double seconds(Scenario scenario) {
    double[] bytes = ExpectedPayload.payloadBytes(scenario);
    double hops = 0;
    for (int f = 0; f < bytes.length; f++) {
      hops += scenario.flows().get(f).count() * packetHops(scenario, f, bytes[f]);
    }
    double members = scenario.flows().stream().mapToDouble(Flow::count).sum();
    hops *= 1 + CROWDING * Math.log(members);
    return SECONDS_PER_RUN + SECONDS_PER_LINK * scenario.links().size() + SECONDS_PER_HOP * hops;
  }

  /** Of one member, with ACKs, and with TCP's work at the two ends counted as hops too. */
  private static double packetHops(Scenario scenario, int f, double bytes) {
    Traffic traffic = scenario.flows().get(f).traffic();
    double packets = bytes / scenario.tcp().mssBytes();
    int hops = scenario.route(f).length;
    if (traffic instanceof Traffic.Udp) {
      return packets * hops;
    }
    double connections = 1;
    if (traffic instanceof Traffic.Mice mice) {
      connections = bytes / mice.sizeBytes().mean();
    } else if (traffic instanceof Traffic.OnOff onOff) {
      connections = bytes / onOff.sizeBytes().mean();
    }
    double withAcks = packets * (1 + 1.0 / scenario.tcp().delayedAckSegments());
    return (withAcks + PACKETS_PER_CONNECTION * connections) * (hops + HOPS_PER_TCP_PACKET);
  }
}
