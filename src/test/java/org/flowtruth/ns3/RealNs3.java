package org.flowtruth.ns3;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.flowtruth.engine.FlowResult;
import org.flowtruth.engine.Outcome;
import org.flowtruth.engine.RunOptions;
import org.flowtruth.format.ScenarioReader;
import org.flowtruth.scenario.Scenario;

/** One link from a to b, of 2 Mbit/s and 20 ms, described in JSON with single quotes. */
public final class RealNs3 {
  /** Its workers end with the JVM. */
  static final Ns3Engine ENGINE = Ns3Engine.open(Ns3Settings.defaults().withJobs(2));

  static final double LINK_BPS = 2e6;
  static final double PACKET_SECONDS = 1502 * 8 / LINK_BPS;
  static final double ACK_SECONDS = 54 * 8 / LINK_BPS;
  static final double FULL_GOODPUT_BPS = LINK_BPS * 1448 / 1502;

  private final List<String> flows = new ArrayList<>();
  private String path = "'bandwidth': '2Mbps', 'latency': '20ms'";
  private String link = "";
  private String queue = "'type': 'droptail'";
  private String tcp = "";
  private String measure = "'warmup': '10s', 'duration': '20s'";

  private RealNs3() {}

  /** Each argument is the further keys of one flow from a to b. */
  static RealNs3 flows(String... keys) {
    RealNs3 setup = new RealNs3();
    for (String each : keys) {
      setup.flows.add("{'id': 'f" + setup.flows.size() + "', 'from': 'a', 'to': 'b'" + more(each));
    }
    return setup;
  }

  private static String more(String keys) {
    return keys.isEmpty() ? "}" : ", " + keys + "}";
  }

  RealNs3 link(String keys) {
    link = keys;
    return this;
  }

  RealNs3 over(String bandwidth, String latency) {
    path = "'bandwidth': '" + bandwidth + "', 'latency': '" + latency + "'";
    return this;
  }

  RealNs3 queue(String keys) {
    queue = keys;
    return this;
  }

  RealNs3 tcp(String keys) {
    tcp = keys;
    return this;
  }

  RealNs3 measure(String keys) {
    measure = keys;
    return this;
  }

  Scenario scenario() {
    return parse(
        "'links': [{'a': 'a', 'b': 'b', "
            + path
            + more(link)
            + ("], 'queue': {" + queue + "}, 'tcp': {" + tcp + "}, 'measure': {" + measure + "}")
            + (", 'flows': " + flows));
  }

  public Outcome run() {
    return run(scenario());
  }

  static Scenario parse(String keys) {
    return ScenarioReader.parse(("{'format': 1, " + keys + "}").replace('\'', '"'));
  }

  public static Outcome run(Scenario scenario) {
    Outcome outcome = ENGINE.run(scenario, new RunOptions(1, true));
    assertThat(outcome.isOk()).as(outcome.message()).isTrue();
    return outcome;
  }

  static FlowResult first(RealNs3 setup) {
    return setup.run().flows().get(0);
  }
}
