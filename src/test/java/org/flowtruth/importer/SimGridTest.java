package org.flowtruth.importer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.flowtruth.importer.Fixtures.assertRefused;
import static org.flowtruth.importer.Fixtures.importing;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.flowtruth.cli.Cli;
import org.flowtruth.format.TextFiles;
import org.flowtruth.generate.Generators;
import org.flowtruth.scenario.Flow;
import org.flowtruth.scenario.Link;
import org.flowtruth.scenario.Measure;
import org.flowtruth.scenario.QueueDisc;
import org.flowtruth.scenario.Rate;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Tcp;
import org.flowtruth.scenario.Time;
import org.flowtruth.scenario.Traffic;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Platforms in and out, held against SimGrid's own reading of the same files. */
class SimGridTest {
  @TempDir static Path directory;

  @BeforeAll
  static void buildLoader() throws Exception {
    String source = Fixtures.DIRECTORY.resolve("routes.cc").toString();
    run(List.of("g++", "-std=c++17", source, "-lsimgrid", "-o", directory + "/routes"));
  }

  private static String run(List<String> command) throws Exception {
    Path err = directory.resolve("err");
    Process process = new ProcessBuilder(command).redirectError(err.toFile()).start();
    String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(() -> TextFiles.read(err)).isZero();
    return out;
  }

  private static void assertSameRoutes(Path platform, Scenario scenario) throws Exception {
    List<String> command = new ArrayList<>(List.of(directory + "/routes", platform.toString()));
    scenario.flows().forEach(flow -> Collections.addAll(command, flow.from(), flow.to()));
    List<String> lines = run(command).lines().toList();
    assertThat(lines).hasSameSizeAs(scenario.flows());
    for (int f = 0; f < lines.size(); f++) {
      String[] simGrid = lines.get(f).split(" ");
      double bps =
          IntStream.of(scenario.route(f))
              .mapToDouble(scenario.network()::capacityBps)
              .min()
              .orElseThrow();
      // Each connector adds a nanosecond.
      assertThat(scenario.latencySeconds(f))
          .as("%s", scenario.path(f))
          .isCloseTo(Double.parseDouble(simGrid[0]), within(2e-8));
      assertThat(bps).isCloseTo(8 * Double.parseDouble(simGrid[1]), withinPercentage(1e-6));
    }
  }

  private static Cli platform(String inner) {
    return importing(
        Fixtures.write(directory, "p.xml", "<platform version='4.1'>\n" + inner + "</platform>"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"zones.xml", "cabinets.xml"})
  void importedRoutesAreSimGrids(String name) throws Exception {
    Path file = Fixtures.DIRECTORY.resolve(name);
    assertSameRoutes(file, Fixtures.scenario(importing(file, "--flows", 300)));
  }

  @Test
  void routesThatFormAGraphGetNoConnectors() {
    Cli cli = importing(Fixtures.DIRECTORY.resolve("zones.xml"));
    assertThat(Fixtures.links(cli))
        .contains(
            "desk one|desk two|2Mbps|2Mbps|4ms",
            "desk two|door|3Mbps|8.388608Mbps|8ms",
            "left|l:b|5Mbps|5Mbps|16ms",
            "right|l:b|6Mbps|6Mbps|32ms",
            "hatch|l:b|7Mbps|7Mbps|64ms");
    assertThat(cli.err())
        .contains(
            "form no graph (1): bus",
            "full duplex, so that their two directions do not compete (2): cable; h",
            "on no route between two nodes (1): loopback",
            "added connectors of 1.2Gbps and 1ns");
  }

  @Test
  void flowsInsideAClusterShareItsBackbone() {
    Path flows =
        Fixtures.write(directory, "m.csv", "from,to\nc-1.site,c-2.site\nc-7.site,c-1.site");
    Scenario scenario =
        Fixtures.scenario(importing(Fixtures.DIRECTORY.resolve("zones.xml"), "--matrix", flows));
    int backbone = scenario.network().channel("c_backbone:a", "c_backbone:b");
    assertThat(scenario.route(0)).contains(backbone);
    assertThat(scenario.route(1)).contains(backbone);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      value = {
        "<zone id='z' routing='Vivaldi'/>|Vivaldi routing",
        "<zone id='z' routing='Wifi'/>|Wifi routing",
        "<link id='l' bandwidth='54Mbps,36Mbps' sharing_policy='WIFI'/>|WIFI sharing",
        "<link id='l' bandwidth='1Mbps' bandwidth_file='f'/>|bandwidth_file",
        "<cluster id='c' topology='TORUS'/>|TORUS topology",
        "<cluster id='c' limiter_link='1GBps'/>|limiter_link",
        "<include file='other.xml'/>|<include>",
        "<peer id='p'/>|<peer>",
        "<cluster id='c' radical='0-999999999' bw='1MBps'/>|too many hosts",
        "<host id='a'/><host id='a'/>|declared twice",
        "<host id='a'/><host id='b'/><route src='a' dst='b'><link_ctn id='x'/></route>|unknown link"
      })
  void whatCannotBeRepresentedIsRefusedByName(String xml, String name) {
    assertRefused(platform(xml), "p.xml:2", name);
  }

  @Test
  void exportedPlatformLoadsInSimGridWithOurPaths() throws Exception {
    // Flows take the long way round, so SimGrid's own shortest paths would not do.
    String parameters =
        "{\"span\": 4, \"bandwidth\": \"1Mbps..9Mbps\", \"reverseRatio\": 0.5, \"asymmetricShare\": 0.5}";
    Scenario ring = Generators.generate("ring", parameters, 1);
    assertSameRoutes(exported(ring), ring);
  }

  @Test
  void exportedPlatformRoutesOtherHostsToo() throws Exception {
    Scenario few = Generators.generate("tiers", "{\"flows\": 1, \"reverseRatio\": 0.5}", 1);
    Scenario many = Generators.generate("tiers", "{\"flows\": 50, \"reverseRatio\": 0.5}", 1);
    assertSameRoutes(exported(few), many);
  }

  @Test
  void exportedNamesStayText() throws Exception {
    Link link = Link.of("R&D <\"1\">", "it's", new Rate(1e6), new Time(1e-3), QueueDisc.DEFAULT);
    Flow flow = Flow.of("f", link.a(), link.b(), Traffic.ENDLESS);
    Scenario scenario =
        new Scenario("it's", Tcp.DEFAULT, List.of(link), List.of(flow), Measure.DEFAULT);
    assertSameRoutes(exported(scenario), scenario);
  }

  private static Path exported(Scenario scenario) {
    return Fixtures.write(
        directory, "out.xml", Exporter.SIMGRID.write(scenario).files().get("platform.xml"));
  }
}
