package org.flowtruth.model.aimd;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.flowtruth.engine.Warning;
import org.flowtruth.model.shared.dynamic.ChannelMeter;
import org.flowtruth.model.shared.dynamic.PacketView;
import org.flowtruth.model.shared.dynamic.RunMeter;

/** Applies the multiplicative decrease at congested channels, and keeps the statistics of it. */
final class Epochs {
  private static final double OFTEN = 0.25;

  private final PacketView view;
  private final RunMeter tally;
  private final Synchronisation synchronisation;
  private final Senders[] senders;
  private final int[][] flowsOn;
  private final long[] epochs;
  private final long[] halvings;
  private final double[] synchronisationSum;
  private final long[] heldBack;
  private final double[] reactedSeconds;
  private final boolean[] overdue;
  private final double[] shortestRttSeconds;

  Epochs(PacketView view, RunMeter tally, Senders[] senders, Synchronisation synchronisation) {
    this.view = view;
    this.tally = tally;
    this.senders = senders;
    this.synchronisation = synchronisation;
    int channels = view.channelCount();
    epochs = new long[channels];
    halvings = new long[channels];
    synchronisationSum = new double[channels];
    heldBack = new long[channels];
    reactedSeconds = new double[channels];
    overdue = new boolean[channels];
    shortestRttSeconds = new double[channels];
    int[] tcpFlows = IntStream.range(0, senders.length).filter(view::isTcp).toArray();
    int[] counts = new int[channels];
    for (int f : tcpFlows) {
      for (int channel : view.route(f)) {
        counts[channel]++;
      }
    }
    flowsOn = new int[channels][];
    Arrays.setAll(flowsOn, c -> new int[counts[c]]);
    for (int f : tcpFlows) {
      for (int channel : view.route(f)) {
        flowsOn[channel][--counts[channel]] = f;
      }
    }
  }

  /**
   * Handles a full buffer. An epoch stands for all losses until the senders have reacted, so the
   * next one waits that long.
   */
  void congest(int channel, Buffers buffers, double nowSeconds) {
    for (int f : flowsOn[channel]) {
      senders[f].overflow(buffers.overflowShare(channel));
    }
    if (nowSeconds < reactedSeconds[channel]) {
      overdue[channel] = true;
    } else if (buffers.inputPps(channel) >= 0.999 * view.capacityPps(channel)) {
      decrease(channel, buffers.inputPps(channel), nowSeconds);
    }
  }

  /** Eq. 3. Each halving stands for one lost packet. */
  private void decrease(int channel, double inputPps, double nowSeconds) {
    double reactionSeconds = Double.POSITIVE_INFINITY;
    double propagationSeconds = Double.POSITIVE_INFINITY;
    long active = 0;
    for (int f : flowsOn[channel]) {
      if (senders[f].active() > 0) {
        active += senders[f].active();
        reactionSeconds = Math.min(reactionSeconds, senders[f].rttSeconds);
        propagationSeconds = Math.min(propagationSeconds, senders[f].baseRttSeconds);
      }
    }
    if (active == 0) {
      return;
    }
    synchronisation.begin(
        inputPps, view.capacityPps(channel), view.queue(channel).limitPackets(), reactionSeconds);
    long hits = 0;
    for (int f : flowsOn[channel]) {
      if (senders[f].active() > 0) {
        int flowHits = senders[f].congest(synchronisation);
        senders[f].lose(flowHits);
        hits += flowHits;
      }
    }
    tally.channel(channel).signal((double) hits, 0);
    if (hits == 0) {
      return;
    }
    reactedSeconds[channel] = nowSeconds + reactionSeconds;
    if (tally.isMeasuring()) {
      epochs[channel]++;
      halvings[channel] += hits;
      synchronisationSum[channel] += (double) hits / active;
      heldBack[channel] += overdue[channel] ? 1 : 0;
      shortestRttSeconds[channel] = propagationSeconds;
    }
    overdue[channel] = false;
  }

  /** Adds each channel's share of the epochs and of the halvings to its result. */
  void report() {
    double allEpochs = (double) Math.max(1, Arrays.stream(epochs).sum());
    double allHalvings = (double) Math.max(1, Arrays.stream(halvings).sum());
    for (int c = 0; c < epochs.length; c++) {
      ChannelMeter meter = tally.channel(c);
      meter.detail("epochs", (double) epochs[c]);
      meter.detail("epoch_share", epochs[c] / allEpochs);
      meter.detail("loss_share", halvings[c] / allHalvings);
      if (epochs[c] > 0) {
        meter.detail("sync_rate", synchronisationSum[c] / epochs[c]);
      }
    }
  }

  /** Where the two conditions of eq. 7 failed. */
  List<Warning> warnings() {
    List<Warning> warnings = new ArrayList<>();
    warn(
        warnings,
        c -> heldBack[c] > OFTEN * epochs[c],
        "close-epochs",
        "the buffer often overflows again before the senders have reacted");
    warn(
        warnings,
        c -> view.queue(c).limitPackets() / view.capacityPps(c) > shortestRttSeconds[c],
        "deep-buffer",
        "a full buffer takes longer to drain than the shortest RTT through empty ones");
    return warnings;
  }

  private void warn(List<Warning> warnings, IntPredicate fails, String code, String problem) {
    int[] channels =
        IntStream.range(0, epochs.length).filter(c -> epochs[c] > 0).filter(fails).toArray();
    if (channels.length > 0) {
      String place =
          view.scenario().network().label(channels[0])
              + (channels.length > 1 ? " and " + (channels.length - 1) + " more" : "");
      List<String> ids =
          Arrays.stream(channels)
              .flatMap(c -> Arrays.stream(flowsOn[c]))
              .distinct()
              .sorted()
              .mapToObj(f -> view.flow(f).id())
              .toList();
      String message = "at " + place + ", " + problem + ", so the synchronisation rate is unsound";
      warnings.add(new Warning(code, message, ids));
    }
  }
}
