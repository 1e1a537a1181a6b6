package org.flowtruth.hunt.explain;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.flowtruth.engine.FlowResult;
import org.flowtruth.engine.FlowStatus;
import org.flowtruth.engine.Warning;
import org.flowtruth.format.JsonLine;
import org.flowtruth.format.Numbers;
import org.flowtruth.format.Phrases;
import org.flowtruth.hunt.lab.FlowPaths;
import org.flowtruth.hunt.lab.Trial;
import org.flowtruth.scenario.Network;
import org.flowtruth.scenario.Spelling;

/** An explanation as text for people, or as JSON for programs. */
public final class ExplanationText {
  private static final int FORMAT = 1;
  private static final int MOST_FLOWS = 3;

  private ExplanationText() {}

  public static String text(Explanation explanation) {
    Trial trial = explanation.trial();
    List<String> lines = new ArrayList<>();
    lines.add("cause: " + explanation.cause() + " (" + explanation.cause().meaning() + ")");
    lines.add(
        "%s, %s: MaxLogErr %s (noise %s), MeanLogErr %s (noise %s), %s"
            .formatted(
                explanation.model(),
                FigureText.size(trial.scenario()),
                FigureText.error(trial.error().max()),
                FigureText.error(trial.noise().max()),
                FigureText.error(trial.error().mean()),
                FigureText.error(trial.noise().mean()),
                Phrases.count(trial.truth().replications().size(), "replication")));
    explanation.warnings().forEach(warning -> lines.add("outside the model's domain: " + warning));
    worstFlows(explanation).forEach(flow -> describe(new Suspect(trial, flow), lines));
    if (!explanation.checks().isEmpty()) {
      lines.add("");
      lines.add("experiments on flow " + explanation.flowId());
    }
    for (Check check : explanation.checks()) {
      if (check.verdict() != Check.Verdict.ABSENT) {
        lines.add("  " + Spelling.of(check.verdict()) + ": " + check.cause());
        lines.add("    " + check.symptom());
        lines.add("    " + check.experiment());
      }
    }
    List<String> absent =
        explanation.checks().stream()
            .filter(check -> check.verdict() == Check.Verdict.ABSENT)
            .map(check -> check.cause().toString())
            .toList();
    if (!absent.isEmpty()) {
      lines.add("  no symptom of: " + String.join(", ", absent));
    }
    return String.join("\n", lines) + "\n";
  }

  private static List<Integer> worstFlows(Explanation explanation) {
    return Stream.concat(Stream.of(explanation.flow()), explanation.trial().worstFlows().stream())
        .distinct()
        .limit(MOST_FLOWS)
        .toList();
  }

  private static void describe(Suspect suspect, List<String> lines) {
    Trial trial = suspect.trial();
    int flow = suspect.flow();
    FlowResult predicted = trial.prediction().flows().get(flow);
    String limit = predicted.limit().describe(trial.scenario().network());
    FlowStatus status = trial.truth().status(flow);
    lines.add("");
    lines.add(
        "flow %s, %s: error %s (noise %s)%s"
            .formatted(
                suspect.id(),
                String.join("->", trial.scenario().path(flow)),
                FigureText.error(suspect.error()),
                FigureText.error(trial.noise(flow)),
                Math.min(predicted.goodputBps(), trial.truth().goodputBps(flow))
                        < trial.truth().floorBps()
                    ? ", against the floor of " + FigureText.rate(trial.truth().floorBps())
                    : ""));
    lines.add(
        "  model: "
            + FigureText.rate(predicted.goodputBps())
            + (limit.isEmpty() ? ", no limit named" : ", limited by " + limit));
    lines.add(
        "  ns-3:  %s, round trip %s (%s unloaded), window %s packets, timeouts %s%s"
            .formatted(
                FigureText.rate(trial.truth().goodputBps(flow)),
                FigureText.time(suspect.rttSeconds(flow)),
                FigureText.time(FlowPaths.baseRttSeconds(trial.scenario(), flow)),
                Numbers.rounded(suspect.detail(flow, "mean_window_packets"), 2),
                Numbers.rounded(suspect.detail(flow, "timeouts"), 2),
                status == FlowStatus.OK ? "" : ", " + Spelling.of(status) + " in some run"));
    int[] route = trial.scenario().route(flow);
    for (int channel : route) {
      lines.add("    data " + channel(suspect, channel));
    }
    for (int hop = route.length - 1; hop >= 0; hop--) {
      lines.add("    ACKs " + channel(suspect, Network.reverse(route[hop])));
    }
  }

  private static String channel(Suspect suspect, int channel) {
    return "%s: %s of %s used, wait %s, loss %s"
        .formatted(
            suspect.label(channel),
            FigureText.percent(suspect.utilization(channel)),
            FigureText.rate(suspect.scenario().network().capacityBps(channel)),
            FigureText.time(suspect.queueDelaySeconds(channel)),
            FigureText.percent(suspect.loss(channel)));
  }

  public static String json(Explanation explanation) {
    Trial trial = explanation.trial();
    return new JsonLine()
            .number("format", FORMAT)
            .text("model", explanation.model())
            .text("cause", explanation.cause())
            .text("flow", explanation.flowId())
            .number("mean_log_err", trial.error().mean())
            .number("max_log_err", trial.error().max())
            .number("noise_mean_log_err", trial.noise().mean())
            .number("noise_max_log_err", trial.noise().max())
            .texts("warnings", explanation.warnings().stream().map(Warning::code).toList())
            .json("flows", array(trial.worstFlows().stream().map(flow -> json(trial, flow))))
            .json("checks", array(explanation.checks().stream().map(ExplanationText::json)))
        + "\n";
  }

  private static JsonLine json(Trial trial, int flow) {
    FlowResult predicted = trial.prediction().flows().get(flow);
    return new JsonLine()
        .text("flow", predicted.id())
        .number("model_bps", predicted.goodputBps())
        .number("ns3_bps", trial.truth().goodputBps(flow))
        .number("log_err", trial.error(flow))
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
