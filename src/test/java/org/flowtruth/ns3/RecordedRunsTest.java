package org.flowtruth.ns3;

import static org.assertj.core.api.Assertions.assertThat;
import static org.flowtruth.ns3.RealNs3.ENGINE;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.flowtruth.format.CsvTable;
import org.flowtruth.format.ScenarioReader;
import org.flowtruth.ns3.protocol.Mend;
import org.flowtruth.ns3.protocol.Mends;
import org.flowtruth.scenario.Scenario;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Stored runs are reused while their key stands, so the same mends must mean the same figures. Rows
 * without mends are the first release's. When this fails, add a {@link Mend} and a row from {@link
 * Fingerprint}; never change a row.
 */
class RecordedRunsTest {
  private static final Path DIRECTORY = Path.of("src/test/resources/recorded");

  private static Stream<CsvTable.Row> rows() {
    return CsvTable.read(DIRECTORY.resolve("runs.csv"), "ns3", "scenario", "mends", "fingerprint")
        .rows()
        .stream();
  }

  static Stream<String> scenarios() {
    return rows().map(row -> row.text("scenario")).distinct();
  }

  @ParameterizedTest
  @MethodSource("scenarios")
  void theFiguresChangeOnlyWithTheKey(String name) {
    String version = ENGINE.ns3Version();
    assumeTrue(
        rows().anyMatch(row -> row.text("ns3").equals(version)),
        "nothing is recorded on " + version);
    Scenario scenario = ScenarioReader.read(DIRECTORY.resolve(name + ".json"));
    String mends =
        Mends.concerning(scenario, version).stream().map(Mend::id).collect(Collectors.joining("+"));
    List<String> key = List.of(version, name, mends.isEmpty() ? "none" : mends);
    assertThat(
            rows()
                .filter(
                    row ->
                        List.of(row.text("ns3"), row.text("scenario"), row.text("mends"))
                            .equals(key))
                .map(row -> row.text("fingerprint")))
        .as("recorded for %s", key)
        .containsExactly(Fingerprint.of(ENGINE, scenario));
  }
}
