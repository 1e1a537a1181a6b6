package org.flowtruth.hunt.shrink;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.flowtruth.hunt.lab.Edits;
import org.flowtruth.scenario.Link;
import org.flowtruth.scenario.QueueDisc;
import org.flowtruth.scenario.Rate;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Size;
import org.flowtruth.scenario.Tcp;
import org.flowtruth.scenario.Time;

/** Plainer settings and rounder numbers: for all links at once, then for each. */
final class ValueSteps {
  private ValueSteps() {}

  static List<Step> of(Scenario scenario) {
    List<Step> steps = new ArrayList<>();
    add(steps, scenario, "take the wire loss from %s", link -> link.withLoss(0));
    add(steps, scenario, "make %s symmetric", ValueSteps::symmetric);
    add(steps, scenario, "round %s to 1 digit", link -> rounded(link, 1));
    add(steps, scenario, "round %s to 2 digits", link -> rounded(link, 2));
    add(steps, scenario, "give %s the default queue", link -> link.withQueue(QueueDisc.DEFAULT));
    Tcp tcp = scenario.tcp();
    steps.add(new Step("use the default TCP settings", () -> scenario.withTcp(Tcp.DEFAULT)));
    steps.add(
        new Step(
            "use the default TCP settings but for the window",
            () -> scenario.withTcp(Tcp.DEFAULT.withMaxWindow(tcp.maxWindow()))));
    if (!tcp.handshake()) {
      steps.add(new Step("use a handshake", () -> scenario.withTcp(tcp.withHandshake(true))));
    }
    if (tcp.renoFriendly() != null) {
      steps.add(
          new Step("leave renoFriendly unset", () -> scenario.withTcp(tcp.withRenoFriendly(null))));
    }
    Size window =
        new Size(Math.scalb(1.0, Math.getExponent(tcp.maxWindow().bytes() * Math.sqrt(2))));
    steps.add(
        new Step(
            "round the window to " + window, () -> scenario.withTcp(tcp.withMaxWindow(window))));
    return steps;
  }

  private static void add(
      List<Step> steps, Scenario scenario, String description, UnaryOperator<Link> change) {
    List<Link> links = scenario.links();
    steps.add(
        new Step(
            description.formatted("every link"),
            () -> Edits.mapLinks(scenario, index -> change.apply(links.get(index)))));
    for (Link link : links) {
      steps.add(
          new Step(
              description.formatted("link " + LinkSteps.name(link)),
              () ->
                  Edits.mapLinks(
                      scenario,
                      i -> links.get(i).equals(link) ? change.apply(link) : links.get(i))));
    }
  }

  /** At the slower rate, so that no step makes ns-3's runs dearer. */
  private static Link symmetric(Link link) {
    Rate slower = new Rate(Math.min(link.bandwidth().bps(), link.reverseBandwidth().bps()));
    return link.withBandwidths(slower, slower);
  }

  private static Link rounded(Link link, int digits) {
    return link.withBandwidths(
            new Rate(Edits.rounded(link.bandwidth().bps(), digits)),
            new Rate(Edits.rounded(link.reverseBandwidth().bps(), digits)))
        .withLatency(new Time(Edits.rounded(link.latency().seconds(), digits)))
        .withLoss(Edits.rounded(link.loss(), digits))
        .withQueue(rounded(link.queue(), digits));
  }

  private static QueueDisc rounded(QueueDisc queue, int digits) {
    int limit = (int) Edits.rounded(queue.limitPackets(), digits);
    if (queue.equals(Edits.queue(queue.type(), queue.limitPackets()))) {
      return Edits.queue(queue.type(), limit);
    }
    if (queue instanceof QueueDisc.Step step) {
      int threshold = (int) Edits.rounded(step.thresholdPackets(), digits);
      return threshold < limit ? new QueueDisc.Step(limit, threshold) : queue;
    }
    if (queue instanceof QueueDisc.Red red) {
      return new QueueDisc.Red(
          limit,
          Edits.rounded(red.minThPackets(), digits),
          Edits.rounded(red.maxThPackets(), digits),
          Edits.rounded(red.maxP(), digits),
          Edits.rounded(red.weight(), digits),
          red.gentle(),
          red.waitBetweenDrops());
    }
    return queue;
  }
}
