package org.flowtruth.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.flowtruth.Scenarios.ONE_LINK;

import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.flowtruth.Scenarios;
import org.flowtruth.cli.Cli;
import org.flowtruth.scenario.Distribution;
import org.flowtruth.scenario.InputException;
import org.flowtruth.scenario.Measure;
import org.flowtruth.scenario.QueueDisc;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Size;
import org.flowtruth.scenario.Tcp;
import org.flowtruth.scenario.Time;
import org.flowtruth.scenario.Traffic;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScenarioFileTest {
  private static final Path EVERY_KEY = Path.of("src/test/resources/formats/scenario-1.json");
  private static final String ONE_FLOW = "'flows': [{'id': 'f', 'from': 'a', 'to': 'b'}]";

  @Test
  void format1OpensWhole() {
    Scenario scenario = ScenarioReader.read(EVERY_KEY);
    assertThat(scenario.tcp())
        .isEqualTo(
            new Tcp(
                Tcp.Variant.CUBIC,
                1000,
                new Size(1 << 20),
                1,
                new Time(0.04),
                new Time(0.2),
                false,
                4,
                true));
    assertThat(scenario.links())
        .extracting(link -> link.queue())
        .containsExactly(
            new QueueDisc.DropTail(50),
            new QueueDisc.Red(90, 5, 15, 0.2, 0.001, false, false),
            new QueueDisc.CoDel(100, new Time(0.004), new Time(0.08)),
            new QueueDisc.FqCoDel(100, new Time(0.005), new Time(0.1)),
            new QueueDisc.Pie(100, new Time(0.02), new Time(0.015)),
            new QueueDisc.Pi(100, 30, 2e-5, 1e-5, 160),
            new QueueDisc.Rem(100, 10, 0.002, 1.01, new Time(0.001)),
            new QueueDisc.Avq(100, 0.1, 0.9));
    assertThat(scenario.network().capacityBps(scenario.network().channel("r1", "r0")))
        .isEqualTo(1e6);
    assertThat(scenario.flows().get(4).traffic())
        .isEqualTo(
            new Traffic.OnOff(
                new Distribution(Distribution.Law.LOGNORMAL, 20_000, 2),
                new Distribution(Distribution.Law.EXPONENTIAL, 3, 0)));
    assertThat(scenario.measure())
        .isEqualTo(
            new Measure(
                Measure.Mode.STEADY, new Time(5), new Time(35), new Time(0.01), new Time(0.05)));
  }

  @Test
  void defaultsAreTheDocumentedOnes() {
    Scenario scenario = Scenarios.of(ONE_LINK, ONE_FLOW);
    assertThat(scenario.tcp())
        .isEqualTo(
            new Tcp(
                Tcp.Variant.NEWRENO,
                1448,
                new Size(4 << 20),
                2,
                new Time(0.2),
                new Time(1),
                true,
                10,
                false));
    assertThat(scenario.links().get(0).queue()).isEqualTo(new QueueDisc.DropTail(100));
    assertThat(scenario.measure().startJitter()).isEqualTo(new Time(0.1));
    assertThat(Measure.of(Measure.Mode.ALL_COMPLETIONS).startJitter()).isEqualTo(new Time(0.001));
  }

  @Test
  void bothWritersReadBack() {
    Scenario scenario = ScenarioReader.read(EVERY_KEY);
    assertThat(ScenarioReader.parse(ScenarioWriter.BRIEF.text(scenario))).isEqualTo(scenario);
    assertThat(ScenarioReader.parse(ScenarioWriter.RESOLVED.text(scenario)))
        .isEqualTo(scenario.withFlows(scenario.pinnedFlows()));
  }

  @Test
  void schemaAcceptsWhatWeWriteAndRefusesAMisspeltKey() {
    Schema schema =
        SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
            .getSchema(Cli.run("schema", "scenario").out(), InputFormat.JSON);
    String text = TextFiles.read(EVERY_KEY);
    assertThat(schema.validate(text, InputFormat.JSON)).isEmpty();
    assertThat(
            schema.validate(
                ScenarioWriter.RESOLVED.text(ScenarioReader.read(EVERY_KEY)), InputFormat.JSON))
        .isEmpty();
    assertThat(schema.validate(text.replace("latency", "latncy"), InputFormat.JSON)).isNotEmpty();
    assertThat(schema.validate(text.replace("64kbps", "64"), InputFormat.JSON)).isNotEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8,true",
    "UTF-16LE,true",
    "UTF-16BE,true",
    "UTF-16LE,false",
    "windows-1252,false"
  })
  void anyUsualEncodingGivesTheSameScenario(String charset, boolean mark, @TempDir Path directory)
      throws IOException {
    String text = (mark ? "\uFEFF" : "") + Files.readString(EVERY_KEY).replace("\n", "\r\n");
    Path file =
        Files.write(directory.resolve("saved.json"), text.getBytes(Charset.forName(charset)));
    assertThat(ScenarioReader.read(file)).isEqualTo(ScenarioReader.read(EVERY_KEY));
  }

  @Test
  void decomposedAccentsAreTheSameName(@TempDir Path directory) throws IOException {
    String text = Normalizer.normalize(Files.readString(EVERY_KEY), Normalizer.Form.NFD);
    assertThat(ScenarioReader.read(Files.writeString(directory.resolve("mac.json"), text)).name())
        .isEqualTo("every key, caf\u00e9");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          'latency': '10ms' | 'latncy': '10ms'            | :2: links[0].latncy: unknown key "latncy"; did you mean "latency"?
          '10ms'            | '10ms', 'latency': '1ms'    | :2: links[0].latency: the key "latency" is repeated; keep one
          '8Mbps'           | 8000000                     | :2: links[0].bandwidth: "8000000" has no unit; add one of
          '8Mbps'           | '0Mbps'                     | :2: links[0].bandwidth: 0bps is out of range; use a value from 1bps
          '10ms'            | '-1ms'                      | :2: links[0].latency: -1ms is out of range
          '10ms'            | '1e9s'                      | :2: links[0].latency: 1000000000s is out of range
          '10ms'            | '1ms', 'loss': 1            | :2: links[0].loss: 1 is out of range
          '10ms'            | '1ms', 'queue': {'type': 'rde'} | :2: links[0].queue.type: unknown queue "rde"
          '10ms'            | '1ms', 'queue': {'type': 'red', 'maxTh': 5} | :2: links[0].queue.maxTh: 5.0 is not above minTh
          '10ms'}           | '1ms'}, {'a': 'b', 'b': 'a', 'bandwidth': '1bps', 'latency': '1s'} | :2: links[1]: "b" and "a" are joined by links[0] already
          'to': 'b'         | 'to': 'c'                   | :3: flows[0].to: unknown node "c"
          'to': 'b'         | 'to': 'a'                   | :3: flows[0].to: the flow ends at its source
          'to': 'b'         | 'to': 'b', 'count': 1.5     | :3: flows[0].count: 1.5 does not fit here; write a whole number
          'to': 'b'         | 'to': 'b', 'size': '0B'     | :3: flows[0].size: 0B is out of range
          'to': 'b'         | 'to': 'b', 'rate': '1Mbps'  | :3: flows[0].rate: unknown key "rate"
          'to': 'b'         | 'to': 'b', 'kind': 'udp'    | :3: flows[0]: the key "rate" is missing; add it
          'to': 'b'         | 'to': 'b', 'start': '2s', 'stop': '1s' | :3: flows[0].stop: 1s is not after the start
          'to': 'b'         | 'to': 'b', 'path': ['a', 'x', 'b'] | :3: flows[0].path[1]: unknown node "x"
          'to': 'b'}        | 'to': 'b'}, {'id': 'f', 'from': 'b', 'to': 'a'} | :3: flows[1].id: "f" is used twice
          'to': 'b'}]       | 'to': 'b'}], 'measure': {'mode': 'all-completions'} | :3: measure.mode: all-completions would wait for ever
          'to': 'b'}]       | 'to': 'b'},,]               | :3: column
          'format': 1       | 'format': 2                 | :1: format: format 2 is unknown to this release
          """)
  void badInputExitsWith2AndNamesFilePlaceAndMend(
      String good, String bad, String message, @TempDir Path directory) throws IOException {
    String text =
        Scenarios.text(ONE_LINK, ONE_FLOW).replace(good.replace('\'', '"'), bad.replace('\'', '"'));
    Path file = Files.writeString(directory.resolve("bad.json"), text);
    Cli run = Cli.run("run", file, "--engine", "lv08");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).startsWith("flowtruth: " + file + message).hasLineCount(1);
    assertThat(run.out()).isEmpty();
  }

  @Test
  void refusesFlowsBetweenIslandsAndEndlessNesting() {
    String islands =
        ONE_LINK.replace("}]", "}, {'a': 'c', 'b': 'd', 'bandwidth': '1Mbps', 'latency': '1ms'}]");
    assertThatThrownBy(() -> Scenarios.of(islands, ONE_FLOW.replace("'b'", "'d'")))
        .hasMessageContaining("flows[0]: no path leads from \"a\" to \"d\"");
    assertThatThrownBy(() -> ScenarioReader.parse("[".repeat(100_000)))
        .hasMessageContaining("nested over 64 deep");
  }

  @Property(tries = 1500, seed = "5")
  void damagedTextGivesAScenarioOrARefusal(@ForAll long seed) {
    List<String> scraps =
        List.of(
            "",
            "\"",
            "{",
            "]",
            ",",
            "-",
            "0",
            "1e999",
            "null",
            "true",
            "[]",
            "\\u0000",
            "99999999999");
    Random random = new Random(seed);
    StringBuilder text = new StringBuilder(TextFiles.read(EVERY_KEY));
    int at = random.nextInt(text.length());
    text.replace(at, at + random.nextInt(4), scraps.get(random.nextInt(scraps.size())));
    try {
      Scenario scenario = ScenarioReader.parse(text.toString());
      assertThat(ScenarioReader.parse(ScenarioWriter.BRIEF.text(scenario))).isEqualTo(scenario);
    } catch (InputException e) {
      assertThat(e.getMessage()).matches("(?s)scenario:\\d+.*; .+");
    }
  }
}
