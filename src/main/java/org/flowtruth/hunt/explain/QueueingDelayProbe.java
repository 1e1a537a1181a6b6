package org.flowtruth.hunt.explain;

import java.util.Comparator;
import java.util.Optional;
import org.flowtruth.engine.Outcome;
import org.flowtruth.hunt.lab.Edits;
import org.flowtruth.hunt.lab.FigureText;
import org.flowtruth.hunt.lab.FlowPaths;
import org.flowtruth.hunt.lab.Lab;
import org.flowtruth.scenario.Link;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Time;

/**
 * Round trips that queues stretch. Shorter queues would bring losses in, so the experiment is on
 * the model alone: it is told the waits that the truth measured, as latency.
 */
final class QueueingDelayProbe extends Probe {
  private static final double LEAST_STRETCH = 1.3;

  QueueingDelayProbe() {
    super(Cause.QUEUEING_DELAY);
  }

  private static double stretch(Suspect suspect, int flow) {
    return suspect.rttSeconds(flow) / FlowPaths.baseRttSeconds(suspect.scenario(), flow);
  }

  @Override
  Optional<String> symptom(Suspect suspect) {
    return suspect.rivals().stream()
        .max(Comparator.comparingDouble(flow -> stretch(suspect, flow)))
        .filter(flow -> stretch(suspect, flow) >= LEAST_STRETCH)
        .map(
            flow ->
                "queues stretch the round trip of %s from %s to %s"
                    .formatted(
                        suspect.id(flow),
                        FigureText.time(FlowPaths.baseRttSeconds(suspect.scenario(), flow)),
                        FigureText.time(suspect.rttSeconds(flow))));
  }

  @Override
  Check test(Suspect suspect, String symptom, Lab lab) {
    Scenario scenario = suspect.scenario();
    Scenario told =
        Edits.mapLinks(
            scenario,
            index -> {
              Link link = scenario.links().get(index);
              double waitSeconds =
                  suspect.queueDelaySeconds(2 * index) + suspect.queueDelaySeconds(2 * index + 1);
              return link.withLatency(new Time(link.latency().seconds() + waitSeconds / 2));
            });
    String change = "when the model is given the true queueing delays as latency";
    Outcome prediction = lab.predict(told);
    return prediction.isOk()
        ? judge(suspect, symptom, change, suspect.trial().with(prediction)).closed()
        : untested(symptom, change, prediction.message());
  }
}
