package org.flowtruth.hunt.space;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.flowtruth.format.JsonValue;
import org.flowtruth.format.SettingsJson;
import org.flowtruth.generate.workload.Workload;
import org.flowtruth.scenario.InputException;
import org.flowtruth.scenario.Link;
import org.flowtruth.scenario.Measure;
import org.flowtruth.scenario.QueueDisc;
import org.flowtruth.scenario.Rate;
import org.flowtruth.scenario.Size;
import org.flowtruth.scenario.Spelling;
import org.flowtruth.scenario.Tcp;
import org.flowtruth.scenario.Time;
import org.flowtruth.scenario.Traffic;
import org.jspecify.annotations.Nullable;

/** The scenarios that a hunt may try; docs/hunt.md describes the file. */
public final class Space {
  private static final int FORMAT = 1;
  private static final int MOST_ENTRIES = 200;
  static final List<String> KEYS =
      List.of(
          "$schema",
          "format",
          "description",
          "topologies",
          "links",
          "bandwidth",
          "asymmetric",
          "latency",
          "loss",
          "queues",
          "queueLimit",
          "flows",
          "count",
          "size",
          "kinds",
          "load",
          "transferSize",
          "workload",
          "directions",
          "variants",
          "mixed",
          "maxWindow",
          "tcp",
          "measure",
          "validOnly");
  private static final Link SAMPLE = Link.of("a", "b", new Rate(1), new Time(1), QueueDisc.DEFAULT);

  public static final Space DEFAULT = parse("{\"format\": 1}");

  /** The spaces that come with flowtruth. */
  public static final List<String> READY = List.of("wan", "rack", "workload");

  /** How links join nodes. A ring of under three links is a chain. */
  enum Topology {
    CHAIN,
    STAR,
    TREE,
    RING,
    /** A star whose hub is a switch: no flow begins or ends there. */
    RACK
  }

  /** Whether data may cross a link both ways. */
  enum Directions {
    BOTH,
    ONE_WAY,
    /** Every flow ends at one node. */
    INCAST
  }

  enum Queue {
    DROPTAIL,
    RED,
    STEP,
    CODEL,
    FQCODEL,
    PIE,
    PI,
    REM,
    AVQ
  }

  final List<Topology> topologies;
  final Range links;
  final Range bandwidthBps;
  final boolean asymmetric;
  final Range latencySeconds;
  final Range loss;
  final List<Queue> queues;
  final Range queuePackets;
  final Range flows;
  final Range count;
  final @Nullable Range sizeBytes;
  final List<Traffics.Kind> kinds;
  final Range load;
  final Range transferBytes;

  /** Each without its load; if there are any, they replace the entries of flows. */
  final List<JsonValue> workloads;

  final List<Directions> directions;
  final List<Tcp.Variant> variants;
  final boolean mixed;
  final Range maxWindowBytes;
  final Tcp tcp;
  final Measure measure;
  private final boolean validOnly;
  private final String source;

  private Space(JsonValue json) {
    json.checkFormat(FORMAT);
    json.allowing(KEYS);
    source = json.toString();
    topologies =
        choices(
            json,
            "topologies",
            Topology.class,
            List.of(Topology.CHAIN, Topology.STAR, Topology.TREE, Topology.RING));
    links = range(json, "links", 1, 4, text -> whole(text, MOST_ENTRIES));
    bandwidthBps = range(json, "bandwidth", 500e3, 5e6, Space::bps);
    asymmetric = json.get("asymmetric", JsonValue::asBoolean, true);
    latencySeconds = range(json, "latency", 0.001, 0.1, Space::seconds);
    loss = range(json, "loss", 0, 0, text -> SAMPLE.withLoss(number(text)).loss());
    queues = choices(json, "queues", Queue.class, List.of(Queue.DROPTAIL, Queue.RED));
    queuePackets = range(json, "queueLimit", 10, 100, text -> whole(text, 1_000_000));
    flows = range(json, "flows", 1, 4, text -> whole(text, MOST_ENTRIES));
    count = range(json, "count", 1, 4, text -> whole(text, 10_000));
    sizeBytes = json.find("size").isEmpty() ? null : range(json, "size", 1e4, 1e7, Space::bytes);
    kinds = choices(json, "kinds", Traffics.Kind.class, List.of(Traffics.Kind.TCP));
    load = range(json, "load", 0.1, 0.8, Space::load);
    transferBytes = range(json, "transferSize", 1e4, 3e5, Space::bytes);
    workloads = json.get("workload", Space::workloads, List.of());
    directions = choices(json, "directions", Directions.class, List.of(Directions.BOTH));
    tcp = json.get("tcp", SettingsJson::readTcp, Tcp.DEFAULT);
    refuseTwice(json, "variant", "variants");
    variants = choices(json, "variants", Tcp.Variant.class, List.of(tcp.variant()));
    mixed = json.get("mixed", JsonValue::asBoolean, false);
    if (mixed && variants.stream().distinct().count() < 2) {
      throw json.get("mixed").error("there is one variant", "list two or more in variants");
    }
    refuseTwice(json, "maxWindow", "maxWindow");
    maxWindowBytes = windows(json, tcp);
    measure = measure(json, sizeBytes != null, !workloads.isEmpty());
    refuseIdleKeys(json);
    validOnly = json.get("validOnly", JsonValue::asBoolean, false);
  }

  private void refuseIdleKeys(JsonValue json) {
    boolean entries = workloads.isEmpty();
    for (String key : List.of("flows", "count", "size", "kinds", "directions", "mixed")) {
      refuseUnless(entries, json, key, "leave out the workload");
    }
    boolean repeats = kinds.contains(Traffics.Kind.MICE) || kinds.contains(Traffics.Kind.ONOFF);
    refuseUnless(repeats, json, "transferSize", "add mice or onoff to kinds");
    boolean loaded = !entries || repeats || kinds.contains(Traffics.Kind.UDP);
    refuseUnless(loaded, json, "load", "add a workload, or udp, mice or onoff to kinds");
    boolean plain = kinds.contains(Traffics.Kind.TCP);
    refuseUnless(plain, json, "size", "add tcp to kinds");
  }

  private static void refuseUnless(boolean used, JsonValue json, String key, String mend) {
    if (!used && json.find(key).isPresent()) {
      throw json.get(key).error("this would change nothing", "leave it out, or " + mend);
    }
  }

  private static List<JsonValue> workloads(JsonValue json) {
    List<JsonValue> all = json.isArray() ? json.asList(item -> item) : List.of(json);
    for (JsonValue workload : all) {
      if (workload.isObject() && workload.find("load").isPresent()) {
        throw workload
            .get("load")
            .error("a hunt draws the load", "give it, or a range, beside the workload");
      }
      var unused = new Workload(workload);
    }
    return all;
  }

  /** A file, or else one of {@link #READY}. */
  public static Space named(String text) {
    if (Files.isRegularFile(Path.of(text)) || !READY.contains(text)) {
      return read(Path.of(text));
    }
    try (InputStream in = Objects.requireNonNull(Space.class.getResourceAsStream(text + ".json"))) {
      return parse(new String(in.readAllBytes(), StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static Space read(Path file) {
    return new Space(JsonValue.read(file));
  }

  public static Space parse(String text) {
    return new Space(JsonValue.parse(text, "space"));
  }

  /** Whether only scenarios on which the model raises no validity warning count. */
  public boolean validOnly() {
    return validOnly;
  }

  /** Whether its scenarios have slowdowns. */
  public boolean completesAll() {
    return measure.mode() == Measure.Mode.ALL_COMPLETIONS;
  }

  /** The file as compact JSON, for the record. */
  public String json() {
    return source;
  }

  private static Range range(
      JsonValue json, String key, double min, double max, ToDoubleFunction<String> parser) {
    Range standard = new Range(min, max);
    return json.get(key, value -> standard.read(value, parser), standard);
  }

  private static <E extends Enum<E>> List<E> choices(
      JsonValue json, String key, Class<E> type, List<E> standard) {
    List<E> chosen =
        json.get(
            key,
            value ->
                value.isArray()
                    ? value.asList(item -> item.asEnum(type))
                    : List.of(value.asEnum(type)),
            standard);
    if (chosen.isEmpty()) {
      throw json.get(key).error("the list is empty", "name one at least, or leave the key out");
    }
    return chosen;
  }

  private static boolean tcpSets(JsonValue json, String key) {
    return json.find("tcp").flatMap(tcp -> tcp.find(key)).isPresent();
  }

  private static void refuseTwice(JsonValue json, String tcpKey, String key) {
    if (tcpSets(json, tcpKey) && json.find(key).isPresent()) {
      throw json.get(key).error("tcp." + tcpKey + " sets this too", "keep one");
    }
  }

  private static Range windows(JsonValue json, Tcp tcp) {
    if (tcpSets(json, "maxWindow")) {
      return new Range(tcp.maxWindow().bytes(), tcp.maxWindow().bytes());
    }
    return range(
        json,
        "maxWindow",
        Math.max(16 << 10, 2 * tcp.mssBytes()),
        1 << 20,
        text -> tcp.withMaxWindow(Size.parse(text)).maxWindow().bytes());
  }

  private static Measure measure(JsonValue json, boolean sized, boolean workload) {
    Measure standard =
        sized || workload
            ? Measure.of(workload ? Measure.Mode.ALL_COMPLETIONS : Measure.Mode.FIRST_COMPLETION)
            : Measure.steady(new Time(15), new Time(45));
    Measure measure = SettingsJson.measureOf(json, standard);
    if (measure.mode() != Measure.Mode.STEADY && !sized && !workload) {
      throw json.get("measure")
          .error(
              Spelling.of(measure.mode()) + " would wait for ever, since flows have no size",
              "add a range such as \"size\": \"100kB..1MB\", or use steady");
    }
    return measure;
  }

  private static double bps(String text) {
    return SAMPLE.withBandwidths(Rate.parse(text), SAMPLE.bandwidth()).bandwidth().bps();
  }

  private static double seconds(String text) {
    return SAMPLE.withLatency(Time.parse(text)).latency().seconds();
  }

  private static double bytes(String text) {
    return new Traffic.Sized(Size.parse(text)).size().bytes();
  }

  private static double load(String text) {
    double load = number(text);
    if (load < 1e-4 || load > 10) {
      throw new InputException(
          "", text + " is out of range", "use a share of a link, from 0.0001 to 10");
    }
    return load;
  }

  private static double number(String text) {
    try {
      return new BigDecimal(text).doubleValue();
    } catch (NumberFormatException e) {
      throw new InputException("", "\"" + text + "\" is not a number", "write it like 4 or 0.01");
    }
  }

  private static double whole(String text, int most) {
    double value = number(text);
    if (value != Math.rint(value) || value < 1 || value > most) {
      throw new InputException(
          "", text + " is out of range", "use a whole number from 1 to " + most);
    }
    return value;
  }
}
