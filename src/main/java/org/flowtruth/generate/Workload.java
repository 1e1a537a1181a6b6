package org.flowtruth.generate;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.flowtruth.format.JsonValue;
import org.flowtruth.format.QueueJson;
import org.flowtruth.format.SettingsJson;
import org.flowtruth.format.TrafficJson;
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
public final class Workload {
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
          GeneratorParameter.optional("background", "Traffic, or a list, added beside each flow"));

  private record Source(Traffic traffic, Tcp.@Nullable Variant variant, int count, double share) {}

  private final QueueDisc queue;
  private final Tcp tcp;
  private final Measure measure;
  private final @Nullable Span sizeBytes;
  private final Span startSeconds;
  private final @Nullable Time stop;
  private final List<Source> mix;
  private final List<Source> background;

  Workload(JsonValue json) {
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

  /** Reads {@code key=value} words that set {@link #PARAMETERS}. */
  public static Workload parse(List<String> assignments) {
    List<String> names = PARAMETERS.stream().map(GeneratorParameter::name).toList();
    return new Arguments(
            GeneratorParameter.defaults(PARAMETERS), Setting.parse(assignments), () -> "parameters")
        .read(json -> new Workload(json.allowing(names)));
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
  Workload thatEnds(JsonValue json) {
    boolean sized =
        sizeBytes != null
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

  /** Puts traffic on the routes. */
  Scenario scenario(String name, List<Link> links, List<Route> routes, long seed) {
    return scenario(name, links, flows(routes, seed));
  }

  public Scenario scenario(String name, List<Link> links, List<Flow> flows) {
    return new Scenario(name, tcp, links, flows, measure);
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
