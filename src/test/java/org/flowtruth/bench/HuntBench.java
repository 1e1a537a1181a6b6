package org.flowtruth.bench;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.flowtruth.cli.Cli;
import org.flowtruth.format.CsvTable;
import org.flowtruth.hunt.lab.Trial;

/**
 * Five hunts with 20 ns-3 runs each, by their worst undisputed errors. It keeps ns-3's runs.
 *
 * <p>Arguments, all optional: the model, the store, and the strategy. With a fourth, {@code check},
 * each finding is also run on three other seeds of ns-3, and shrunk.
 */
public final class HuntBench {
  private static final long[] SEEDS = {101, 202, 303, 404, 505};
  private static final int BUDGET_RUNS = 20;
  private static final long OTHER_SEED = 7000;

  private final String model;
  private final Path store;
  private int findings;
  private int unknown;
  private int confirmedAgain;
  private int shrunk;

  private HuntBench(String model, Path store) {
    this.model = model;
    this.store = store;
  }

  public static void main(String[] args) {
    Path store = Path.of(args.length > 1 ? args[1] : "target/hunt-bench/runs");
    HuntBench bench = new HuntBench(args.length > 0 ? args[0] : "lv08", store);
    String strategy = args.length > 2 ? args[2] : "guided";
    boolean check = args.length > 3;
    double[] errors =
        Arrays.stream(SEEDS)
            .mapToDouble(seed -> bench.hunt(strategy, seed, check))
            .sorted()
            .toArray();
    print(
        "%s, %s: median %.2f; %d findings, %d unknown",
        bench.model, strategy, errors[errors.length / 2], bench.findings, bench.unknown);
    if (check) {
      print("confirmed on other seeds: %d; shrunk: %d", bench.confirmedAgain, bench.shrunk);
    }
  }

  private double hunt(String strategy, long seed, boolean check) {
    Path out = store.resolveSibling(strategy + "-" + seed);
    Cli hunt =
        run(
            "hunt",
            "--strategy=" + strategy,
            "--budget=" + BUDGET_RUNS,
            "--seed=" + seed,
            "--out=" + out);
    if (hunt.status() != 0) {
      throw new IllegalStateException(hunt.err());
    }
    double worst = 0;
    StringJoiner found = new StringJoiner(", ");
    for (CsvTable.Row row : hunt.rows("file", "max_log_err", "cause", "truth", "disputed")) {
      if (!row.text("truth").equals("ns3")) {
        continue;
      }
      found.add(String.format(Locale.ROOT, "%s %.2f", row.text("file"), row.number("max_log_err")));
      if (row.text("disputed").equals("false")) {
        worst = Math.max(worst, row.number("max_log_err"));
        findings++;
        unknown += row.text("cause").equals("unknown") ? 1 : 0;
        if (check) {
          check(out.resolve(row.text("file")), seed);
        }
      }
    }
    print("seed %d: %s", seed, found);
    return worst;
  }

  private void check(Path finding, long seed) {
    Cli again =
        Cli.run(
            "compare",
            finding,
            "--models=" + model,
            "--replications=3",
            "--seed=" + OTHER_SEED,
            "--format=csv",
            "--store=" + store);
    CsvTable.Row row = again.rows("max_log_err", "noise_max_log_err").get(0);
    double bar = Math.max(Trial.TOLERANCE, Trial.NOISE_FACTOR * row.number("noise_max_log_err"));
    confirmedAgain += row.number("max_log_err") >= bar ? 1 : 0;
    Path small = finding.resolveSibling("shrunk-" + finding.getFileName());
    shrunk += run("shrink", finding, "--seed=" + seed, "--out=" + small).status() == 0 ? 1 : 0;
  }

  private Cli run(Object... args) {
    return Cli.run(
        Stream.concat(Arrays.stream(args), Stream.of("--model=" + model, "--store=" + store))
            .toArray());
  }

  private static void print(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, format, values));
  }
}
