package org.flowtruth.calibrate;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.flowtruth.format.JsonLine;
import org.flowtruth.format.Numbers;
import org.flowtruth.format.ParameterFile;
import org.flowtruth.format.QueueJson;
import org.flowtruth.format.SettingsJson;
import org.jspecify.annotations.Nullable;

/**
 * The result of a calibration.
 *
 * @param file the model with every parameter's value, rounded as it is written and scored
 * @param fitted the errors on the experiments that the fit saw
 * @param heldOut the errors on those that it did not see
 * @param skipped the experiments that the model cannot represent
 */
public record Calibration(
    Testbed testbed,
    ParameterFile file,
    List<FittedParameter> estimates,
    Errors fitted,
    Errors heldOut,
    List<String> skipped) {

  /**
   * Means of MeanLogErr over a set of scenarios.
   *
   * @param noise between two replications; null with only one
   * @param floor what a perfect model would score; null likewise
   */
  public record Errors(
      int scenarios, double before, double after, @Nullable Double noise, @Nullable Double floor) {
    private JsonLine json() {
      JsonLine json =
          new JsonLine()
              .number("scenarios", scenarios)
              .json("before", Numbers.rounded(before, 3))
              .json("after", Numbers.rounded(after, 3));
      return noise == null ? json : json.json("noise", Numbers.rounded(noise, 3));
    }
  }

  /** Writes the parameter file, with the testbed, the intervals and the errors as its "fit". */
  public void write(Path path, String truthSource, long seed, int replications) {
    JsonLine intervals = new JsonLine();
    for (FittedParameter estimate : estimates) {
      FittedParameter.Interval interval = estimate.interval();
      if (interval != null) {
        intervals.json(
            estimate.name(),
            "["
                + Numbers.rounded(interval.low(), 4)
                + ", "
                + Numbers.rounded(interval.high(), 4)
                + "]");
      }
    }
    List<JsonLine> lines =
        List.of(
            new JsonLine()
                .text("truth", truthSource)
                .json("seed", "" + seed)
                .number("replications", replications),
            new JsonLine().json("tcp", SettingsJson.write(testbed.tcp())),
            new JsonLine().json("queue", QueueJson.write(testbed.queue())),
            new JsonLine()
                .text("bandwidth", testbed.bandwidth())
                .text("duration", testbed.duration()),
            new JsonLine().json("intervals", intervals.toString()),
            new JsonLine().json("fittedMeanLogErr", fitted.json().toString()),
            new JsonLine().json("heldOutMeanLogErr", heldOut.json().toString()));
    file.write(
        path,
        lines.stream()
            .map(JsonLine::toString)
            .map(object -> object.substring(1, object.length() - 1))
            .collect(Collectors.joining(",\n    ", "{\n    ", "\n  }")));
  }
}
