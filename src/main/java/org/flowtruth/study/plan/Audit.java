package org.flowtruth.study.plan;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.flowtruth.format.Sha256;
import org.flowtruth.scenario.InputException;
import org.flowtruth.truth.EngineChoice;

/** A second truth that runs only a random share of a study's scenarios. */
public record Audit(EngineChoice engine, double share) {
  public Audit {
    if (!(share > 0 && share <= 1)) {
      throw new InputException(
          "", share + " is no share", "give one above 0 and up to 1, such as 0.1");
    }
  }

  /**
   * The digests that it runs: at least one, drawn by a hash, so that most stay when a study grows.
   */
  Set<String> choose(List<String> digests, long seed) {
    Map<String, String> byLot = new TreeMap<>();
    digests.forEach(
        digest -> byLot.put(Sha256.ofAll("audit", Long.toString(seed), digest), digest));
    return byLot.values().stream()
        .limit(Math.max(1, Math.round(share * byLot.size())))
        .collect(Collectors.toSet());
  }
}
