package org.flowtruth.model;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.flowtruth.engine.Engine;
import org.flowtruth.engine.Outcome;
import org.flowtruth.engine.RunOptions;
import org.flowtruth.engine.Warning;
import org.flowtruth.format.InputWarnings;
import org.flowtruth.format.JsonValue;
import org.flowtruth.format.ParameterFile;
import org.flowtruth.format.QueueJson;
import org.flowtruth.format.SettingsJson;
import org.flowtruth.scenario.QueueDisc;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Spelling;

/** A model with fitted parameters, which warns where a scenario is unlike the fit's experiments. */
record CalibratedEngine(Engine engine, ParameterFile.Fitted fitted) implements Engine {
  @Override
  public Outcome run(Scenario scenario, RunOptions options) {
    return engine.run(scenario, options);
  }

  @Override
  public List<Warning> warnings(Scenario scenario) {
    Set<String> differences = new LinkedHashSet<>();
    JsonValue then = JsonValue.parse(SettingsJson.write(fitted.tcp()), "fit");
    for (int f = 0; f < scenario.flows().size(); f++) {
      if (scenario.variant(f) != fitted.tcp().variant()) {
        differences.add(
            difference(
                "tcp.variant",
                Spelling.of(fitted.tcp().variant()),
                Spelling.of(scenario.variant(f))));
      }
    }
    JsonValue now =
        JsonValue.parse(
            SettingsJson.write(scenario.tcp().withVariant(fitted.tcp().variant())), "scenario");
    compare("tcp", then, now, differences);
    QueueDisc queue = Bottlenecks.slowestQueue(scenario);
    if (queue.type().equals(fitted.queue().type())) {
      compare(
          "queue",
          JsonValue.parse(QueueJson.write(fitted.queue()), "fit"),
          JsonValue.parse(QueueJson.write(queue), "scenario"),
          differences);
    } else {
      differences.add(difference("queue.type", fitted.queue().type(), queue.type()));
    }
    List<Warning> warnings = new ArrayList<>();
    if (!differences.isEmpty()) {
      warnings.add(
          InputWarnings.of(
              "calibration",
              "the parameters were calibrated for other settings ("
                  + String.join("; ", differences)
                  + "), and may be worse than the defaults; calibrate with --scenario"));
    }
    warnings.addAll(engine.warnings(scenario));
    return warnings;
  }

  /** A key that only one side writes is unset on the other, which leaves it to the truth. */
  private static void compare(String part, JsonValue then, JsonValue now, Set<String> differences) {
    for (String key : now.keys()) {
      String was = then.find(key).map(JsonValue::asScalarText).orElse(now.get(key).asScalarText());
      if (!was.equals(now.get(key).asScalarText())) {
        differences.add(difference(part + "." + key, was, now.get(key).asScalarText()));
      }
    }
  }

  private static String difference(String key, String then, String now) {
    return key + " was " + then + ", here " + now;
  }
}
