import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.flowtruth.compare.Truth;
import org.flowtruth.engine.FlowResult;
import org.flowtruth.engine.Outcome;
import org.flowtruth.engine.Warning;
import org.flowtruth.model.shared.validity.Validity;
import org.flowtruth.study.results.ScenarioResult;
import org.flowtruth.study.results.StudyResults;

/**
 * Prints the tables of docs/models/roundtrip.md and docs/warnings.md from finished studies: {@code
 * java -cp target/flowtruth.jar validation/roundtrip/Score.java DIR...}.
 */
public final class Score {
  private static final List<String> WARNED_MODELS = List.of("roundtrip", "lv08-cross");

  /** One model on one flow: the codes that name it, and whether it is off by a factor of two. */
  private record Verdict(String model, List<String> codes, boolean wrong) {}

  public static void main(String[] directories) {
    List<Verdict> verdicts = new ArrayList<>();
    for (String directory : directories) {
      List<ScenarioResult> results = new ArrayList<>();
      StudyResults.open(Path.of(directory)).forEach(results::add);
      int all = results.size();
      results.removeIf(result -> result.truth().isEmpty());
      print("%n%s: %d of %d scenarios have a truth", directory, results.size(), all);
      printErrors(results);
      results.forEach(result -> verdicts.addAll(verdicts(result)));
    }
    WARNED_MODELS.forEach(model -> printWarnings(model, verdicts));
  }

  private static void printErrors(List<ScenarioResult> results) {
    Map<String, List<Double>> figures = new TreeMap<>();
    for (ScenarioResult result : results) {
      Truth truth = result.truth().orElseThrow();
      add(figures, "replications", truth.replications().size());
      truth.noise().ifPresent(noise -> add(figures, "noise", noise.mean()));
      for (ScenarioResult.ModelResult model : result.models()) {
        if (!model.outcome().isOk()) {
          continue;
        }
        double error = truth.errorOf(model.outcome()).mean();
        add(figures, model.label() + " goodput", error);
        String size = result.swept().get("size");
        if (size != null) {
          add(figures, model.label() + " goodput at " + size, error);
        }
        addError(figures, model.label() + " rtt", model.outcome(), truth, FlowResult::rttSeconds);
        addError(
            figures,
            model.label() + " completion",
            model.outcome(),
            truth,
            FlowResult::completionSeconds);
        addQueues(figures, model.label(), model.outcome(), truth);
      }
    }
    figures.forEach(
        (name, values) -> {
          var all = values.stream().mapToDouble(value -> value).summaryStatistics();
          print(
              "  %-62s mean %.4f  max %.3f  of %d",
              name, all.getAverage(), all.getMax(), all.getCount());
        });
  }

  /** The scenario's MeanLogErr on a figure, over the flows that have it on both sides. */
  private static void addError(
      Map<String, List<Double>> figures,
      String name,
      Outcome model,
      Truth truth,
      Function<FlowResult, Double> figure) {
    List<Double> errors = new ArrayList<>();
    for (int f = 0; f < model.flows().size(); f++) {
      int flow = f;
      Double predicted = figure.apply(model.flows().get(f));
      double measured = mean(truth, run -> figure.apply(run.flows().get(flow)));
      if (predicted != null && measured > 0) {
        errors.add(Math.abs(Math.log(predicted / measured)));
      }
    }
    errors.stream()
        .mapToDouble(error -> error)
        .average()
        .ifPresent(mean -> add(figures, name, mean));
  }

  /** Each channel on which ns-3 queues five packets, or loses one in a thousand, counts once. */
  private static void addQueues(
      Map<String, List<Double>> figures, String label, Outcome model, Truth truth) {
    for (int c = 0; c < model.links().size() && model.links().get(c).loss() != null; c++) {
      int channel = c;
      double queue = mean(truth, run -> run.links().get(channel).meanQueuePackets());
      double loss = mean(truth, run -> run.links().get(channel).loss());
      if (queue >= 5) {
        double predicted = Math.max(1, model.links().get(c).meanQueuePackets());
        add(figures, label + " queue", Math.abs(Math.log(predicted / queue)));
      }
      if (loss >= 1e-3) {
        double predicted = Math.max(1e-4, model.links().get(c).loss());
        add(figures, label + " loss", Math.abs(Math.log(predicted / loss)));
      }
    }
  }

  private static double mean(Truth truth, Function<Outcome, Double> figure) {
    return truth.replications().stream()
        .map(figure)
        .mapToDouble(value -> value == null ? Double.NaN : value)
        .average()
        .orElseThrow();
  }

  private static List<Verdict> verdicts(ScenarioResult result) {
    List<Warning> warnings = Validity.check(result.scenario());
    List<Verdict> verdicts = new ArrayList<>();
    for (String model : WARNED_MODELS) {
      // A model that cannot represent the scenario has no flows here.
      List<FlowResult> flows = result.model(model).orElseThrow().outcome().flows();
      for (int f = 0; f < flows.size(); f++) {
        String id = flows.get(f).id();
        List<String> codes =
            warnings.stream().filter(w -> w.flows().contains(id)).map(Warning::code).toList();
        double ratio = result.truth().orElseThrow().logRatio(f, flows.get(f).goodputBps());
        verdicts.add(new Verdict(model, codes, Math.abs(ratio) >= Math.log(2)));
      }
    }
    return verdicts;
  }

  private static void printWarnings(String model, List<Verdict> all) {
    List<Verdict> verdicts = all.stream().filter(verdict -> verdict.model().equals(model)).toList();
    double wrong = verdicts.stream().filter(Verdict::wrong).count();
    print("%n%s is off by a factor of two on %.0f of %d flows", model, wrong, verdicts.size());
    Map<String, List<Verdict>> byCode = new TreeMap<>();
    for (Verdict verdict : verdicts) {
      List<String> rows = new ArrayList<>(verdict.codes());
      rows.add(rows.isEmpty() ? "(none)" : "(any)");
      rows.forEach(row -> byCode.computeIfAbsent(row, key -> new ArrayList<>()).add(verdict));
    }
    byCode.forEach(
        (code, named) -> {
          double hits = named.stream().filter(Verdict::wrong).count();
          print(
              "  %-17s %5d flows  precision %.3f  recall %.3f",
              code, named.size(), hits / named.size(), hits / wrong);
        });
  }

  private static void add(Map<String, List<Double>> figures, String name, double value) {
    figures.computeIfAbsent(name, key -> new ArrayList<>()).add(value);
  }

  private static void print(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, format, values));
  }
}
