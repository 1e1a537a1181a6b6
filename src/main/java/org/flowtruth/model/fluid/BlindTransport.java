package org.flowtruth.model.fluid;

import java.util.Arrays;
import org.flowtruth.model.shared.dynamic.PacketView;
import org.flowtruth.model.shared.dynamic.RunMeter;
import org.flowtruth.scenario.Network;

/**
 * The older network of Misra, Gong and Towsley (2000): every queue on a route sees the senders'
 * rate unshaped and at once, and signals return one RTT later. ACKs wait in queues but load none.
 */
final class BlindTransport implements Transport {
  private final PacketView view;
  private final FlowClass[] sources;
  private final double[] sent;
  private final double[] routeWaitSeconds;
  private final RunMeter tally;
  private final double stepSeconds;
  private final Aqm[] aqms;
  private final double[] tcp;
  private final double[] udp;
  private final double[] queuePackets;
  private final double[] tcpShare;
  private final double[] udpShare;

  // For each flow, a ring of the signals that each coming step will hear.
  private final double[][] returning;

  BlindTransport(PacketView view, Settings settings, FlowClass[] sources, RunMeter tally) {
    this.view = view;
    this.sources = sources;
    sent = new double[sources.length];
    routeWaitSeconds = new double[sources.length];
    this.tally = tally;
    stepSeconds = settings.stepSeconds();
    int channels = view.channelCount();
    aqms = new Aqm[channels];
    Arrays.setAll(aqms, c -> settings.aqm(view, c));
    tcp = new double[channels];
    udp = new double[channels];
    queuePackets = new double[channels];
    tcpShare = new double[channels];
    udpShare = new double[channels];
    returning = new double[view.flowCount()][2];
  }

  @Override
  public void advance(long step, int steps) {
    Arrays.fill(tcp, 0);
    Arrays.fill(udp, 0);
    for (int f = 0; f < returning.length; f++) {
      int due = (int) (step % returning[f].length);
      sent[f] = sources[f].send(step, returning[f][due], routeWaitSeconds[f]);
      returning[f][due] = 0;
      double[] load = view.isTcp(f) ? tcp : udp;
      for (int channel : view.route(f)) {
        load[channel] += sent[f];
      }
    }
    for (int c = 0; c < aqms.length; c++) {
      advanceQueue(c);
    }
    for (int f = 0; f < returning.length; f++) {
      feedBack(f, step);
    }
  }

  private void advanceQueue(int c) {
    Aqm aqm = aqms[c];
    double marked = view.scenario().tcp().ecn() ? aqm.probability : 0;
    double all = tcp[c] + udp[c];
    double tcpKept = marked > 0 ? 1 : 1 - aqm.probability;
    double kept = tcp[c] * tcpKept + udp[c] * (1 - aqm.probability);
    double before = queuePackets[c];
    double carried = Math.min(before + kept, view.capacityPps(c) * stepSeconds);
    double overflow = Math.max(0, before + kept - carried - view.queue(c).limitPackets());
    queuePackets[c] = Math.max(0, before + kept - carried - overflow);
    double through = (kept > 0 ? Math.max(0, 1 - overflow / kept) : 1) * (1 - view.wireLoss(c));
    udpShare[c] = through * (1 - aqm.probability);
    tcpShare[c] = through * tcpKept;
    tally.channel(c).carry(all, carried, (before + queuePackets[c]) / 2 * stepSeconds);
    tally.channel(c).signal(Math.max(0, all - through * kept), through * marked * tcp[c]);
    aqm.advance(all, all, all > 0 ? 1 - kept / all : 0, queuePackets[c]);
  }

  private void feedBack(int f, long step) {
    double[] share = view.isTcp(f) ? tcpShare : udpShare;
    double survives = 1;
    double clean = 1;
    double waitSeconds = 0;
    for (int c : view.route(f)) {
      int back = Network.reverse(c);
      survives *= share[c];
      clean *= udpShare[c];
      waitSeconds += queuePackets[c] / view.capacityPps(c);
      waitSeconds += queuePackets[back] / view.capacityPps(back);
    }
    sources[f].deliver(step, sent[f] * survives);
    sources[f].lose(sent[f] * Math.max(0, 1 - survives));
    routeWaitSeconds[f] = waitSeconds;
    if (clean < 1 && view.isTcp(f)) {
      long lag = Math.max(1, Math.round((view.baseRttSeconds(f) + waitSeconds) / stepSeconds));
      reach(f, step, lag);
      returning[f][(int) ((step + lag) % returning[f].length)] += sent[f] * (1 - clean);
    }
  }

  private void reach(int f, long step, long lag) {
    double[] ring = returning[f];
    if (lag >= ring.length) {
      returning[f] = new double[Math.toIntExact(2 * lag)];
      for (long due = step + 1; due <= step + ring.length; due++) {
        returning[f][(int) (due % returning[f].length)] = ring[(int) (due % ring.length)];
      }
    }
  }
}
