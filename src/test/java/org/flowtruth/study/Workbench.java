package org.flowtruth.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.flowtruth.Scenarios;
import org.flowtruth.cli.Cli;
import org.flowtruth.format.CsvTable;
import org.flowtruth.format.Directories;
import org.flowtruth.format.TextFiles;

/** A directory in which a test writes a study and runs it, as a user would. */
public record Workbench(Path directory) {
  /** A generator entry's parameters for runs of a few hundredths of a second. */
  public static final String QUICK =
      "'parameters': {'bandwidth': '2Mbps', 'queue': {'type': 'red', 'limit': 20},"
          + " 'measure': {'warmup': '1s', 'duration': '3s'}}";

  private static final long PATIENCE_MILLIS = 600_000;

  /** Writes a file; single quotes stand for double ones. */
  public Path write(String name, String text) {
    Path file = directory.resolve(name);
    TextFiles.write(file, text.replace('\'', '"'));
    return file;
  }

  /** Writes {@code study.json}, with each part on a line of its own from line 2. */
  public Path study(String... parts) {
    return write("study.json", Scenarios.text(parts));
  }

  /** Runs {@code study.json} into a directory, without figures. */
  public Cli run(String out, Object... options) {
    return Cli.run(arguments(out, options));
  }

  /** The same in a JVM of its own, whose output goes to {@link #log}. */
  public ProcessBuilder process(String out, Object... options) {
    return Cli.process(arguments(out, options))
        .redirectErrorStream(true)
        .redirectOutput(directory.resolve("log").toFile());
  }

  private Object[] arguments(String out, Object... options) {
    Stream<Object> fixed =
        Stream.of(
            "study",
            directory.resolve("study.json"),
            "--out",
            directory.resolve(out),
            "--no-figures");
    return Stream.concat(fixed, Stream.of(options)).toArray();
  }

  public String log() {
    return TextFiles.read(directory.resolve("log"));
  }

  public List<CsvTable.Row> rows(String file, String... columns) {
    return CsvTable.read(directory.resolve(file), columns).rows();
  }

  /** The text of a study's three tables. */
  public List<String> tables(String out) {
    return Stream.of("summary.csv", "flows.csv", "links.csv")
        .map(name -> TextFiles.read(directory.resolve(out).resolve(name)))
        .toList();
  }

  /** The finished runs in a study's own store. */
  public List<Path> storedRuns(String out) {
    return Directories.list(directory.resolve(out).resolve("store")).stream()
        .filter(Files::isDirectory)
        .flatMap(folder -> Directories.list(folder).stream())
        .filter(file -> file.toString().endsWith(".run.gz"))
        .toList();
  }

  /** Waits for something that a running study will bring about. */
  public void await(Process study, BooleanSupplier condition) throws InterruptedException {
    long deadline = System.currentTimeMillis() + PATIENCE_MILLIS;
    while (!condition.getAsBoolean()) {
      assertThat(study.isAlive() && System.currentTimeMillis() < deadline).as(this::log).isTrue();
      Thread.sleep(20);
    }
  }
}
