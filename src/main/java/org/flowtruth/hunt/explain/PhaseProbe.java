package org.flowtruth.hunt.explain;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.flowtruth.hunt.lab.Attempt;
import org.flowtruth.hunt.lab.Edits;
import org.flowtruth.hunt.lab.FigureText;
import org.flowtruth.hunt.lab.FlowPaths;
import org.flowtruth.hunt.lab.Lab;
import org.flowtruth.hunt.lab.Trial;
import org.flowtruth.scenario.Link;
import org.flowtruth.scenario.QueueDisc;
import org.flowtruth.scenario.Scenario;

/**
 * Phase effects (Floyd and Jacobson; Velho et al., section 4.1). RED alone proves nothing, since it
 * also shortens the queue, so the true rate must also jump when latencies move by less than the
 * time of one packet.
 */
final class PhaseProbe extends Probe {
  private static final int NUDGES = 3;

  PhaseProbe() {
    super(Cause.PHASE_EFFECTS);
  }

  /** The drop-tail channel on the path that drops most while other flows cross it. */
  private static Optional<Integer> contested(Suspect suspect) {
    Scenario scenario = suspect.scenario();
    List<Integer> others = suspect.rivals().stream().filter(f -> f != suspect.flow()).toList();
    BitSet shared = FlowPaths.channels(scenario, others);
    shared.and(suspect.path());
    return shared.stream()
        .filter(channel -> scenario.network().link(channel).queue() instanceof QueueDisc.DropTail)
        .filter(channel -> suspect.drops(channel) >= 1)
        .boxed()
        .max(Comparator.comparingDouble(suspect::drops));
  }

  @Override
  Optional<String> symptom(Suspect suspect) {
    return contested(suspect)
        .map(
            channel ->
                "flows compete for the drop-tail queue of %s, which loses %s"
                    .formatted(suspect.label(channel), FigureText.percent(suspect.loss(channel))));
  }

  @Override
  Check test(Suspect suspect, String symptom, Lab lab) {
    Check red = experiment(suspect, symptom, "with RED", withRed(suspect.scenario()), lab);
    if (red.verdict() != Check.Verdict.ESTABLISHED) {
      return red.closed();
    }
    double packetSeconds =
        FlowPaths.packetSeconds(suspect.scenario(), contested(suspect).orElseThrow());
    Attempt attempt = furthestNudge(suspect, packetSeconds, lab);
    Trial nudged = attempt.trial();
    if (nudged == null) {
      return red.with(Check.Verdict.UNTESTED, "with other latencies: " + attempt.fault()).closed();
    }
    double shift = shift(suspect, nudged);
    double noise = Math.max(nudged.noise(suspect.flow()), suspect.trial().noise(suspect.flow()));
    boolean jumps = shift >= Math.max(suspect.trial().error(suspect.flow()) / 2, 2 * noise);
    return red.closed()
        .with(
            jumps ? Check.Verdict.ESTABLISHED : Check.Verdict.REFUTED,
            "with latencies up to %s longer, the true rate goes from %s to %s"
                .formatted(
                    FigureText.time(packetSeconds / 2),
                    FigureText.rate(suspect.trueBps()),
                    FigureText.rate(new Suspect(nudged, suspect.flow()).trueBps())));
  }

  /** Picks the nudge that moves the rate most in one run, and measures it on other seeds. */
  private static Attempt furthestNudge(Suspect suspect, double packetSeconds, Lab lab) {
    List<Lab.Pending> pending = new ArrayList<>();
    for (int nudge = 1; nudge <= NUDGES; nudge++) {
      Scenario nudged = Edits.nudged(suspect.scenario(), nudge, packetSeconds);
      pending.add(lab.begin(nudged, lab.predict(nudged), lab.searchSeed(), 1, List.of()));
    }
    List<Attempt> attempts = pending.stream().map(Lab.Pending::await).toList();
    int replications = suspect.trial().replications();
    return attempts.stream()
        .filter(attempt -> attempt.trial() != null)
        .map(Attempt::orElseThrow)
        .max(Comparator.comparingDouble(trial -> shift(suspect, trial)))
        .map(trial -> lab.confirm(trial.scenario(), replications))
        .orElse(attempts.get(0));
  }

  private static double shift(Suspect suspect, Trial nudged) {
    return Math.abs(Math.log(new Suspect(nudged, suspect.flow()).trueBps() / suspect.trueBps()));
  }

  /** RED that acts around the old limit, with room above it so that it seldom drops the tail. */
  private static Scenario withRed(Scenario scenario) {
    return Edits.mapLinks(
        scenario,
        index -> {
          Link link = scenario.links().get(index);
          return link.queue() instanceof QueueDisc.DropTail tail
              ? link.withQueue(QueueDisc.Red.withLimit(3 * tail.limitPackets()))
              : link;
        });
  }
}
