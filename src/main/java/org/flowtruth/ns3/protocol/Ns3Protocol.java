package org.flowtruth.ns3.protocol;

import com.google.gson.JsonParseException;
import java.util.Optional;
import org.flowtruth.engine.Outcome;
import org.flowtruth.engine.RunOptions;
import org.flowtruth.ns3.Ns3Engine;
import org.flowtruth.scenario.Scenario;

/** The texts that go to the worker and come back, the same in files as over the socket. */
public final class Ns3Protocol {
  /** Raised whenever a message changes its meaning; see docs/protocol.md. */
  public static final int VERSION = 1;

  private Ns3Protocol() {}

  /** The outcome of a scenario that ns-3 cannot run, for which no request should be made. */
  public static Optional<Outcome> unsupported(Scenario scenario) {
    return Ns3Domain.unsupportedReason(scenario).map(Outcome::unsupported);
  }

  /** The content of a request file. */
  public static String request(Scenario scenario, RunOptions options) {
    return RequestJson.of(scenario, options).text();
  }

  /**
   * What {@link Ns3Engine#run} gives for the same scenario and options. A result that is damaged,
   * or that answers another request, is a failed outcome.
   */
  public static Outcome parse(String resultText, Scenario scenario, RunOptions options) {
    return unsupported(scenario)
        .orElseGet(() -> parse(resultText, scenario, RequestJson.of(scenario, options)));
  }

  public static Outcome parse(String resultText, Scenario scenario, RequestJson request) {
    try {
      Outcome outcome = ResultJson.parse(resultText, request).outcome(scenario);
      return outcome
          .plusWarnings(Ns3Domain.warnings(scenario))
          .plusWarnings(Symptoms.of(scenario, outcome));
    } catch (JsonParseException e) {
      return Outcome.failed("the worker's result cannot be used: " + e.getMessage());
    }
  }
}
