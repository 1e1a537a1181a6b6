package org.flowtruth.model.shared.dynamic;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.flowtruth.Scenarios;
import org.flowtruth.engine.Outcome;
import org.flowtruth.engine.RunOptions;
import org.flowtruth.engine.Series;
import org.flowtruth.engine.Status;
import org.flowtruth.engine.Warning;
import org.flowtruth.model.ModelCatalog;
import org.flowtruth.scenario.Scenario;

/**
 * Runs of the dynamic models in round numbers: packets of 1000 bytes, so 8 Mbit/s is 1000 a second.
 */
public final class Runs {
  public static final double PAYLOAD_BITS = 8 * 946;

  private Runs() {}

  public static Outcome run(String model, Scenario scenario) {
    return ModelCatalog.standard().resolve(model).run(scenario, new RunOptions(1, true));
  }

  public static Outcome ok(String model, Scenario scenario) {
    Outcome outcome = run(model, scenario);
    assertThat(outcome.status()).as(outcome.message()).isEqualTo(Status.OK);
    return outcome;
  }

  /** A link from a to b of 1000 packets a second and an RTT of 200 ms; keys follow a comma. */
  public static Scenario oneLink(String tcpKeys, String linkKeys, String flows, String measure) {
    return Scenarios.of(
        "'tcp': {'mss': 946" + tcpKeys + "}",
        "'links': [{'a': 'a', 'b': 'b', 'bandwidth': '8Mbps', 'latency': '99.473ms'"
            + linkKeys
            + "}]",
        "'flows': [" + flows + "]",
        "'measure': {" + measure + "}");
  }

  public static String flow(String id, String keys) {
    return "{'id': '" + id + "', 'from': 'a', 'to': 'b'" + keys + "}";
  }

  public static String steady(int warmupSeconds, int seconds) {
    return "'mode': 'steady', 'warmup': '" + warmupSeconds + "s', 'duration': '" + seconds + "s'";
  }

  /** One member's goodput in packets a second. */
  public static double pps(Outcome outcome, int flow) {
    return outcome.flows().get(flow).goodputBps() / PAYLOAD_BITS;
  }

  public static List<String> codes(Outcome outcome) {
    return outcome.warnings().stream().map(Warning::code).toList();
  }

  public static double[] series(Outcome outcome, Series.Quantity quantity, String subject) {
    return outcome.series().stream()
        .filter(series -> series.quantity() == quantity && series.subject().equals(subject))
        .findFirst()
        .orElseThrow()
        .values();
  }
}
