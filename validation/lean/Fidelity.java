import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.LongStream;
import org.flowtruth.analysis.slowdown.SizeBin;
import org.flowtruth.analysis.slowdown.SlowdownTruth;
import org.flowtruth.compare.Truth;
import org.flowtruth.engine.RunOptions;
import org.flowtruth.format.JsonValue;
import org.flowtruth.generate.GeneratedScenario;
import org.flowtruth.generate.Generators;
import org.flowtruth.lean.LeanEngine;
import org.flowtruth.model.ModelCatalog;
import org.flowtruth.ns3.Ns3Settings;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.truth.EngineChoice;
import org.flowtruth.truth.GroundTruth;
import org.flowtruth.truth.GroundTruths;

/**
 * For each entry of some study files: how far the mean of three runs of lean is from that of three
 * of ns-3, beside how far three more of ns-3 are.
 *
 * <p>{@code java -cp target/flowtruth.jar validation/lean/Fidelity.java STORE JOBS STUDY...}
 */
public final class Fidelity {
  private static final int RUNS = 3;
  private static final int LEAST_FLOWS_FOR_P99 = 100;

  /** No two of them share a seed. */
  private record Truths(Truth ns3, Truth ns3Again, Truth lean) {}

  public static void main(String[] args) {
    Ns3Settings settings = Ns3Settings.defaults().withJobs(Integer.parseInt(args[1]));
    System.out.println(
        "regime,truth,scenarios,lean_mean_log_err,ns3_mean_log_err,as_close,"
            + "lean_p99_slowdown_err,ns3_p99_slowdown_err");
    for (String file : List.of(args).subList(2, args.length)) {
      JsonValue study = JsonValue.read(Path.of(file));
      for (String engine : study.get("against").asList(JsonValue::asString)) {
        EngineChoice choice = EngineChoice.of(engine, ModelCatalog.standard()::resolve);
        try (GroundTruths ns3 = GroundTruths.open(List.of(choice), Path.of(args[0]), settings)) {
          for (JsonValue entry : study.get("scenarios").asList(item -> item)) {
            List<Truths> all = new ArrayList<>();
            for (GeneratedScenario generated : Generators.expand(entry)) {
              all.add(run(ns3.first(), generated.scenario()));
            }
            print(entry.get("name").asString(), engine, all);
          }
        }
      }
    }
  }

  private static Truths run(GroundTruth ns3, Scenario given) {
    Scenario scenario = ns3.engine().asRun(given);
    return new Truths(
        new Truth(scenario, ns3.replicate(scenario, 1, RUNS)),
        new Truth(scenario, ns3.replicate(scenario, 1 + RUNS, RUNS)),
        new Truth(
            scenario,
            LongStream.rangeClosed(1 + 2 * RUNS, 3 * RUNS)
                .mapToObj(seed -> new LeanEngine().run(scenario, RunOptions.of(seed)))
                .toList()));
  }

  private static void print(String regime, String engine, List<Truths> all) {
    double lean = mean(all, one -> meanLogErr(one.ns3, one.lean));
    double again = mean(all, one -> meanLogErr(one.ns3, one.ns3Again));
    String slowdowns = ",";
    if (all.get(0).ns3.scenario().flows().size() >= LEAST_FLOWS_FOR_P99) {
      slowdowns =
          String.format(
              Locale.ROOT,
              "%.3f,%.3f",
              mean(all, one -> p99Error(one.ns3, one.lean)),
              mean(all, one -> p99Error(one.ns3, one.ns3Again)));
    }
    boolean close = lean <= Math.max(1.5 * again, again + 0.02);
    System.out.printf(
        Locale.ROOT,
        "%s,%s,%d,%.3f,%.3f,%b,%s%n",
        regime,
        engine,
        all.size(),
        lean,
        again,
        close,
        slowdowns);
  }

  private static double meanLogErr(Truth truth, Truth other) {
    return truth.errorsOf(other).error().orElseThrow().mean();
  }

  private static double p99Error(Truth truth, Truth other) {
    SlowdownTruth slowdowns = new SlowdownTruth(truth, SizeBin.ALL);
    return Math.abs(slowdowns.error(new SlowdownTruth(other, SizeBin.ALL).mean(), 99));
  }

  private static double mean(List<Truths> all, ToDoubleFunction<Truths> figure) {
    return all.stream().mapToDouble(figure).average().orElseThrow();
  }
}
