package org.flowtruth.ns3.protocol;

import java.util.Arrays;
import java.util.StringJoiner;
import org.flowtruth.engine.RunOptions;
import org.flowtruth.format.JsonLine;
import org.flowtruth.format.Sha256;
import org.flowtruth.scenario.CumulativeTable;
import org.flowtruth.scenario.Distribution;
import org.flowtruth.scenario.Flow;
import org.flowtruth.scenario.Link;
import org.flowtruth.scenario.Measure;
import org.flowtruth.scenario.Network;
import org.flowtruth.scenario.QueueDisc;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Spelling;
import org.flowtruth.scenario.Tcp;
import org.flowtruth.scenario.Time;
import org.flowtruth.scenario.Traffic;

/**
 * A request to the worker: numbers in base units, and no names. The later keys stand only where
 * they are needed, so that a job which an earlier release left on a cluster still answers it.
 *
 * @param id a digest of the rest, which the result repeats
 */
public record RequestJson(String id, String text) {
  private static final int MOST_SIZED_WITH_SERIES = 1000;
  private static final int FEW_SAMPLES = 256;

  public static RequestJson of(Scenario scenario, RunOptions options) {
    return sealed(body(scenario, options));
  }

  public static RequestJson tracing(Scenario scenario, RunOptions options, int channel, int most) {
    JsonLine trace = new JsonLine().number("channel", channel).number("most", most);
    return sealed(body(scenario, options).json("trace", trace.toString()));
  }

  private static RequestJson sealed(JsonLine body) {
    String id = Sha256.shortHex(body.toString());
    return new RequestJson(id, body.text("id", id).toString());
  }

  private static JsonLine body(Scenario scenario, RunOptions options) {
    StringJoiner links = new StringJoiner(",\n", "[\n", "]");
    scenario.links().forEach(link -> links.add(link(link, scenario.network())));
    StringJoiner flows = new StringJoiner(",\n", "[\n", "]");
    for (int f = 0; f < scenario.flows().size(); f++) {
      flows.add(flow(scenario, f));
    }
    boolean fine = FineClock.isNeeded(scenario);
    JsonLine json =
        new JsonLine()
            .number("protocol", Ns3Protocol.VERSION)
            .json("seed", Long.toString(options.seed()))
            .json("tcp", tcp(scenario, fine))
            .json("measure", measure(scenario, fine, options.series()))
            .json("links", links.toString())
            .json("flows", flows.toString());
    if (fine) {
      json.flag("fine_clock", true);
    }
    return scenario.variants().contains(Tcp.Variant.DCTCP) ? json.flag("marking", true) : json;
  }

  private static String tcp(Scenario scenario, boolean fine) {
    Tcp tcp = scenario.tcp();
    JsonLine json =
        new JsonLine()
            .text("variant", Spelling.of(tcp.variant()))
            .number("mss_bytes", tcp.mssBytes())
            .number("max_window_bytes", Math.floor(tcp.maxWindow().bytes()))
            .number("delayed_ack", tcp.delayedAckSegments())
            .number("delayed_ack_timeout_s", tcp.delayedAckTimeout().seconds())
            .number("min_rto_s", tcp.minRto().seconds())
            .flag("sack", tcp.sack())
            .number("initial_window", tcp.initialWindowSegments())
            .flag("ecn", tcp.ecn());
    if (!tcp.handshake()) {
      json.flag("handshake", false);
    }
    if (!tcp.synTimeout().equals(Tcp.DEFAULT.synTimeout())) {
      json.number("syn_timeout_s", tcp.synTimeout().seconds());
    }
    if (fine) {
      json.number("granularity_s", FineClock.granularitySeconds(scenario));
    }
    Boolean renoFriendly = tcp.renoFriendly();
    return (renoFriendly == null ? json : json.flag("reno_friendly", renoFriendly)).toString();
  }

  private static String measure(Scenario scenario, boolean fine, boolean series) {
    Measure measure = scenario.measure();
    boolean finer = fine && measure.sampleInterval() == null;
    JsonLine json =
        new JsonLine()
            .text("mode", Spelling.of(measure.mode()))
            .number("warmup_s", measure.warmup().seconds())
            .number("duration_s", measure.duration().seconds())
            .number("start_jitter_s", measure.startJitter().seconds())
            .number("sample_s", finer ? fineSampleSeconds(scenario) : measure.sampleSeconds())
            .number(
                "max_samples",
                finer && measure.mode() != Measure.Mode.STEADY ? FEW_SAMPLES : measure.maxSamples())
            .flag("series", series);
    long sized =
        scenario.flows().stream().filter(flow -> flow.traffic() instanceof Traffic.Sized).count();
    return (sized > MOST_SIZED_WITH_SERIES ? json.flag("sized_series", false) : json).toString();
  }

  /** The usual step, less a power of ten that leaves a short run a hundred samples. */
  private static double fineSampleSeconds(Scenario scenario) {
    Measure measure = scenario.measure();
    double spanSeconds =
        measure.mode() == Measure.Mode.STEADY
            ? measure.endSeconds()
            : 100 * FineClock.leastRttSeconds(scenario);
    return Math.min(measure.sampleSeconds(), Math.pow(10, Math.floor(Math.log10(spanSeconds)) - 2));
  }

  private static String link(Link link, Network network) {
    return new JsonLine()
        .number("a", network.node(link.a()))
        .number("b", network.node(link.b()))
        .number("forward_bps", link.bandwidth().bps())
        .number("reverse_bps", link.reverseBandwidth().bps())
        .number("latency_s", link.latency().seconds())
        .number("loss", link.loss())
        .json("queue", queue(link.queue()))
        .toString();
  }

  private static String queue(QueueDisc queue) {
    JsonLine json = new JsonLine().text("type", queue.type()).number("limit", queue.limitPackets());
    if (queue instanceof QueueDisc.Red red) {
      json.number("min_th", red.minThPackets()).number("max_th", red.maxThPackets());
      json.number("max_p", red.maxP()).number("weight", red.weight());
      json.flag("gentle", red.gentle()).flag("wait", red.waitBetweenDrops());
    } else if (queue instanceof QueueDisc.Step step) {
      json.number("threshold", step.thresholdPackets());
    } else if (queue instanceof QueueDisc.CoDel codel) {
      addTimes(json, codel.target(), codel.interval());
    } else if (queue instanceof QueueDisc.FqCoDel codel) {
      addTimes(json, codel.target(), codel.interval());
    } else if (queue instanceof QueueDisc.Pie pie) {
      addTimes(json, pie.target(), pie.interval());
    } else if (queue instanceof QueueDisc.Pi pi) {
      json.number("q_ref", pi.qRefPackets()).number("a", pi.a()).number("b", pi.b());
      json.number("frequency_hz", pi.frequencyHz());
    } else if (queue instanceof QueueDisc.Rem rem) {
      json.number("q_ref", rem.qRefPackets()).number("gamma", rem.gamma()).number("phi", rem.phi());
      json.number("interval_s", rem.interval().seconds());
    } else if (queue instanceof QueueDisc.Avq avq) {
      json.number("alpha", avq.alpha()).number("gamma", avq.gamma());
    }
    return json.toString();
  }

  private static void addTimes(JsonLine json, Time target, Time interval) {
    json.number("target_s", target.seconds()).number("interval_s", interval.seconds());
  }

  private static String flow(Scenario scenario, int f) {
    Flow flow = scenario.flows().get(f);
    JsonLine json = new JsonLine();
    Traffic traffic = flow.traffic();
    if (traffic instanceof Traffic.Sized sized) {
      json.text("kind", "sized");
      json.json("size_bytes", distribution(Distribution.constant(sized.size().bytes())));
    } else if (traffic instanceof Traffic.Udp udp) {
      json.text("kind", "udp").number("rate_bps", udp.rate().bps());
    } else if (traffic instanceof Traffic.Mice mice) {
      json.text("kind", "mice").number("arrivals_per_s", mice.arrivalsPerSecond());
      json.json("size_bytes", distribution(mice.sizeBytes()));
    } else if (traffic instanceof Traffic.OnOff onOff) {
      json.text("kind", "onoff").json("size_bytes", distribution(onOff.sizeBytes()));
      json.json("think_s", distribution(onOff.thinkSeconds()));
    } else {
      json.text("kind", "endless");
    }
    json.number("count", flow.count()).number("start_s", flow.start().seconds());
    if (flow.stop() != null) {
      json.number("stop_s", flow.stopSeconds());
    }
    if (flow.variant() != null) {
      json.text("variant", Spelling.of(scenario.variant(f)));
    }
    if (Mends.reportsSending(scenario, f)) {
      json.flag("report_sending", true);
    }
    return json.json("route", Arrays.toString(scenario.route(f))).toString();
  }

  private static String distribution(Distribution distribution) {
    JsonLine json =
        new JsonLine()
            .text("law", Spelling.of(distribution.law()))
            .number("mean", distribution.mean())
            .number("shape", distribution.shape());
    CumulativeTable table = distribution.table();
    if (table != null) {
      json.json(
          "values", table.points().stream().map(CumulativeTable.Point::value).toList().toString());
      json.json(
          "shares", table.points().stream().map(CumulativeTable.Point::share).toList().toString());
    }
    return json.toString();
  }
}
