package org.flowtruth.report;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.flowtruth.format.Directories;
import org.flowtruth.format.TextFiles;

/** Remembers a report's files, so that a figure of older results never stays among newer ones. */
final class ReportFiles {
  private static final String LIST = ".report-files";
  private static final Pattern OURS =
      Pattern.compile("(figures/|ranking|report|difference)[\\w-]*\\.[a-z]+");

  /** An earlier release left these off the list when it drew only some figures. */
  private static final List<String> TABLES =
      List.of(
          "ranking-pairs.csv",
          "ranking-by-parameter.csv",
          "ranking-broad.csv",
          "ranking-broad.tex");

  private ReportFiles() {}

  /** Lists these files too. */
  static void add(Path directory, List<Path> files) {
    list(directory, Stream.concat(listed(directory), names(directory, files)).distinct().toList());
  }

  /** Deletes the files of earlier reports that are not among these, and lists these alone. */
  static void replace(Path directory, List<Path> files) {
    List<String> names = names(directory, files).toList();
    Stream.concat(listed(directory), TABLES.stream())
        .filter(name -> !names.contains(name))
        .forEach(name -> Directories.delete(directory.resolve(name)));
    list(directory, names);
  }

  private static Stream<String> listed(Path directory) {
    Path list = directory.resolve(LIST);
    return Files.exists(list)
        ? TextFiles.read(list).lines().filter(OURS.asMatchPredicate())
        : Stream.empty();
  }

  private static Stream<String> names(Path directory, List<Path> files) {
    return files.stream().map(file -> directory.relativize(file).toString());
  }

  private static void list(Path directory, List<String> names) {
    if (names.isEmpty()) {
      Directories.delete(directory.resolve(LIST));
    } else {
      TextFiles.write(directory.resolve(LIST), String.join("\n", names) + "\n");
    }
  }
}
