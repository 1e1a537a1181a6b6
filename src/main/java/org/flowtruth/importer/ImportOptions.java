package org.flowtruth.importer;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.flowtruth.format.SizeTable;
import org.flowtruth.importer.csv.TrafficMatrix;
import org.flowtruth.scenario.InputException;
import org.flowtruth.scenario.Limits;
import org.flowtruth.scenario.Link;
import org.flowtruth.scenario.QueueDisc;
import org.flowtruth.scenario.Rate;
import org.flowtruth.scenario.Time;
import org.jspecify.annotations.Nullable;

/**
 * How a file becomes a scenario; the options of {@code flowtruth import}.
 *
 * @param format null to detect it
 * @param bandwidth fills gaps
 * @param latency fills gaps
 * @param bandwidthUnit of bare numbers, or empty
 * @param latencyUnit of bare numbers, or empty
 * @param matrix a CSV file of flows, or null for random ones
 * @param matrixUnit of its bare numbers, or empty
 * @param flowList a list of HPCC's family or Parsimon's, or null
 * @param sizeUnit of its sizes, or empty
 * @param assignments {@code key=value} words, as of a generator
 */
public record ImportOptions(
    @Nullable TopologyFormat format,
    @Nullable Rate bandwidth,
    @Nullable Time latency,
    String bandwidthUnit,
    String latencyUnit,
    double bandwidthScale,
    @Nullable Rate maxBandwidth,
    int flows,
    long seed,
    @Nullable Path matrix,
    String matrixUnit,
    @Nullable Path flowList,
    String sizeUnit,
    List<String> assignments) {
  public ImportOptions {
    Link probe = Link.of("a", "b", new Rate(1), new Time(1), QueueDisc.DEFAULT);
    check("--bandwidth", bandwidth, rate -> probe.withBandwidths(rate, rate));
    check("--max-bandwidth", maxBandwidth, rate -> probe.withBandwidths(rate, rate));
    check("--latency", latency, probe::withLatency);
    check("--bandwidth-unit", one(bandwidthUnit), Rate::parse);
    check("--latency-unit", one(latencyUnit), Time::parse);
    check("--matrix-unit", one(matrixUnit), TrafficMatrix::amount);
    check("--size-unit", sizeUnit.isEmpty() ? null : sizeUnit, SizeTable::unitBytes);
    if (!(bandwidthScale >= 1e-9 && bandwidthScale <= 1e9)) {
      throw new InputException(
          "--scale-bandwidth", bandwidthScale + " is out of range", "use a factor such as 0.001");
    }
    if (flows < 1 || flows > Limits.MAX_FLOWS) {
      throw new InputException(
          "--flows", flows + " is out of range", "use 1 to " + Limits.MAX_FLOWS);
    }
  }

  /** The file that names the flows, or null. */
  public @Nullable Path flowFile() {
    return matrix == null ? flowList : matrix;
  }

  // The space keeps a unit that begins with a digit from joining the number.
  private static @Nullable String one(String unit) {
    return unit.isEmpty() ? null : "1 " + unit;
  }

  private static <T> void check(String option, @Nullable T value, Function<T, Object> use) {
    try {
      if (value != null) {
        var unused = use.apply(value);
      }
    } catch (InputException e) {
      throw e.at(option);
    }
  }
}
