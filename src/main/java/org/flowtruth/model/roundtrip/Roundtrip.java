package org.flowtruth.model.roundtrip;

import java.util.List;
import org.flowtruth.engine.Engine;
import org.flowtruth.engine.ModelProvider;
import org.flowtruth.engine.Parameter;
import org.flowtruth.engine.Parameters;
import org.flowtruth.model.shared.equilibrium.Constant;

/** Offers {@code roundtrip}. */
public final class Roundtrip implements ModelProvider {
  @Override
  public String name() {
    return "roundtrip";
  }

  @Override
  public String summary() {
    return "Fixed point over queues and loss on the data path and the ACK path";
  }

  @Override
  public String paper() {
    return "flowtruth's own: docs/models/roundtrip.md";
  }

  @Override
  public String limits() {
    return "Blind to phase effects and to slow convergence; rough where timeouts rule. For many"
        + " short flows, use transfers.";
  }

  @Override
  public List<Parameter> parameters() {
    return Constant.parameters();
  }

  @Override
  public Engine create(Parameters parameters) {
    return new RoundtripEngine(parameters);
  }
}
