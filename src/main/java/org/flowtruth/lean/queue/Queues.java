package org.flowtruth.lean.queue;

import org.flowtruth.lean.net.Channel;
import org.flowtruth.lean.net.Site;
import org.flowtruth.scenario.QueueDisc;

/** Builds a channel with its link's queue. */
public final class Queues {
  /** A limit leaves out the packet that is being sent, and the next, which waits in the device. */
  static final long BEYOND_THE_QUEUE = 2;

  private Queues() {}

  public static Channel channelAt(Site site) {
    QueueDisc spec = site.link().queue();
    if (spec instanceof QueueDisc.DropTail || spec instanceof QueueDisc.Step) {
      return new DropTail(site, spec);
    }
    return spec instanceof QueueDisc.Red red
        ? new Red(site, red)
        : new Device(site, discipline(site, spec));
  }

  private static Discipline discipline(Site site, QueueDisc spec) {
    if (spec instanceof QueueDisc.CoDel codel) {
      return new CoDel(site, codel.limitPackets(), codel.target(), codel.interval());
    } else if (spec instanceof QueueDisc.FqCoDel fair) {
      return new FqCoDel(site, fair);
    } else if (spec instanceof QueueDisc.Pie pie) {
      return new Pie(site, pie);
    } else if (spec instanceof QueueDisc.Pi pi) {
      return new Pi(site, pi);
    } else if (spec instanceof QueueDisc.Rem rem) {
      return new Rem(site, rem);
    }
    return new Avq(site, (QueueDisc.Avq) spec);
  }
}
