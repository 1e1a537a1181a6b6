package org.flowtruth.model.fluid;

import java.util.List;
import org.flowtruth.engine.Engine;
import org.flowtruth.engine.ModelProvider;
import org.flowtruth.engine.Outcome;
import org.flowtruth.engine.Parameter;
import org.flowtruth.engine.Parameters;
import org.flowtruth.model.shared.dynamic.PacketView;
import org.flowtruth.model.shared.dynamic.Support;

/** Offers {@code fluid}; docs/models/fluid.md has its equations. */
public final class FluidProvider implements ModelProvider {
  @Override
  public String name() {
    return "fluid";
  }

  @Override
  public String summary() {
    return "Delay differential equations for mean windows and queues, aware of the queues' order";
  }

  @Override
  public String paper() {
    return "Liu, Lo Presti, Misra, Towsley and Gu, Fluid Models and Solutions for Large-Scale IP"
        + " Networks, SIGMETRICS 2003";
  }

  @Override
  public String limits() {
    return "NewReno over RED, PI, REM, AVQ and drop-tail. It follows means, so it holds for many"
        + " flows with windows of five packets or more; on drop-tail all flows back off together.";
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(
        new Parameter.Real(
            "step", 0, 0, 0.1, "seconds; 0 takes a 25th of the shortest RTT, and at most 5 ms"),
        new Parameter.Choice(
            "recovery",
            List.of("newreno", "reno"),
            "one back-off for each window with losses, as NewReno and SACK, or for each loss"),
        new Parameter.Real(
            "md", 1.5, 1, 10, "a back-off takes W/md; 2 leaves out the window-variance correction"),
        new Parameter.Choice(
            "spacing",
            List.of("scenario", "geometric"),
            "RED spaces marks by its wait setting, or marks each packet independently"),
        Parameter.Choice.flag("timeouts", false, "some losses reset the window to one packet"),
        Parameter.Choice.flag(
            "slowStart", true, "connections begin with slow start, or else from one packet"),
        Support.growthParameter(),
        Parameter.Choice.flag("reduce", true, "leave out the queues that can never fill"),
        new Parameter.Choice(
            "order",
            List.of("aware", "blind"),
            "queues shape and delay what they pass on, or all see the senders' rates at once"));
  }

  @Override
  public Engine create(Parameters parameters) {
    return (scenario, options) -> {
      PacketView view = new PacketView(scenario);
      return Support.refusal(view, Aqm.TYPES)
          .map(Outcome::unsupported)
          .orElseGet(() -> FluidRun.run(view, parameters, options));
    };
  }
}
