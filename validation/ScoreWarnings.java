import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.flowtruth.Flowtruth;
import org.flowtruth.engine.RunOptions;
import org.flowtruth.engine.Warning;
import org.flowtruth.model.Model;
import org.flowtruth.model.ModelCatalog;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.truth.SecondOpinion;

/**
 * The precision and recall of the warnings that {@code run} prints, over the output directories of
 * studies that were made with the same build:
 *
 * <pre>java -cp target/flowtruth.jar validation/ScoreWarnings.java roundtrip,lv08-cross DIR...
 * </pre>
 */
public final class ScoreWarnings {
  private static final double WRONG_LOG_ERR = Math.log(2);

  private static final class Count {
    int flows;
    int wrong;

    void add(boolean isWrong) {
      flows++;
      wrong += isWrong ? 1 : 0;
    }
  }

  /** What a model says of one scenario after lean's check, and what the rules say before it. */
  private record Said(List<Warning> printed, List<Warning> byRules) {}

  private final Model model;
  private final Count all = new Count();
  private final Map<String, Count> byCode = new TreeMap<>();

  private ScoreWarnings(Model model) {
    this.model = model;
  }

  public static void main(String[] args) throws IOException {
    System.out.println("model,code,flows,wrong,precision,recall");
    for (String name : args[0].split(",")) {
      ScoreWarnings score = new ScoreWarnings(ModelCatalog.standard().resolve(name));
      for (int i = 1; i < args.length; i++) {
        score.read(Path.of(args[i]));
      }
      score.print("all flows", score.all);
      score.byCode.forEach(score::print);
    }
  }

  private void read(Path study) throws IOException {
    List<String> lines = Files.readAllLines(study.resolve("flows.csv"));
    List<String> header = List.of(lines.get(0).split(","));
    Map<String, Said> byScenario = new HashMap<>();
    for (String line : lines.subList(1, lines.size())) {
      String[] cells = line.split(",", -1);
      String logErr = cells[header.indexOf("log_err")];
      if (!cells[header.indexOf("model")].equals(model.label()) || logErr.isEmpty()) {
        continue;
      }
      boolean wrong = Math.abs(Double.parseDouble(logErr)) >= WRONG_LOG_ERR;
      Said said =
          byScenario.computeIfAbsent(cells[header.indexOf("scenario")], name -> said(study, name));
      String flow = cells[header.indexOf("flow")];
      all.add(wrong);
      count(said.printed(), flow, "", wrong);
      count(said.byRules(), flow, "rules alone: ", wrong);
    }
  }

  private Said said(Path study, String name) {
    Scenario scenario = Flowtruth.readScenario(study.resolve("by-scenario/" + name + ".json"));
    var prediction = model.runWithWarnings(scenario, RunOptions.of(1));
    return new Said(SecondOpinion.on(scenario, prediction).warnings(), prediction.warnings());
  }

  private void count(List<Warning> warnings, String flow, String prefix, boolean wrong) {
    List<String> codes =
        warnings.stream().filter(one -> one.flows().contains(flow)).map(Warning::code).toList();
    codes.forEach(code -> byCode.computeIfAbsent(prefix + code, key -> new Count()).add(wrong));
    if (!codes.isEmpty()) {
      byCode.computeIfAbsent(prefix + "any", key -> new Count()).add(wrong);
    }
  }

  private void print(String code, Count count) {
    System.out.printf(
        Locale.ROOT,
        "%s,%s,%d,%d,%.2f,%.2f%n",
        model.label(),
        code,
        count.flows,
        count.wrong,
        (double) count.wrong / count.flows,
        (double) count.wrong / all.wrong);
  }
}
