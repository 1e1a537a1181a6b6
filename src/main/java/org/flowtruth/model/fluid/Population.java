package org.flowtruth.model.fluid;

import org.flowtruth.model.shared.dynamic.PacketView;
import org.flowtruth.model.shared.dynamic.RunMeter;
import org.flowtruth.scenario.Traffic;

/**
 * Mice or on-off sources, as the mean number of open transfers. It rises with arrivals and falls as
 * transfers of the mean size are sent; newcomers renew the mean window and the share in slow start.
 */
final class Population extends FlowClass {
  private final RunMeter tally;
  private final Traffic traffic;
  private final Window window;
  private final double sizePackets;
  private final double returnSeconds;
  private double open;
  private double lastRttSeconds;
  private double sampleOpenSeconds;
  private double sampleFinished;

  Population(PacketView view, int flow, Settings settings, RunMeter tally) {
    super(view, flow, settings, tally);
    this.tally = tally;
    traffic = view.flow(flow).traffic();
    sizePackets = view.meanTransferPackets(flow);
    returnSeconds = view.baseRttSeconds(flow) - view.forwardSeconds(flow);
    double bound = Math.max(1, sizePackets / losslessRounds(view, settings, sizePackets));
    window = new Window(settings, view.initialWindowPackets(), bound);
    open = traffic instanceof Traffic.OnOff ? members : 0;
  }

  /** The RTTs that slow start needs for a transfer, which bounds the mean window over its life. */
  private static double losslessRounds(PacketView view, Settings settings, double packets) {
    double rate = Math.log1p(settings.growthPackets());
    double initial = view.initialWindowPackets();
    double last = Math.min(view.maxWindowPackets(), initial + rate * packets);
    return Math.log(last / initial) / rate + (packets - (last - initial) / rate) / last;
  }

  @Override
  double packets(double rttSeconds, double signals) {
    lastRttSeconds = rttSeconds;
    double births = stepSeconds * birthRate();
    double middle = open + births / 2;
    if (middle <= 0) {
      return 0;
    }
    double mean = window.advance(1 / rttSeconds, signals / middle, births / stepSeconds / middle);
    double decay = mean / (rttSeconds * sizePackets);
    double after = RungeKutta.step(open, births / stepSeconds, -decay, stepSeconds);
    double finished = Math.max(0, open + births - after);
    open = after;
    sampleOpenSeconds += finished / decay;
    sampleFinished += finished;
    count(finished * sizePackets, finished / decay, rttSeconds);
    return finished * sizePackets;
  }

  private double birthRate() {
    if (traffic instanceof Traffic.OnOff onOff) {
      return Math.max(0, members - open) / (onOff.thinkSeconds().mean() + silentSeconds());
    }
    return members * ((Traffic.Mice) traffic).arrivalsPerSecond();
  }

  /** The handshake, and the journey of the last packet. */
  private double silentSeconds() {
    return 2 * lastRttSeconds - returnSeconds;
  }

  @Override
  void lose(double packets) {
    super.lose(packets);
    open += packets / sizePackets;
    sampleFinished -= packets / sizePackets;
  }

  @Override
  void closeSample() {
    // Little's law.
    if (sampleFinished > 0) {
      tally.complete(flow, sampleFinished, sampleOpenSeconds / sampleFinished + silentSeconds());
      sampleOpenSeconds = 0;
      sampleFinished = 0;
    }
  }
}
