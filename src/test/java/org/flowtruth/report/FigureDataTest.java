package org.flowtruth.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.flowtruth.report.StoredStudy.rates;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.flowtruth.engine.FlowResult;
import org.flowtruth.engine.FlowStatus;
import org.flowtruth.engine.Limit;
import org.flowtruth.engine.LinkResult;
import org.flowtruth.engine.Outcome;
import org.flowtruth.engine.Series;
import org.flowtruth.format.CsvTable;
import org.flowtruth.report.draw.Axis;
import org.flowtruth.report.draw.Chart;
import org.flowtruth.report.draw.Figure;
import org.flowtruth.report.draw.Width;
import org.flowtruth.report.figure.FigureKind;
import org.flowtruth.report.figure.NodeLayout;
import org.flowtruth.report.figure.RateCloud;
import org.flowtruth.report.figure.Selection;
import org.flowtruth.report.figure.SweepAxis;
import org.flowtruth.scenario.Measure;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Size;
import org.flowtruth.scenario.Traffic;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The numbers behind each figure, against values worked out by hand. */
class FigureDataTest {
  @TempDir Path directory;

  private StoredStudy study() {
    return new StoredStudy(directory, "test", List.of("a", "b"));
  }

  private Figure figure(String figure) {
    // A figure with one value to show is drawn only when it is named.
    Set<FigureKind> kinds =
        figure.equals("window-limited") ? Set.of(FigureKind.WINDOW_LIMITED) : Set.of();
    return new StudyReport(
            directory,
            new Selection(kinds, List.of(), null, null, null, null, null, Set.of(), Set.of()))
        .namedFigures().stream()
            .filter(named -> named.name().equals(figure))
            .findFirst()
            .orElseThrow()
            .figure();
  }

  private List<String> rows(String figure, String... columns) {
    StringBuilder csv = new StringBuilder();
    figure(figure).writeCsv(csv);
    return Cells.of(CsvTable.parse(csv.toString(), figure, columns), columns).stream()
        .filter(row -> !row.endsWith(" -"))
        .toList();
  }

  private void threeScenarios() {
    study()
        .add("x", Map.of("rate", "1Gbps"), rates(0.5, 0.5), rates(0.1, 0.1))
        .add("y", Map.of("rate", "500kbps"), rates(0, 0.8), rates(0.3, 0.3))
        .add("z", Map.of("rate", "1Gbps"), rates(0.1, -0.1), Outcome.unsupported("no"))
        .finish();
  }

  @Test
  void scenariosAreSortedByTheFirstModelInEachPanelApart() {
    threeScenarios();
    assertThat(rows("sorted-error", "series", "position", "item", "mean_log_err"))
        .containsExactly(
            "a 1 z 0.1", "a 2 y 0.4", "a 3 x 0.5", "b (2 of 3) 2 y 0.3", "b (2 of 3) 3 x 0.1");
    assertThat(rows("sorted-error", "item", "max_log_err")).startsWith("z 0.1", "x 0.5", "y 0.8");
  }

  @Test
  void aCdfCountsEachModelsOwnScenarios() {
    threeScenarios();
    assertThat(rows("error-cdf", "series", "scenarios_percent", "mean_log_err"))
        .endsWith("b (2 of 3) 0 0.1", "b (2 of 3) 50 0.1", "b (2 of 3) 100 0.3");
  }

  @Test
  void aSweepIsInOrderOfItsQuantityAndComparesLikeWithLike() {
    threeScenarios();
    assertThat(rows("sweep-rate", "series", "value", "mean_log_err"))
        .containsExactly("a 0.5 0.4", "a 1000 0.5", "b 0.5 0.3", "b 1000 0.1");
    assertThat(SweepAxis.of("p", List.of("1s", "20ms")).places()).containsExactly(1000, 20);
    assertThat(SweepAxis.of("p", List.of("1s", "20")).axis().kind()).isEqualTo(Axis.Kind.CATEGORY);
  }

  private Chart sweepWithErrorsOfB(double... errors) {
    StoredStudy study = study();
    for (int i = 0; i < 2 * errors.length; i++) {
      Map<String, String> swept = Map.of("rate", i % 2 == 0 ? "1Mbps" : "2Mbps");
      study.add("s" + i, swept, rates(0.1), rates(errors[i / 2]));
    }
    study.finish();
    return (Chart) figure("sweep-rate");
  }

  @Test
  void oneModelsWideIntervalsAreCutSoThatTheMeansCanBeRead() {
    // The highest mean is 0.8.
    Chart chart = sweepWithErrorsOfB(0.1, 0.1, 0.1, 2.9);
    assertThat(chart.panels().get(0).y().max()).isCloseTo(1.5 * 0.8, within(1e-9));
    assertThat(chart.tex(Width.TWO_COLUMNS).orElseThrow()).contains("are cut there");
  }

  @Test
  void narrowIntervalsAreWhole() {
    Chart chart = sweepWithErrorsOfB(0.8, 0.8, 0.79, 0.81);
    assertThat(chart.panels().get(0).y().max()).isInfinite();
    assertThat(chart.tex(Width.TWO_COLUMNS).orElseThrow()).doesNotContain("are cut there");
  }

  @Test
  void aStarvedFlowIsDrawnAtTheFloor() {
    Outcome starved = Outcome.ok(40, List.of(FlowResult.of("f0", 0)), List.of());
    study()
        .add(StoredStudy.oneLink("s", 1), Map.of(), List.of(starved), List.of(rates(0)))
        .finish();
    // 1448 bytes in 40 s are 289.6 bit/s.
    assertThat(rows("predicted-measured", "item", "measured_mbps", "predicted_mbps"))
        .containsExactly("s/f0 0.0002896 1");
  }

  @Test
  void aCloudOfManyFlowsIsBoundedAndKeepsItsOutlier() {
    double[] errors = new Random(1).doubles(3 * RateCloud.MOST_POINTS).toArray();
    errors[errors.length - 7] = Math.log(1000);
    study().add("s", Map.of(), rates(errors)).finish();
    assertThat(rows("predicted-measured", "item", "predicted_mbps"))
        .hasSizeBetween(50, RateCloud.MOST_POINTS)
        .contains("s/f" + (errors.length - 7) + " 1000");
  }

  /** Flow f0 is at 1 Mbit/s and limited by its window; f1 is as given. */
  private static Outcome run(double bps, double utilization, Series... series) {
    return Outcome.ok(
            10,
            List.of(
                new FlowResult("f0", 1e6, 8.0, null, null, FlowStatus.OK, Limit.WINDOW, Map.of()),
                new FlowResult(
                    "f1", bps, 8e6 / bps, null, null, FlowStatus.OK, Limit.link(0), Map.of())),
            List.of(
                new LinkResult("a", "b", utilization, 10 * utilization, null, Map.of()),
                new LinkResult("b", "a", 0.01, 0.0, null, Map.of())))
        .withSeries(List.of(series));
  }

  @Test
  void theFiguresOfOneScenarioShowItsWorstFlowOnEachEngine() {
    Scenario endless = StoredStudy.oneLink("bad", 2);
    Scenario sized =
        endless
            .withFlows(
                endless.flows().stream()
                    .map(f -> f.withTraffic(new Traffic.Sized(new Size(1e6))))
                    .toList())
            .withMeasure(Measure.of(Measure.Mode.ALL_COMPLETIONS));
    Outcome first =
        run(
            1e6,
            0.2,
            new Series(Series.Quantity.GOODPUT_BPS, "f0", 5, new double[] {9e6, 9e6}),
            new Series(Series.Quantity.GOODPUT_BPS, "f1", 5, new double[] {5e5, 15e5}),
            new Series(Series.Quantity.QUEUE_PACKETS, "a->b", 5, new double[] {1, 3}));
    Outcome model =
        run(8e6, 0.9, new Series(Series.Quantity.WINDOW_PACKETS, "f1", 10, new double[] {44}));
    study()
        .add("good", Map.of(), rates(0.1))
        .add(sized, Map.of(), List.of(first, run(2e6, 0.4)), List.of(model))
        .finish();
    assertThat(rows("completions", "engine", "flow", "completion_s"))
        .containsExactly("ns-3 f0 8", "ns-3 f1 6", "a f0 8", "a f1 1");
    assertThat(rows("topology", "engine", "from", "utilization", "on_path"))
        .containsExactly("ns-3 a 0.3 true", "ns-3 b 0.01 false", "a a 0.9 true", "a b 0.01 false");
    assertThat(rows("rate", "series", "time_s", "goodput_mbps"))
        .containsExactly("ns-3 0 0.5", "ns-3 5 1.5", "ns-3 10 1.5", "a 0 8", "a 10 8");
    assertThat(rows("dynamics", "series", "time_s", "window_packets"))
        .containsExactly("a 0 44", "a 10 44");
    assertThat(rows("dynamics", "series", "queue_packets"))
        .containsExactly("ns-3 1", "ns-3 3", "ns-3 3", "a 9", "a 9");
    // ln(8 / 1.5) = 1.67398.
    assertThat(rows("window-limited", "item", "window_limited_percent", "max_log_err"))
        .containsExactly("bad 50 1.67398");
  }

  @Test
  void aSpikyGoodputIsAveragedWithoutChangingItsAreaOrLength() {
    double[] bps = new double[101];
    Arrays.setAll(bps, i -> i % 2 == 0 ? 2e6 : 0);
    Outcome truth =
        rates(0).withSeries(List.of(new Series(Series.Quantity.GOODPUT_BPS, "f0", 0.1, bps)));
    study().add(StoredStudy.oneLink("s", 1), Map.of(), List.of(truth), List.of(rates(1))).finish();
    assertThat(rows("rate", "series", "time_s", "goodput_mbps"))
        .startsWith("ns-3 0 1", "ns-3 0.2 1")
        .containsSequence("ns-3 9.8 1", "ns-3 10 2", "ns-3 10.1 2");
  }

  @Test
  void aLayoutPutsNeighboursAHopApart() {
    NodeLayout layout = new NodeLayout(StoredStudy.oneLink("s", 1), 0);
    assertThat(layout.x()).containsExactly(new double[] {-0.5, 0.5}, within(1e-3));
    assertThat(layout.y()).containsExactly(new double[] {0, 0}, within(1e-3));
  }
}
