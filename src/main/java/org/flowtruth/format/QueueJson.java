package org.flowtruth.format;

import java.util.List;
import java.util.Map;
import org.flowtruth.scenario.QueueDisc;
import org.flowtruth.scenario.Spelling;
import org.flowtruth.scenario.Time;

/** The {@code queue} objects of a scenario file, with each discipline's defaults. */
public final class QueueJson {
  private static final List<String> TYPES =
      List.of("droptail", "red", "step", "codel", "fqcodel", "pie", "pi", "rem", "avq");

  private static final int USUAL_LIMIT = 100;
  private static final Map<String, String> TYPE_OF_KEY =
      Map.of(
          "minTh",
          "red",
          "maxTh",
          "red",
          "maxP",
          "red",
          "threshold",
          "step",
          "frequency",
          "pi",
          "phi",
          "rem");

  private QueueJson() {}

  /** Reads an object, or a type alone. The type may be left out where the other keys tell it. */
  public static QueueDisc read(JsonValue json) {
    if (json.isString()) {
      String type = json.asKeyword(TYPES);
      if (!TYPES.contains(type)) {
        throw json.error("unknown queue \"" + type + "\"", Spelling.advice(type, TYPES));
      }
      return ofType(JsonValue.emptyObject(), type, USUAL_LIMIT);
    }
    return json.build(
        () -> ofType(json, type(json), json.get("limit", JsonValue::asInt, USUAL_LIMIT)));
  }

  /** A link's queue. With no type it could mean drop-tail, or the top queue with another limit. */
  static QueueDisc read(JsonValue json, QueueDisc top) {
    QueueDisc queue = read(json);
    if (json.isObject() && json.find("type").isEmpty() && !(top instanceof QueueDisc.DropTail)) {
      throw json.error(
          "with no \"type\", this may replace the top queue or change a part of it",
          "add the type; the top queue's other keys are not merged");
    }
    return queue;
  }

  private static String type(JsonValue json) {
    List<String> keys = json.keys().stream().filter(key -> !key.equals("limit")).toList();
    if (keys.isEmpty()) {
      return "droptail";
    }
    List<String> told =
        keys.stream().filter(TYPE_OF_KEY::containsKey).map(TYPE_OF_KEY::get).distinct().toList();
    return told.size() == 1 && !keys.contains("type")
        ? told.get(0)
        : json.get("type").asKeyword(TYPES);
  }

  private static QueueDisc ofType(JsonValue json, String type, int limit) {
    // Checks the limit before defaults are derived from it.
    QueueDisc dropTail = new QueueDisc.DropTail(limit);
    return switch (type) {
      case "droptail" -> {
        json.allowing("type", "limit");
        yield dropTail;
      }
      case "red" -> red(json, QueueDisc.Red.withLimit(limit));
      case "step" -> {
        json.allowing("type", "limit", "threshold");
        yield new QueueDisc.Step(limit, json.get("threshold", JsonValue::asInt, limit / 5));
      }
      case "codel" -> new QueueDisc.CoDel(limit, target(json, 0.005), interval(json, 0.1));
      case "fqcodel" -> new QueueDisc.FqCoDel(limit, target(json, 0.005), interval(json, 0.1));
      case "pie" -> new QueueDisc.Pie(limit, target(json, 0.015), interval(json, 0.015));
      case "pi" -> {
        json.allowing("type", "limit", "qRef", "a", "b", "frequency");
        yield new QueueDisc.Pi(
            limit,
            number(json, "qRef", Math.min(50, limit / 2.0)),
            number(json, "a", 1.822e-5),
            number(json, "b", 1.816e-5),
            number(json, "frequency", 170));
      }
      case "rem" -> {
        json.allowing("type", "limit", "qRef", "gamma", "phi", "interval");
        yield new QueueDisc.Rem(
            limit,
            number(json, "qRef", Math.min(20, limit / 2.0)),
            number(json, "gamma", 0.001),
            number(json, "phi", 1.001),
            interval(json, 0.002));
      }
      case "avq" -> {
        json.allowing("type", "limit", "alpha", "gamma");
        yield new QueueDisc.Avq(limit, number(json, "alpha", 0.15), number(json, "gamma", 0.98));
      }
      default ->
          throw json.get("type")
              .error("unknown queue \"" + type + "\"", Spelling.advice(type, TYPES));
    };
  }

  private static QueueDisc red(JsonValue json, QueueDisc.Red defaults) {
    json.allowing("type", "limit", "minTh", "maxTh", "maxP", "weight", "gentle", "wait");
    return new QueueDisc.Red(
        defaults.limitPackets(),
        number(json, "minTh", defaults.minThPackets()),
        number(json, "maxTh", defaults.maxThPackets()),
        number(json, "maxP", defaults.maxP()),
        number(json, "weight", defaults.weight()),
        json.get("gentle", JsonValue::asBoolean, defaults.gentle()),
        json.get("wait", JsonValue::asBoolean, defaults.waitBetweenDrops()));
  }

  private static Time target(JsonValue json, double defaultSeconds) {
    json.allowing("type", "limit", "target", "interval");
    return json.get("target", JsonValue::asTime, new Time(defaultSeconds));
  }

  private static Time interval(JsonValue json, double defaultSeconds) {
    return json.get("interval", JsonValue::asTime, new Time(defaultSeconds));
  }

  private static double number(JsonValue json, String key, double absent) {
    return json.get(key, JsonValue::asDouble, absent);
  }

  /** Writes every setting. */
  public static String write(QueueDisc queue) {
    JsonLine json = new JsonLine().text("type", queue.type()).number("limit", queue.limitPackets());
    if (queue instanceof QueueDisc.Red red) {
      json.number("minTh", red.minThPackets()).number("maxTh", red.maxThPackets());
      json.number("maxP", red.maxP()).number("weight", red.weight());
      json.flag("gentle", red.gentle()).flag("wait", red.waitBetweenDrops());
    } else if (queue instanceof QueueDisc.Step step) {
      json.number("threshold", step.thresholdPackets());
    } else if (queue instanceof QueueDisc.CoDel codel) {
      json.text("target", codel.target()).text("interval", codel.interval());
    } else if (queue instanceof QueueDisc.FqCoDel codel) {
      json.text("target", codel.target()).text("interval", codel.interval());
    } else if (queue instanceof QueueDisc.Pie pie) {
      json.text("target", pie.target()).text("interval", pie.interval());
    } else if (queue instanceof QueueDisc.Pi pi) {
      json.number("qRef", pi.qRefPackets()).number("a", pi.a()).number("b", pi.b());
      json.number("frequency", pi.frequencyHz());
    } else if (queue instanceof QueueDisc.Rem rem) {
      json.number("qRef", rem.qRefPackets()).number("gamma", rem.gamma()).number("phi", rem.phi());
      json.text("interval", rem.interval());
    } else if (queue instanceof QueueDisc.Avq avq) {
      json.number("alpha", avq.alpha()).number("gamma", avq.gamma());
    }
    return json.toString();
  }
}
