package org.flowtruth.ns3.tuned;

import java.util.List;
import java.util.stream.Stream;
import org.flowtruth.engine.RunOptions;
import org.flowtruth.format.ScenarioReader;
import org.flowtruth.ns3.protocol.Ns3Protocol;

/**
 * The runs that show the compiler where ns-3's time goes. Code that none of them reaches is
 * compiled for size, so they use each variant, queue and kind of flow.
 */
final class Training {
  private static final String SCENARIO =
      """
      {"format": 1, "tcp": {%s}, "queue": {%s},
       "links": [
         {"a": "a", "b": "r", "bandwidth": "40Mbps", "latency": "2ms"},
         {"a": "b", "b": "r", "bandwidth": "25Mbps", "latency": "11ms", "loss": 0.0002},
         {"a": "r", "b": "s", "bandwidth": "12Mbps", "latency": "6ms"},
         {"a": "s", "b": "t", "bandwidth": "9Mbps", "latency": "3ms"},
         {"a": "t", "b": "c", "bandwidth": "30Mbps", "latency": "1ms"}],
       "flows": [
         {"id": "far", "from": "a", "to": "c", "count": 3},
         {"id": "near", "from": "b", "to": "s", "count": 4},
         {"id": "back", "from": "c", "to": "b", "count": 2},
         {"id": "copy", "from": "t", "to": "a", "size": "300kB", "start": "1s"},
         {"id": "web", "from": "a", "to": "t", "kind": "mice", "arrivalRate": 8, "size": "15kB"},
         {"id": "voice", "from": "b", "to": "c", "kind": "udp", "rate": "300kbps"}],
       "measure": {"warmup": "1s", "duration": "%ds"}}
      """;

  private Training() {}

  static List<String> requests() {
    return Stream.of(
            scenario("", "'type': 'droptail', 'limit': 60", 10),
            scenario("'maxWindow': '48KiB'", "'type': 'droptail', 'limit': 800", 10),
            scenario("'variant': 'cubic'", "'type': 'red'", 6),
            scenario("'variant': 'vegas', 'delayedAck': 1", "'type': 'codel'", 2),
            scenario("'variant': 'dctcp'", "'type': 'step', 'threshold': 10", 4),
            scenario("'variant': 'bbr'", "'type': 'droptail'", 2),
            scenario("'sack': false", "'type': 'fqcodel'", 2),
            scenario("'ecn': true", "'type': 'pie'", 2),
            scenario("'ecn': true", "'type': 'pi'", 1),
            scenario("", "'type': 'rem'", 1),
            scenario("", "'type': 'avq'", 1))
        .map(text -> Ns3Protocol.request(ScenarioReader.parse(text), new RunOptions(1, true)))
        .toList();
  }

  private static String scenario(String tcp, String queue, int seconds) {
    return SCENARIO.formatted(tcp, queue, seconds).replace('\'', '"');
  }
}
