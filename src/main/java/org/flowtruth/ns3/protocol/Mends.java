package org.flowtruth.ns3.protocol;

import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.flowtruth.scenario.Flow;
import org.flowtruth.scenario.Measure;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Traffic;

/**
 * What has changed in the worker's answers. A scenario that no mend concerns has the figures of the
 * first release; {@code RecordedRunsTest} fails on a change that is not listed here.
 */
public final class Mends {
  private static final double WRAP_BYTES = 0x1p31;

  private record Entry(Mend mend, Predicate<Scenario> concerns) {}

  private static final List<Entry> OLDEST_FIRST =
      List.of(
          new Entry(
              new Mend(
                  "fine-clock",
                  "TCP's whole milliseconds and ns-3's nanoseconds were too coarse for these rates, round trips or timers"),
              FineClock::isNeeded),
          new Entry(
              new Mend("ecn-wrap", "ECN marks were ignored after 2 GiB without one"),
              anyFlow(Mends::canOutrunItsMarks)),
          new Entry(
              new Mend(
                  "equal-spans",
                  "jitter moved a flow's start and not its stop, and datagrams on their way at the stop were not counted"),
              anyFlow(Mends::stopsInTheRun)),
          new Entry(
              new Mend("sending-time", "flows that start in the window lacked sending_s"),
              anyFlow(Mends::reportsSending)));

  private Mends() {}

  /** Oldest first. So far each mend concerns every version of ns-3 alike. */
  public static List<Mend> concerning(Scenario scenario, String ns3Version) {
    return OLDEST_FIRST.stream()
        .filter(entry -> entry.concerns.test(scenario))
        .map(Entry::mend)
        .toList();
  }

  /** Whether jitter can change how long the flow sends in a steady window. */
  static boolean reportsSending(Scenario scenario, int f) {
    Flow flow = scenario.flows().get(f);
    Measure measure = scenario.measure();
    if (measure.mode() != Measure.Mode.STEADY || flow.traffic() instanceof Traffic.Sized) {
      return false;
    }
    double jitterSeconds = measure.startJitter().seconds();
    boolean startsInside =
        jitterSeconds > 0
            && flow.start().seconds() + jitterSeconds > measure.warmup().seconds()
            && flow.start().seconds() < measure.endSeconds();
    return stopsInTheRun(scenario, f)
        || (startsInside && !(flow.traffic() instanceof Traffic.Endless));
  }

  private static boolean stopsInTheRun(Scenario scenario, int f) {
    return scenario.flows().get(f).stopSeconds() < scenario.measure().endSeconds();
  }

  private static boolean canOutrunItsMarks(Scenario scenario, int f) {
    double bytes =
        scenario.flows().get(f).traffic() instanceof Traffic.Sized sized
            ? sized.size().bytes()
            : Double.POSITIVE_INFINITY;
    return scenario.usesEcn(f)
        && Math.min(bytes, scenario.narrowestBps(f) / 8 * scenario.measure().endSeconds())
            >= WRAP_BYTES;
  }

  private static Predicate<Scenario> anyFlow(BiPredicate<Scenario, Integer> test) {
    return scenario ->
        IntStream.range(0, scenario.flows().size()).anyMatch(f -> test.test(scenario, f));
  }
}
