package org.flowtruth.study.results;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.flowtruth.format.CsvWriter;
import org.flowtruth.format.Directories;
import org.flowtruth.format.TextFiles;

/** CSV files that are written side by side, and appear only once all are whole. */
final class TableFiles {
  private TableFiles() {}

  /** Takes each file's header by its name; the first file appears last. */
  static void write(
      Path directory, Map<String, List<String>> headers, Consumer<Map<String, CsvWriter>> rows) {
    open(directory, List.copyOf(headers.entrySet()), new HashMap<>(), rows);
  }

  private static void open(
      Path directory,
      List<Map.Entry<String, List<String>>> headers,
      Map<String, CsvWriter> writers,
      Consumer<Map<String, CsvWriter>> rows) {
    if (writers.size() < headers.size()) {
      Map.Entry<String, List<String>> next = headers.get(writers.size());
      TextFiles.write(
          directory.resolve(next.getKey()),
          out -> {
            writers.put(next.getKey(), new CsvWriter(out, next.getValue()));
            open(directory, headers, writers, rows);
          });
      return;
    }
    try {
      rows.accept(writers);
    } catch (UncheckedIOException e) {
      // A table's writer does not know its file, and so gives the bare reason.
      IOException cause = Objects.requireNonNull(e.getCause());
      throw Objects.equals(e.getMessage(), cause.getMessage())
          ? Directories.fault("write the tables in", directory, cause)
          : e;
    }
  }
}
