package org.flowtruth.ns3.protocol;

import java.util.ArrayList;
import java.util.List;
import org.flowtruth.engine.FlowResult;
import org.flowtruth.engine.Outcome;
import org.flowtruth.engine.Warning;
import org.flowtruth.scenario.Scenario;

/** The reasons for doubt that show only in a run's figures. */
final class Symptoms {
  private static final double UNFINISHED_SHARE = 0.1;
  private static final double TIMEOUTS_PER_LOSS = 2;
  private static final double LEAST_SPURIOUS_TIMEOUTS = 5;

  private Symptoms() {}

  static List<Warning> of(Scenario scenario, Outcome outcome) {
    List<String> unfinished = new ArrayList<>();
    List<String> spurious = new ArrayList<>();
    for (int f = 0; f < outcome.flows().size(); f++) {
      FlowResult flow = outcome.flows().get(f);
      if (detail(flow, "unfinished_transfers") > UNFINISHED_SHARE * detail(flow, "transfers")) {
        unfinished.add(flow.id());
      }
      if (timesOutWithoutLoss(flow, scenario.flows().get(f).count())) {
        spurious.add(flow.id());
      }
    }
    return List.of(
            new Warning(
                "unfinished-transfers",
                "over a tenth of the transfers had not finished, so completion_s may be too low;"
                    + " lengthen the run or lighten the load",
                unfinished),
            new Warning(
                "spurious-timeouts",
                "far more timeouts than lost data packets; unless ACKs were lost, the RTT outgrew"
                    + " the retransmission timer, from which ns-3 may never recover; raise minRto"
                    + " or shorten the queues",
                spurious))
        .stream()
        .filter(warning -> !warning.flows().isEmpty())
        .toList();
  }

  // A SYN's timeout resends no data, and so the retransmissions bound those that count.
  private static boolean timesOutWithoutLoss(FlowResult flow, int members) {
    double timeouts = Math.min(detail(flow, "timeouts"), detail(flow, "retransmissions"));
    return members * (timeouts - TIMEOUTS_PER_LOSS * detail(flow, "lost_packets"))
        >= LEAST_SPURIOUS_TIMEOUTS;
  }

  private static double detail(FlowResult flow, String name) {
    return flow.details().getOrDefault(name, 0.0);
  }
}
