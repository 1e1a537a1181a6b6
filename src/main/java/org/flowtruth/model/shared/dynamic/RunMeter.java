package org.flowtruth.model.shared.dynamic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.flowtruth.engine.FlowResult;
import org.flowtruth.engine.LinkResult;
import org.flowtruth.engine.Outcome;
import org.flowtruth.engine.Series;
import org.flowtruth.engine.Warning;
import org.flowtruth.scenario.Measure;
import org.flowtruth.scenario.Traffic;

/**
 * Turns what a model counts into an outcome, by the rules of {@link Measure}. The model adds to the
 * meters, and closes a sample whenever it reaches {@link #nextCloseSeconds}. Fluctuations are taken
 * over these samples, so they compare with the series of any other engine.
 */
public final class RunMeter {
  private static final int MOST_SAMPLES = 1 << 20;

  /** Beyond this many values the flows' series are left out, which bounds the memory. */
  private static final long MOST_FLOW_SERIES_VALUES = 1 << 24;

  private final PacketView view;
  private final Measure measure;
  private final FlowMeter[] flows;
  private final ChannelMeter[] channels;
  private final List<Warning> warnings = new ArrayList<>();
  private final int[] sizedByStop;
  private int settledSized;
  private boolean anyCompleted;
  private double sampleSeconds;
  private double openedSeconds;
  private double nextCloseSeconds;
  private double windowSeconds;

  public RunMeter(PacketView view, boolean withSeries) {
    this.view = view;
    measure = view.scenario().measure();
    sampleSeconds = measure.sampleSeconds();
    flows = new FlowMeter[view.flowCount()];
    Arrays.setAll(flows, f -> new FlowMeter(view, f));
    channels = new ChannelMeter[view.channelCount()];
    Arrays.setAll(channels, c -> new ChannelMeter(view, c));
    sizedByStop =
        IntStream.range(0, flows.length)
            .filter(f -> view.flow(f).traffic() instanceof Traffic.Sized)
            .boxed()
            .sorted(Comparator.comparingDouble(f -> view.flow(f).stopSeconds()))
            .mapToInt(f -> f)
            .toArray();
    if (withSeries) {
      recordSeries();
    }
    scheduleClose();
  }

  private void recordSeries() {
    IntStream.range(0, channels.length)
        .filter(view::isUsed)
        .forEach(c -> channels[c].recordSeries());
    double samples = Math.min(measure.maxSamples(), measure.endSeconds() / sampleSeconds);
    if (flows.length <= 1000 || flows.length * samples <= MOST_FLOW_SERIES_VALUES) {
      Arrays.stream(flows).forEach(FlowMeter::recordSeries);
    } else {
      String message =
          "only the links have series, since those of "
              + flows.length
              + " flows would be too large; raise measure.sampleInterval to have them";
      warnings.add(new Warning("series-omitted", message, List.of()));
    }
  }

  public FlowMeter flow(int flow) {
    return flows[flow];
  }

  public ChannelMeter channel(int channel) {
    return channels[channel];
  }

  /** The end of the open sample: never past the end of the warm-up or of the run. */
  public double nextCloseSeconds() {
    return nextCloseSeconds;
  }

  /** Whether the open sample lies in the measuring window. */
  public boolean isMeasuring() {
    return nextCloseSeconds > measure.warmup().seconds();
  }

  /** The time measured so far. */
  public double windowSeconds() {
    return windowSeconds;
  }

  /** Notes that transfers of a flow have just arrived whole, each after the given time. */
  public void complete(int flow, double transfers, double seconds) {
    boolean sized = view.flow(flow).traffic() instanceof Traffic.Sized;
    if (sized || isMeasuring()) {
      flows[flow].addTransfers(transfers, seconds);
    }
    anyCompleted |= sized;
  }

  /** Whether the transfers for which the measuring mode waits have ended. */
  public boolean isComplete(double nowSeconds) {
    if (measure.mode() == Measure.Mode.STEADY) {
      return false;
    }
    while (settledSized < sizedByStop.length
        && (flows[sizedByStop[settledSized]].allMembersComplete()
            || view.flow(sizedByStop[settledSized]).stopSeconds() <= nowSeconds)) {
      settledSized++;
    }
    return settledSized == sizedByStop.length
        || (anyCompleted && measure.mode() == Measure.Mode.FIRST_COMPLETION);
  }

  /** Whether the last sample closed at the end of the window, or at the time limit. */
  public boolean isOutOfTime() {
    return openedSeconds >= measure.endSeconds();
  }

  /** Ends the open sample, at or after its due time, or earlier if the run is complete. */
  public void close(double nowSeconds) {
    boolean inWindow = isMeasuring();
    for (FlowMeter meter : flows) {
      meter.close(openedSeconds, nowSeconds, inWindow);
    }
    for (ChannelMeter meter : channels) {
      meter.close(openedSeconds, nowSeconds, inWindow);
    }
    windowSeconds += inWindow ? nowSeconds - openedSeconds : 0;
    openedSeconds = nowSeconds;
    scheduleClose();
  }

  private void scheduleClose() {
    while (openedSeconds / sampleSeconds > MOST_SAMPLES) {
      sampleSeconds *= 2;
    }
    double next = (Math.floor(openedSeconds / sampleSeconds + 1e-6) + 1) * sampleSeconds;
    double warmup = measure.warmup().seconds();
    double edge = openedSeconds < warmup ? warmup : measure.endSeconds();
    nextCloseSeconds = next > edge - 1e-6 * sampleSeconds ? edge : next;
  }

  /** The outcome, once the last sample is closed. */
  public Outcome outcome() {
    boolean steady = measure.mode() == Measure.Mode.STEADY;
    if (!steady && !isComplete(openedSeconds)) {
      return Outcome.failed(
          "the transfers were not complete at the time limit, "
              + measure.duration()
              + "; raise measure.timeLimit");
    }
    List<FlowResult> flowResults = new ArrayList<>(flows.length);
    List<LinkResult> linkResults = new ArrayList<>(channels.length);
    List<Series> series = new ArrayList<>();
    double endSeconds = Math.min(openedSeconds, measure.endSeconds());
    for (int f = 0; f < flows.length; f++) {
      flowResults.add(flows[f].result(windowSeconds, endSeconds, worstChannel(f)));
      flows[f].addSeries(series, endSeconds);
    }
    for (ChannelMeter meter : channels) {
      linkResults.add(meter.result());
      meter.addSeries(series, endSeconds);
    }
    return Outcome.ok(steady ? measure.duration().seconds() : endSeconds, flowResults, linkResults)
        .withSeries(series)
        .plusWarnings(warnings)
        .plusWarnings(Support.smallWindows(flowResults));
  }

  private int worstChannel(int flow) {
    int worst = -1;
    double most = 0;
    for (int channel : view.route(flow)) {
      if (channels[channel].signalledShare() > most) {
        most = channels[channel].signalledShare();
        worst = channel;
      }
    }
    return worst;
  }
}
