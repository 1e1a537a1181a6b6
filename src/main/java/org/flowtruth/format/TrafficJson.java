package org.flowtruth.format;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.flowtruth.scenario.CumulativeTable;
import org.flowtruth.scenario.Distribution;
import org.flowtruth.scenario.InputException;
import org.flowtruth.scenario.Size;
import org.flowtruth.scenario.Spelling;
import org.flowtruth.scenario.Time;
import org.flowtruth.scenario.Traffic;

/** The keys of a flow that say what it sends. */
public final class TrafficJson {
  private static final List<String> KINDS = List.of("tcp", "udp", "mice", "onoff");

  private TrafficJson() {}

  /** The keys that the object's {@code kind} takes, {@code kind} included. */
  public static List<String> keys(JsonValue json) {
    String kind = kind(json);
    return switch (kind) {
      case "tcp" -> List.of("kind", "size");
      case "udp" -> List.of("kind", "rate");
      case "mice" -> List.of("kind", "arrivalRate", "size");
      case "onoff" -> List.of("kind", "size", "thinkTime");
      default -> throw unknownKind(json);
    };
  }

  /** Reads those keys, and leaves the object's others alone. */
  public static Traffic read(JsonValue json) {
    return json.build(
        () ->
            switch (kind(json)) {
              case "tcp" ->
                  json.get("size", size -> new Traffic.Sized(size.asSize()), Traffic.ENDLESS);
              case "udp" -> new Traffic.Udp(json.get("rate").asRate());
              case "mice" -> new Traffic.Mice(json.get("arrivalRate").asDouble(), sizeBytes(json));
              case "onoff" ->
                  new Traffic.OnOff(sizeBytes(json), thinkSeconds(json.get("thinkTime")));
              default -> throw unknownKind(json);
            });
  }

  private static String kind(JsonValue json) {
    return json.get("kind", kind -> kind.asKeyword(KINDS), "tcp");
  }

  private static RuntimeException unknownKind(JsonValue json) {
    return json.get("kind")
        .error("unknown kind \"" + kind(json) + "\"", Spelling.advice(kind(json), KINDS));
  }

  private static Distribution sizeBytes(JsonValue json) {
    return readSizes(json.get("size"), note -> {});
  }

  /** One size, or a distribution of sizes, whose table may stand in a file. */
  public static Distribution readSizes(JsonValue json, Consumer<String> notes) {
    if (!json.isObject() || json.find("file").isEmpty()) {
      return distribution(json, size -> size.asSize().bytes());
    }
    return fromFile(json, SizeTable::unitBytes, notes);
  }

  private static Distribution thinkSeconds(JsonValue json) {
    if (!json.isObject() || json.find("file").isEmpty()) {
      return distribution(json, time -> time.asTime().seconds());
    }
    // No dialect implies a unit of time.
    var unused = json.get("unit");
    return fromFile(json, unit -> Time.parse("1" + unit.strip()).seconds(), note -> {});
  }

  private static Distribution fromFile(
      JsonValue json, ToDoubleFunction<String> units, Consumer<String> notes) {
    if (json.get("distribution").asEnum(Distribution.Law.class) != Distribution.Law.CDF) {
      throw json.get("file").error("only a cdf has a file", "write \"distribution\": \"cdf\"");
    }
    JsonValue file = json.allowing("distribution", "file", "unit").get("file");
    Optional<Double> unit =
        json.find("unit").map(value -> value.build(() -> units.applyAsDouble(value.asString())));
    Path path = file.asPath();
    try {
      return Distribution.of(SizeTable.read(path, unit, "\"unit\"", notes));
    } catch (InputException e) {
      throw file.quoting(e);
    }
  }

  private static Distribution distribution(JsonValue json, ToDoubleFunction<JsonValue> quantity) {
    if (!json.isObject()) {
      return Distribution.constant(quantity.applyAsDouble(json));
    }
    Distribution.Law law = json.get("distribution").asEnum(Distribution.Law.class);
    if (law == Distribution.Law.CDF) {
      List<CumulativeTable.Point> points =
          json.allowing("distribution", "points")
              .get("points")
              .asList(point -> point(point, quantity));
      return json.build(() -> Distribution.of(new CumulativeTable(points)));
    }
    double shape =
        switch (law) {
          case PARETO ->
              json.allowing("distribution", "mean", "shape").get("shape", JsonValue::asDouble, 1.5);
          case LOGNORMAL ->
              json.allowing("distribution", "mean", "sigma").get("sigma", JsonValue::asDouble, 1.0);
          default -> {
            json.allowing("distribution", "mean");
            yield 0;
          }
        };
    return json.build(() -> new Distribution(law, quantity.applyAsDouble(json.get("mean")), shape));
  }

  private static CumulativeTable.Point point(JsonValue json, ToDoubleFunction<JsonValue> quantity) {
    List<JsonValue> pair = json.asList(item -> item);
    if (pair.size() != 2) {
      throw json.error("a point is a value and a share", "write it like [\"10kB\", 0.15]");
    }
    return new CumulativeTable.Point(quantity.applyAsDouble(pair.get(0)), pair.get(1).asDouble());
  }

  /** Adds every key but {@code kind}. */
  static void write(Traffic traffic, JsonLine json) {
    if (traffic instanceof Traffic.Sized sized) {
      json.text("size", sized.size());
    } else if (traffic instanceof Traffic.Udp udp) {
      json.text("rate", udp.rate());
    } else if (traffic instanceof Traffic.Mice mice) {
      json.number("arrivalRate", mice.arrivalsPerSecond());
      json.json("size", write(mice.sizeBytes(), Size::new));
    } else if (traffic instanceof Traffic.OnOff onOff) {
      json.json("size", write(onOff.sizeBytes(), Size::new));
      json.json("thinkTime", write(onOff.thinkSeconds(), Time::new));
    }
  }

  private static String write(Distribution distribution, DoubleFunction<Object> quantity) {
    String mean = quantity.apply(distribution.mean()).toString();
    JsonLine json =
        new JsonLine().text("distribution", Spelling.of(distribution.law())).text("mean", mean);
    return switch (distribution.law()) {
      case CONSTANT -> JsonLine.quote(mean);
      case CDF ->
          new JsonLine()
              .text("distribution", "cdf")
              .json("points", write(distribution.cdf(), quantity))
              .toString();
      case EXPONENTIAL -> json.toString();
      case PARETO -> json.number("shape", distribution.shape()).toString();
      case LOGNORMAL -> json.number("sigma", distribution.shape()).toString();
    };
  }

  private static String write(CumulativeTable table, DoubleFunction<Object> quantity) {
    return table.points().stream()
        .map(
            point ->
                "["
                    + JsonLine.quote(quantity.apply(point.value()).toString())
                    + ", "
                    + point.share()
                    + "]")
        .collect(Collectors.joining(", ", "[", "]"));
  }
}
