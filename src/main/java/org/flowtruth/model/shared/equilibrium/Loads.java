package org.flowtruth.model.shared.equilibrium;

import java.util.Arrays;

/** What the flows put on each channel, after its queue's drops. Rates are packets a second. */
final class Loads {
  final double[] dataPackets;
  final double[] ackPackets;
  final double[] tcpPackets;
  final double[] ecnPackets;
  final double[] bbrPackets;

  /** What fair queueing drops, to hold each connection to its turn. */
  final double[] refusedPackets;

  /** Data that can arrive in trains, because its sender's ACKs were compressed. */
  final double[] trainPackets;

  /** The sum of the squares of the windows' swings. */
  final double[] windowSquares;

  /** The sum of the squares of the rates' swings. */
  final double[] rateSquares;

  Loads(int channels) {
    dataPackets = new double[channels];
    ackPackets = new double[channels];
    tcpPackets = new double[channels];
    ecnPackets = new double[channels];
    bbrPackets = new double[channels];
    refusedPackets = new double[channels];
    trainPackets = new double[channels];
    windowSquares = new double[channels];
    rateSquares = new double[channels];
  }

  void clear() {
    Arrays.fill(dataPackets, 0);
    Arrays.fill(ackPackets, 0);
    Arrays.fill(tcpPackets, 0);
    Arrays.fill(ecnPackets, 0);
    Arrays.fill(bbrPackets, 0);
    Arrays.fill(refusedPackets, 0);
    Arrays.fill(trainPackets, 0);
    Arrays.fill(windowSquares, 0);
    Arrays.fill(rateSquares, 0);
  }

  /** The load in full packets a second, an ACK being the given part of one. */
  double work(int channel, double ackSize) {
    return dataPackets[channel] + ackSize * ackPackets[channel];
  }

  double trainShare(int channel) {
    return trainPackets[channel] / (dataPackets[channel] + 1e-300);
  }
}
