package org.flowtruth.model.aimd;

import org.flowtruth.model.shared.dynamic.FlowMeter;
import org.flowtruth.model.shared.dynamic.PacketView;

/** The members of one flow: a class of the paper. Rates are packets a second. */
abstract class Senders {
  final int[] route;
  final FlowMeter meter;
  final double startSeconds;
  final double stopSeconds;
  final double baseRttSeconds;
  private final double baseForwardSeconds;
  private final Pipe pipe = new Pipe();
  private double acceptedPackets;
  private double overflowShare;

  /** Through the buffers as they were at the beginning of the last step. */
  double rttSeconds;

  /** The packets sent in the last step. */
  double stepPackets;

  /** The sum of the members' rates, and of their squares, at the end of the last step. */
  double sumPps;

  double sumSquares;

  // The open sample is summed here, since a step that touched each meter would miss the cache.
  private double samplePackets;
  private double sampleSeconds;
  private double sampleWindowArea;
  private double sampleRttArea;

  // Integrals over the measuring window, for the fluctuation of a single member's rate.
  private double senderSeconds;
  private double rateArea;
  private double squareArea;

  Senders(PacketView view, int flow, FlowMeter meter) {
    this.meter = meter;
    route = view.route(flow);
    startSeconds = view.flow(flow).start().seconds();
    stopSeconds = view.flow(flow).stopSeconds();
    baseRttSeconds = view.baseRttSeconds(flow);
    rttSeconds = baseRttSeconds;
    baseForwardSeconds = view.forwardSeconds(flow);
  }

  /** Sends from one instant to the next, and adds the load to the buffers on the route. */
  abstract void advance(double fromSeconds, double toSeconds, Buffers buffers);

  /** How many connections are sending, and so can react to a loss. */
  abstract int active();

  /** Halves the rates that the epoch hits, and returns how many. */
  abstract int congest(Synchronisation synchronisation);

  /** The RTT that the next step must resolve, or infinity. */
  abstract double paceSeconds();

  /** Ends a step, once the buffers have taken it. Endless senders are spared the call. */
  void settle(Buffers buffers) {}

  /** Told of the share of the last step's packets that must be sent again. */
  void resend(double share) {}

  final double forwardSeconds(Buffers buffers) {
    return baseForwardSeconds + buffers.forwardWaitSeconds(route);
  }

  final void send(double packets, double seconds) {
    stepPackets = packets;
    overflowShare = 0;
    acceptedPackets += packets;
    samplePackets += packets;
    sampleSeconds += seconds;
    sampleWindowArea += packets * rttSeconds;
    sampleRttArea += seconds * rttSeconds;
  }

  final void lose(double packets) {
    acceptedPackets -= packets;
    meter.lose(packets);
  }

  /** Every buffer sees the rate at the source, so the worst of several overflows is the loss. */
  final void overflow(double share) {
    if (share > overflowShare) {
      lose((share - overflowShare) * stepPackets);
      resend(share - overflowShare);
      overflowShare = share;
    }
  }

  /** Puts what was sent up to an instant on its way. */
  final void dispatch(double nowSeconds, Buffers buffers) {
    // A loss counts when it is drawn; it can take back no more than this stretch has sent.
    acceptedPackets = Math.max(acceptedPackets, pipe.total() - 1);
    pipe.put(nowSeconds + forwardSeconds(buffers), acceptedPackets);
  }

  final void closeSample(double nowSeconds, Buffers buffers) {
    if (nowSeconds < stopSeconds) {
      dispatch(nowSeconds, buffers);
    }
    meter.deliver(pipe.take(nowSeconds));
    meter.send(samplePackets, sampleSeconds, sampleWindowArea, sampleRttArea);
    samplePackets = 0;
    sampleSeconds = 0;
    sampleWindowArea = 0;
    sampleRttArea = 0;
  }

  final void measureSpread(double seconds) {
    senderSeconds += active() * seconds;
    rateArea += sumPps * seconds;
    squareArea += sumSquares * seconds;
  }

  final void reportSpread() {
    if (rateArea > 0 && senderSeconds > 0) {
      double relativeSquare = squareArea * senderSeconds / (rateArea * rateArea);
      meter.detail("member_rate_cv", Math.sqrt(Math.max(0, relativeSquare - 1)));
    }
  }
}
