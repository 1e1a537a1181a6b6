package org.flowtruth.model.roundtrip;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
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

/** Random scenarios, from usual values out to the limits of what a scenario may hold. */
final class ExtremeScenarios {
  private final Random random;

  /** 0 keeps every value usual; 1 spreads it over its whole valid range. */
  private final double reach;

  private ExtremeScenarios(long seed) {
    random = new Random(seed * 0x9E3779B97F4A7C15L);
    reach = new double[] {0.1, 0.3, 0.6, 1}[random.nextInt(4)];
  }

  static Scenario of(long seed) {
    return new ExtremeScenarios(seed).scenario();
  }

  private Scenario scenario() {
    int nodes = 2 + random.nextInt(11);
    List<Link> links = new ArrayList<>();
    for (int node = 1; node < nodes; node++) {
      links.add(link(Math.max(0, node - 1 - random.nextInt(3)), node));
    }
    if (nodes > 4 && random.nextBoolean()) {
      links.add(link(0, nodes - 1));
    }
    List<Flow> flows = new ArrayList<>();
    for (int f = random.nextInt(16); f >= 0; f--) {
      int from = random.nextInt(nodes);
      int to = (from + 1 + random.nextInt(nodes - 1)) % nodes;
      Traffic traffic = traffic();
      boolean ownVariant = !(traffic instanceof Traffic.Udp) && random.nextInt(3) == 0;
      flows.add(
          Flow.of("f" + f, "n" + from, "n" + to, traffic)
              .withVariant(ownVariant ? variant() : null)
              .withCount((int) draw(1, 1.5, 1e7))
              .withTimes(new Time(random.nextInt(6) == 0 ? random.nextInt(40) : 0), null));
    }
    return new Scenario("extreme", tcp(), links, flows, Measure.DEFAULT);
  }

  private Link link(int a, int b) {
    Rate forward = new Rate(draw(1, 1e7, 1e14));
    Rate reverse = random.nextInt(4) == 0 ? new Rate(draw(1, 1e6, 1e14)) : forward;
    double loss = random.nextInt(6) == 0 ? draw(1e-12, 1e-3, 0.999999) : 0;
    return new Link(
        "n" + a, "n" + b, forward, reverse, new Time(draw(1e-9, 0.01, 100)), loss, queue());
  }

  private QueueDisc queue() {
    int limit = (int) draw(1, 100, 1e8);
    if (random.nextBoolean()) {
      return new QueueDisc.DropTail(limit);
    }
    if (random.nextBoolean()) {
      return otherQueue(limit);
    }
    double minTh = limit * draw(1e-3, 0.1, 0.99);
    double maxTh = Math.min(1e8, minTh * (1 + draw(1e-3, 3, 100)));
    return new QueueDisc.Red(
        limit, minTh, maxTh, draw(1e-9, 0.1, 1), 0.002, random.nextBoolean(), random.nextBoolean());
  }

  private QueueDisc otherQueue(int limit) {
    Time target = new Time(draw(1e-6, 0.01, 100));
    Time interval = new Time(draw(1e-6, 0.1, 100));
    double packets = limit * draw(1e-3, 0.2, 0.99);
    return switch (random.nextInt(7)) {
      case 0 -> new QueueDisc.Step(limit, (int) packets);
      case 1 -> new QueueDisc.CoDel(limit, target, interval);
      case 2 -> new QueueDisc.FqCoDel(limit, target, interval);
      case 3 -> new QueueDisc.Pie(limit, target, interval);
      case 4 -> new QueueDisc.Pi(limit, packets, 2e-5, 1e-5, 170);
      case 5 -> new QueueDisc.Rem(limit, packets, 0.001, 1.001, interval);
      default -> new QueueDisc.Avq(limit, 0.15, draw(0.01, 0.98, 1));
    };
  }

  private Tcp.Variant variant() {
    return Tcp.Variant.values()[random.nextInt(Tcp.Variant.values().length)];
  }

  private Traffic traffic() {
    Distribution[] sizes = {
      Distribution.constant(draw(1, 2e4, 1e15)),
      new Distribution(Distribution.Law.PARETO, draw(1, 2e4, 1e15), draw(1.001, 1.5, 100)),
      new Distribution(Distribution.Law.LOGNORMAL, draw(1, 2e4, 1e15), draw(0.001, 1, 5)),
      new Distribution(Distribution.Law.EXPONENTIAL, draw(1, 2e4, 1e15), 0)
    };
    Distribution size = sizes[random.nextInt(sizes.length)];
    return switch (random.nextInt(10)) {
      case 0 -> new Traffic.Udp(new Rate(draw(1, 3e6, 1e14)));
      case 1 -> new Traffic.Mice(draw(1e-6, 10, 1e7), size);
      case 2 -> new Traffic.OnOff(size, Distribution.constant(draw(1e-6, 1, 1e7)));
      case 3 -> new Traffic.Sized(new Size(draw(1, 5e6, 1e15)));
      default -> Traffic.ENDLESS;
    };
  }

  private Tcp tcp() {
    int mss = (int) draw(64, 1448, 65_000);
    return new Tcp(
            variant(),
            mss,
            new Size(draw(mss, random.nextBoolean() ? 65_536 : 4 << 20, 1 << 30)),
            (int) draw(1, 2.5, 64),
            new Time(draw(1e-6, 0.2, 10)),
            new Time(draw(1e-6, 1, 60)),
            random.nextBoolean(),
            (int) draw(1, 10, 10_000),
            random.nextInt(4) == 0)
        .withRenoFriendly(random.nextBoolean());
  }

  private double draw(double min, double usual, double max) {
    double value =
        usual * Math.pow((random.nextBoolean() ? min : max) / usual, reach * random.nextDouble());
    return Math.max(min, Math.min(max, value));
  }
}
