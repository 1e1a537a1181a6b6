package org.flowtruth.hunt.explain;

import java.util.BitSet;
import java.util.Optional;
import org.flowtruth.hunt.lab.Edits;
import org.flowtruth.hunt.lab.FigureText;
import org.flowtruth.hunt.lab.FlowPaths;
import org.flowtruth.hunt.lab.Lab;
import org.flowtruth.scenario.Link;
import org.flowtruth.scenario.QueueDisc;
import org.flowtruth.scenario.Scenario;

/**
 * A queue that shares its link otherwise than RED, whose even chance of loss most models assume.
 */
final class DisciplineProbe extends Probe {
  DisciplineProbe() {
    super(Cause.QUEUE_DISCIPLINE);
  }

  private static BitSet acting(Suspect suspect) {
    BitSet channels = new BitSet();
    FlowPaths.channels(suspect.scenario(), suspect.rivals()).stream()
        .filter(channel -> !(queue(suspect, channel) instanceof QueueDisc.Red))
        .filter(
            channel ->
                suspect.drops(channel) + suspect.marks(channel) >= 1
                    || (queue(suspect, channel) instanceof QueueDisc.FqCoDel
                        && suspect.queueDelaySeconds(channel)
                            > FlowPaths.packetSeconds(suspect.scenario(), channel)))
        .forEach(channels::set);
    return channels;
  }

  private static QueueDisc queue(Suspect suspect, int channel) {
    return suspect.scenario().network().link(channel).queue();
  }

  @Override
  Optional<String> symptom(Suspect suspect) {
    return Optional.of(acting(suspect))
        .filter(channels -> !channels.isEmpty())
        .map(suspect::busiest)
        .map(
            channel ->
                "the %s queue of %s is at work: packets wait %s, and %s are lost"
                    .formatted(
                        queue(suspect, channel).type(),
                        suspect.label(channel),
                        FigureText.time(suspect.queueDelaySeconds(channel)),
                        FigureText.percent(suspect.loss(channel))));
  }

  @Override
  Check test(Suspect suspect, String symptom, Lab lab) {
    Scenario scenario = suspect.scenario();
    BitSet acting = acting(suspect);
    Scenario red =
        Edits.mapLinks(
            scenario,
            index -> {
              Link link = scenario.links().get(index);
              return acting.get(2 * index) || acting.get(2 * index + 1)
                  ? link.withQueue(QueueDisc.Red.withLimit(3 * link.queue().limitPackets()))
                  : link;
            });
    return experiment(suspect, symptom, "with RED there", red, lab);
  }
}
