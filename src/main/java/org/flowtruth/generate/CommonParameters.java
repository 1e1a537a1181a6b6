package org.flowtruth.generate;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.flowtruth.format.JsonValue;
import org.flowtruth.format.QueueJson;
import org.flowtruth.format.SettingsJson;
import org.flowtruth.format.TrafficJson;
import org.flowtruth.generate.workload.Workload;
import org.flowtruth.scenario.Flow;
import org.flowtruth.scenario.InputException;
import org.flowtruth.scenario.Limits;
import org.flowtruth.scenario.Link;
import org.flowtruth.scenario.Measure;
import org.flowtruth.scenario.QueueDisc;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Size;
import org.flowtruth.scenario.Spelling;
import org.flowtruth.scenario.Tcp;
import org.flowtruth.scenario.Time;
import org.flowtruth.scenario.Traffic;
import org.jspecify.annotations.Nullable;

/** The parameters that suit any network: what its flows send, its queues, TCP and the measure. */
public final class CommonParameters {
  public static final List<GeneratorParameter> PARAMETERS =
      List.of(
          new GeneratorParameter("queue", "{\"type\": \"droptail\"}", "A scenario's queue object"),
          GeneratorParameter.optional("tcp", "A scenario's tcp object"),
          GeneratorParameter.optional("measure", "A scenario's measure object"),
          GeneratorParameter.optional("size", "Size or range of TCP transfers; else endless"),
          GeneratorParameter.of("count", 1, "Members of each flow"),
          GeneratorParameter.of("start", "0s", "When flows start; a time or a range"),
          GeneratorParameter.optional("stop", "When flows stop"),
          new GeneratorParameter(
              "traffic", "{\"kind\": \"tcp\"}", "What flows send; a list is dealt out by share"),
          GeneratorParameter.optional("background", "Traffic, or a list, added beside each flow"),
          GeneratorParameter.optional(
              "workload",
              "Arriving transfers instead: .sizes, .load, .flows, .gaps, .pattern, .incast"));
  private static final List<String> REPLACED_BY_WORKLOAD =
      List.of("size", "count", "start", "stop", "traffic", "background");

  private record Source(Traffic traffic, Tcp.@Nullable Variant variant, int count, double share) {}

  private final QueueDisc queue;
  private final Tcp tcp;
  private final Measure measure;
  private final @Nullable Span sizeBytes;
  private final Span startSeconds;
  private final @Nullable Time stop;
  private final List<Source> mix;
  private final List<Source> background;

  private final @Nullable Workload workload;
  private final boolean fitsTimeLimit;
  private final Set<String> given;

  CommonParameters(JsonValue json, List<Setting> settings) {
    given =
        settings.stream()
            .filter(setting -> !setting.value().isNull())
            .map(setting -> setting.steps().get(0))
            .collect(Collectors.toSet());
    workload = json.find("workload").map(Workload::new).orElse(null);
    fitsTimeLimit = json.find("measure").flatMap(each -> each.find("timeLimit")).isEmpty();
    queue = QueueJson.read(json.get("queue"));
    tcp = json.get("tcp", SettingsJson::readTcp, Tcp.DEFAULT);
    measure = SettingsJson.measureOf(json, Measure.DEFAULT);
    sizeBytes = json.find("size").map(Span::size).orElse(null);
    startSeconds = Span.start(json.get("start"));
    stop = json.find("stop").map(JsonValue::asTime).orElse(null);
    int count = Arguments.whole(json.get("count"), 1, Limits.MAX_COUNT);
    mix = sources(json.get("traffic"), count, List.of("variant", "count", "share"));
    background =
        json.get("background", list -> sources(list, 1, List.of("variant", "count")), List.of());
    check(json);
  }

  /**
   * Reads {@code key=value} words that set {@link #PARAMETERS}.
   *
   * @param datacentre whether queues and TCP default to those of {@code leaf-spine}
   * @param transfers whether the measure defaults to all completions
   */
  public static CommonParameters parse(
      List<String> assignments, boolean datacentre, boolean transfers) {
    List<String> names = PARAMETERS.stream().map(GeneratorParameter::name).toList();
    List<GeneratorParameter> defaults = new ArrayList<>(PARAMETERS);
    defaults.addAll(datacentre ? List.of(LeafSpine.QUEUE, LeafSpine.TCP) : List.of());
    List<Setting> settings = Setting.parse(assignments);
    return arguments(GeneratorParameter.defaults(defaults), settings, transfers, () -> "parameters")
        .read(json -> new CommonParameters(json.allowing(names), settings));
  }

  /**
   * The settings over the defaults. Transfers are measured to their end, unless a window is set.
   */
  static Arguments arguments(
      JsonValue defaults, List<Setting> settings, boolean transfers, Supplier<String> place) {
    Arguments arguments = new Arguments(defaults, settings, place);
    boolean completions =
        arguments.read(
            json ->
                (transfers || json.find("workload").isPresent())
                    && json.get("measure", JsonValue::keys, List.of()).stream()
                        .noneMatch(List.of("mode", "warmup", "duration")::contains));
    if (!completions) {
      return arguments;
    }
    List<Setting> all = new ArrayList<>(settings);
    all.addAll(Setting.parse(List.of("measure.mode=all-completions")));
    return new Arguments(defaults, all, place);
  }

  private static List<Source> sources(JsonValue json, int count, List<String> otherKeys) {
    return (json.isArray() ? json.asList(item -> item) : List.of(json))
        .stream().map(item -> source(item, count, otherKeys)).toList();
  }

  private static Source source(JsonValue json, int count, List<String> otherKeys) {
    json.allowing(Stream.concat(TrafficJson.keys(json).stream(), otherKeys.stream()).toList());
    Traffic traffic = TrafficJson.read(json);
    return new Source(
        traffic,
        SettingsJson.readVariant(json, traffic),
        json.get("count", value -> Arguments.whole(value, 1, Limits.MAX_COUNT), count),
        json.get("share", value -> Arguments.number(value, 0, 1e9), 1.0));
  }

  private void check(JsonValue json) {
    for (String key : REPLACED_BY_WORKLOAD) {
      if (workload != null && given.contains(key)) {
        throw json.get(key)
            .error("the workload says what flows send, and when", "leave one of the two out");
      }
    }
    if (mix.stream().allMatch(source -> source.share == 0)) {
      throw json.get("traffic").error("no traffic has a share", "list at least one kind");
    }
    if (sizeBytes != null && mix.stream().noneMatch(s -> s.traffic instanceof Traffic.Endless)) {
      throw json.get("size")
          .error("no TCP traffic is left to take this size", "set traffic.size instead");
    }
    var unused =
        Flow.of("f", "a", "b", Traffic.ENDLESS).withTimes(new Time(startSeconds.max()), stop);
  }

  /** This, after refusing a measure that waits for transfers when none has a size. */
  CommonParameters thatEnds(JsonValue json) {
    boolean sized =
        sizeBytes != null
            || workload != null
            || Stream.concat(mix.stream(), background.stream())
                .anyMatch(source -> source.traffic instanceof Traffic.Sized);
    if (measure.mode() != Measure.Mode.STEADY && !sized) {
      throw json.get("measure")
          .error(
              Spelling.of(measure.mode()) + " would wait for ever, since no TCP flow has a size",
              "set size, or use steady");
    }
    return this;
  }

  public QueueDisc queue() {
    return queue;
  }

  public Scenario scenario(String name, List<Link> links, List<Flow> flows) {
    Scenario scenario = new Scenario(name, tcp, links, flows, measure);
    return workload == null ? scenario : fitted(scenario);
  }

  /** With a time limit that suits its transfers, unless the user gave one. */
  public Scenario fitted(Scenario scenario) {
    return measure.mode() == Measure.Mode.STEADY || !fitsTimeLimit
        ? scenario
        : scenario.withMeasure(
            new Measure(
                measure.mode(),
                measure.warmup(),
                TimeLimit.of(scenario),
                measure.startJitter(),
                measure.sampleInterval()));
  }

  public @Nullable Workload workload() {
    return workload;
  }

  /** Whether the user set this parameter, or a part of it. */
  public boolean isGiven(String key) {
    return given.contains(key);
  }

  /** Refuses a generator's parameters for the flows that a workload replaces. */
  void refuseOwnFlows() {
    for (String key : List.of("flows", "pattern")) {
      if (given.contains(key)) {
        throw new InputException(
            key, "the workload replaces these flows", "set workload." + key + " instead");
      }
    }
  }

  /** One flow for each route, in their order, and then the background. */
  public List<Flow> flows(List<Route> routes, long seed) {
    long total = (long) routes.size() * (1 + background.size());
    if (total > Limits.MAX_FLOWS) {
      throw new InputException("flows", total + " flows", "ask for at most " + Limits.MAX_FLOWS);
    }
    Draws draws = new Draws(seed);
    List<Flow> flows = new ArrayList<>((int) total);
    int[] dealt = new int[mix.size()];
    for (Route route : routes) {
      Source source = mix.get(deal(dealt));
      Traffic traffic =
          sizeBytes != null && source.traffic instanceof Traffic.Endless
              ? new Traffic.Sized(new Size(sizeBytes.at(draws.uniform("size", route.id()))))
              : source.traffic;
      flows.add(flow(route.id(), route, traffic, source, draws));
    }
    for (int i = 0; i < background.size(); i++) {
      Source source = background.get(i);
      String suffix = "-" + source.traffic.kind() + (background.size() > 1 ? i : "");
      for (Route route : routes) {
        flows.add(flow(route.id() + suffix, route, source.traffic, source, draws));
      }
    }
    return flows;
  }

  // Sainte-Laguë's rule keeps every leading part of the flows close to the shares.
  private int deal(int[] dealt) {
    int next = 0;
    for (int i = 1; i < dealt.length; i++) {
      if (mix.get(i).share * (dealt[next] + 0.5) > mix.get(next).share * (dealt[i] + 0.5)) {
        next = i;
      }
    }
    dealt[next]++;
    return next;
  }

  private Flow flow(String id, Route route, Traffic traffic, Source source, Draws draws) {
    Time start =
        startSeconds.max() == 0 ? Time.ZERO : new Time(startSeconds.at(draws.uniform("start", id)));
    int members = (int) Math.min(Integer.MAX_VALUE, (long) source.count * route.members());
    return new Flow(
        id, route.from(), route.to(), route.path(), traffic, members, start, stop, source.variant);
  }
}
