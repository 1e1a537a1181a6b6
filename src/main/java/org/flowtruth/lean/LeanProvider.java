package org.flowtruth.lean;

import org.flowtruth.engine.Engine;
import org.flowtruth.engine.ModelProvider;
import org.flowtruth.engine.Parameters;

/** Offers {@code lean} wherever a model is named. */
public final class LeanProvider implements ModelProvider {
  @Override
  public String name() {
    return "lean";
  }

  @Override
  public String summary() {
    return "Not a model, but a fast packet simulator: a second opinion beside ns-3.";
  }

  @Override
  public String paper() {
    return "RFCs 3168, 5681, 6298, 6675, 8257 and 9438, and the papers of Vegas and BBR";
  }

  @Override
  public String limits() {
    return "One run is one random sample. Where ns-3 departs from the RFCs, lean does not follow.";
  }

  @Override
  public Engine create(Parameters parameters) {
    return new LeanEngine();
  }
}
