package org.flowtruth.compare;

import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import org.flowtruth.scenario.Distribution;
import org.flowtruth.scenario.Flow;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Traffic;

/**
 * With heavy-tailed sizes most runs miss the rare large transfers, so a few runs agree with each
 * other and are all too low. Their spread cannot show that, but the scenario's own law of sizes
 * can: this draws runs of a flow alone on its path, and finds by what factor their spread
 * understates their error.
 */
final class UnseenTail {
  private static final int DRAWN_RUNS = 3000;
  private static final int MOST_TRANSFERS = 500;
  private static final int TRUTHS = 2000;
  private static final int MOST_RUNS = 64;

  /** Amounts are rounded, so that the flows of a study share their draws. */
  private record Offer(Distribution sizeBytes, double transfers, double mostBytes, int runs) {}

  private static final Map<Offer, Double> FACTORS = new ConcurrentHashMap<>();

  private UnseenTail() {}

  /**
   * For the goodput of a flow over so many runs: 1, unless it draws its sizes from a skewed law.
   */
  static double factor(Scenario scenario, int f, int runs, double windowSeconds) {
    Flow flow = scenario.flows().get(f);
    Distribution sizes;
    double perSecond;
    if (flow.traffic() instanceof Traffic.Mice mice) {
      sizes = mice.sizeBytes();
      perSecond = mice.arrivalsPerSecond();
    } else if (flow.traffic() instanceof Traffic.OnOff onOff) {
      sizes = onOff.sizeBytes();
      perSecond = 1 / (onOff.thinkSeconds().mean() + 8 * sizes.mean() / scenario.narrowestBps(f));
    } else {
      return 1;
    }
    if (runs < 2
        || sizes.law() == Distribution.Law.CONSTANT
        || sizes.law() == Distribution.Law.EXPONENTIAL) {
      return 1;
    }
    double transfers = perSecond * flow.count() * windowSeconds;
    double drawn = Math.max(1, Math.min(MOST_TRANSFERS, transfers));
    double mostBytes = scenario.narrowestBps(f) / 8 * windowSeconds * drawn / transfers;
    return FACTORS.computeIfAbsent(
        new Offer(sizes, rounded(drawn), rounded(mostBytes), Math.min(MOST_RUNS, runs)),
        UnseenTail::draw);
  }

  /** To a power of two. */
  private static double rounded(double amount) {
    return Math.scalb(1.0, (int) Math.round(StrictMath.log(amount) / StrictMath.log(2)));
  }

  private static double draw(Offer offer) {
    Random random = new Random(1);
    double[] bytes = new double[DRAWN_RUNS];
    for (int run = 0; run < bytes.length; run++) {
      // The first transfer keeps every total above zero; the others arrive as a Poisson process.
      for (double time = 1;
          time <= offer.transfers();
          time -= StrictMath.log(1 - random.nextDouble())) {
        bytes[run] += offer.sizeBytes().sample(random);
      }
      bytes[run] = Math.max(1, Math.min(bytes[run], offer.mostBytes()));
    }
    double exact = Arrays.stream(bytes).average().orElseThrow();
    int half = offer.runs() / 2;
    int rest = offer.runs() - half;
    double errors = 0;
    double estimates = 0;
    for (int truth = 0; truth < TRUTHS; truth++) {
      double first = random.ints(half, 0, bytes.length).mapToDouble(run -> bytes[run]).sum();
      double second = random.ints(rest, 0, bytes.length).mapToDouble(run -> bytes[run]).sum();
      errors += Math.abs(StrictMath.log((first + second) / offer.runs() / exact));
      estimates +=
          Spread.splitScale(offer.runs())
              * Math.abs(StrictMath.log(first / half / (second / rest)));
    }
    return estimates > 0 ? Math.max(1, errors / estimates) : 1;
  }
}
