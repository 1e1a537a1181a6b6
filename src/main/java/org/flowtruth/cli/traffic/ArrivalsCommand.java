package org.flowtruth.cli.traffic;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.flowtruth.analysis.arrivals.ArrivalAnalysis;
import org.flowtruth.cli.shared.ExitCode;
import org.flowtruth.cli.shared.Ns3Options;
import org.flowtruth.cli.shared.Subcommand;
import org.flowtruth.format.ScenarioReader;
import org.flowtruth.ns3.Arrivals;
import org.flowtruth.ns3.Ns3Engine;
import org.flowtruth.scenario.InputException;
import org.flowtruth.scenario.Network;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Spelling;
import org.flowtruth.scenario.Tcp;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "arrivals",
    description = "Trace one link in ns-3, and say if its packets arrive as Poisson or in batches.",
    footer = {"", "Example:", "  flowtruth arrivals examples/dumbbell.json --from r0 --to r1"})
public final class ArrivalsCommand extends Subcommand {
  private static final int MOST_LAGS = 500;

  /** Slow start sends a burst for each ACK. This much more than their spacing keeps them as one. */
  private static final double BATCH_GAP_MARGIN = 1.05;

  /** An ACK with three SACK blocks; a SYN's options are shorter. */
  private static final int LARGEST_BARE_PACKET_BYTES = Tcp.HEADER_BYTES + 28;

  @Parameters(paramLabel = "SCENARIO", description = "A scenario file.")
  Path scenarioFile;

  @Option(names = "--from", required = true, paramLabel = "NODE", description = "The queue's node.")
  String from;

  @Option(names = "--to", required = true, paramLabel = "NODE", description = "The link's far end.")
  String to;

  @Option(names = "--acks", description = "Also count packets without payload: ACKs, SYNs, FINs.")
  boolean withAcks;

  @Option(names = "--lags", paramLabel = "N", description = "The longest lag (default: 100).")
  int lags = 100;

  @Option(names = "--seed", paramLabel = "N", description = "The seed (default: 1).")
  long seed = 1;

  @Option(names = "--out", paramLabel = "DIR", description = "Also write tables and figures here.")
  @Nullable Path directory;

  @Option(names = "--engine", paramLabel = "E", description = "ns3 (the default) or ns3@VERSION.")
  String engineName = "ns3";

  @Mixin Ns3Options ns3;

  @Override
  public Integer call() {
    if (lags < 1 || lags > MOST_LAGS) {
      throw new InputException("--lags", lags + " is out of range", "use 1 to " + MOST_LAGS);
    }
    if (directory != null && Files.exists(directory) && !Files.isDirectory(directory)) {
      throw new InputException("--out", directory + " is a file", "name a directory");
    }
    Scenario scenario = ScenarioReader.read(scenarioFile);
    Network network = scenario.network();
    int channel = channel(network);
    Arrivals trace;
    try (Ns3Engine engine = Ns3Engine.open(ns3.settings(err()).forEngine(engineName))) {
      trace = engine.traceArrivals(scenario, seed, channel);
    }
    if (!trace.outcome().isOk()) {
      String status = Spelling.of(trace.outcome().status());
      err().println("flowtruth: ns3: " + status + ": " + trace.outcome().message());
      return ExitCode.RUN_FAILED;
    }
    warn("ns3", trace.outcome().warnings());
    if (trace.truncated()) {
      err().println("warning: only the first " + Arrivals.MAX_PACKETS + " packets are analysed");
    }
    double[] times = times(trace, network.label(channel));
    double packetSeconds = 8 * scenario.tcp().dataPacketBytes() / network.capacityBps(channel);
    double batchGap = BATCH_GAP_MARGIN * scenario.tcp().delayedAckSegments() * packetSeconds;
    double drainSeconds = network.link(channel).queue().limitPackets() * packetSeconds;
    ArrivalsReport report =
        new ArrivalsReport(
            network.label(channel),
            ArrivalAnalysis.of(times, batchGap, lags),
            ArrivalAnalysis.dispersion(times, drainSeconds));
    report.print(out());
    if (directory != null) {
      report.write(directory);
    }
    return ExitCode.DONE;
  }

  private int channel(Network network) {
    if (network.node(from) < 0) {
      throw new InputException(
          "--from", "unknown node \"" + from + "\"", Spelling.advice(from, network.nodes()));
    }
    int channel = network.channel(from, to);
    if (channel < 0) {
      List<String> neighbours =
          network.nodes().stream().filter(node -> network.channel(from, node) >= 0).toList();
      throw new InputException(
          "--to",
          "no link joins \"" + from + "\" to \"" + to + "\"",
          Spelling.advice(to, neighbours));
    }
    return channel;
  }

  private double[] times(Arrivals trace, String link) {
    double[] times =
        IntStream.range(0, trace.timesSeconds().length)
            .filter(i -> withAcks || trace.sizesBytes()[i] > LARGEST_BARE_PACKET_BYTES)
            .mapToDouble(i -> trace.timesSeconds()[i])
            .toArray();
    if (times.length < ArrivalAnalysis.LEAST_PACKETS) {
      throw new InputException(
          scenarioFile.toString(),
          times.length + (withAcks ? " packets" : " data packets") + " reached " + link,
          "the analysis needs "
              + ArrivalAnalysis.LEAST_PACKETS
              + ", so lengthen measure.duration or choose a busier link");
    }
    if (times[0] == times[times.length - 1]) {
      throw new InputException(
          scenarioFile.toString(),
          "all the packets reached " + link + " at one instant",
          "lengthen measure.duration");
    }
    return times;
  }
}
