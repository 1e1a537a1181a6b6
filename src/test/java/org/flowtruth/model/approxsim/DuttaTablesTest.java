package org.flowtruth.model.approxsim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import org.flowtruth.format.ScenarioReader;
import org.flowtruth.model.shared.queueing.Networks;
import org.flowtruth.scenario.Rate;
import org.flowtruth.scenario.Scenario;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The elephants' rates in the ns-2 columns of Dutta et al., in packets a second. */
class DuttaTablesTest {
  private static Scenario row(String name) {
    return ScenarioReader.read(Path.of("validation/dutta/paper/figure-" + name + ".json"));
  }

  private static double elephantPackets(Scenario scenario) {
    return Networks.run("approx-sim", scenario).flows().get(0).goodputBps()
        / (8 * scenario.tcp().mssBytes());
  }

  @ParameterizedTest
  @CsvSource({
    "11-1, 27",
    "11-2, 22",
    "11-3, 199",
    "11-4, 197",
    "17-1, 98.13",
    "17-2, 97.98",
    "17-3, 97.57",
    "17-4, 81.79",
    "18-1, 22",
    "18-2, 199.9",
    "18-3, 199",
    "18-4, 97",
    "18-5, 68.3"
  })
  void isWithinATenthOfNs2(String name, double ns2) {
    assertThat(elephantPackets(row(name))).isCloseTo(ns2, withinPercentage(10));
  }

  /** The paper's own model fills these links with 5,911 packets a second: 45 times 2^20 bit/s. */
  @ParameterizedTest
  @CsvSource({"17-5, 78, 400", "17-6, 73.68, 600"})
  void rowsThatOverfillTheStatedLinkAreMetAtTheCapacityTheyImply(
      String name, double ns2, double mice) {
    Scenario stated = row(name);
    assertThat(2 * (32 * ns2 + mice)).isGreaterThan(stated.network().capacityBps(0) / 8000);
    Rate implied = new Rate(45 << 20);
    Scenario wider =
        stated.withLinks(
            stated.links().stream().map(link -> link.withBandwidths(implied, implied)).toList());
    assertThat(elephantPackets(wider)).isCloseTo(ns2, withinPercentage(10));
  }
}
