import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.flowtruth.format.CsvTable;
import org.hipparchus.distribution.continuous.TDistribution;
import org.hipparchus.stat.correlation.PearsonsCorrelation;
import org.hipparchus.stat.descriptive.DescriptiveStatistics;

/**
 * Prints the statistics of results/README.md that no table holds, from the tables in results/:
 * {@code java -cp target/flowtruth.jar validation/Derive.java}.
 */
public final class Derive {
  private static final String DROP_TAIL_LV08 = "lv08:alpha=10.2:beta=0.92:gamma=8775";
  private static final String RENO_UTILITY = "reno-utility:alpha=13.01:gamma=20537:epsilon=0.05";

  public static void main(String[] args) {
    System.out.println("study,statistic,value");
    phaseEffects();
    windowLimited();
    tiers();
    stalls();
    fullWaxman();
    fullTiers();
    rttPower();
  }

  private static void phaseEffects() {
    String table = "velho/phase-effects/summary.csv";
    double[] dropTail = column(table, "narrow.*droptail", DROP_TAIL_LV08, "max_log_err");
    double[] red = column(table, "narrow.*red", "lv08", "max_log_err");
    print(table, "NewReno: worst error on drop-tail", new DescriptiveStatistics(dropTail).getMax());
    print(table, "NewReno: worst error on RED", new DescriptiveStatistics(red).getMax());
    printMean(table, "NewReno: mean fall of MaxLogErr on RED", differences(dropTail, red));
  }

  private static void windowLimited() {
    String table = "velho/window-limited/summary.csv";
    printCorrelation(table, "lv08", "window_limited_share", "max_log_err");
    printCorrelation(table, "lv08", "window_limited_share", "mean_log_err");
  }

  private static void tiers() {
    String table = "velho/tiers/summary.csv";
    double[] rises =
        differences(
            column(table, ".*", "lv08-cross", "mean_log_err"),
            column(table, ".*", "lv08", "mean_log_err"));
    print(table, "scenarios where lv08-cross is worse", countAbove(rises, 0));
  }

  private static void stalls() {
    String table = "velho/stalls/flows.csv";
    double[] seconds = column(table, ".*", "lv08-cross", "truth_longest_stall_s");
    print(table, "flows that stall for over 3 s", countAbove(seconds, 3));
    print(table, "longest stall in seconds", new DescriptiveStatistics(seconds).getMax());
    printCorrelation(table, "lv08-cross", "truth_longest_stall_s", "log_err");
  }

  private static void fullWaxman() {
    String table = "velho/full/phase-effects/summary.csv";
    double[] dropTail = column(table, ".*droptail", DROP_TAIL_LV08, "max_log_err");
    double[] red = column(table, ".*red", "lv08", "max_log_err");
    print(table, "worst error on drop-tail", new DescriptiveStatistics(dropTail).getMax());
    print(table, "worst error on RED", new DescriptiveStatistics(red).getMax());
    printMean(table, "mean fall of MaxLogErr on RED", differences(dropTail, red));
    printCorrelation(table, "lv08", "window_limited_share", "max_log_err");
    printCorrelation(table, "lv08", "window_limited_share", "mean_log_err");
  }

  private static void fullTiers() {
    String table = "velho/full/tiers/summary.csv";
    for (String queue : List.of("red", "droptail-2000")) {
      for (String rival : List.of("lv08", RENO_UTILITY)) {
        for (String error : List.of("mean_log_err", "max_log_err")) {
          double[] leads =
              differences(
                  column(table, ".*" + queue, rival, error),
                  column(table, ".*" + queue, "lv08-cross", error));
          String lead = queue + ": lead of lv08-cross over " + rival + " in " + error;
          printMean(table, lead, leads);
          print(
              table,
              "scenarios where it is behind by over 0.01",
              leads.length - countAbove(leads, -0.01));
        }
      }
    }
    String flows = "velho/full/timelines/flows.csv";
    double[] seconds = column(flows, ".*", "lv08", "truth_longest_stall_s");
    print(flows, "longest stall in seconds", new DescriptiveStatistics(seconds).getMax());
  }

  // The scenario's flows are in order of their RTTs, from 51 to 411 ms.
  private static void rttPower() {
    String table = "baccelli/flows.csv";
    for (String name : List.of("truth_bps", "predicted_bps")) {
      double[] bps = column(table, "rtt-spread", "aimd", name);
      double power = Math.log(bps[0] / bps[bps.length - 1]) / Math.log(411.0 / 51);
      print(table, "power of the RTT by which " + name + " falls", power);
    }
  }

  private static double[] column(String table, String scenarioRegex, String model, String name) {
    return CsvTable.read(Path.of("results", table), "scenario", "model", name).rows().stream()
        .filter(row -> row.text("scenario").matches(scenarioRegex))
        .filter(row -> row.text("model").equals(model))
        .mapToDouble(row -> row.number(name))
        .toArray();
  }

  private static double[] differences(double[] first, double[] second) {
    return IntStream.range(0, first.length).mapToDouble(i -> first[i] - second[i]).toArray();
  }

  private static long countAbove(double[] values, double bound) {
    return Arrays.stream(values).filter(value -> value > bound).count();
  }

  private static void printMean(String table, String statistic, double[] pairedDifferences) {
    DescriptiveStatistics all = new DescriptiveStatistics(pairedDifferences);
    double halfWidth =
        new TDistribution(all.getN() - 1).inverseCumulativeProbability(0.975)
            * all.getStandardDeviation()
            / Math.sqrt(all.getN());
    print(table, statistic, all.getMean());
    print(table, "its paired Student 95% interval: low", all.getMean() - halfWidth);
    print(table, "its paired Student 95% interval: high", all.getMean() + halfWidth);
  }

  private static void printCorrelation(String table, String model, String first, String second) {
    double correlation =
        new PearsonsCorrelation()
            .correlation(column(table, ".*", model, first), column(table, ".*", model, second));
    print(table, "Pearson correlation of " + first + " and " + second, correlation);
  }

  private static void print(String table, String statistic, double value) {
    System.out.printf(Locale.ROOT, "%s,%s,%.3f%n", Path.of(table).getParent(), statistic, value);
  }
}
