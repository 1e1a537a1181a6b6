package org.flowtruth.scenario;

/**
 * The queue at each end of a link. Limits and thresholds count packets, ACKs included. Every
 * discipline but drop-tail marks instead of dropping where {@link Scenario#usesEcn} holds.
 */
public sealed interface QueueDisc {
  QueueDisc DEFAULT = new DropTail(100);

  int limitPackets();

  /** The {@code type} in a scenario file. */
  String type();

  private static void checkLimit(int limitPackets) {
    Limits.number("limit", limitPackets, 1, Limits.MAX_QUEUE_PACKETS);
  }

  private static void checkTimes(Time target, Time interval) {
    Limits.time("target", target, 1e-6, 100);
    Limits.time("interval", interval, 1e-6, 100);
  }

  /** First in, first out; drops when full. */
  record DropTail(int limitPackets) implements QueueDisc {
    public DropTail {
      checkLimit(limitPackets);
    }

    @Override
    public String type() {
      return "droptail";
    }
  }

  /**
   * Random Early Detection.
   *
   * @param waitBetweenDrops spaces drops 1/P to 2/P packets apart, instead of 1 to 1/P
   */
  record Red(
      int limitPackets,
      double minThPackets,
      double maxThPackets,
      double maxP,
      double weight,
      boolean gentle,
      boolean waitBetweenDrops)
      implements QueueDisc {
    public Red {
      checkLimit(limitPackets);
      Limits.number("minTh", minThPackets, 1e-3, Limits.MAX_QUEUE_PACKETS);
      Limits.number("maxTh", maxThPackets, 1e-3, Limits.MAX_QUEUE_PACKETS);
      if (maxThPackets <= minThPackets) {
        throw new InputException(
            "maxTh", maxThPackets + " is not above minTh, " + minThPackets, "raise maxTh");
      }
      if (minThPackets >= limitPackets) {
        throw new InputException(
            "minTh",
            minThPackets + " is not below the limit, " + limitPackets + ", so RED would never act",
            "lower minTh or raise limit");
      }
      Limits.number("maxP", maxP, 1e-9, 1);
      Limits.number("weight", weight, 1e-12, 1);
    }

    /** The defaults for a limit: thresholds at a tenth and four tenths of it. */
    public static Red withLimit(int limitPackets) {
      return new Red(limitPackets, limitPackets / 10.0, limitPackets / 2.5, 0.1, 0.002, true, true);
    }

    @Override
    public String type() {
      return "red";
    }
  }

  /**
   * Marks a packet that finds more than {@code thresholdPackets} waiting. It drops only when full,
   * so a packet without ECN meets a drop-tail queue.
   */
  record Step(int limitPackets, int thresholdPackets) implements QueueDisc {
    public Step {
      checkLimit(limitPackets);
      Limits.number("threshold", thresholdPackets, 0, Limits.MAX_QUEUE_PACKETS);
      if (thresholdPackets >= limitPackets) {
        throw new InputException(
            "threshold",
            thresholdPackets
                + " is not below the limit, "
                + limitPackets
                + ", so nothing would be marked",
            "lower threshold or raise limit");
      }
    }

    @Override
    public String type() {
      return "step";
    }
  }

  /** Controlled Delay. */
  record CoDel(int limitPackets, Time target, Time interval) implements QueueDisc {
    public CoDel {
      checkLimit(limitPackets);
      checkTimes(target, interval);
    }

    @Override
    public String type() {
      return "codel";
    }
  }

  /** CoDel with a queue for each flow. */
  record FqCoDel(int limitPackets, Time target, Time interval) implements QueueDisc {
    public FqCoDel {
      checkLimit(limitPackets);
      checkTimes(target, interval);
    }

    @Override
    public String type() {
      return "fqcodel";
    }
  }

  /** Proportional Integral controller Enhanced; updates its probability every interval. */
  record Pie(int limitPackets, Time target, Time interval) implements QueueDisc {
    public Pie {
      checkLimit(limitPackets);
      checkTimes(target, interval);
    }

    @Override
    public String type() {
      return "pie";
    }
  }

  /** Hollot's PI controller: {@code p += a (q - qRef) - b (qOld - qRef)} at each update. */
  record Pi(int limitPackets, double qRefPackets, double a, double b, double frequencyHz)
      implements QueueDisc {
    public Pi {
      checkLimit(limitPackets);
      Limits.number("qRef", qRefPackets, 1e-3, limitPackets);
      Limits.number("a", a, 1e-15, 1);
      Limits.number("b", b, 1e-15, a);
      Limits.number("frequency", frequencyHz, 1e-3, 1e6);
    }

    @Override
    public String type() {
      return "pi";
    }
  }

  /** Random Exponential Marking: {@code p = 1 - phi^-price}, with a price of step gamma. */
  record Rem(int limitPackets, double qRefPackets, double gamma, double phi, Time interval)
      implements QueueDisc {
    public Rem {
      checkLimit(limitPackets);
      Limits.number("qRef", qRefPackets, 1e-3, limitPackets);
      Limits.number("gamma", gamma, 1e-12, 1e3);
      Limits.number("phi", phi, 1.000000001, 1e3);
      Limits.time("interval", interval, 1e-6, 100);
    }

    @Override
    public String type() {
      return "rem";
    }
  }

  /** Adaptive Virtual Queue: steers the utilisation to gamma, with gain alpha. */
  record Avq(int limitPackets, double alpha, double gamma) implements QueueDisc {
    public Avq {
      checkLimit(limitPackets);
      Limits.number("alpha", alpha, 1e-9, 1e3);
      Limits.number("gamma", gamma, 0.01, 1);
    }

    @Override
    public String type() {
      return "avq";
    }
  }
}
