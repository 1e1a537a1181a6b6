package org.flowtruth.ns3.install;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.flowtruth.format.JsonLine;
import org.flowtruth.format.JsonValue;
import org.flowtruth.format.TextFiles;

/** The directory of one tuned ns-3. Its manifest is written last, and marks it as finished. */
public record TunedFiles(Path directory) {
  private static final int FORMAT = 1;

  /** Where the cache keeps them all. */
  public static Path shelf(Path cacheDirectory) {
    return cacheDirectory.toAbsolutePath().resolve("ns3");
  }

  /** All of ns-3 as machine code, so that it outlives the compiler that made it. */
  public Path object() {
    return directory.resolve("ns3.o");
  }

  /** What the worker did in training. It still serves the functions that have not changed. */
  public Path workerProfile() {
    return directory.resolve(WorkerRecipe.PROFILE);
  }

  Path manifest() {
    return directory.resolve("tuned.json");
  }

  public boolean isFinished() {
    return Files.exists(manifest());
  }

  public void finish(String version, String sourceChecksum) {
    JsonLine json = new JsonLine();
    json.json("format", Integer.toString(FORMAT));
    json.text("version", version);
    json.text("source", sourceChecksum);
    TextFiles.write(manifest(), json + "\n");
  }

  Ns3Installation installation() {
    JsonValue json = JsonValue.read(manifest());
    json.checkFormat(FORMAT);
    return new Ns3Installation(
        json.get("version").asString(),
        directory,
        List.of(object()),
        json.get("source").asString());
  }
}
