package org.flowtruth.model.aimd;

import java.util.random.RandomGenerator;
import org.flowtruth.model.shared.dynamic.FlowMeter;
import org.flowtruth.model.shared.dynamic.PacketView;

/**
 * Endless TCP connections. Members in congestion avoidance all gain the same, and those still in
 * slow start share one rate, so a step costs O(1); an epoch costs O(losses), and a rate at the
 * window's bound a pass over the members.
 */
final class BulkSenders extends Senders {
  private final Growth growth;
  private final RandomGenerator random;
  private final WireLosses wireLosses;
  private final int members;

  // The first `avoiding` members have the rate offsets[i] + gainPps; the rest have startingPps.
  private final double[] offsets;
  private int avoiding;
  private double gainPps;
  private double avoidingSum;
  private double avoidingSquares;
  private double highestOffset;
  private double startingPps;

  private double beginSeconds = Double.NaN;
  private boolean sending;
  private boolean stopped;

  BulkSenders(PacketView view, int flow, FlowMeter meter, Growth growth, RandomGenerator random) {
    super(view, flow, meter);
    this.growth = growth;
    this.random = random;
    wireLosses = WireLosses.of(view, flow, random);
    members = view.flow(flow).count();
    offsets = new double[members];
    avoiding = growth.slowStart() ? 0 : members;
  }

  @Override
  void advance(double fromSeconds, double toSeconds, Buffers buffers) {
    if (toSeconds <= startSeconds || fromSeconds >= stopSeconds) {
      send(0, 0);
      return;
    }
    rttSeconds = baseRttSeconds + buffers.roundWaitSeconds(route);
    if (!sending && !connect(Math.min(toSeconds, stopSeconds), buffers)) {
      return;
    }
    double seconds = Math.min(toSeconds, stopSeconds) - Math.max(fromSeconds, beginSeconds);
    double before = sumPps;
    grow(seconds);
    send((before + sumPps) / 2 * seconds, members * seconds);
    for (int losses = wireLosses.among(stepPackets); losses > 0; losses--) {
      lose(1);
      halveInProportionToRate();
    }
    if (toSeconds >= stopSeconds) {
      sending = false;
      sumPps = 0;
      sumSquares = 0;
      stopped = true;
      dispatch(stopSeconds, buffers);
    }
    buffers.loadTcp(route, stepPackets, sumPps);
  }

  /** Data follows the handshake, which takes one RTT. */
  private boolean connect(double bySeconds, Buffers buffers) {
    if (Double.isNaN(beginSeconds)) {
      beginSeconds = startSeconds + rttSeconds;
    }
    sending = beginSeconds < bySeconds;
    if (sending) {
      startingPps = growth.initialWindow() / rttSeconds;
      total();
      dispatch(beginSeconds, buffers);
    }
    return sending;
  }

  private void grow(double seconds) {
    double gain = growth.slope(rttSeconds) * seconds;
    double boundPps = growth.maxWindow() / rttSeconds;
    gainPps += gain;
    avoidingSquares += gain * (2 * avoidingSum + avoiding * gain);
    avoidingSum += avoiding * gain;
    if (highestOffset + gainPps > boundPps) {
      rebase(boundPps);
    }
    if (avoiding < members) {
      startingPps = Math.min(boundPps, startingPps * growth.slowStartFactor(seconds, rttSeconds));
    }
    total();
  }

  /** Folds the gain into the offsets, bounds them, and takes the sums afresh. */
  private void rebase(double boundPps) {
    double sum = 0;
    double squares = 0;
    double highest = 0;
    for (int i = 0; i < avoiding; i++) {
      double grown = offsets[i] + gainPps;
      double pps = grown < boundPps ? grown : boundPps;
      offsets[i] = pps;
      sum += pps;
      squares += pps * pps;
      highest = pps > highest ? pps : highest;
    }
    gainPps = 0;
    avoidingSum = sum;
    avoidingSquares = squares;
    highestOffset = highest;
  }

  private void total() {
    int starting = members - avoiding;
    sumPps = avoidingSum + starting * startingPps;
    sumSquares = avoidingSquares + starting * startingPps * startingPps;
  }

  @Override
  int congest(Synchronisation synchronisation) {
    double meanPps = sumPps / members;
    int hits = 0;
    synchronisation.beginFlow(highestPps(), meanPps);
    int wereAvoiding = avoiding;
    for (int i = synchronisation.skip(members); i < members; ) {
      if (synchronisation.hits(i < wereAvoiding ? ratePps(i) : startingPps)) {
        halve(i < wereAvoiding ? i : avoiding);
        hits++;
      }
      i += 1 + synchronisation.skip(members - i - 1);
    }
    if (gainPps > meanPps / 2) {
      rebase(Double.POSITIVE_INFINITY);
    }
    total();
    return hits;
  }

  /** A bound on the rates, which loosens until the next rebase. */
  private double highestPps() {
    return Math.max(highestOffset + gainPps, avoiding < members ? startingPps : 0);
  }

  private double ratePps(int member) {
    return member < avoiding ? offsets[member] + gainPps : startingPps;
  }

  private void halve(int member) {
    double half = ratePps(member) / 2;
    if (member < avoiding) {
      offsets[member] -= half;
      avoidingSum -= half;
      avoidingSquares -= 3 * half * half;
    } else {
      offsets[avoiding++] = half - gainPps;
      avoidingSum += half;
      avoidingSquares += half * half;
      highestOffset = Math.max(highestOffset, half - gainPps);
    }
  }

  /** Picks by rejection, against a bound on the rates. */
  private void halveInProportionToRate() {
    for (int tries = 1; sumPps > 0; tries++) {
      int member = random.nextInt(members);
      if (random.nextDouble() * highestPps() <= ratePps(member)) {
        halve(member);
        break;
      }
      if (tries % (4 * members) == 0) {
        rebase(Double.POSITIVE_INFINITY);
      }
    }
    total();
  }

  @Override
  int active() {
    return sending ? members : 0;
  }

  @Override
  double paceSeconds() {
    return stopped ? Double.POSITIVE_INFINITY : rttSeconds;
  }
}
