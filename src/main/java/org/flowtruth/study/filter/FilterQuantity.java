package org.flowtruth.study.filter;

import org.flowtruth.engine.LinkResult;
import org.flowtruth.scenario.InputException;
import org.flowtruth.scenario.Rate;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Spelling;
import org.flowtruth.scenario.Time;

/** What a condition can ask of a model's outcome. */
enum FilterQuantity {
  /** Of a link's direction, from 0 to 1. */
  UTILIZATION,
  /** Of a link's direction, from 0 to 1. */
  LOSS,
  /** The mean wait in the queue of a link's direction. */
  DELAY,
  /** A flow's goodput. */
  RATE,
  /** The share of the flows that their window limits. */
  WINDOW_LIMITED,
  /** A flow's log error between the screening model and another. */
  DISAGREEMENT;

  boolean isOfLinks() {
    return this == UTILIZATION || this == LOSS || this == DELAY;
  }

  /** Reads a threshold into the unit of the figures: a share, seconds or bit/s. */
  double threshold(String text) {
    return switch (this) {
      case DELAY -> Time.parse(text).seconds();
      case RATE -> Rate.parse(text).bps();
      case DISAGREEMENT -> number(text);
      case UTILIZATION, LOSS, WINDOW_LIMITED -> share(text);
    };
  }

  /** This quantity of a channel. */
  double of(Scenario scenario, int channel, LinkResult link) {
    if (this == UTILIZATION) {
      return link.utilization();
    }
    Double delaySeconds = link.details().get("queue_delay_s");
    if (this == DELAY && delaySeconds != null) {
      return delaySeconds;
    }
    Double figure = this == LOSS ? link.loss() : link.meanQueuePackets();
    if (figure == null) {
      throw new Unanswered("the model gives no " + Spelling.of(this));
    }
    return this == LOSS
        ? figure
        : figure * 8 * scenario.tcp().dataPacketBytes() / scenario.network().capacityBps(channel);
  }

  private static double share(String text) {
    double share =
        text.endsWith("%") ? number(text.substring(0, text.length() - 1)) / 100 : number(text);
    if (share > 1) {
      throw new InputException("", text + " is over 1", "write a share as 0.9 or as 90%");
    }
    return share;
  }

  private static double number(String text) {
    if (!text.strip().matches("(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,2})?")) {
      throw new InputException("", "\"" + text + "\" is not a number", "write it like 0.9");
    }
    return Double.parseDouble(text);
  }
}
