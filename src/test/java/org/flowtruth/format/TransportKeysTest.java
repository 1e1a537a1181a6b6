package org.flowtruth.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.flowtruth.scenario.CumulativeTable;
import org.flowtruth.scenario.CumulativeTable.Point;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Tcp;
import org.flowtruth.scenario.Time;
import org.junit.jupiter.api.Test;

class TransportKeysTest {
  private static final String TEXT =
      """
      {"format": 1, "queue": {"type": "step", "threshold": 30, "limit": 250},
       "tcp": {"preset": "datacentre", "minRto": "2ms", "handshake": false, "renoFriendly": true},
       "links": [{"a": "a", "b": "b", "bandwidth": "10Gbps", "latency": "5us"}],
       "flows": [{"id": "d", "from": "a", "to": "b", "variant": "dctcp"},
        {"id": "m", "from": "a", "to": "b", "kind": "mice", "arrivalRate": 1,
         "size": {"distribution": "cdf", "points": [["1kB", 0.5], ["3kB", 1]]}}]}
      """;

  @Test
  void aPresetGivesDefaultsThatOtherKeysOverride() {
    Scenario scenario = ScenarioReader.parse(TEXT);
    assertThat(scenario.tcp().minRto()).isEqualTo(Time.parse("2ms"));
    assertThat(scenario.tcp().synTimeout()).isEqualTo(Time.parse("5ms"));
    assertThat(scenario.measure().startJitter()).isEqualTo(Time.parse("100us"));
  }

  @Test
  void dctcpUsesEcnAndItsNeighbourDoesNot() {
    Scenario scenario = ScenarioReader.parse(TEXT);
    assertThat(scenario.variants()).containsExactly(Tcp.Variant.NEWRENO, Tcp.Variant.DCTCP);
    assertThat(List.of(scenario.usesEcn(0), scenario.usesEcn(1))).containsExactly(true, false);
  }

  @Test
  void everyKeyIsWrittenAndReadBack() {
    Scenario scenario = ScenarioReader.parse(TEXT);
    assertThat(ScenarioReader.parse(ScenarioWriter.BRIEF.text(scenario))).isEqualTo(scenario);
  }

  @Test
  void keysThatCanDoNothingAreRefused() {
    assertThatThrownBy(() -> ScenarioReader.parse(TEXT.replace("30", "250")))
        .hasMessageContaining("nothing would be marked");
    String udp = TEXT.replace("\"variant\"", "\"kind\": \"udp\", \"rate\": \"1Mbps\", \"variant\"");
    assertThatThrownBy(() -> ScenarioReader.parse(udp))
        .hasMessageContaining("udp has no congestion control");
  }

  @Test
  void aTableHasAtomsAndStraightPieces() {
    // A half at 10, a quarter spread from 10 to 30, and a quarter at 30: 5 + 5 + 7.5.
    var table =
        new CumulativeTable(List.of(new Point(10, 0.5), new Point(30, 0.75), new Point(30, 1)));
    assertThat(table.mean()).isEqualTo(17.5);
    assertThat(List.of(0.2, 0.625, 0.9).stream().map(table::quantile))
        .containsExactly(10.0, 20.0, 30.0);
    assertThat(List.of(9.0, 10.0, 20.0, 30.0).stream().map(table::shareUpTo))
        .containsExactly(0.0, 0.5, 0.625, 1.0);
    assertThat(table.meanFrom(0.625)).isCloseTo(0.125 * 25 + 7.5, within(1e-12));
  }
}
