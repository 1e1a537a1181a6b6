package org.flowtruth.model.shared.equilibrium;

import java.util.Arrays;
import java.util.List;
import org.flowtruth.engine.Parameter;
import org.flowtruth.engine.Parameters;

/** The constants of the equilibrium; docs/models/roundtrip.md gives the origin of each. */
public enum Constant {
  RENO_GAIN("renoGain", 1.4, 0.3, 5, "NewReno's mean window times the root of its loss"),
  CUBIC_GAIN("cubicGain", 1.45, 0.3, 5, "Cubic's mean window over (RTT/loss)^0.75, in seconds"),
  FRIENDLY_GAIN("friendlyGain", 1.22, 0.3, 5, "renoGain for Cubic's Reno-friendly region"),
  FRIENDLY_CUBIC_GAIN("friendlyCubicGain", 1.15, 0.3, 5, "cubicGain for a Cubic with that region"),
  DCTCP_GAIN("dctcpGain", 1, 0.3, 10, "DCTCP's mean window times its share of random marks"),
  BBR_GAIN("bbrGain", 2, 0.5, 5, "BBR's window over its mean rate times its least RTT"),
  BBR_QUANTA(
      "bbrQuanta", 5, 1, 50, "the packets that BBR's window has beyond that, on empty queues"),
  BBR_CLIMB("bbrClimb", 8, 0.1, 1000, "seconds after BBR's first pause to half of its effect"),
  BBR_LOSS("bbrLoss", 0.2, 0.01, 1, "the loss at which BBR sends no more than its slowest link"),
  BBR_BURST("bbrBurst", 8, 0, 100, "growth of lossBurst at 50 packets of buffer that BBR fills"),
  STEP_ROUNDS("stepRounds", 2, 0.1, 50, "a step's marked rounds over its marked packets, at least"),
  CODEL_SWING("codelSwing", 0.6, 0.01, 10, "CoDel's mean queue above its target, over the swing"),
  VEGAS_LOW("vegasLow", 1, 0.1, 20, "the backlog, in packets, below which Vegas speeds up"),
  VEGAS_HIGH("vegasHigh", 3, 0.5, 20, "the backlog, in packets, above which Vegas slows down"),
  VEGAS_START("vegasStart", 1.5, 0.1, 10, "Vegas's window after slow start, in first windows"),
  VEGAS_GAIN("vegasGain", 0.22, 0.02, 2, "Vegas's mean window times its loss, without queues"),
  VEGAS_BLINDNESS(
      "vegasBlindness", 0.7, 0.001, 10, "share of others' first windows in Vegas's base RTT"),
  TIMEOUTS("timeouts", 2, 0.01, 100, "timeouts a packet, over the square of the loss"),
  RENO_SWING("renoSwing", 0.333, 0.01, 1, "NewReno's peak window over its mean, less one"),
  CUBIC_SWING("cubicSwing", 0.25, 0.01, 1, "the same for Vegas, BBR and the older Cubic"),
  SYNCHRONY("synchrony", 1.5, 0, 10, "growth of NewReno's swing squared in a crowded drop-tail"),
  LOSS_BURST(
      "lossBurst", 1.45, 0.5, 20, "drops at a full buffer for each back-off, at a fair share"),
  BURST_BIAS("burstBias", 6, 0.01, 100, "how those drops grow with a flow's share of the link"),
  PACKET_WAIT("packetWait", 1, 0.05, 5, "wait at half load, in packet times, over ln 2"),
  TWO_WAY_WAIT("twoWayWait", 2, 0.01, 20, "how much more that is against a full reverse channel"),
  COMPRESSION(
      "compression", 0.26, 0.001, 1, "wait in a train of compressed ACKs, over the link's RTT"),
  SMOOTHING("smoothing", 30, 0.1, 1000, "the queue upstream, in packets, that halves a train"),
  RED_SPREAD("redSpread", 0.5, 0.01, 20, "spread of RED's average queue, over the windows' swing"),
  RED_RESTARTS(
      "redRestarts", 0.8, 0, 10, "restarts of RED's count, for each queue's worth of packets");

  private final String key;
  private final double defaultValue;
  private final double min;
  private final double max;
  private final String meaning;

  Constant(String key, double defaultValue, double min, double max, String meaning) {
    this.key = key;
    this.defaultValue = defaultValue;
    this.min = min;
    this.max = max;
    this.meaning = meaning;
  }

  /** The name of its model parameter. */
  public String key() {
    return key;
  }

  /** Every constant as a model parameter. */
  public static List<Parameter> parameters() {
    return Arrays.stream(values())
        .<Parameter>map(c -> new Parameter.Real(c.key, c.defaultValue, c.min, c.max, c.meaning))
        .toList();
  }

  double of(Parameters parameters) {
    return parameters.number(key);
  }
}
