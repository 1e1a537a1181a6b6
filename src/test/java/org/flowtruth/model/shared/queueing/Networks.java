package org.flowtruth.model.shared.queueing;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.flowtruth.engine.Outcome;
import org.flowtruth.engine.RunOptions;
import org.flowtruth.format.ScenarioReader;
import org.flowtruth.model.ModelCatalog;
import org.flowtruth.scenario.Distribution;
import org.flowtruth.scenario.Flow;
import org.flowtruth.scenario.Link;
import org.flowtruth.scenario.Measure;
import org.flowtruth.scenario.QueueDisc;
import org.flowtruth.scenario.Rate;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Size;
import org.flowtruth.scenario.Tcp;
import org.flowtruth.scenario.Time;
import org.flowtruth.scenario.Traffic;

/** Scenarios for the tests of the steady-state models. */
public final class Networks {
  private static final ModelCatalog CATALOG = ModelCatalog.standard();

  private Networks() {}

  /** Reads a scenario's keys, written with single quotes. */
  public static Scenario parse(String keys) {
    return ScenarioReader.parse(("{'format': 1, " + keys + "}").replace('\'', '"'));
  }

  public static Outcome run(String model, Scenario scenario) {
    return CATALOG.resolve(model).runWithWarnings(scenario, RunOptions.of(1));
  }

  /**
   * A random network whose speeds, delays, buffers and counts each span orders of magnitude. One in
   * three has equal links, so that several bottlenecks tie.
   *
   * @param mixed whether some flows are not endless TCP
   */
  public static Scenario wild(long seed, boolean mixed, boolean lossy) {
    Random random = new Random(seed * 0x9E3779B97F4A7C15L);
    int nodes = 2 + random.nextInt(25);
    double baseBps = between(random, 1e5, 1e10);
    double spread = new double[] {1, 10, 1000}[random.nextInt(3)];
    QueueDisc common = random.nextBoolean() ? queue(random) : null;
    List<Link> links = new ArrayList<>();
    for (int n = 1; n < nodes; n++) {
      int parent = random.nextBoolean() ? n - 1 : random.nextInt(n);
      for (int to = parent; to >= 0; to = to > 0 && random.nextInt(4) == 0 ? to / 2 : -1) {
        double bps = baseBps * between(random, 1, spread);
        links.add(
            new Link(
                "n" + n,
                "n" + to,
                new Rate(bps),
                new Rate(random.nextInt(6) == 0 ? bps / between(random, 1, 200) : bps),
                new Time(between(random, 1e-5, 0.2)),
                lossy && random.nextInt(8) == 0 ? between(random, 1e-7, 0.5) : 0,
                common == null ? queue(random) : common));
      }
    }
    List<Flow> flows = new ArrayList<>();
    for (int f = random.nextInt(40); f >= 0; f--) {
      int from = random.nextInt(nodes);
      int to = (from + 1 + random.nextInt(nodes - 1)) % nodes;
      int count = random.nextInt(4) == 0 ? (int) between(random, 1, 1000) : 1;
      Traffic traffic = mixed ? traffic(random, baseBps / count) : Traffic.ENDLESS;
      flows.add(Flow.of("f" + f, "n" + from, "n" + to, traffic).withCount(count));
    }
    Tcp tcp = Tcp.DEFAULT.withMaxWindow(new Size(between(random, 3e3, 1e9)));
    return new Scenario("wild-" + seed, tcp, links, flows, Measure.DEFAULT);
  }

  private static QueueDisc queue(Random random) {
    int limit = (int) between(random, 1, random.nextBoolean() ? 300 : 1e6);
    if (random.nextBoolean()) {
      return new QueueDisc.DropTail(limit);
    }
    double minTh = limit * between(random, 0.02, 0.8);
    double maxTh = minTh * between(random, 1.1, 5);
    double maxP = between(random, 0.01, 1);
    return new QueueDisc.Red(
        limit, minTh, maxTh, maxP, 0.002, random.nextBoolean(), random.nextBoolean());
  }

  private static Traffic traffic(Random random, double scaleBps) {
    double bps = Math.max(1, scaleBps * between(random, 1e-3, 2));
    double bytes = between(random, 1e3, 1e6);
    Distribution size =
        switch (random.nextInt(4)) {
          case 0 -> new Distribution(Distribution.Law.EXPONENTIAL, bytes, 0);
          case 1 -> new Distribution(Distribution.Law.PARETO, bytes, 1.2);
          case 2 -> new Distribution(Distribution.Law.LOGNORMAL, bytes, 1);
          default -> Distribution.constant(bytes);
        };
    return switch (random.nextInt(6)) {
      case 0 -> new Traffic.Udp(new Rate(bps));
      case 1 -> new Traffic.Mice(Math.max(1e-6, bps / (8 * bytes)), size);
      case 2 -> new Traffic.OnOff(size, Distribution.constant(between(random, 0.01, 10)));
      default -> Traffic.ENDLESS;
    };
  }

  private static double between(Random random, double low, double high) {
    return low * Math.pow(high / low, random.nextDouble());
  }
}
