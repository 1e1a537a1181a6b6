package org.flowtruth.hunt.explain;

import org.flowtruth.hunt.lab.Trial;
import org.flowtruth.scenario.Spelling;

/** Why a model is wrong on a flow; {@link #toString} is the word in tables and file names. */
public enum Cause {
  ACK_CROSS_TRAFFIC("the model misjudges what data in the other direction does to ACKs"),
  INCAST("the first windows of many senders overflow one queue"),
  UNRESPONSIVE_TRAFFIC("the model misjudges a link that UDP loads"),
  SHORT_TRANSFERS("the model misjudges a link that transfers load as they come and go"),
  MIXED_VARIANTS("the model misjudges how different congestion controls share a link"),
  PHASE_EFFECTS("the timing of arrivals at a full drop-tail queue decides who loses packets"),
  TIMEOUTS("flows stall while they wait for retransmission timeouts"),
  SLOW_START("the measure ends before TCP has left its start-up"),
  QUEUEING_DELAY("the model misses the time that packets wait in queues"),
  RTT_UNFAIRNESS("the model misjudges how flows with different round trips share a link"),
  WINDOW_LIMIT("the model misses that maxWindow holds a flow back"),
  UNUSED_PATH("TCP leaves capacity unused that the model hands out"),
  SLOW_HOPS("the model misjudges what slow links elsewhere do to shares of the bottleneck"),
  CONGESTION_CONTROL("the model misjudges a congestion control other than NewReno"),
  QUEUE_DISCIPLINE("the model misjudges how this kind of queue drops, marks or schedules"),
  NOISE("the error cannot be told from the truth's own noise; more replications may settle it"),
  NONE("the model is right: the error is below " + Trial.TOLERANCE),
  UNKNOWN("the error is real, and no experiment accounts for it");

  private final String meaning;

  Cause(String meaning) {
    this.meaning = meaning;
  }

  public String meaning() {
    return meaning;
  }

  @Override
  public String toString() {
    return Spelling.of(this);
  }
}
