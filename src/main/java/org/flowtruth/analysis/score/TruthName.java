package org.flowtruth.analysis.score;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;

/**
 * What a truth is called.
 *
 * @param name in the column {@code truth}, as commands take it: {@code ns3}, {@code ns3@3.48},
 *     {@code lean}
 * @param title for people: {@code ns-3}, {@code ns-3.48}, {@code lean}
 */
public record TruthName(String name, String title) {
  public static final TruthName NS3 = new TruthName("ns3", "ns-3");

  public static TruthName of(String engine) {
    return new TruthName(
        engine.replaceFirst("^ns-3(?=@|$)", "ns3"),
        engine.matches("ns-?3") ? "ns-3" : engine.replaceFirst("^ns-?3@", "ns-"));
  }

  /** Of a user's tables. */
  public static TruthName ofFiles(List<Path> files) {
    String names =
        files.stream()
            .map(file -> String.valueOf(file.getFileName()))
            .collect(Collectors.joining(", "));
    return new TruthName(names, names);
  }
}
