package org.flowtruth.report;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.flowtruth.engine.FlowResult;
import org.flowtruth.engine.FlowStatus;
import org.flowtruth.engine.Limit;
import org.flowtruth.engine.LinkResult;
import org.flowtruth.engine.Outcome;
import org.flowtruth.engine.Series;
import org.flowtruth.engine.Warning;
import org.flowtruth.scenario.Flow;
import org.flowtruth.scenario.Link;
import org.flowtruth.scenario.Measure;
import org.flowtruth.scenario.Network;
import org.flowtruth.scenario.QueueDisc;
import org.flowtruth.scenario.Rate;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Size;
import org.flowtruth.scenario.Tcp;
import org.flowtruth.scenario.Time;
import org.flowtruth.scenario.Traffic;

/** Random stored results with all that any figure needs, for tests of layout. */
public final class MadeUpStudy {
  public static final List<String> TWO_MODELS = List.of("lv08", "lv08-cross");
  static final List<String> TEN_MODELS =
      List.of(
          "maxmin",
          "lv08",
          "lv08-cross",
          "lv08-cross:alpha=10.2:beta=0.92:gamma=20537.14:epsilon=0.05",
          "reno-utility",
          "exec:" + "a/very/long/path/".repeat(9) + "模型.py",
          "mm1k",
          "aimd",
          "fluid",
          "roundtrip");

  private static final int SAMPLES = 40;

  private final Random random = new Random(3);
  private final String padding;
  private final int nodes;
  private final int flows;

  /** The padding lengthens every name. */
  public MadeUpStudy(String padding, int nodes, int flows) {
    this.padding = padding;
    this.nodes = nodes;
    this.flows = flows;
  }

  public StoredStudy write(Path directory, List<String> models, int scenarios) {
    StoredStudy study = new StoredStudy(directory, "made up" + padding, models);
    for (int s = 0; s < scenarios; s++) {
      Scenario scenario = tree("tree-" + s + padding);
      double[] bps = random.doubles(flows).map(u -> 1e5 * Math.exp(4 * u)).toArray();
      double hardness = 0.1 + Math.pow(random.nextDouble(), 3);
      List<Outcome> truth =
          List.of(run(scenario, bps, 0.05, true), run(scenario, bps, 0.05, false));
      List<Outcome> predictions = new ArrayList<>();
      for (String model : models) {
        predictions.add(
            model.equals("mm1k") && s % 4 != 0
                ? Outcome.unsupported("more than one bottleneck")
                : run(
                    scenario,
                    bps,
                    hardness * (1 - 0.08 * predictions.size()),
                    model.matches("fluid|lv08")));
      }
      Map<String, String> swept =
          Map.of(
              "bandwidth",
              List.of("10Mbps", "500kbps", "1Gbps", "100Mbps", "2Mbps").get(s % 5),
              "queue" + padding,
              List.of("red", "droptail", "fq-codel").get(s % 3) + padding);
      study.add(scenario, swept, truth, predictions);
    }
    return study;
  }

  private Scenario tree(String name) {
    List<Link> links = new ArrayList<>();
    for (int n = 1; n < nodes; n++) {
      Rate rate = new Rate(1e6 * (1 + random.nextInt(100)));
      links.add(
          Link.of(
              node(random.nextInt(n)), node(n), rate, new Time(0.01), new QueueDisc.DropTail(100)));
    }
    List<Flow> all = new ArrayList<>();
    for (int f = 0; f < flows; f++) {
      int from = random.nextInt(nodes);
      int to = (from + 1 + random.nextInt(nodes - 1)) % nodes;
      all.add(
          Flow.of("f" + f + padding, node(from), node(to), new Traffic.Sized(new Size(bytes(f))))
              .withTimes(new Time(flows > 20 ? 100 * random.nextDouble() : 0), null));
    }
    return new Scenario(name, Tcp.DEFAULT, links, all, Measure.of(Measure.Mode.ALL_COMPLETIONS));
  }

  /** Enough flows for percentiles come in all sizes. */
  private double bytes(int flow) {
    return flows > 20 ? Math.pow(10, 3 + flow % 9 / 2.0) : 1e6;
  }

  private String node(int index) {
    return "n" + index + padding;
  }

  private Outcome run(Scenario scenario, double[] trueBps, double spread, boolean withSeries) {
    List<FlowResult> results = new ArrayList<>();
    List<LinkResult> links = new ArrayList<>();
    List<Series> series = new ArrayList<>();
    double windowLimited = random.nextDouble();
    for (Flow flow : scenario.flows()) {
      double bps = trueBps[results.size()] * Math.exp(spread * random.nextGaussian());
      Limit limit = random.nextDouble() < windowLimited ? Limit.WINDOW : Limit.link(0);
      results.add(
          new FlowResult(
              flow.id(),
              bps,
              8 * bytes(results.size()) / bps,
              null,
              null,
              FlowStatus.OK,
              limit,
              Map.of()));
      series.add(wave(Series.Quantity.GOODPUT_BPS, flow.id(), bps));
      series.add(wave(Series.Quantity.WINDOW_PACKETS, flow.id(), 30));
    }
    Network network = scenario.network();
    for (int c = 0; c < network.channelCount(); c++) {
      double queue = 50 * random.nextDouble();
      links.add(new LinkResult(network.from(c), network.to(c), queue / 50, queue, null, Map.of()));
      series.add(wave(Series.Quantity.QUEUE_PACKETS, network.label(c), queue));
    }
    return Outcome.ok(SAMPLES, results, links)
        .withSeries(withSeries ? series : List.of())
        .plusWarnings(
            spread > 0.8
                ? List.of(new Warning("doubt", "it is made up" + padding, List.of()))
                : List.of());
  }

  private Series wave(Series.Quantity quantity, String subject, double mean) {
    int period = 5 + random.nextInt(9);
    return new Series(
        quantity,
        subject,
        1,
        IntStream.range(0, SAMPLES)
            .mapToDouble(i -> Math.rint(mean * (0.6 + 0.8 * (i % period) / period)))
            .toArray());
  }
}
