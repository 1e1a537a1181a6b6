package org.flowtruth.truth;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.flowtruth.ns3.protocol.Mend;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.truth.store.RunStore;

/**
 * The names of one scenario's runs in the store. A key holds only the mends that concern the
 * scenario, so an upgrade orphans no other runs.
 */
record RunKeys(Provenance provenance, String digest, List<Mend> mends) {
  static RunKeys of(TruthEngine engine, Scenario scenario, String digest) {
    return new RunKeys(engine.provenance(), digest, engine.mends(scenario));
  }

  String key(long seed) {
    return key(seed, mends.size());
  }

  private String key(long seed, int mendCount) {
    String ids =
        mends.stream().limit(mendCount).map(mend -> " +" + mend.id()).collect(Collectors.joining());
    return new Provenance(provenance.version(), provenance.build() + ids).key(digest, seed);
  }

  /** Why a run that the store has from an earlier release will not do; empty if it has none. */
  Optional<String> whyOutdated(RunStore store, long seed) {
    for (int count = mends.size() - 1; count >= 0; count--) {
      if (store.hasFile(key(seed, count))) {
        return Optional.of(
            mends.stream().skip(count).map(Mend::reason).collect(Collectors.joining("; ")));
      }
    }
    return Optional.empty();
  }

  static String outdatedNote(String engine, String scenarios, String reason) {
    return "note: "
        + engine
        + ": the stored runs of "
        + scenarios
        + " are kept but not reused: "
        + reason;
  }
}
