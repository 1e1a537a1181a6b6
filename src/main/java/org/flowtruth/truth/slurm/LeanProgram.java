package org.flowtruth.truth.slurm;

import com.google.gson.JsonParseException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.flowtruth.engine.Outcome;
import org.flowtruth.engine.RunOptions;
import org.flowtruth.format.OutcomeJson;
import org.flowtruth.format.ScenarioReader;
import org.flowtruth.format.ScenarioWriter;
import org.flowtruth.format.TextFiles;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.truth.LeanTruth;
import org.flowtruth.truth.Run;

/** Runs lean on a node, in a copy of this jar. A request is a seed's line, and a scenario. */
final class LeanProgram implements NodeProgram {
  private static final String JAR = "flowtruth.jar";
  // The login node's Java if the node sees it, and else the node's own.
  private static final String SCRIPT =
      """
      #!/bin/sh
      java=$(cat java)
      [ -x "$java" ] || java=java
      exec "$java" -XX:+UseSerialGC -XX:-UsePerfData -XX:MaxRAMPercentage=75 $FLOWTRUTH_JAVA_OPTS \\
        -cp "$(cat classpath)" %s "$2" "$3"
      """
          .formatted(LeanProgram.class.getName());

  public static void main(String[] files) throws IOException {
    String[] request = Files.readString(Path.of(files[0])).split("\n", 2);
    Scenario scenario = ScenarioReader.parse(request[1]);
    RunOptions options = new Run("", Long.parseLong(request[0]), 0, () -> scenario).options();
    TextFiles.write(
        Path.of(files[1]),
        OutcomeJson.WHOLE.text(new LeanTruth().run(scenario, options, share -> {})));
  }

  @Override
  public void install(Path directory) throws IOException {
    List<Path> entries =
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
            .map(Path::of)
            .toList();
    String classPath =
        entries.stream()
            .map(entry -> entry.toAbsolutePath().toString())
            .collect(Collectors.joining(File.pathSeparator));
    if (entries.size() == 1 && Files.isRegularFile(entries.get(0))) {
      Files.copy(entries.get(0), directory.resolve(JAR));
      classPath = JAR;
    }
    Files.writeString(directory.resolve("classpath"), classPath);
    Files.writeString(
        directory.resolve("java"),
        Path.of(System.getProperty("java.home"), "bin", "java").toString());
    Files.setPosixFilePermissions(
        Files.writeString(directory.resolve(WORKER), SCRIPT),
        PosixFilePermissions.fromString("rwxr-xr-x"));
  }

  @Override
  public String request(Run run) {
    return run.seed() + "\n" + ScenarioWriter.BRIEF.text(run.scenario().get());
  }

  @Override
  public Outcome parse(Run run, String result) {
    try {
      return OutcomeJson.WHOLE.parse(result);
    } catch (JsonParseException e) {
      return Outcome.failed("the task's result cannot be used: " + e.getMessage());
    }
  }
}
