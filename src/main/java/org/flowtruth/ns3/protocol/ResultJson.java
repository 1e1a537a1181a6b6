package org.flowtruth.ns3.protocol;

import com.google.gson.Gson;
import com.google.gson.JsonParseException;
import com.google.gson.annotations.SerializedName;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.flowtruth.engine.FlowResult;
import org.flowtruth.engine.FlowStatus;
import org.flowtruth.engine.Limit;
import org.flowtruth.engine.LinkResult;
import org.flowtruth.engine.Outcome;
import org.flowtruth.engine.Series;
import org.flowtruth.scenario.Network;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Spelling;
import org.jspecify.annotations.Nullable;

/** The worker's result. Whatever is wrong with one is a {@link JsonParseException}. */
public record ResultJson(
    int protocol,
    @Nullable String id,
    @Nullable String status,
    @Nullable String message,
    @SerializedName("window_s") @Nullable Double windowSeconds,
    @Nullable List<FlowJson> flows,
    @Nullable List<LinkJson> links,
    @Nullable List<SeriesJson> series,
    @Nullable ArrivalsJson arrivals) {
  private static final Gson GSON = new Gson();

  record FlowJson(
      @SerializedName("goodput_bps") @Nullable Double goodputBps,
      @SerializedName("completion_s") @Nullable Double completionSeconds,
      @SerializedName("rtt_s") @Nullable Double rttSeconds,
      @Nullable Double loss,
      @Nullable String status,
      @Nullable Map<String, Double> details) {}

  record LinkJson(
      @Nullable Double utilization,
      @SerializedName("mean_queue_packets") @Nullable Double meanQueuePackets,
      @Nullable Double loss,
      @Nullable Map<String, Double> details) {}

  record SeriesJson(
      @Nullable String quantity,
      int index,
      @SerializedName("step_s") @Nullable Double stepSeconds,
      double @Nullable [] values) {}

  public record ArrivalsJson(
      @SerializedName("times_s") double[] timesSeconds,
      @SerializedName("sizes_bytes") int[] sizesBytes,
      boolean truncated) {}

  public static ResultJson parse(String text, RequestJson request) {
    ResultJson result = present("content", GSON.fromJson(text, ResultJson.class));
    if (result.protocol != Ns3Protocol.VERSION) {
      throw new JsonParseException("it is of protocol " + result.protocol);
    }
    // A worker that could not read its request has no id to repeat.
    boolean unread = result.id == null && "failed".equals(result.status);
    if (!unread && !request.id().equals(result.id)) {
      throw new JsonParseException("it answers another request");
    }
    return result;
  }

  Outcome outcome(Scenario scenario) {
    return switch (present("status", status)) {
      case "ok" -> figures(scenario);
      case "time-limit" ->
          Outcome.failed(
              "the transfers were not complete at the time limit, "
                  + scenario.measure().duration()
                  + "; raise measure.timeLimit");
      case "failed" -> Outcome.failed(present("message", message));
      default -> throw new JsonParseException("its status is \"" + status + "\"");
    };
  }

  private Outcome figures(Scenario scenario) {
    List<FlowJson> flowList = present("flows", flows);
    List<LinkJson> linkList = present("links", links);
    Network network = scenario.network();
    if (flowList.size() != scenario.flows().size() || linkList.size() != network.channelCount()) {
      throw new JsonParseException("it has other flows or links than the scenario");
    }
    try {
      List<FlowResult> flowResults = new ArrayList<>();
      for (FlowJson flow : flowList) {
        flowResults.add(flow(scenario.flows().get(flowResults.size()).id(), present("flow", flow)));
      }
      List<LinkResult> linkResults = new ArrayList<>();
      for (LinkJson link : linkList) {
        linkResults.add(link(network, linkResults.size(), present("link", link)));
      }
      return Outcome.ok(present("window_s", windowSeconds), flowResults, linkResults)
          .withSeries(present("series", series).stream().map(s -> series(scenario, s)).toList());
    } catch (RuntimeException e) {
      throw new JsonParseException(Objects.toString(e.getMessage()), e);
    }
  }

  private static FlowResult flow(String id, FlowJson flow) {
    return new FlowResult(
        id,
        present("goodput_bps", flow.goodputBps),
        flow.completionSeconds,
        flow.rttSeconds,
        flow.loss,
        Spelling.parse(FlowStatus.class, present("status", flow.status)),
        Limit.UNKNOWN,
        present("details", flow.details));
  }

  private static LinkResult link(Network network, int channel, LinkJson link) {
    return new LinkResult(
        network.from(channel),
        network.to(channel),
        present("utilization", link.utilization),
        link.meanQueuePackets,
        link.loss,
        present("details", link.details));
  }

  private static Series series(Scenario scenario, SeriesJson json) {
    Series.Quantity quantity =
        Spelling.parse(Series.Quantity.class, present("quantity", json.quantity));
    String subject =
        switch (quantity) {
          case GOODPUT_BPS, WINDOW_PACKETS -> scenario.flows().get(json.index).id();
          case QUEUE_PACKETS, TRAFFIC_BPS -> scenario.network().label(json.index);
        };
    return new Series(
        quantity, subject, present("step_s", json.stepSeconds), present("values", json.values));
  }

  private static <T> T present(String key, @Nullable T value) {
    if (value == null) {
      throw new JsonParseException("it has no " + key);
    }
    return value;
  }
}
