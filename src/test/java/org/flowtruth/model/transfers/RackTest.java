package org.flowtruth.model.transfers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.flowtruth.Flowtruth;
import org.flowtruth.engine.FlowResult;
import org.flowtruth.engine.RunOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One or two flows among three hosts. The expected figures are those of ns-3.48. */
class RackTest {
  private static final String RACK =
      """
      {"format": 1, "name": "rack", "tcp": {"preset": "datacentre", "variant": "%s"},
       "queue": {"type": "droptail", "limit": 250}, "measure": {"mode": "all-completions"},
       "links": [{"a": "a", "b": "leaf", "bandwidth": "10Gbps", "latency": "1us"},
                 {"a": "b", "b": "leaf", "bandwidth": "10Gbps", "latency": "1us"},
                 {"a": "c", "b": "leaf", "bandwidth": "10Gbps", "latency": "1us"}],
       "flows": [%s]}""";

  @TempDir Path folder;

  private static String flow(String id, String from, String to, int packets, int startMicros) {
    return """
        {"id": "%s", "from": "%s", "to": "%s", "size": "%dB", "start": "%dus"}"""
        .formatted(id, from, to, 1448 * packets, startMicros);
  }

  private List<FlowResult> run(String variant, String... flows) throws IOException {
    Path file = folder.resolve("rack.json");
    Files.writeString(file, RACK.formatted(variant, String.join(",", flows)));
    return Flowtruth.model("transfers").run(Flowtruth.readScenario(file), RunOptions.of(1)).flows();
  }

  @Test
  void slowStartOvershootsByAPipeAndRecoversWithoutAPause() throws IOException {
    FlowResult lone = run("newreno", flow("lone", "a", "b", 1500, 0)).get(0);
    assertThat(lone.completionSeconds()).isCloseTo(1810e-6, withinPercentage(1));
    assertThat(lone.loss()).isCloseTo(257.0 / 1757, withinPercentage(3));
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "HyStart ends behind the other's queue,          cubic,   a, c, 2000, 1074",
    "the same on the way of its ACKs,                cubic,   b, a, 2000, 812",
    "its first window meets an overflow and is lost, newreno, a, c, 200,  5328",
    "the other has halved its window twice,          newreno, a, c, 2000, 902",
    "the other's queue is not on its way,            newreno, c, b, 2000, 248"
  })
  void shortFlowBesideALongOne(
      String what, String variant, String from, String to, int startMicros, double micros)
      throws IOException {
    List<FlowResult> flows =
        run(variant, flow("long", "a", "b", 4000, 0), flow("short", from, to, 100, startMicros));
    assertThat(flows.get(1).completionSeconds())
        .as(what)
        .isCloseTo(micros * 1e-6, withinPercentage(10));
  }
}
