package org.flowtruth.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.flowtruth.scenario.InputException;
import org.flowtruth.scenario.QueueDisc;
import org.flowtruth.scenario.Scenario;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What can mean only one thing is read, and what can mean two is refused. */
class OrdinaryFilesTest {
  private static final String PLAIN =
      """
      {"format": 1, "name": "a // b", "tcp": {"variant": "newreno", "sack": false},
       "queue": {"type": "red", "limit": 2000, "maxP": 0.5},
       "links": [{"a": "1", "b": "b", "bandwidth": "1.5Mbps", "latency": "2s"}],
       "flows": [{"id": "f", "from": "1", "to": "b", "kind": "tcp", "size": "1400000B"}]}""";

  private static List<Double> column(String cells) {
    return CsvTable.parse("id|x\n_|" + cells.replace("/", "\n_|"), "t.csv", "id", "x")
        .rows()
        .stream()
        .map(row -> row.number("x"))
        .toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "1,400,000 | 1400000",
        "1.400.000 | 1400000",
        "1 400 000 | 1400000",
        "1\u202F400\u202F000,5 | 1400000.5",
        "1'400 | 1400",
        "1_400 | 1400",
        "14,00,000 | 1400000",
        "1,400.5 | 1400.5",
        "1.400,5 | 1400.5",
        "1,400/2,000,000 | 1400",
        "1.400/2.000.000 | 1400",
        "1,400/0,5 | 1.4",
        "1.400/2,000,000 | 1.4"
      })
  void aTablesSeparatorsAreRead(String cells, double first) {
    assertThat(column(cells).get(0)).isEqualTo(first);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"1,400", "1,400/2.5", "1.400/2.000.000/2.5", "1,40,0", "1 40", "1,400.000,5"})
  void aDoubtfulNumberIsRefusedByItsLine(String cells) {
    assertThatThrownBy(() -> column(cells))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("t.csv:2: x");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "\"red\" | \" RED \"",
        "\"newreno\" | \"New Reno\"",
        "\"tcp\", | \"TCP\",",
        "\"type\": \"red\", | ``",
        "0.5} | .5, /* half, */ }",
        "}]} | },], } // the end",
        "{\"format\" | `# mine\n{format`",
        "false | False",
        "false | \"false\"",
        "\"red\" | 'red'",
        "\"red\" | \u201Cred\u201D",
        "\"1.5Mbps\" | 1.5Mbps",
        "1.5Mbps | 1,5 mbit/s",
        "2000 | \"2 000\"",
        "1400000B | 1,400,000 bytes",
        "2s | 2 seconds",
        "\"1\" | 1"
      })
  void aScenarioTypedByHandIsTheSame(String plain, String typed) {
    assertThat(PLAIN).contains(plain);
    assertThat(ScenarioReader.parse(PLAIN.replace(plain, typed)))
        .isEqualTo(ScenarioReader.parse(PLAIN));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "1.5Mbps | 1,500Mbps | :3: links[0].bandwidth",
        "1.5Mbps | 1.5mb/s | unknown unit",
        "2000 | 2,000 | :2",
        "2000, | 2000 | not valid JSON",
        "2000, | 2000,, | not valid JSON",
        "2000 | \"2,000\" | :2: queue.limit",
        "\"2s\" | \"2s\", queue: {limit: 5} | :3: links[0].queue: with no",
        "\"type\": \"red\", \"limit\": 2000, \"maxP\": 0.5 | target: 5ms | \"type\" is missing",
        "\"limit\" | `/* a\nb */ \"limt\"` | :3: queue.limt"
      })
  void aDoubtIsRefusedAtItsPlace(String plain, String typed, String message) {
    assertThatThrownBy(() -> ScenarioReader.parse(PLAIN.replace(plain, typed)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aQueueWithOnlyALimitIsDropTailAndATypeMayStandAlone() {
    Scenario limited = ScenarioReader.parse(PLAIN.replaceFirst("\"type.*0.5", "\"limit\": 7"));
    assertThat(limited.links().get(0).queue()).isEqualTo(new QueueDisc.DropTail(7));
    Scenario named = ScenarioReader.parse(PLAIN.replaceFirst("\\{\"type.*0.5}", "\"FQ_CoDel\""));
    assertThat(named.links().get(0).queue().type()).isEqualTo("fqcodel");
  }
}
