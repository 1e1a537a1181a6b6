package org.flowtruth.truth;

import org.flowtruth.format.Sha256;

/**
 * What made a run. Runs of another provenance are other runs.
 *
 * @param version the engine's, such as {@code 3.37}
 * @param build all else that decides the figures, such as a checksum of ns-3's libraries
 */
public record Provenance(String version, String build) {
  /** A run's name in the store. */
  public String key(String scenarioDigest, long seed) {
    return Sha256.ofAll(scenarioDigest, Long.toString(seed), version, build);
  }
}
