package org.flowtruth.hunt.explain;

import java.util.Optional;
import org.flowtruth.engine.Limit;
import org.flowtruth.hunt.lab.Lab;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Size;
import org.flowtruth.scenario.Tcp;

/** A flow, or a rival, that {@code maxWindow} holds back where the model names no such limit. */
final class WindowProbe extends Probe {
  private static final double FULL = 0.9;
  private static final int FACTOR = 32;

  WindowProbe() {
    super(Cause.WINDOW_LIMIT);
  }

  @Override
  Optional<String> symptom(Suspect suspect) {
    Tcp tcp = suspect.scenario().tcp();
    double mostPackets = Math.floor(tcp.maxWindow().bytes() / tcp.mssBytes());
    return suspect.rivals().stream()
        .filter(flow -> suspect.detail(flow, "mean_window_packets") >= FULL * mostPackets)
        .filter(
            flow -> !suspect.trial().prediction().flows().get(flow).limit().equals(Limit.WINDOW))
        .findFirst()
        .map(flow -> "%s keeps a full window of %s".formatted(suspect.id(flow), tcp.maxWindow()));
  }

  @Override
  Check test(Suspect suspect, String symptom, Lab lab) {
    Tcp tcp = suspect.scenario().tcp();
    Size window = new Size(Math.min(1 << 30, FACTOR * tcp.maxWindow().bytes()));
    Scenario wide = suspect.scenario().withTcp(tcp.withMaxWindow(window));
    return experiment(suspect, symptom, "with a maxWindow of " + window, wide, lab);
  }
}
