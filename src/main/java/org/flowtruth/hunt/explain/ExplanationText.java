package org.flowtruth.hunt.explain;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.flowtruth.engine.FlowStatus;
import org.flowtruth.format.Numbers;
import org.flowtruth.format.Phrases;
import org.flowtruth.hunt.lab.FigureText;
import org.flowtruth.hunt.lab.FlowPaths;
import org.flowtruth.hunt.lab.Ruling;
import org.flowtruth.hunt.lab.Trial;
import org.flowtruth.scenario.Network;
import org.flowtruth.scenario.Spelling;

/**
 * Explanations of one scenario as text for people. The cause is that of the first; a hunt's finding
 * has only that of the truth that searched.
 */
public final class ExplanationText {
  private static final int MOST_FLOWS = 3;

  private ExplanationText() {}

  public static String text(Ruling ruling, List<Explanation> explanations) {
    Explanation first = explanations.get(0);
    List<String> lines = new ArrayList<>();
    lines.add("cause: " + first.cause() + " (" + first.cause().meaning() + ")");
    if (!first.together().isEmpty()) {
      lines.add("together with: " + String.join(", ", first.otherCauses()));
    }
    if (ruling.isDisputed()) {
      lines.add("disputed, and so no counter-example: " + ruling.dispute());
    }
    ruling.trials().forEach(trial -> lines.add(scores(first.model(), trial)));
    first.warnings().forEach(warning -> lines.add("outside the model's domain: " + warning));
    for (Trial trial : ruling.trials()) {
      trial.truthWarnings().forEach(one -> lines.add(trial.truthName().title() + " warns: " + one));
    }
    Stream.concat(Stream.of(first.flow()), ruling.decisive().worstFlows().stream())
        .distinct()
        .limit(MOST_FLOWS)
        .forEach(flow -> describe(ruling, flow, lines));
    explanations.forEach(explanation -> addExperiments(explanation, lines));
    return String.join("\n", lines) + "\n";
  }

  private static String scores(String model, Trial trial) {
    return "%s, %s: %sMaxLogErr %s (noise %s), MeanLogErr %s (noise %s), %s of %s"
        .formatted(
            model,
            FigureText.size(trial.scenario()),
            trial.metric().isOfSlowdowns() ? FigureText.score(trial) + ", " : "",
            FigureText.error(trial.logError().max()),
            FigureText.error(trial.logNoise().max()),
            FigureText.error(trial.logError().mean()),
            FigureText.error(trial.logNoise().mean()),
            Phrases.count(trial.replications(), "replication"),
            trial.truthName().title());
  }

  private static void addExperiments(Explanation explanation, List<String> lines) {
    if (explanation.checks().isEmpty()) {
      return;
    }
    lines.add("");
    lines.add(
        "experiments on flow %s, in %s, which finds %s"
            .formatted(
                explanation.flowId(),
                explanation.trial().truthName().title(),
                explanation.cause()));
    List<String> absent = new ArrayList<>();
    for (Check check : explanation.checks()) {
      if (check.verdict() == Check.Verdict.ABSENT) {
        absent.add(check.cause().toString());
      } else {
        lines.add("  " + Spelling.of(check.verdict()) + ": " + check.cause());
        lines.add("    " + check.symptom());
        lines.add("    " + check.experiment());
      }
    }
    List<Check> together = explanation.together();
    if (!together.isEmpty()) {
      lines.add(
          "  established together: %s, %s"
              .formatted(explanation.cause(), String.join(", ", explanation.otherCauses())));
      lines.add("    " + together.get(0).experiment());
      together.stream().skip(1).forEach(check -> lines.add("    and then " + check.experiment()));
    }
    if (!absent.isEmpty()) {
      lines.add("  no symptom of: " + String.join(", ", absent));
    }
  }

  private static void describe(Ruling ruling, int flow, List<String> lines) {
    Trial trial = ruling.decisive();
    Suspect suspect = new Suspect(trial, flow);
    String limit =
        trial.prediction().flows().get(flow).limit().describe(trial.scenario().network());
    lines.add("");
    lines.add(
        "flow %s, %s: %s"
            .formatted(
                suspect.id(),
                String.join("->", trial.scenario().path(flow)),
                Double.isNaN(trial.flowErrors().logRatios()[flow])
                    ? "not scored"
                    : "error %s (noise %s)%s"
                        .formatted(
                            FigureText.error(trial.error(flow)),
                            FigureText.error(trial.noise(flow)),
                            trial.flowErrors().starved().get(flow)
                                ? "; starved, so a rate may be that of the floor"
                                : "")));
    lines.add(
        "  model: "
            + FigureText.rate(suspect.predictedBps())
            + (limit.isEmpty() ? ", no limit named" : ", limited by " + limit));
    lines.add(truthLine(suspect));
    int[] route = trial.scenario().route(flow);
    for (int channel : route) {
      lines.add("    data " + channel(suspect, channel));
    }
    for (int hop = route.length - 1; hop >= 0; hop--) {
      lines.add("    ACKs " + channel(suspect, Network.reverse(route[hop])));
    }
    ruling.trials().stream().skip(1).forEach(one -> lines.add(truthLine(new Suspect(one, flow))));
  }

  private static String truthLine(Suspect suspect) {
    int flow = suspect.flow();
    FlowStatus status = suspect.trial().truth().status(flow);
    return "  %-6s %s, round trip %s (%s unloaded), window %s packets, timeouts %s%s"
        .formatted(
            suspect.trial().truthName().title() + ":",
            FigureText.rate(suspect.trueBps()),
            FigureText.time(suspect.rttSeconds(flow)),
            FigureText.time(FlowPaths.baseRttSeconds(suspect.scenario(), flow)),
            Numbers.rounded(suspect.detail(flow, "mean_window_packets"), 2),
            Numbers.rounded(suspect.detail(flow, "timeouts"), 2),
            status == FlowStatus.OK ? "" : ", " + Spelling.of(status) + " in some run");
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
}
