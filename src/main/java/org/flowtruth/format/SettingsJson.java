package org.flowtruth.format;

import java.util.Optional;
import org.flowtruth.scenario.Measure;
import org.flowtruth.scenario.Preset;
import org.flowtruth.scenario.Spelling;
import org.flowtruth.scenario.Tcp;
import org.flowtruth.scenario.Time;
import org.flowtruth.scenario.Traffic;
import org.jspecify.annotations.Nullable;

/** The {@code tcp} and {@code measure} objects of a scenario file. */
public final class SettingsJson {
  private SettingsJson() {}

  public static Tcp readTcp(JsonValue json) {
    json.allowing(
        "variant",
        "mss",
        "maxWindow",
        "delayedAck",
        "delayedAckTimeout",
        "minRto",
        "sack",
        "initialWindow",
        "ecn",
        "handshake",
        "synTimeout",
        "renoFriendly",
        "preset");
    Tcp defaults = preset(json).map(Preset::tcp).orElse(Tcp.DEFAULT);
    return json.build(
        () ->
            new Tcp(
                json.get("variant", value -> value.asEnum(Tcp.Variant.class), defaults.variant()),
                json.get("mss", JsonValue::asInt, defaults.mssBytes()),
                json.get("maxWindow", JsonValue::asSize, defaults.maxWindow()),
                json.get("delayedAck", JsonValue::asInt, defaults.delayedAckSegments()),
                json.get("delayedAckTimeout", JsonValue::asTime, defaults.delayedAckTimeout()),
                json.get("minRto", JsonValue::asTime, defaults.minRto()),
                json.get("sack", JsonValue::asBoolean, defaults.sack()),
                json.get("initialWindow", JsonValue::asInt, defaults.initialWindowSegments()),
                json.get("ecn", JsonValue::asBoolean, defaults.ecn()),
                json.get("handshake", JsonValue::asBoolean, defaults.handshake()),
                json.get("synTimeout", JsonValue::asTime, defaults.synTimeout()),
                json.find("renoFriendly").map(JsonValue::asBoolean).orElse(null)));
  }

  private static Optional<Preset> preset(JsonValue tcp) {
    return tcp.find("preset").map(value -> value.asEnum(Preset.class));
  }

  /** The {@code variant} of a flow's object, or null. */
  public static Tcp.@Nullable Variant readVariant(JsonValue flow, Traffic traffic) {
    if (traffic instanceof Traffic.Udp && flow.find("variant").isPresent()) {
      throw flow.get("variant").error("udp has no congestion control", "leave the key out");
    }
    return flow.find("variant").map(value -> value.asEnum(Tcp.Variant.class)).orElse(null);
  }

  /** Stored runs are found by this text, so the later keys stand only where they are set. */
  public static String write(Tcp tcp) {
    JsonLine json =
        new JsonLine()
            .text("variant", Spelling.of(tcp.variant()))
            .number("mss", tcp.mssBytes())
            .text("maxWindow", tcp.maxWindow())
            .number("delayedAck", tcp.delayedAckSegments())
            .text("delayedAckTimeout", tcp.delayedAckTimeout())
            .text("minRto", tcp.minRto())
            .flag("sack", tcp.sack())
            .number("initialWindow", tcp.initialWindowSegments())
            .flag("ecn", tcp.ecn());
    if (!tcp.handshake()) {
      json.flag("handshake", false);
    }
    if (!tcp.synTimeout().equals(Tcp.DEFAULT.synTimeout())) {
      json.text("synTimeout", tcp.synTimeout());
    }
    Boolean renoFriendly = tcp.renoFriendly();
    return (renoFriendly == null ? json : json.flag("renoFriendly", renoFriendly)).toString();
  }

  /**
   * The {@code measure} of an object that may have one, and may have a {@code tcp} with a preset.
   *
   * @param usual what stands for an absent measure; under a preset, only its mode
   */
  public static Measure measureOf(JsonValue parent, Measure usual) {
    Optional<Preset> preset = parent.find("tcp").flatMap(SettingsJson::preset);
    return parent.get(
        "measure",
        json -> readMeasure(json, preset),
        preset.map(chosen -> chosen.measure(usual.mode())).orElse(usual));
  }

  private static Measure readMeasure(JsonValue json, Optional<Preset> preset) {
    Measure.Mode mode =
        json.get("mode", value -> value.asEnum(Measure.Mode.class), Measure.Mode.STEADY);
    boolean steady = mode == Measure.Mode.STEADY;
    if (steady) {
      json.allowing("mode", "warmup", "duration", "startJitter", "sampleInterval");
    } else {
      json.allowing("mode", "timeLimit", "startJitter", "sampleInterval");
    }
    Measure defaults = preset.map(chosen -> chosen.measure(mode)).orElse(Measure.of(mode));
    return json.build(
        () ->
            new Measure(
                mode,
                json.get("warmup", JsonValue::asTime, defaults.warmup()),
                json.get(steady ? "duration" : "timeLimit", JsonValue::asTime, defaults.duration()),
                json.get("startJitter", JsonValue::asTime, defaults.startJitter()),
                json.find("sampleInterval").map(JsonValue::asTime).orElse(null)));
  }

  public static String write(Measure measure) {
    JsonLine json = new JsonLine().text("mode", Spelling.of(measure.mode()));
    if (measure.mode() == Measure.Mode.STEADY) {
      json.text("warmup", measure.warmup()).text("duration", measure.duration());
    } else {
      json.text("timeLimit", measure.duration());
    }
    json.text("startJitter", measure.startJitter());
    Time sampleInterval = measure.sampleInterval();
    return (sampleInterval == null ? json : json.text("sampleInterval", sampleInterval)).toString();
  }
}
