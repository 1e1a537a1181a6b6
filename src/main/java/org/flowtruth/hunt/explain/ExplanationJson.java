package org.flowtruth.hunt.explain;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.flowtruth.engine.FlowResult;
import org.flowtruth.engine.Warning;
import org.flowtruth.format.JsonLine;
import org.flowtruth.format.Numbers;
import org.flowtruth.hunt.lab.Ruling;
import org.flowtruth.hunt.lab.Trial;
import org.flowtruth.ns3.Ns3Settings;
import org.flowtruth.scenario.Spelling;

/** Explanations of one scenario for programs: the first at the top, and the rest in a list. */
public final class ExplanationJson {
  private static final int FORMAT = 1;

  private ExplanationJson() {}

  public static String text(Ruling ruling, List<Explanation> explanations) {
    Stream<JsonLine> others = explanations.stream().skip(1).map(one -> add(new JsonLine(), one));
    return add(new JsonLine().number("format", FORMAT), explanations.get(0))
            .flag("disputed", ruling.isDisputed())
            .text("dispute", ruling.dispute())
            .json("other_truths", array(others))
        + "\n";
  }

  private static JsonLine add(JsonLine json, Explanation explanation) {
    Trial trial = explanation.trial();
    json.text("model", explanation.model())
        .text("truth", trial.truthName().name())
        .text("cause", explanation.cause())
        .texts("other_causes", explanation.otherCauses())
        .text("flow", explanation.flowId())
        .number("mean_log_err", trial.logError().mean())
        .number("max_log_err", trial.logError().max())
        .number("noise_mean_log_err", trial.logNoise().mean())
        .number("noise_max_log_err", trial.logNoise().max());
    if (trial.metric().isOfSlowdowns()) {
      json.number(trial.metric().column(), trial.signedError());
      json.number("noise_" + trial.metric().column(), trial.noise());
    }
    return json.texts("warnings", explanation.warnings().stream().map(Warning::code).toList())
        .json("flows", array(trial.worstFlows().stream().map(flow -> json(trial, flow))))
        .json("checks", array(explanation.checks().stream().map(ExplanationJson::json)))
        .json("together", array(explanation.together().stream().map(ExplanationJson::json)));
  }

  private static JsonLine json(Trial trial, int flow) {
    FlowResult predicted = trial.prediction().flows().get(flow);
    JsonLine json =
        new JsonLine()
            .text("flow", predicted.id())
            .number("model_bps", predicted.goodputBps())
            .number("truth_bps", trial.truth().goodputBps(flow));
    if (Ns3Settings.namesNs3(trial.truthName().name())) {
      json.number("ns3_bps", trial.truth().goodputBps(flow));
    }
    boolean scored = !Double.isNaN(trial.flowErrors().logRatios()[flow]);
    return json.json("log_err", scored ? Numbers.exact(trial.error(flow)) : "null")
        .number("noise_log_err", trial.noise(flow))
        .text("limit", predicted.limit().describe(trial.scenario().network()));
  }

  private static JsonLine json(Check check) {
    Double after = check.errorAfter();
    return new JsonLine()
        .text("cause", check.cause())
        .text("verdict", Spelling.of(check.verdict()))
        .text("symptom", check.symptom())
        .text("experiment", check.experiment())
        .json("log_err_after", after == null ? "null" : Numbers.exact(after));
  }

  private static String array(Stream<JsonLine> items) {
    return items.map(item -> "\n  " + item).collect(Collectors.joining(",", "[", "]"));
  }
}
