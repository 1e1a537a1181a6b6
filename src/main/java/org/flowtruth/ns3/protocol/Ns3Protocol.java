package org.flowtruth.ns3.protocol;

import com.google.gson.JsonParseException;
import java.util.Optional;
import org.flowtruth.engine.Outcome;
import org.flowtruth.engine.RunOptions;
import org.flowtruth.engine.Status;
import org.flowtruth.ns3.Ns3Engine;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Tcp;

/** The texts that go to the worker and come back, the same in files as over the socket. */
public final class Ns3Protocol {
  /** Raised whenever a message changes its meaning; see docs/protocol.md. */
  public static final int VERSION = 1;

  private static final int FIRST_RENO_FRIENDLY_MINOR = 41;

  private Ns3Protocol() {}

  /** The scenario with an unset {@code tcp.renoFriendly} made what this version's Cubic does. */
  public static Scenario asRun(Scenario scenario, String ns3Version) {
    if (scenario.tcp().renoFriendly() != null || !scenario.variants().contains(Tcp.Variant.CUBIC)) {
      return scenario;
    }
    boolean friendly = VersionFaults.minor(ns3Version) >= FIRST_RENO_FRIENDLY_MINOR;
    return scenario.withTcp(scenario.tcp().withRenoFriendly(friendly));
  }

  /** A run of this version, however old, with today's warnings in place of those it had. */
  public static Outcome reviewed(Scenario scenario, Outcome outcome, String ns3Version) {
    return warned(scenario, outcome).plusWarnings(VersionFaults.of(scenario, outcome, ns3Version));
  }

  private static Outcome warned(Scenario scenario, Outcome outcome) {
    if (outcome.status() == Status.UNSUPPORTED) {
      return outcome;
    }
    return new Outcome(
            outcome.status(),
            outcome.message(),
            outcome.windowSeconds(),
            outcome.flows(),
            outcome.links(),
            outcome.series(),
            Ns3Domain.warnings(scenario))
        .plusWarnings(Symptoms.of(scenario, outcome));
  }

  /** The outcome of a scenario that ns-3 cannot run, for which no request should be made. */
  public static Optional<Outcome> unsupported(Scenario scenario) {
    return Ns3Domain.unsupportedReason(scenario).map(Outcome::unsupported);
  }

  /** The content of a request file. */
  public static String request(Scenario scenario, RunOptions options) {
    return RequestJson.of(scenario, options).text();
  }

  /**
   * What {@link Ns3Engine#run} gives for the same scenario and options, once {@link #reviewed}. A
   * result that is damaged, or that answers another request, is a failed outcome.
   */
  public static Outcome parse(String resultText, Scenario scenario, RunOptions options) {
    return unsupported(scenario)
        .orElseGet(() -> parse(resultText, scenario, RequestJson.of(scenario, options)));
  }

  public static Outcome parse(String resultText, Scenario scenario, RequestJson request) {
    try {
      return warned(scenario, ResultJson.parse(resultText, request).outcome(scenario));
    } catch (JsonParseException e) {
      return Outcome.failed("the worker's result cannot be used: " + e.getMessage());
    }
  }
}
