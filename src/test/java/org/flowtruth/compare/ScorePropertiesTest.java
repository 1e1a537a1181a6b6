package org.flowtruth.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.LongRange;
import org.flowtruth.engine.FlowResult;
import org.flowtruth.engine.FlowStatus;
import org.flowtruth.engine.Limit;
import org.flowtruth.engine.LinkResult;
import org.flowtruth.engine.Outcome;
import org.flowtruth.format.JsonValue;
import org.flowtruth.generate.GeneratedScenario;
import org.flowtruth.generate.Generators;
import org.flowtruth.generate.Sweep;
import org.flowtruth.model.Bottlenecks;
import org.flowtruth.scenario.Distribution;
import org.flowtruth.scenario.Flow;
import org.flowtruth.scenario.InputException;
import org.flowtruth.scenario.Link;
import org.flowtruth.scenario.Measure;
import org.flowtruth.scenario.QueueDisc;
import org.flowtruth.scenario.Rate;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Size;
import org.flowtruth.scenario.Spelling;
import org.flowtruth.scenario.Tcp;
import org.flowtruth.scenario.Time;
import org.flowtruth.scenario.Traffic;

/** What must hold of a score in every measuring mode, for every kind of flow. */
class ScorePropertiesTest {
  private static final double WARMUP_SECONDS = 10;
  private static final double END_SECONDS = 50;
  private static final Link LINK =
      Link.of("a", "b", new Rate(1e9), new Time(0.01), QueueDisc.DEFAULT);

  private static Scenario scenario(Measure.Mode mode, Random random) {
    List<Flow> flows = new ArrayList<>();
    for (int f = 0; f < 1 + random.nextInt(8); f++) {
      Distribution sizes = Distribution.constant(300);
      Traffic traffic =
          switch (f == 0 ? 0 : random.nextInt(5)) {
            case 0 -> new Traffic.Sized(new Size(Math.pow(10, 2 + 6 * random.nextDouble())));
            case 1 -> new Traffic.Udp(new Rate(100));
            case 2 -> new Traffic.Mice(0.1, sizes);
            case 3 -> new Traffic.OnOff(sizes, Distribution.constant(9));
            default -> Traffic.ENDLESS;
          };
      // Flows may begin in the warm-up, but the first does not end there.
      Time start =
          new Time(
              mode != Measure.Mode.STEADY
                  ? 0
                  : f == 0 || random.nextBoolean() ? 11 + 9 * random.nextDouble() : 0);
      boolean stops = !(traffic instanceof Traffic.Sized) && random.nextBoolean();
      flows.add(
          Flow.of("f" + f, "a", "b", traffic)
              .withTimes(start, stops ? new Time(21 + 9 * random.nextDouble()) : null));
    }
    return new Scenario("s", Tcp.DEFAULT, List.of(LINK), flows, Measure.of(mode));
  }

  /** An engine on which each flow sends evenly, at a rate of its own over the slowness. */
  private static Outcome run(Scenario scenario, double slowness) {
    boolean steady = scenario.measure().mode() == Measure.Mode.STEADY;
    List<FlowResult> flows = new ArrayList<>();
    for (Flow flow : scenario.flows()) {
      // Only endless flows keep a floor, of a segment in the window; the others may be far below
      // it.
      double bps =
          (flow.traffic() instanceof Traffic.Sized || flow.traffic() instanceof Traffic.Endless
                  ? 1e6
                  : 100)
              / slowness;
      double seconds =
          flow.traffic() instanceof Traffic.Sized sized
              ? 8 * sized.size().bytes() / bps
              : Double.POSITIVE_INFINITY;
      double startSeconds = flow.start().seconds();
      double sendingSeconds =
          Math.max(
              0,
              Math.min(END_SECONDS, Math.min(flow.stopSeconds(), startSeconds + seconds))
                  - Math.max(startSeconds, steady ? WARMUP_SECONDS : 0));
      double goodputBps =
          sendingSeconds == 0
              ? 0
              : steady ? bps * sendingSeconds / (END_SECONDS - WARMUP_SECONDS) : bps;
      Double completion = startSeconds + seconds < END_SECONDS ? seconds : null;
      flows.add(
          new FlowResult(
              flow.id(),
              goodputBps,
              completion,
              null,
              null,
              goodputBps > 0 ? FlowStatus.OK : FlowStatus.IDLE,
              Limit.UNKNOWN,
              Map.of()));
    }
    LinkResult link = new LinkResult("a", "b", 0, null, null, Map.of());
    return Outcome.ok(
        steady ? END_SECONDS - WARMUP_SECONDS : END_SECONDS, flows, List.of(link, link));
  }

  private static Comparison score(Scenario scenario, double slowness) {
    return Comparison.of(
        "m",
        run(scenario, slowness),
        new Truth(scenario, List.of(run(scenario, 1), run(scenario, 1))));
  }

  @Property(tries = 300, seed = "1")
  void aPredictionThatIsKTimesTooSlowScoresLnK(
      @ForAll Measure.Mode mode,
      @ForAll long seed,
      @ForAll @DoubleRange(min = 1, max = 500) double k) {
    LogError error = score(scenario(mode, new Random(seed)), k).error();
    assertThat(error.mean()).isCloseTo(Math.log(k), within(1e-9));
    assertThat(error.max()).isCloseTo(Math.log(k), within(1e-9));
  }

  @Property(tries = 300, seed = "2")
  void anIdleFlowChangesNoScore(@ForAll Measure.Mode mode, @ForAll long seed) {
    Scenario scenario = scenario(mode, new Random(seed));
    List<Flow> more = new ArrayList<>(scenario.flows());
    Traffic traffic = more.get(more.size() - 1).traffic();
    more.add(Flow.of("late", "a", "b", traffic).withTimes(new Time(2 * END_SECONDS), null));
    if (mode == Measure.Mode.STEADY) {
      more.add(Flow.of("stopped", "a", "b", traffic).withTimes(Time.ZERO, new Time(1)));
      more.add(Flow.of("finished", "a", "b", new Traffic.Sized(new Size(1000))));
    }
    Comparison before = score(scenario, 3);
    Comparison after = score(scenario.withFlows(more), 3);
    assertThat(after.error()).isEqualTo(before.error());
    assertThat(after.starvedFlows()).isEqualTo(before.starvedFlows());
    assertThat(after.idleFlows() - before.idleFlows())
        .isEqualTo(more.size() - scenario.flows().size());
  }

  @Property(tries = 150, seed = "3")
  void everyRowOfASweepRanTheValueOfItsLabelOrTheSweepIsRefused(
      @ForAll @LongRange(max = 1000) long seed) {
    Random random = new Random(seed);
    List<String> given =
        List.of(
            "'queue.type': 'red'",
            "'queue': {'type': 'codel', 'limit': 70}",
            "'queue.limit': 30",
            "'tcp.variant': 'vegas'",
            "'tcp': {'variant': 'vegas'}");
    List<String> swept =
        List.of(
            "'queue': [{'type': 'droptail'}, {'type': 'pie', 'limit': 50}]",
            "'queue.type': ['red', 'pie']",
            "'queue.limit': [20, 40]",
            "'tcp': [{'variant': 'cubic'}, {'variant': 'newreno'}]",
            "'tcp.variant': ['cubic', 'bbr']");
    String entry =
        "{'generator': 'dumbbell', 'parameters': {"
            + some(given, random)
            + "}, 'sweep': {"
            + some(swept, random)
            + "}}";
    Sweep sweep;
    try {
      sweep = Generators.expand(JsonValue.parse(entry.replace('\'', '"'), "study"));
    } catch (InputException e) {
      assertThat(e).hasMessageContaining("conflicts with the swept");
      return;
    }
    for (GeneratedScenario row : sweep) {
      QueueDisc queue = Bottlenecks.slowestQueue(row.scenario());
      Map<String, String> ran =
          Map.of(
              "queue.type",
              queue.type(),
              "queue.limit",
              "" + queue.limitPackets(),
              "tcp.variant",
              Spelling.of(row.scenario().tcp().variant()));
      row.swept()
          .forEach(
              (key, label) -> {
                if (label.startsWith("{")) {
                  JsonValue whole = JsonValue.parse(label, key);
                  whole
                      .keys()
                      .forEach(
                          part ->
                              assertThat(ran)
                                  .as(entry)
                                  .containsEntry(key + "." + part, whole.get(part).asScalarText()));
                } else {
                  assertThat(ran).as(entry).containsEntry(key, label);
                }
              });
    }
  }

  private static String some(List<String> settings, Random random) {
    return settings.stream()
        .filter(setting -> random.nextInt(3) == 0)
        .collect(Collectors.joining(", "));
  }
}
