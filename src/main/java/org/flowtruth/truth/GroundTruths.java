package org.flowtruth.truth;

import java.nio.file.Path;
import java.util.List;
import org.flowtruth.ns3.Ns3Settings;

/** Several engines behind one store, in the order in which the user named them. */
public record GroundTruths(List<GroundTruth> all) implements AutoCloseable {
  public static GroundTruths open(
      List<EngineChoice> choices, Path storeDirectory, Ns3Settings settings) {
    return new GroundTruths(
        choices.stream()
            .map(choice -> new GroundTruth(choice.open(settings), storeDirectory, settings))
            .toList());
  }

  public GroundTruth first() {
    return all.get(0);
  }

  @Override
  public void close() {
    all.forEach(GroundTruth::close);
  }
}
