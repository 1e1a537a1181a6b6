package org.flowtruth.model.shared.equilibrium;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import org.flowtruth.engine.Parameters;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Tcp;
import org.flowtruth.scenario.Traffic;
import org.jspecify.annotations.Nullable;

/** The flows' half of the fixed point: from waits and losses to rates, and so to loads. */
final class Sources {
  /** Beyond this hazard nothing arrives, and the odds would overflow. */
  private static final double MAX_HAZARD = 80;

  /** A short transfer gets at least this share of a channel that others overload. */
  private static final double LEAST_SPARE_SHARE = 0.02;

  /** The SYN or its answer, and the closing packet, in each direction. */
  private static final double CONTROL_PACKETS = 2;

  final boolean[] active;
  final double[] goodputPackets;
  final double[] rttSeconds;
  final double[] loss;
  final double[] windowPackets;
  final double[] lossDriven;
  final double[] stalledShare;
  final double[] transferSeconds;

  private final Paths paths;
  private final Channels channels;
  private final Overflows overflows;
  private final Spells spells;
  private final Tcp tcp;
  private final double ackWork;
  private final double horizonSeconds;
  private final double synchrony;
  private final double smoothingPackets;
  private final Traffic[] traffic;
  private final int[] members;
  private final @Nullable ShortTransfers[] transfers;
  private final double[] inelasticShare;
  private final double[] bulkMembers;
  private final double[] firstBurstsSeconds;
  private final double[] slowestSeconds;
  private final double[] ageSeconds;
  private final PathState path = new PathState();
  private final boolean[] ecn;
  private final TcpResponse[] responses;

  Sources(Scenario scenario, Paths paths, Channels channels, Parameters constants) {
    this.paths = paths;
    this.channels = channels;
    tcp = scenario.tcp();
    ackWork = (double) Tcp.HEADER_BYTES / tcp.dataPacketBytes() / tcp.delayedAckSegments();
    horizonSeconds = scenario.measure().endSeconds();
    synchrony = Constant.SYNCHRONY.of(constants);
    smoothingPackets = Constant.SMOOTHING.of(constants);
    firstBurstsSeconds = FirstBursts.secondsMet(scenario, paths, channels);
    overflows = new Overflows(paths, channels, constants);
    spells = new Spells(paths, channels, constants);
    int flows = scenario.flows().size();
    active = new boolean[flows];
    goodputPackets = new double[flows];
    rttSeconds = new double[flows];
    loss = new double[flows];
    windowPackets = new double[flows];
    lossDriven = new double[flows];
    stalledShare = new double[flows];
    transferSeconds = new double[flows];
    Arrays.fill(transferSeconds, Double.NaN);
    traffic = new Traffic[flows];
    members = new int[flows];
    transfers = new ShortTransfers[flows];
    slowestSeconds = new double[flows];
    ecn = new boolean[flows];
    responses = new TcpResponse[flows];
    Map<Tcp.Variant, TcpResponse> byVariant = new EnumMap<>(Tcp.Variant.class);
    bulkMembers = new double[channels.count];
    inelasticShare = new double[channels.count];
    for (int f = 0; f < flows; f++) {
      traffic[f] = scenario.flows().get(f).traffic();
      members[f] = scenario.flows().get(f).count();
      ecn[f] = scenario.usesEcn(f);
      for (int h = paths.first[f]; h < paths.first[f + 1]; h++) {
        slowestSeconds[f] = Math.max(slowestSeconds[f], channels.dataSeconds[paths.hops[h]]);
      }
      responses[f] =
          byVariant.computeIfAbsent(
              scenario.variant(f), variant -> new TcpResponse(tcp.withVariant(variant), constants));
      if (traffic[f] instanceof Traffic.Mice mice) {
        transfers[f] = new ShortTransfers(mice.sizeBytes(), responses[f].tcp);
      } else if (traffic[f] instanceof Traffic.OnOff onOff) {
        transfers[f] = new ShortTransfers(onOff.sizeBytes(), responses[f].tcp);
      }
    }
    ageSeconds = Ages.seconds(scenario, slowestSeconds);
  }

  /** Call this whenever the active flows have changed. */
  void countActiveFlows() {
    channels.spacing.find(active);
    Arrays.fill(inelasticShare, 0);
    Arrays.fill(bulkMembers, 0);
    for (int f = 0; f < active.length; f++) {
      double offered = members[f] * offeredPackets(f);
      for (int h = paths.first[f]; active[f] && h < paths.first[f + 1]; h++) {
        inelasticShare[paths.hops[h]] += offered * channels.dataSeconds[paths.hops[h]];
        bulkMembers[paths.hops[h]] += offered > 0 ? 0 : members[f];
      }
    }
  }

  /** The payload that one member of a UDP or mice flow offers; 0 for flows that adapt. */
  double offeredPackets(int f) {
    double bps = 0;
    if (traffic[f] instanceof Traffic.Udp udp) {
      bps = udp.rate().bps();
    } else if (traffic[f] instanceof Traffic.Mice mice) {
      bps = mice.offeredBps();
    }
    return bps / (8.0 * tcp.mssBytes());
  }

  void send(Loads loads) {
    loads.clear();
    for (int f = 0; f < active.length; f++) {
      if (!active[f]) {
        continue;
      }
      if (traffic[f] instanceof Traffic.Udp) {
        sendDatagrams(f, loads);
        continue;
      }
      TcpResponse response = responses[f];
      double lostInTurns = respond(f, response, loads);
      rttSeconds[f] = path.rttSeconds;
      loss[f] = 1 - path.survival * (1 - lostInTurns);
      windowPackets[f] = response.windowPackets;
      lossDriven[f] = response.lossDriven;
      stalledShare[f] = response.stalledShare;
      ShortTransfers shortOnes = transfers[f];
      if (shortOnes == null) {
        sendSegments(f, response.packetsPerSecond, response.swingPackets(path), 0, loads);
      } else {
        sendShortTransfers(f, shortOnes, loads);
      }
    }
  }

  /** Returns the share of its packets that fair queueing drops. */
  private double respond(int f, TcpResponse response, Loads loads) {
    boolean bbr = response.tcp.variant() == Tcp.Variant.BBR;
    double rtt = paths.emptyRttSeconds[f];
    double overflowHazard = 0;
    double marks = 0;
    boolean inSpells = false;
    double ackWait = 0;
    double undrained = 0;
    double standing = 0;
    double turns = 0;
    double drops = 0;
    double ackDrops = 0;
    double ackOverflows = 0;
    double survival = 1;
    for (int h = paths.first[f]; h < paths.first[f + 1]; h++) {
      int c = paths.hops[h];
      rtt += channels.dataWaitSeconds[c] + channels.ackWaitSeconds[c ^ 1];
      overflowHazard += channels.overflowHazard[c];
      if (ecn[f] && channels.marksInSpells(c)) {
        inSpells = true;
      } else if (ecn[f]) {
        marks += channels.markHazard[c];
      }
      drops += channels.wireHazard[c] + (ecn[f] ? 0 : channels.earlyHazard[c]);
      ackWait += channels.ackWaitSeconds[c ^ 1];
      if (bbr) {
        undrained += Bbr.undrainedSeconds(channels, c);
        standing += Bbr.standingQueues(channels, c);
      }
      turns += eighth(channels.turnSeconds[c]) + eighth(ackWork * channels.turnSeconds[c ^ 1]);
      ackDrops += channels.plainHazard[c ^ 1] + channels.wireHazard[c];
      ackOverflows += channels.overflowHazard[c ^ 1];
      survival *= channels.survival(ecn[f])[c] * channels.wireSurvival[c];
    }
    path.rttSeconds = rtt;
    path.propagationSeconds = paths.propagationSeconds[f];
    path.firstBurstsSeconds = firstBurstsSeconds[f];
    path.ackOdds = Math.expm1(Math.min(MAX_HAZARD, ackDrops));
    path.ackOverflowOdds = Math.expm1(Math.min(MAX_HAZARD, ackOverflows));
    path.survival = survival;
    path.marks = marks;
    path.turns = turns;
    path.emptyRttSeconds = paths.emptyRttSeconds[f];
    path.ackWaitSeconds = ackWait;
    path.undrainedSeconds = undrained;
    path.standingQueues = standing;
    path.ageSeconds = ageSeconds[f];
    path.slowestSeconds = slowestSeconds[f];
    if (inSpells) {
      spells.count(f, rtt);
    }
    path.stepMarks = inSpells ? spells.marks : 0;
    path.markedRounds = inSpells ? spells.markedRounds : 0;
    double signals = marks + drops + response.signalOfSpells(path);

    // How many drops make one back-off depends on the rate, so a rough one comes first.
    path.signal = signals + overflowHazard;
    overflows.count(f, response.roughPacketsPerSecond(path), bulkMembers);
    path.signal = signals + overflows.backOffs;
    path.dropOdds = Math.expm1(Math.min(MAX_HAZARD, drops + overflows.separateDrops));
    response.respond(path);
    return turns > 0 ? holdToTurns(f, response, turns, loads) : 0;
  }

  /** The flow's own queue drops, or marks, as much as it takes to keep its window at its turn. */
  private double holdToTurns(int f, TcpResponse response, double turns, Loads loads) {
    double kept = keptInTurns(response.packetsPerSecond, turns);
    response.holdTo(kept);
    double dropped = ecn[f] ? 0 : (1 - eighth(kept)) * response.lossAtWindow();
    for (int h = paths.first[f]; h < paths.first[f + 1]; h++) {
      int c = paths.hops[h];
      loads.refusedPackets[c] +=
          members[f]
              * response.packetsPerSecond
              * dropped
              * (eighth(channels.turnSeconds[c]) / turns);
    }
    return dropped;
  }

  /** The share of a rate that fair queues let pass: a soft minimum with each one's turn. */
  private static double keptInTurns(double packetsPerSecond, double eighthPowersOfTurns) {
    return 1 / Math.sqrt(Math.sqrt(Math.sqrt(1 + eighth(packetsPerSecond) * eighthPowersOfTurns)));
  }

  private static double eighth(double value) {
    double fourth = value * value * (value * value);
    return fourth * fourth;
  }

  private void sendDatagrams(int f, Loads loads) {
    double size = (double) (tcp.mssBytes() + Tcp.UDP_HEADER_BYTES) / tcp.dataPacketBytes();
    double offered = offeredPackets(f);
    double survival = 1;
    for (int h = paths.first[f]; h < paths.first[f + 1]; h++) {
      int c = paths.hops[h];
      survival *= channels.plainSurvival[c];
      if (channels.turnSeconds[c] > 0) {
        double kept = keptInTurns(offered * survival * size, eighth(channels.turnSeconds[c]));
        loads.refusedPackets[c] += members[f] * offered * survival * size * (1 - kept);
        survival *= kept;
      }
      loads.dataPackets[c] += members[f] * offered * survival * size;
      survival *= channels.wireSurvival[c];
    }
    goodputPackets[f] = offered * survival;
    loss[f] = 1 - survival;
    rttSeconds[f] = Double.NaN;
  }

  private void sendShortTransfers(int f, ShortTransfers shortOnes, Loads loads) {
    TcpResponse response = responses[f];
    double spare = Double.POSITIVE_INFINITY;
    for (int h = paths.first[f]; h < paths.first[f + 1]; h++) {
      int c = paths.hops[h];
      double share = Math.max(LEAST_SPARE_SHARE, 1 - inelasticShare[c]);
      spare = Math.min(spare, share / channels.dataSeconds[c]);
    }
    double seconds = shortOnes.meanSeconds(path, response, spare);
    transferSeconds[f] = seconds;
    double perSecond;
    if (traffic[f] instanceof Traffic.OnOff onOff) {
      perSecond = 1 / (seconds + onOff.thinkSeconds().mean());
    } else {
      // Transfers that outlast the run deliver only a part of what they offer.
      double late = 2 * seconds / horizonSeconds;
      perSecond = offeredPackets(f) / shortOnes.meanPackets / Math.hypot(1, late * late);
    }
    perSecond *= keptInTurns(perSecond * shortOnes.meanPackets, path.turns);
    double delivered = perSecond * shortOnes.meanPackets;
    double sent = delivered * (1 + Math.min(path.dropOdds, 1 / (path.survival + 1e-300) - 1));
    double burst = Math.min(shortOnes.meanPackets, response.windowPackets);
    double inFlight = sent * path.rttSeconds;
    double swinging =
        response.swing * Math.sqrt(inFlight * Math.min(burst, spare * path.rttSeconds));
    sendSegments(f, sent, swinging, CONTROL_PACKETS * perSecond, loads);
  }

  /** The rates are one member's; {@code swinging} is how far its window peaks above the mean. */
  private void sendSegments(int f, double sent, double swinging, double control, Loads loads) {
    TcpResponse response = responses[f];
    boolean reno = response.tcp.variant() == Tcp.Variant.NEWRENO;
    boolean bbr = response.tcp.variant() == Tcp.Variant.BBR;
    int from = paths.first[f];
    int to = paths.first[f + 1];
    // Steady windows keep their trains only on a lone link, where nothing spaces them out again.
    // Pacing forms none.
    double inTrains = bbr ? 0 : to - from == 1 ? 1 : response.lossDriven;
    double windowSquares = members[f] * swinging * swinging;
    double rateSquares = windowSquares / (path.rttSeconds * path.rttSeconds);
    double survival = 1;
    for (int h = from; h < to; h++) {
      int c = paths.hops[h];
      survival *= channels.survival(ecn[f])[c];
      double packets = members[f] * sent * survival;
      loads.dataPackets[c] += packets;
      loads.tcpPackets[c] += packets;
      loads.ecnPackets[c] += ecn[f] ? packets : 0;
      loads.bbrPackets[c] += bbr ? packets : 0;
      loads.trainPackets[c] += packets * inTrains;
      loads.ackPackets[c] += members[f] * control * survival;
      // Flows that overflow one buffer often back off together, so their swings add up faster.
      double together =
          reno && channels.isDropTail(c) ? synchrony * (1 - 1 / Math.max(1, bulkMembers[c])) : 0;
      // BBR's swing matters where it overflows; it does not raise the queue that an AQM allows.
      double felt = bbr && !channels.isDropTail(c) ? 0 : survival * survival;
      loads.windowSquares[c] += (1 + together) * windowSquares * felt;
      loads.rateSquares[c] += rateSquares * felt;
      survival *= channels.wireSurvival[c];
      inTrains *= smoothingPackets / (smoothingPackets + channels.metPackets[c]);
    }
    goodputPackets[f] = sent * survival * response.usefulShare(path);

    // While a hole is open, the receiver answers every segment.
    double holes = path.dropOdds * response.windowPackets;
    double perSegment = (1.0 / tcp.delayedAckSegments() + holes) / (1 + holes);
    double acks = members[f] * (sent * perSegment + control) * survival;
    for (int h = to - 1; h >= from; h--) {
      int back = paths.hops[h] ^ 1;
      acks *= channels.plainSurvival[back];
      loads.ackPackets[back] += acks;
      acks *= channels.wireSurvival[back];
    }
  }
}
