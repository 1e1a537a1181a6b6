package org.flowtruth.lean.tcp;

import java.util.random.RandomGenerator;
import org.flowtruth.lean.net.Ticks;

/**
 * BBR, version 1: Cardwell, Cheng, Hassas Yeganeh and Jacobson,
 * draft-cardwell-iccrg-bbr-congestion-control-00. Rates are in segments a tick.
 */
final class Bbr extends Congestion {
  private static final double HIGH_GAIN = 2.89;
  private static final double[] CYCLE = {1.25, 0.75, 1, 1, 1, 1, 1, 1};
  private static final int FILTER_ROUNDS = 10;
  private static final long FILTER_TIME = 10 * Ticks.SECOND;
  private static final long PROBE_TIME = 200 * Ticks.MILLISECOND;
  private static final int LEAST_WINDOW = 4;
  private static final int QUANTA = 3;
  private static final int PROBING_SEGMENTS = 2;
  private static final long LONGEST_ACK_BURST = 100 * Ticks.MILLISECOND;

  private enum Mode {
    STARTUP,
    DRAIN,
    PROBE_BANDWIDTH,
    PROBE_ROUND_TRIP
  }

  private final RandomGenerator random;
  private final DeliveryRate delivery = new DeliveryRate();
  private final double[] bestOfRound = new double[FILTER_ROUNDS];
  private final AckBursts bursts = new AckBursts();
  private final int initialWindow;
  private Mode mode = Mode.STARTUP;
  private double bandwidth;
  private double pacingRate;
  private long leastRoundTrip;
  private long leastRoundTripAt;
  private int round;
  private long roundEnd;
  private boolean pipeFilled;
  private double fullBandwidth;
  private int roundsWithoutGain;
  private int cycleIndex;
  private long cycleStart;
  private long probeEnd;
  private boolean probedForARound;
  private double savedWindow;
  private boolean repairing;
  private long conservingUntil;

  Bbr(SenderView sender, RandomGenerator random) {
    super(sender);
    this.random = random;
    initialWindow = (int) window;
  }

  @Override
  void established() {
    leastRoundTrip = sender.roundTrips().latest;
    leastRoundTripAt = sender.now();
    pacingRate = HIGH_GAIN * initialWindow / sender.roundTrips().latest;
  }

  @Override
  void onSent(long segment) {
    delivery.sent(segment, sender.board(), sender.now());
    // The first window leaves at once.
    if (segment >= initialWindow) {
      nextSend = sender.now() + Math.min(FILTER_TIME, (long) (1 / pacingRate));
    }
  }

  @Override
  void onDelivered(long segment) {
    delivery.delivered(segment, sender.now());
  }

  @Override
  void grow(int acknowledged, Connection.Phase phase) {}

  @Override
  void onMark() {}

  @Override
  void onLoss() {
    saveWindow();
    window = sender.board().pipe() + 1;
    conservingUntil = delivery.delivered;
  }

  @Override
  void onTimeout() {
    saveWindow();
    window = 1;
    conservingUntil = 0;
  }

  private void saveWindow() {
    boolean cut = repairing || mode == Mode.PROBE_ROUND_TRIP;
    savedWindow = cut ? Math.max(savedWindow, window) : window;
  }

  @Override
  void onAck(int acknowledged, boolean marked, Connection.Phase phase) {
    boolean wasRepairing = repairing;
    repairing = phase == Connection.Phase.RECOVERY || phase == Connection.Phase.AFTER_TIMEOUT;
    if (wasRepairing && !repairing) {
      window = Math.max(window, savedWindow);
    }
    if (delivery.newlyDelivered == 0) {
      return;
    }
    boolean newRound = updateBandwidth();
    updateMode(newRound);
    updateRoundTrip(newRound);
    bursts.note(delivery.newlyDelivered, newRound, bandwidth, window, sender.now());
    double rate = pacingGain() * bandwidth;
    if (rate > 0 && (pipeFilled || rate > pacingRate)) {
      pacingRate = rate;
    }
    updateWindow(phase == Connection.Phase.RECOVERY && delivery.deliveredBefore < conservingUntil);
    delivery.newlyDelivered = 0;
  }

  private boolean updateBandwidth() {
    boolean newRound = delivery.deliveredBefore >= roundEnd;
    double rate = delivery.rate(leastRoundTrip);
    if (newRound) {
      roundEnd = delivery.delivered;
    }
    // While it probes the round trip, a flow holds back, and its rate says nothing of the path.
    if (newRound && mode != Mode.PROBE_ROUND_TRIP) {
      round = (round + 1) % FILTER_ROUNDS;
      bestOfRound[round] = 0;
      bandwidth = 0;
      for (double best : bestOfRound) {
        bandwidth = Math.max(bandwidth, best);
      }
    }
    bestOfRound[round] = Math.max(bestOfRound[round], rate);
    bandwidth = Math.max(bandwidth, rate);
    return newRound;
  }

  private void updateMode(boolean newRound) {
    int inFlight = sender.board().pipe();
    if (mode == Mode.PROBE_BANDWIDTH && isPhaseOver(inFlight + delivery.newlyDelivered)) {
      cycleIndex = (cycleIndex + 1) % CYCLE.length;
      cycleStart = sender.now();
    }
    if (mode == Mode.STARTUP && newRound) {
      boolean gained = bandwidth >= CYCLE[0] * fullBandwidth;
      fullBandwidth = gained ? bandwidth : fullBandwidth;
      roundsWithoutGain = gained ? 0 : roundsWithoutGain + 1;
      pipeFilled = roundsWithoutGain >= 3;
      mode = pipeFilled ? Mode.DRAIN : mode;
    }
    if (mode == Mode.DRAIN && inFlight <= inFlightFor(1)) {
      probeBandwidth();
    }
  }

  private boolean isPhaseOver(int inFlight) {
    boolean fullLength = sender.now() - cycleStart > leastRoundTrip;
    double gain = CYCLE[cycleIndex];
    if (gain > 1) {
      return fullLength && (repairing || inFlight >= inFlightFor(gain));
    }
    return fullLength || (gain < 1 && inFlight <= inFlightFor(1));
  }

  // In any phase but the one that drains.
  private void probeBandwidth() {
    mode = Mode.PROBE_BANDWIDTH;
    cycleIndex = (2 + random.nextInt(CYCLE.length - 1)) % CYCLE.length;
    cycleStart = sender.now();
  }

  private void updateRoundTrip(boolean newRound) {
    long now = sender.now();
    boolean expired = now > leastRoundTripAt + FILTER_TIME && delivery.roundTrip != Ticks.NEVER;
    if (delivery.roundTrip <= leastRoundTrip || expired) {
      leastRoundTrip = Math.max(1, delivery.roundTrip);
      leastRoundTripAt = now;
    }
    if (expired && mode != Mode.PROBE_ROUND_TRIP) {
      saveWindow();
      mode = Mode.PROBE_ROUND_TRIP;
      probeEnd = Ticks.NEVER;
    }
    if (mode != Mode.PROBE_ROUND_TRIP) {
      return;
    }
    probedForARound |= newRound;
    if (probeEnd == Ticks.NEVER && sender.board().pipe() <= LEAST_WINDOW) {
      probeEnd = now + PROBE_TIME;
      probedForARound = false;
      roundEnd = delivery.delivered;
    } else if (probedForARound && now > probeEnd) {
      leastRoundTripAt = now;
      window = Math.max(window, savedWindow);
      mode = Mode.STARTUP;
      if (pipeFilled) {
        probeBandwidth();
      }
    }
  }

  private double pacingGain() {
    return switch (mode) {
      case STARTUP -> HIGH_GAIN;
      case DRAIN -> 1 / HIGH_GAIN;
      case PROBE_BANDWIDTH -> CYCLE[cycleIndex];
      case PROBE_ROUND_TRIP -> 1;
    };
  }

  private double inFlightFor(double gain) {
    boolean probing = mode == Mode.PROBE_BANDWIDTH && cycleIndex == 0;
    return Math.ceil(gain * bandwidth * leastRoundTrip) + QUANTA + (probing ? PROBING_SEGMENTS : 0);
  }

  private void updateWindow(boolean conserving) {
    double target = inFlightFor(mode == Mode.STARTUP || mode == Mode.DRAIN ? HIGH_GAIN : 2);
    if (pipeFilled) {
      target += Math.min(bursts.extraSegments(), bandwidth * LONGEST_ACK_BURST);
    }
    if (conserving) {
      window = sender.board().pipe() + delivery.newlyDelivered;
    } else if (pipeFilled) {
      window = Math.min(window + delivery.newlyDelivered, target);
    } else if (window < target || delivery.delivered < initialWindow) {
      window += delivery.newlyDelivered;
    }
    window = mode == Mode.PROBE_ROUND_TRIP ? LEAST_WINDOW : Math.max(window, LEAST_WINDOW);
  }
}
