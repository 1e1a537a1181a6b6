package org.flowtruth.hunt.explain;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.flowtruth.engine.FlowStatus;
import org.flowtruth.engine.Outcome;
import org.flowtruth.hunt.lab.Edits;
import org.flowtruth.hunt.lab.FigureText;
import org.flowtruth.hunt.lab.Lab;
import org.flowtruth.hunt.lab.Trial;
import org.flowtruth.scenario.Flow;
import org.flowtruth.scenario.Tcp;
import org.flowtruth.scenario.Time;
import org.flowtruth.scenario.Traffic;

/** Stalls after retransmission timeouts (Velho et al., section 5). */
final class TimeoutProbe extends Probe {
  private static final double LEAST_STALLED_SHARE = 0.2;
  private static final double TIMER_SPEEDUP = 20;

  /** A smaller window cannot bring three duplicate ACKs, so every loss is a timeout. */
  private static final double FAST_RETRANSMIT_PACKETS = 4;

  TimeoutProbe() {
    super(Cause.TIMEOUTS);
  }

  /** A lower bound on the share of its time that a flow spent waiting for timeouts. */
  private static double stalledShare(Suspect suspect, int flow) {
    Trial trial = suspect.trial();
    double timeouts = suspect.detail(flow, "timeouts");
    if (timeouts == 0 && trial.truth().status(flow).compareTo(FlowStatus.STARVED) < 0) {
      return 0;
    }
    double rtoSeconds =
        Math.max(trial.scenario().tcp().minRto().seconds(), suspect.rttSeconds(flow));
    double stalledSeconds =
        Math.max(timeouts * rtoSeconds, suspect.detail(flow, "longest_stall_s"));
    Traffic traffic = trial.scenario().flows().get(flow).traffic();
    if (traffic instanceof Traffic.Endless) {
      stalledSeconds =
          Math.max(stalledSeconds, trial.mean(run -> silentSeconds(trial, run, flow, rtoSeconds)));
    }
    return Math.min(1, stalledSeconds / suspect.activeSeconds(flow));
  }

  /** The total of the gaps in delivery that last two timeouts or more, while the flow is on. */
  private static double silentSeconds(Trial trial, Outcome run, int flow, double rtoSeconds) {
    double[] bps = trial.goodputsBps(run, flow);
    Flow sender = trial.scenario().flows().get(flow);
    double stepSeconds = run.windowSeconds() / Math.max(1, bps.length);
    double total = 0;
    double gap = 0;
    for (int step = 0; step <= bps.length; step++) {
      double now = trial.scenario().measure().warmup().seconds() + step * stepSeconds;
      boolean on = now >= sender.start().seconds() && now < sender.stopSeconds();
      if (step < bps.length && on && bps[step] == 0) {
        gap += stepSeconds;
      } else {
        total += gap >= 2 * rtoSeconds ? gap : 0;
        gap = 0;
      }
    }
    return total;
  }

  @Override
  Optional<String> symptom(Suspect suspect) {
    // A flow that gets more than the model says may owe it to a rival's stalls.
    List<Integer> flows = suspect.overestimated() ? List.of(suspect.flow()) : suspect.rivals();
    return flows.stream()
        .max(Comparator.comparingDouble(flow -> stalledShare(suspect, flow)))
        .filter(flow -> stalledShare(suspect, flow) >= LEAST_STALLED_SHARE)
        .map(
            flow ->
                "%s stalls for at least %s of its time, and up to %s at a stretch"
                    .formatted(
                        suspect.id(flow),
                        FigureText.percent(stalledShare(suspect, flow)),
                        FigureText.time(suspect.detail(flow, "longest_stall_s"))));
  }

  private static Time quick(Time timer) {
    return new Time(Math.max(1e-6, Edits.rounded(timer.seconds() / TIMER_SPEEDUP, 6)));
  }

  @Override
  Check test(Suspect suspect, String symptom, Lab lab) {
    Tcp tcp = suspect.scenario().tcp();
    // The ACK's timer too, or a delayed ACK would itself cause timeouts.
    Tcp quick =
        tcp.withTimers(
            quick(tcp.delayedAckTimeout()), quick(tcp.minRto()), quick(tcp.synTimeout()));
    String change = "with a minRto of " + quick.minRto();
    Check check = experiment(suspect, symptom, change, suspect.scenario().withTcp(quick), lab);
    if (check.verdict() == Check.Verdict.ESTABLISHED
        || !suspect.overestimated()
        || suspect.trial().metric().isOfSlowdowns()) {
      return check;
    }
    // No setting shortens a timeout below the round trip, or stops its doubling.
    double share = stalledShare(suspect, suspect.flow());
    if (1 - share <= Math.exp(-suspect.error() / 2)) {
      return check.with(Check.Verdict.OBSERVED, "yet the stalls alone make up half of the error");
    }
    double windowPackets = suspect.detail(suspect.flow(), "mean_window_packets");
    return share >= 0.5 && windowPackets < FAST_RETRANSMIT_PACKETS
        ? check.with(Check.Verdict.OBSERVED, "yet its window is too small to avoid the next")
        : check;
  }
}
