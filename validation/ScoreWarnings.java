import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.flowtruth.Flowtruth;
import org.flowtruth.engine.Warning;

/**
 * The precision and recall of the validity warnings, over the output directories of studies:
 *
 * <pre>java -cp target/flowtruth.jar validation/ScoreWarnings.java roundtrip DIR...</pre>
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

  private final Count all = new Count();
  private final Map<String, Count> byCode = new TreeMap<>();

  public static void main(String[] args) throws IOException {
    ScoreWarnings score = new ScoreWarnings();
    for (int i = 1; i < args.length; i++) {
      score.read(args[0], Path.of(args[i]));
    }
    System.out.println("code,flows,wrong,precision,recall");
    score.print("all flows", score.all);
    score.byCode.forEach(score::print);
  }

  private void read(String model, Path study) throws IOException {
    List<String> lines = Files.readAllLines(study.resolve("flows.csv"));
    List<String> header = List.of(lines.get(0).split(","));
    Map<String, List<Warning>> byScenario = new HashMap<>();
    for (String line : lines.subList(1, lines.size())) {
      String[] cells = line.split(",", -1);
      String logErr = cells[header.indexOf("log_err")];
      if (!cells[header.indexOf("model")].equals(model) || logErr.isEmpty()) {
        continue;
      }
      boolean wrong = Math.abs(Double.parseDouble(logErr)) >= WRONG_LOG_ERR;
      List<String> codes =
          byScenario
              .computeIfAbsent(
                  cells[header.indexOf("scenario")], name -> warnings(model, study, name))
              .stream()
              .filter(warning -> warning.flows().contains(cells[header.indexOf("flow")]))
              .map(Warning::code)
              .toList();
      all.add(wrong);
      codes.forEach(code -> byCode.computeIfAbsent(code, key -> new Count()).add(wrong));
      if (!codes.isEmpty()) {
        byCode.computeIfAbsent("any", key -> new Count()).add(wrong);
      }
    }
  }

  private static List<Warning> warnings(String model, Path study, String scenario) {
    Path file = study.resolve("by-scenario").resolve(scenario + ".json");
    return Flowtruth.model(model).warnings(Flowtruth.readScenario(file));
  }

  private void print(String code, Count count) {
    System.out.printf(
        Locale.ROOT,
        "%s,%d,%d,%.2f,%.2f%n",
        code,
        count.flows,
        count.wrong,
        (double) count.wrong / count.flows,
        (double) count.wrong / all.wrong);
  }
}
