package org.flowtruth.model.roundtrip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.StringJoiner;
import org.flowtruth.engine.FlowResult;
import org.flowtruth.engine.Limit;
import org.flowtruth.engine.Outcome;
import org.flowtruth.engine.RunOptions;
import org.flowtruth.format.ScenarioReader;
import org.flowtruth.model.ModelCatalog;
import org.junit.jupiter.api.Test;

/** Cases that can be worked out by hand. A full packet is 1502 bytes, 1448 of them payload. */
class RoundtripTest {
  private static final double PAYLOAD_SHARE = 1448.0 / 1502;
  private static final String LINK = "{'a':'a','b':'b','bandwidth':'10Mbps','latency':'20ms'}";
  private static final String FLOW = "{'id':'f','from':'a','to':'b'";

  private static Outcome run(String links, String flows, String rest) {
    String json =
        "{'format':1,'name':'t','links':[" + links + "],'flows':[" + flows + "]" + rest + "}";
    return ModelCatalog.standard()
        .resolve("roundtrip")
        .run(ScenarioReader.parse(json.replace('\'', '"')), RunOptions.of(1));
  }

  private static FlowResult first(String links, String flows, String rest) {
    return run(links, flows, rest).flows().get(0);
  }

  @Test
  void loneFlowFillsItsLinkAndItsSawtoothPeaksAtTheLimit() {
    Outcome outcome = run(LINK, FLOW + "}", "");
    assertThat(outcome.flows().get(0).goodputBps())
        .isCloseTo(1e7 * PAYLOAD_SHARE, withinPercentage(0.5));
    assertThat(outcome.flows().get(0).limit()).isEqualTo(Limit.link(0));
    // The window runs from 67 to 134 packets, of which 34 are in flight.
    assertThat(outcome.links().get(0).meanQueuePackets()).isCloseTo(67, within(8.0));
    // One ACK of 54 bytes for two packets.
    assertThat(outcome.links().get(1).utilization()).isCloseTo(27.0 / 1502, withinPercentage(5));
  }

  @Test
  void smallWindowSendsOneWindowEachRoundTrip() {
    FlowResult flow =
        first(LINK.replace("10Mbps", "1Gbps"), FLOW + "}", ",'tcp':{'maxWindow':'28960B'}");
    assertThat(flow.goodputBps()).isCloseTo(28_960 * 8 / 0.04, withinPercentage(0.2));
    assertThat(flow.limit()).isEqualTo(Limit.WINDOW);
  }

  @Test
  void windowOfOneSegmentWaitsForTheDelayedAck() {
    FlowResult flow =
        first(LINK.replace("10Mbps", "1Gbps"), FLOW + "}", ",'tcp':{'maxWindow':'1448B'}");
    assertThat(flow.goodputBps()).isCloseTo(1448 * 8 / 0.24, withinPercentage(0.2));
  }

  @Test
  void acksBehindDataSlowTheReverseFlowToTheSameRate() {
    Outcome outcome =
        run(
            LINK,
            FLOW + ",'count':4},{'id':'back','from':'b','to':'a'}",
            ",'tcp':{'maxWindow':'64KiB'},'queue':{'type':'droptail','limit':2000}");
    assertThat(outcome.flows().get(1).goodputBps())
        .isCloseTo(1e7 * PAYLOAD_SHARE / 4, withinPercentage(3));
    assertThat(outcome.flows().get(1).limit()).isEqualTo(Limit.acks(0));
  }

  @Test
  void slowWayBackClocksTheDataThroughItsAcks() {
    FlowResult flow =
        first(
            LINK.replace("}", ",'reverseBandwidth':'54kbps'}"),
            FLOW + "}",
            ",'tcp':{'maxWindow':'64KiB'}");
    // 125 ACKs a second, each for two segments.
    assertThat(flow.goodputBps()).isCloseTo(250 * 1448 * 8, withinPercentage(1));
    assertThat(flow.limit()).isEqualTo(Limit.acks(1));
  }

  @Test
  void smallBufferStarvesNeitherDirection() {
    Outcome outcome =
        run(
            LINK.replace("20ms", "200ms"),
            FLOW + ",'count':8},{'id':'back','from':'b','to':'a'}",
            ",'queue':{'type':'droptail','limit':10}");
    assertThat(outcome.flows().get(1).goodputBps()).isBetween(3e6, 8e6);
  }

  @Test
  void datagramsBeyondCapacityAreLostOnceAndNotAgainDownstream() {
    Outcome outcome =
        run(
            LINK + ",{'a':'b','b':'c','bandwidth':'11Mbps','latency':'1ms'}",
            "{'id':'u','from':'a','to':'c','kind':'udp','rate':'40Mbps'}",
            "");
    double carried = 1e7 * 1448 / 1478;
    assertThat(outcome.flows().get(0).goodputBps()).isCloseTo(carried, withinPercentage(0.1));
    assertThat(outcome.links().get(0).loss()).isCloseTo(1 - carried / 4e7, within(0.001));
    assertThat(outcome.links().get(2).loss()).isLessThan(1e-6);
  }

  @Test
  void tcpTakesWhatUdpAndMiceLeave() {
    Outcome outcome =
        run(
            LINK,
            FLOW
                + ",'count':2},{'id':'u','from':'a','to':'b','kind':'udp','rate':'3Mbps'},"
                + "{'id':'m','from':'a','to':'b','kind':'mice','arrivalRate':5,'size':'50kB'}",
            "");
    assertThat(outcome.flows().get(2).goodputBps()).isCloseTo(2e6, withinPercentage(1));
    assertThat(outcome.flows().get(2).limit()).isEqualTo(Limit.DEMAND);
    assertThat(2 * outcome.flows().get(0).goodputBps())
        .isCloseTo((1e7 - 3e6 * 1478 / 1448) * PAYLOAD_SHARE - 2e6, withinPercentage(2));
  }

  @Test
  void onOffSourceSendsItsSizeOnceForEachTransferAndThought() {
    FlowResult flow =
        first(
            LINK.replace("10Mbps", "1Gbps"),
            FLOW + ",'kind':'onoff','size':'10kB','thinkTime':'140ms'}",
            "");
    assertThat(flow.completionSeconds()).isCloseTo(0.06, withinPercentage(1));
    assertThat(flow.goodputBps()).isCloseTo(80_000 / 0.2, withinPercentage(1));
  }

  @Test
  void ecnMarksInPlaceOfDrops() {
    String red = ",'queue':{'type':'red'}";
    FlowResult dropped = first(LINK, FLOW + ",'count':6}", red);
    FlowResult marked = first(LINK, FLOW + ",'count':6}", red + ",'tcp':{'ecn':true}");
    assertThat(dropped.loss()).isGreaterThan(0.01);
    assertThat(marked.loss()).isLessThan(1e-4);
    assertThat(marked.rttSeconds()).isCloseTo(dropped.rttSeconds(), withinPercentage(5));
  }

  @Test
  void countIsTheSameAsSeparateFlows() {
    String others = "},{'id':'g','from':'a','to':'b'},{'id':'h','from':'a','to':'b'}";
    for (String variant : new String[] {"newreno", "cubic", "vegas", "dctcp", "bbr"}) {
      String rest = ",'tcp':{'variant':'" + variant + "'}";
      assertThat(first(LINK, FLOW + ",'count':3}", rest).rttSeconds())
          .isCloseTo(first(LINK, FLOW + others, rest).rttSeconds(), withinPercentage(0.01));
    }
  }

  @Test
  void transferTakesTheHandshakeAndOneRoundForEachDoubling() {
    String fast = LINK.replace("10Mbps", "10Gbps");
    String rest = ",'measure':{'mode':'all-completions'},'tcp':{'delayedAck':1}";
    // Windows of 10, 20 and 40 segments; the last needs only the way there.
    assertThat(first(fast, FLOW + ",'size':'10kB'}", rest).completionSeconds())
        .isCloseTo(1.5 * 0.04, withinPercentage(1));
    assertThat(first(fast, FLOW + ",'size':'100kB'}", rest).completionSeconds())
        .isCloseTo(3.5 * 0.04, withinPercentage(1));
  }

  @Test
  void laterTransferOnAFreeLinkTakesAsLongAsTheFirst() {
    Outcome outcome =
        run(
            LINK,
            FLOW + ",'size':'300kB'},{'id':'g','from':'a','to':'b','size':'300kB','start':'9s'}",
            ",'measure':{'mode':'all-completions'}");
    assertThat(outcome.flows().get(1).completionSeconds())
        .isCloseTo(outcome.flows().get(0).completionSeconds(), withinPercentage(0.01));
  }

  @Test
  void cubicIsNoSlowerThanRenoOnlyWithItsFriendlyRegion() {
    String lossy = "{'a':'a','b':'b','bandwidth':'1Gbps','latency':'1ms','loss':0.0001}";
    String cubic = ",'tcp':{'variant':'cubic','renoFriendly':%s}";
    // RFC 9438, table 2: 120 packets at a loss of 1e-4, where the cubic curve alone gives 10.
    double renoBps = 120 * 1448 * 8 / 0.002;
    assertThat(first(lossy, FLOW + "}", cubic.formatted(true)).goodputBps())
        .isCloseTo(renoBps, withinPercentage(10));
    assertThat(first(lossy, FLOW + "}", cubic.formatted(false)).goodputBps())
        .isLessThan(renoBps / 5);
  }

  @Test
  void dctcpFillsTheLinkWithoutLossNearTheThreshold() {
    Outcome outcome =
        run(
            LINK,
            FLOW + ",'count':4,'variant':'dctcp'}",
            ",'queue':{'type':'step','threshold':20,'limit':250}");
    assertThat(outcome.links().get(0).utilization()).isGreaterThan(0.99);
    assertThat(outcome.flows().get(0).loss()).isLessThan(1e-6);
    // Alizadeh et al.: the queue peaks at K + N = 24, and swings by 10.
    assertThat(outcome.links().get(0).meanQueuePackets()).isBetween(14.0, 24.0);
  }

  @Test
  void bbrWinsOnAShallowBufferAndLosesOnADeepOne() {
    String flows = FLOW + ",'variant':'bbr'},{'id':'g','from':'a','to':'b','variant':'cubic'}";
    String queue = ",'queue':{'type':'droptail','limit':%d}";
    assertThat(first(LINK, flows, queue.formatted(15)).goodputBps()).isGreaterThan(6e6);
    assertThat(first(LINK, flows, queue.formatted(1000)).goodputBps()).isLessThan(4e6);
  }

  @Test
  void bbrTakesFromCubicOnlyAfterItsFirstPause() {
    String flows = FLOW + ",'variant':'bbr'},{'id':'g','from':'a','to':'b','variant':'cubic'}";
    String rest =
        ",'queue':{'type':'droptail','limit':200},'measure':{'warmup':'%s','duration':'5s'}";
    // With its true least RTT, twice its rate's worth is a third of its round trip, so little more
    // than its quanta stay in flight, of the 230 packets that the path holds.
    assertThat(first(LINK, flows, rest.formatted("4s")).goodputBps()).isLessThan(1e6);
    // Ware et al.: 1/2 + 1/(2X) less its pauses, about 0.55, for X = 6 times the BDP.
    assertThat(first(LINK, flows, rest.formatted("100s")).goodputBps()).isBetween(4e6, 7e6);
  }

  @Test
  void timeLimitThatIsNotReachedDoesNotAgeBbr() {
    String flows = FLOW + ",'size':'2MB'},{'id':'g','from':'a','to':'b','variant':'bbr'}";
    String rest = ",'measure':{'mode':'all-completions','timeLimit':'%s'}";
    assertThat(first(LINK, flows, rest.formatted("1000s")).completionSeconds())
        .isEqualTo(first(LINK, flows, rest.formatted("10s")).completionSeconds());
  }

  @Test
  void bbrKeepsItsLinkFullThroughRandomLoss() {
    FlowResult flow = first(LINK.replace("}", ",'loss':0.02}"), FLOW + ",'variant':'bbr'}", "");
    assertThat(flow.goodputBps()).isCloseTo(0.98e7 * PAYLOAD_SHARE, withinPercentage(3));
  }

  @Test
  void loneDctcpFlowKeepsTheQueueJustUnderAHighThreshold() {
    Outcome outcome =
        run(
            LINK,
            FLOW + ",'variant':'dctcp'}",
            ",'queue':{'type':'step','threshold':65,'limit':250}");
    // Alizadeh et al.: the queue peaks at K + 1 = 66, and swings by 7.
    assertThat(outcome.links().get(0).meanQueuePackets()).isCloseTo(62.5, withinPercentage(15));
  }

  @Test
  void equalLinksInARowQueueOnlyAtTheFirst() {
    String links = LINK + "," + LINK.replace("'a':'a','b':'b'", "'a':'b','b':'c'");
    String flow = "{'id':'f','from':'a','to':'c','variant':'dctcp'}";
    String queue = ",'queue':{'type':'step','threshold':65,'limit':250}";
    Outcome outcome = run(links, flow, queue);
    Outcome oneLink = run(LINK.replace("20ms", "40ms"), FLOW + ",'variant':'dctcp'}", queue);
    // Each packet reaches the second as the one before it leaves, so that link only adds delay.
    assertThat(outcome.links().get(0).meanQueuePackets())
        .isCloseTo(oneLink.links().get(0).meanQueuePackets(), withinPercentage(2));
    assertThat(outcome.links().get(2).meanQueuePackets()).isLessThan(1);
    assertThat(outcome.flows().get(0).limit()).isEqualTo(Limit.link(0));
  }

  @Test
  void secondOfTwoEqualLinksQueuesOnlyWhileAnotherFlowJoinsThere() {
    String links = LINK + "," + LINK.replace("'a':'a','b':'b'", "'a':'b','b':'c'");
    String flows = "{'id':'f','from':'a','to':'c'},{'id':'g','from':'b','to':'c','stop':'%s'}";
    String rest = ",'tcp':{'variant':'dctcp'},'queue':{'type':'step','threshold':65,'limit':250}";
    assertThat(run(links, flows.formatted("100s"), rest).links().get(2).meanQueuePackets())
        .isCloseTo(62.5, withinPercentage(15));
    // It stops in the warm-up.
    assertThat(run(links, flows.formatted("5s"), rest).links().get(2).meanQueuePackets())
        .isLessThan(1);
  }

  @Test
  void cubicThatIsMarkedInEveryRoundKeepsTwoSegments() {
    String flows = FLOW + "},{'id':'g','from':'a','to':'b','variant':'dctcp','count':20}";
    String rest = ",'tcp':{'variant':'cubic','ecn':true},'queue':{'type':'step','threshold':20}";
    FlowResult flow = first(LINK, flows, rest);
    // RFC 9438: a back-off leaves ssthresh at two segments or more.
    assertThat(flow.details().get("window_packets")).isBetween(2.0, 2.5);
  }

  @Test
  void bbrTakesLittleFromCubicUntilItHasProbedAfterItsPause() {
    String flows = FLOW + ",'variant':'bbr'},{'id':'g','from':'a','to':'b','variant':'cubic'}";
    String rest =
        ",'queue':{'type':'droptail','limit':2000},'measure':{'warmup':'20s','duration':'2s'}";
    // A round takes 2 s, so a cycle of 8 has not passed 11 s after the pause. From ns-3.48:
    assertThat(first(LINK, flows, rest).goodputBps()).isCloseTo(75_296, withinPercentage(50));
  }

  @Test
  void flowsThatSlowLinksHaveSpacedOutWinAtADropTailQueue() {
    StringBuilder links = new StringBuilder(LINK.replace("10Mbps", "2Mbps"));
    StringJoiner flows = new StringJoiner(",");
    for (int f = 0; f < 6; f++) {
      String bandwidth = f < 3 ? "2.1Mbps" : "100Mbps";
      links.append(",{'a':'s%d','b':'a','bandwidth':'%s','latency':'5ms'}".formatted(f, bandwidth));
      flows.add("{'id':'f%d','from':'s%d','to':'b'}".formatted(f, f));
    }
    Outcome outcome =
        run(links.toString(), flows.toString(), ",'queue':{'type':'droptail','limit':40}");
    // Half the back-offs give the root of 2. Over ten draws of the delays ns-3.48 gives 1 to 7.5.
    assertThat(outcome.flows().get(0).goodputBps() / outcome.flows().get(5).goodputBps())
        .isCloseTo(Math.sqrt(2), withinPercentage(15));
  }

  @Test
  void pieHoldsTheDelayAtItsTarget() {
    FlowResult flow = first(LINK, FLOW + ",'count':10}", ",'queue':{'type':'pie','target':'40ms'}");
    assertThat(flow.rttSeconds()).isCloseTo(0.04 + 0.04, withinPercentage(15));
  }

  @Test
  void fairQueueingGivesAFloodNoMoreThanItsTurn() {
    Outcome outcome =
        run(
            LINK,
            FLOW + "},{'id':'u','from':'a','to':'b','kind':'udp','rate':'40Mbps'}",
            ",'queue':{'type':'fqcodel'}");
    assertThat(outcome.flows().get(0).goodputBps())
        .isCloseTo(5e6 * PAYLOAD_SHARE, withinPercentage(3));
    assertThat(outcome.flows().get(0).limit()).isEqualTo(Limit.link(0));
    // Of 40 + 5 Mbit/s, 10 pass.
    assertThat(outcome.links().get(0).loss()).isCloseTo(35.0 / 45, within(0.02));
  }
}
