package org.flowtruth.format;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.flowtruth.scenario.InputException;
import org.flowtruth.scenario.QueueDisc;
import org.flowtruth.scenario.Tcp;

/** A model's name with values for its parameters. Its {@code fit} tells how they were found. */
public record ParameterFile(String model, Map<String, String> values, Optional<Fitted> fitted) {
  public static final int FORMAT = 1;

  /** The settings of the experiments that the values were fitted to. */
  public record Fitted(Tcp tcp, QueueDisc queue) {}

  public ParameterFile(String model, Map<String, String> values) {
    this(model, values, Optional.empty());
  }

  public static ParameterFile read(Path file) {
    JsonValue json = JsonValue.read(file);
    json.checkFormat(FORMAT);
    json.allowing("format", "model", "parameters", "fit");
    JsonValue parameters = json.get("parameters");
    Map<String, String> values = new LinkedHashMap<>();
    parameters.keys().forEach(key -> values.put(key, parameters.get(key).asScalarText()));
    return new ParameterFile(
        json.get("model").asString(), values, json.find("fit").flatMap(ParameterFile::fitted));
  }

  /** A fit that someone wrote for themselves may hold anything, and then says nothing to us. */
  private static Optional<Fitted> fitted(JsonValue fit) {
    try {
      return Optional.of(
          new Fitted(SettingsJson.readTcp(fit.get("tcp")), QueueJson.read(fit.get("queue"))));
    } catch (InputException e) {
      return Optional.empty();
    }
  }

  /** Writes the file; {@code fitJson} is a JSON object . */
  public void write(Path file, String fitJson) {
    JsonLine parameters = new JsonLine();
    values.forEach(
        (key, text) ->
            parameters.json(
                key,
                text.matches("-?(0|[1-9]\\d*)(\\.\\d+)?([eE][-+]?\\d+)?")
                    ? text
                    : JsonLine.quote(text)));
    TextFiles.write(
        file,
        "{\n  \"format\": "
            + FORMAT
            + ",\n  \"model\": "
            + JsonLine.quote(model)
            + ",\n  \"parameters\": "
            + parameters
            + ",\n  \"fit\": "
            + fitJson
            + "\n}\n");
  }
}
