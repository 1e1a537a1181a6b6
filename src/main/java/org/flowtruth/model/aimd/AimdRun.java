package org.flowtruth.model.aimd;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import org.flowtruth.engine.Outcome;
import org.flowtruth.engine.Parameters;
import org.flowtruth.engine.RunOptions;
import org.flowtruth.model.shared.dynamic.PacketView;
import org.flowtruth.model.shared.dynamic.RunMeter;
import org.flowtruth.model.shared.dynamic.Support;
import org.flowtruth.scenario.Measure;
import org.flowtruth.scenario.Traffic;

/**
 * One run of the multi-AIMD model (Baccelli and Hong, Flow Level Simulation of Large IP Networks,
 * 2003). Each step aims at the next congestion epoch, and is cut to a fraction of the shortest RTT,
 * over which delays count as constant. After an epoch a step has a least length, so the many epochs
 * of a large network share steps. A step costs O(flows x hops), an epoch O(members on the link).
 */
final class AimdRun {
  private static final double LONGEST_STEP = 3;
  private static final double SHORTEST_STEP = 0.01;

  private final PacketView view;
  private final RunMeter tally;
  private final Buffers buffers;
  private final Senders[] senders;
  private final List<Senders> settling;
  private final Epochs epochs;
  private final double resolution;
  private final PriorityQueue<TransferSenders.Arrival> arrivals =
      new PriorityQueue<>(Comparator.comparingDouble(TransferSenders.Arrival::atSeconds));
  private double nowSeconds;
  private double paceSeconds = Double.POSITIVE_INFINITY;

  AimdRun(PacketView view, Parameters parameters, RunOptions options) {
    this.view = view;
    resolution = parameters.number("resolution");
    tally = new RunMeter(view, options.series());
    buffers = new Buffers(view, tally, parameters.word("dynamics").equals("linear"));
    Growth growth =
        new Growth(
            Support.growthPackets(view, parameters),
            parameters.flag("slowStart") ? view.initialWindowPackets() : 0,
            view.maxWindowPackets());
    SplittableRandom random = new SplittableRandom(options.seed());
    senders = new Senders[view.flowCount()];
    for (int f = 0; f < senders.length; f++) {
      if (!view.isTcp(f)) {
        senders[f] = new UdpSenders(view, f, tally.flow(f));
      } else if (view.transferBytes(f) == null) {
        senders[f] = new BulkSenders(view, f, tally.flow(f), growth, random);
      } else {
        senders[f] = new TransferSenders(view, f, tally.flow(f), growth, random, arrivals);
      }
      paceSeconds = Math.min(paceSeconds, senders[f].paceSeconds());
    }
    settling = Arrays.stream(senders).filter(flow -> !(flow instanceof BulkSenders)).toList();
    boolean rateDependent = parameters.word("losses").equals("rate-dependent");
    epochs =
        new Epochs(
            view,
            tally,
            senders,
            new Synchronisation(random, rateDependent, parameters.number("sync")));
  }

  Outcome run() {
    boolean complete = false;
    while (!complete && !tally.isOutOfTime()) {
      advance(nextSeconds());
      complete = tally.isComplete(nowSeconds);
      if (complete || nowSeconds >= tally.nextCloseSeconds()) {
        for (int f = 0; f < senders.length; f++) {
          if (senders[f] instanceof TransferSenders transfers && transfers.isSwamped()) {
            return swamped(f);
          }
          senders[f].closeSample(nowSeconds, buffers);
        }
        tally.close(nowSeconds);
      }
    }
    epochs.report();
    Arrays.stream(senders).forEach(Senders::reportSpread);
    return tally.outcome().plusWarnings(epochs.warnings());
  }

  private Outcome swamped(int flow) {
    return Outcome.notConverged(
        "over "
            + TransferSenders.MOST_BACKLOGGED
            + " transfers of "
            + view.flow(flow).id()
            + " are open at once; lower its arrival rate, or use fluid");
  }

  private double nextSeconds() {
    double unit = resolution * paceSeconds;
    double seconds =
        buffers.congestedCount() > 0
            ? unit
            : Math.max(
                SHORTEST_STEP * unit,
                Math.min(LONGEST_STEP * unit, buffers.untilCongestionSeconds()));
    double next = Math.min(nowSeconds + seconds, tally.nextCloseSeconds());
    if (!arrivals.isEmpty() && view.scenario().measure().mode() != Measure.Mode.STEADY) {
      // The run may end at this arrival.
      TransferSenders.Arrival arrival = arrivals.element();
      if (view.flow(arrival.flow()).traffic() instanceof Traffic.Sized) {
        next = Math.min(next, arrival.atSeconds());
      }
    }
    return Math.max(next, Math.min(tally.nextCloseSeconds(), nowSeconds + 1e-8));
  }

  private void advance(double toSeconds) {
    double seconds = toSeconds - nowSeconds;
    boolean measuring = tally.isMeasuring();
    double pace = Double.POSITIVE_INFINITY;
    for (Senders flow : senders) {
      // Half before and half after: the trapezoid rule, on rates that are linear in between.
      if (measuring) {
        flow.measureSpread(seconds / 2);
      }
      flow.advance(nowSeconds, toSeconds, buffers);
      if (measuring) {
        flow.measureSpread(seconds / 2);
      }
      double own = flow.paceSeconds();
      pace = own < pace ? own : pace;
    }
    paceSeconds = pace;
    buffers.advance(seconds);
    for (Senders flow : settling) {
      flow.settle(buffers);
    }
    for (int i = 0; i < buffers.congestedCount(); i++) {
      epochs.congest(buffers.congested(i), buffers, toSeconds);
    }
    nowSeconds = toSeconds;
    while (!arrivals.isEmpty() && arrivals.element().atSeconds() <= nowSeconds) {
      TransferSenders.Arrival arrival = arrivals.remove();
      tally.complete(arrival.flow(), 1, arrival.tookSeconds());
    }
  }
}
