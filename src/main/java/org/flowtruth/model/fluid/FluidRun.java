package org.flowtruth.model.fluid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.flowtruth.engine.Outcome;
import org.flowtruth.engine.Parameters;
import org.flowtruth.engine.RunOptions;
import org.flowtruth.engine.Warning;
import org.flowtruth.format.Numbers;
import org.flowtruth.model.shared.dynamic.PacketView;
import org.flowtruth.model.shared.dynamic.RunMeter;
import org.flowtruth.scenario.Measure;

/**
 * One run of the fluid model (Liu, Lo Presti, Misra, Towsley and Gu, Fluid Models and Solutions for
 * Large-Scale IP Networks, 2003): in each fixed step the windows, then the queues and their
 * controllers. A step costs O(flows x queues that may congest on their way), whatever the
 * capacities and the numbers of members.
 */
final class FluidRun {
  private static final long MOST_STEPS = 1_000_000_000;
  private static final int FEW_CONNECTIONS = 10;
  private static final int FEW_STEPS_PER_RTT = 10;

  private final PacketView view;
  private final RunMeter tally;

  private final FlowClass[] sources;
  private final double stepSeconds;

  private FluidRun(PacketView view, Settings settings, RunOptions options) {
    this.view = view;
    stepSeconds = settings.stepSeconds();
    tally = new RunMeter(view, options.series());

    sources = new FlowClass[view.flowCount()];
    Arrays.setAll(sources, f -> FlowClass.of(view, f, settings, tally));
  }

  static Outcome run(PacketView view, Parameters parameters, RunOptions options) {
    Settings settings = Settings.of(view, parameters);
    Measure measure = view.scenario().measure();
    if (measure.mode() == Measure.Mode.STEADY
        && measure.endSeconds() / settings.stepSeconds() > MOST_STEPS) {
      return tooFine(settings.stepSeconds(), "the run takes over " + MOST_STEPS + " steps");
    }
    FluidRun run = new FluidRun(view, settings, options);
    if (parameters.word("order").equals("blind")) {
      return run.solve(new BlindTransport(view, settings, run.sources, run.tally));
    }
    boolean[] kept =
        parameters.flag("reduce") ? UnfilledQueues.congestible(view) : UnfilledQueues.all(view);
    Circuits wiring = new Circuits(view, kept, settings.stepSeconds());
    if (!wiring.fits()) {
      return tooFine(settings.stepSeconds(), "the data in flight does not fit the Java heap");
    }
    return run.solve(new OrderedTransport(view, settings, wiring, run.sources, run.tally));
  }

  private static Outcome tooFine(double stepSeconds, String problem) {
    return Outcome.unsupported(
        "at a step of "
            + Numbers.rounded(stepSeconds, 3)
            + " s "
            + problem
            + "; set a longer one with fluid:step=SECONDS");
  }

  private Outcome solve(Transport transport) {
    boolean complete = false;
    long step = 0;
    while (!complete && !tally.isOutOfTime()) {
      if (step > MOST_STEPS) {
        return tooFine(stepSeconds, "the run takes over " + MOST_STEPS + " steps");
      }
      long dueStep = (long) Math.ceil(tally.nextCloseSeconds() / stepSeconds - 1e-4);
      int steps = (int) Math.max(1, Math.min(transport.blockSteps(), dueStep - step));
      transport.advance(step, steps);
      step += steps;
      double endSeconds = step * stepSeconds;
      complete = tally.isComplete(endSeconds);
      boolean due = step >= dueStep;
      if (complete || due) {
        transport.closeSample();
        Arrays.stream(sources).forEach(FlowClass::closeSample);
        tally.close(due ? Math.max(endSeconds, tally.nextCloseSeconds()) : endSeconds);
      }
    }
    for (int c = 0; c < view.channelCount(); c++) {
      tally.channel(c).detail("signal_share", tally.channel(c).signalledShare());
    }
    return tally.outcome().plusWarnings(warnings());
  }

  private List<Warning> warnings() {
    List<Warning> warnings = new ArrayList<>();
    List<String> coarse = tcpIds(f -> view.baseRttSeconds(f) < FEW_STEPS_PER_RTT * stepSeconds);
    if (!coarse.isEmpty()) {
      String message = "an RTT spans fewer than " + FEW_STEPS_PER_RTT + " steps; shorten the step";
      warnings.add(new Warning("coarse-step", message, coarse));
    }
    long[] connections = new long[view.channelCount()];
    for (int f = 0; f < view.flowCount(); f++) {
      for (int channel : view.route(f)) {
        connections[channel] += view.isTcp(f) ? view.flow(f).count() : 0;
      }
    }
    IntPredicate thin =
        c -> connections[c] < FEW_CONNECTIONS && tally.channel(c).signalledShare() > 0;
    List<String> few = tcpIds(f -> Arrays.stream(view.route(f)).anyMatch(thin));
    if (!few.isEmpty()) {
      String message =
          "fewer than "
              + FEW_CONNECTIONS
              + " senders share a link that loses or marks, and the model is the limit of many";
      warnings.add(new Warning("few-flows", message, few));
    }
    return warnings;
  }

  private List<String> tcpIds(IntPredicate concerned) {
    return IntStream.range(0, view.flowCount())
        .filter(view::isTcp)
        .filter(concerned)
        .mapToObj(f -> view.flow(f).id())
        .toList();
  }
}
