package org.flowtruth.study.results;

import java.text.Normalizer;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import org.flowtruth.format.Sha256;

/** Turns scenario names into file names that are safe, and distinct even where case is ignored. */
public final class FileStems {
  private static final int MOST_CHARACTERS = 120;

  private final Set<String> taken = new HashSet<>();

  public String next(String name) {
    String plain =
        Normalizer.normalize(name, Normalizer.Form.NFD)
            .replaceAll("\\p{M}", "")
            .replaceAll("[^A-Za-z0-9._-]+", "_")
            .replaceFirst("^[._-]+", "");
    String base =
        plain.isEmpty()
            ? "scenario"
            : plain.substring(0, Math.min(plain.length(), MOST_CHARACTERS));
    String stem = base;
    for (int attempt = 0; !taken.add(stem.toLowerCase(Locale.ROOT)); attempt++) {
      stem = base + "-" + Sha256.ofAll(name, Integer.toString(attempt)).substring(0, 8);
    }
    return stem;
  }
}
