package org.flowtruth.truth.store;

import com.google.gson.JsonParseException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.UUID;
import org.flowtruth.engine.Outcome;
import org.flowtruth.format.Directories;
import org.flowtruth.format.OutcomeJson;
import org.flowtruth.format.ScenarioWriter;
import org.flowtruth.format.Sha256;
import org.flowtruth.scenario.Scenario;

/**
 * Finished runs, one sealed file for each, named by a hash of all that determines the run. Writers
 * of one name write the same bytes, so any number of processes may share a store.
 */
public final class RunStore {
  private static final String FINISHED = ".run.gz";
  private static final String FAILED = ".failed.gz";

  private final Path directory;

  public RunStore(Path directory) {
    this.directory = directory;
  }

  /** A hash of the scenario with its paths and defaults resolved, and without its name. */
  public static String digest(Scenario scenario) {
    return Sha256.ofAll(ScenarioWriter.RESOLVED.text(scenario.withName("-")));
  }

  /** Fails now, and not after the first long run, if nothing can be stored. */
  public void checkWritable() {
    Path probe = directory.resolve("." + UUID.randomUUID() + ".probe");
    SealedFile.write(probe, out -> out.write("{}"));
    Directories.delete(probe);
  }

  /** The run, if it is stored and sound. */
  public Optional<Outcome> find(String key, OutcomeJson json) {
    return read(file(key, FINISHED), json);
  }

  /** The run, or else the record of why its last attempt gave no figures. */
  public Optional<Outcome> lastAttempt(String key, OutcomeJson json) {
    return find(key, json).or(() -> read(file(key, FAILED), json));
  }

  /** Whether there is a file for the run, sound or not. */
  public boolean hasFile(String key) {
    return Files.exists(file(key, FINISHED));
  }

  /** An outcome without figures is kept as a record only: {@link #find} never gives it. */
  public void put(String key, Outcome outcome) {
    SealedFile.write(
        file(key, outcome.isOk() ? FINISHED : FAILED), OutcomeJson.WHOLE.content(outcome));
    if (outcome.isOk()) {
      Directories.delete(file(key, FAILED));
    }
  }

  private static Optional<Outcome> read(Path file, OutcomeJson json) {
    try {
      return Optional.of(SealedFile.read(file, text -> json.parse(text, Outcome.class)));
    } catch (IOException | JsonParseException e) {
      return Optional.empty();
    }
  }

  private Path file(String key, String suffix) {
    return directory.resolve(key.substring(0, 2)).resolve(key + suffix);
  }
}
