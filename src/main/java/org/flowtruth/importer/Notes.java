package org.flowtruth.importer;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** What an import or export filled in, merged, dropped or approximated, grouped by kind. */
public final class Notes {
  private static final int MOST_LISTED = 12;

  private final Map<String, Set<String>> subjects = new LinkedHashMap<>();

  public Notes() {}

  public void add(String statement) {
    subjects.putIfAbsent(statement, new LinkedHashSet<>());
  }

  public void add(String statement, String subject) {
    subjects.computeIfAbsent(statement, key -> new LinkedHashSet<>()).add(subject);
  }

  /** One line for each kind; unless {@code whole}, a long list ends with its count. */
  public List<String> lines(boolean whole) {
    List<String> lines = new ArrayList<>();
    subjects.forEach(
        (statement, all) -> {
          int shown = whole ? all.size() : Math.min(MOST_LISTED, all.size());
          String list = all.stream().limit(shown).collect(Collectors.joining("; "));
          String rest =
              shown == all.size() ? "" : "; and " + (all.size() - shown) + " more (see --verbose)";
          lines.add(
              all.isEmpty() ? statement : statement + " (" + all.size() + "): " + list + rest);
        });
    return lines.stream().map(line -> line.replaceAll("\\p{Cc}", " ")).toList();
  }
}
