package org.flowtruth.model.shared.dynamic;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.flowtruth.engine.FlowResult;
import org.flowtruth.engine.Parameter;
import org.flowtruth.engine.Parameters;
import org.flowtruth.engine.Warning;
import org.flowtruth.model.shared.transport.Transports;
import org.flowtruth.scenario.Tcp;

/** What lies outside a dynamic model, and the doubt that both share. */
public final class Support {
  /** Below this mean window, a loss often leaves too few duplicate ACKs for a fast retransmit. */
  private static final int SMALL_WINDOW_PACKETS = 5;

  private Support() {}

  /** Why the scenario cannot be run by a model of Reno over the given types of queue. */
  public static Optional<String> refusal(PacketView view, List<String> queueTypes) {
    Optional<String> otherTcp =
        Transports.unknown(view.scenario(), Set.of(Tcp.Variant.NEWRENO))
            .map(
                variant ->
                    "the model has additive increase and multiplicative decrease only, not "
                        + variant)
            .or(() -> Transports.otherOpening(view.scenario()));
    if (otherTcp.isPresent()) {
      return otherTcp;
    }
    for (int c = 0; c < view.channelCount(); c++) {
      if (view.isUsed(c) && !queueTypes.contains(view.queue(c).type())) {
        return Optional.of(
            view.scenario().network().label(c)
                + " has a "
                + view.queue(c).type()
                + " queue, and the model has only "
                + String.join(", ", queueTypes));
      }
    }
    return Optional.empty();
  }

  /** The setting of how fast windows grow. */
  public static Parameter growthParameter() {
    return new Parameter.Choice(
        "growth",
        List.of("segments", "acks"),
        "windows grow for each segment acknowledged, as in Linux, or for each ACK, so that delayed"
            + " ACKs slow them");
  }

  /** What a window gains in one RTT of congestion avoidance. */
  public static double growthPackets(PacketView view, Parameters parameters) {
    return parameters.word("growth").equals("acks") ? view.acksPerPacket() : 1;
  }

  /** A warning, if any flow loses packets at a window where timeouts take over. */
  static List<Warning> smallWindows(List<FlowResult> flows) {
    List<String> ids = new ArrayList<>();
    for (FlowResult flow : flows) {
      Double window = flow.details().get(FlowMeter.WINDOW);
      Double loss = flow.loss();
      if (window != null && window < SMALL_WINDOW_PACKETS && loss != null && loss > 1e-3) {
        ids.add(flow.id());
      }
    }
    String message =
        "mean windows are under "
            + SMALL_WINDOW_PACKETS
            + " packets, where losses end in timeouts, whose idle time the model lacks";
    return ids.isEmpty() ? List.of() : List.of(new Warning("small-window", message, ids));
  }
}
