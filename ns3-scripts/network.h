// Builds the nodes and links that some flow crosses, in time linear in the flows' hops.
#pragma once

#include <ns3/internet-stack-helper.h>
#include <ns3/point-to-point-helper.h>
#include <ns3/udp-l4-protocol.h>

#include <memory>
#include <unordered_map>
#include <utility>
#include <vector>

#include "channel.h"

namespace flowtruth {

// The two ends of a flow.
struct Ends {
  ns3::Ptr<ns3::Node> source;
  ns3::Ptr<ns3::Node> sink;
  ns3::Ipv4Address source_address;
  ns3::Ipv4Address sink_address;
  // The first wire of the data, and that of the ACKs.
  Wire* out;
  Wire* back;
  // On empty links: the way out of a datagram, and the round trip of a packet without data.
  double datagram_trip_s;
  double empty_rtt_s;
};

// Link i has channel 2i from a to b, and 2i + 1 back.
class Network {
 public:
  Network(const Json& request, const Measure& measure, Random random, FlowListener flows)
      : links_(request.at("links")),
        measure_(measure),
        ip_packet_bytes_(Count(request.at("tcp"), "mss_bytes") + kTcpIpHeaderBytes),
        ecn_(Flag(request.at("tcp"), "ecn") || request.value("marking", false)),
        random_(random),
        flows_(std::move(flows)),
        channels_(2 * links_.size()) {
    stack_.SetIpv6StackInstall(false);
    stack_.SetRoutingHelper(PathRoutingHelper());
  }

  Ends Route(size_t flow, const std::vector<uint32_t>& route) {
    const uint32_t datagram_bytes = ip_packet_bytes_ - kTcpIpHeaderBytes + kUdpWireHeaderBytes;
    double datagram_trip_s = 0;
    double empty_rtt_s = 0;
    for (const uint32_t index : route) {
      if (!channels_.at(index)) {
        BuildLink(index / 2);
      }
      Forward(SinkAddress(flow), index);
      Forward(SourceAddress(flow), index ^ 1);
      datagram_trip_s += channels_[index]->CrossingSeconds(datagram_bytes);
      empty_rtt_s += channels_[index]->CrossingSeconds(kAckWireBytes) +
                     channels_[index ^ 1]->CrossingSeconds(kAckWireBytes);
    }
    const uint32_t out = route.front();
    const uint32_t back = route.back() ^ 1;
    return {Tail(out),
            Tail(back),
            SourceAddress(flow),
            SinkAddress(flow),
            &channels_[out]->wire,
            &channels_[back]->wire,
            datagram_trip_s,
            empty_rtt_s};
  }

  void TraceArrivals(size_t channel, size_t most) {
    if (channels_.at(channel)) {
      channels_[channel]->meter.TraceArrivals(most);
    }
  }

  Json Arrivals(size_t channel) const {
    return channels_.at(channel) ? channels_[channel]->meter.Arrivals() : Unused().Arrivals();
  }

  void AddResults(double end_s, Json& result) {
    for (size_t index = 0; index < channels_.size(); index++) {
      Channel* channel = channels_[index].get();
      result["links"].push_back(channel != nullptr ? channel->meter.Result(index, end_s)
                                                   : Unused().Result(index, end_s));
      if (channel != nullptr && measure_.series) {
        channel->meter.AddSeries(index, end_s, result["series"]);
      }
      Pulse::Step();
    }
  }

 private:
  ChannelMeter Unused() const { return {measure_, 1}; }
  ns3::Ptr<ns3::Node> Tail(size_t channel) const { return channels_[channel]->device->GetNode(); }

  void Forward(ns3::Ipv4Address destination, size_t index) {
    RoutingOf(Tail(index))->Forward(destination, channels_[index]->device, channels_[index]->wire);
  }

  ns3::Ptr<ns3::Node> NodeAt(uint32_t index) {
    ns3::Ptr<ns3::Node>& node = nodes_[index];
    if (!node) {
      node = ns3::CreateObject<ns3::Node>();
      stack_.Install(node);
      const auto send = ns3::MakeBoundCallback(&Network::SendFrom, RoutingOf(node));
      node->GetObject<ns3::TcpL4Protocol>()->SetDownTarget(send);
      node->GetObject<ns3::UdpL4Protocol>()->SetDownTarget(send);
    }
    return node;
  }

  // Datagrams, and the resets that answer segments for a socket that has gone.
  static void SendFrom(ns3::Ptr<PathRouting> routing, Segment segment, ns3::Ipv4Address from,
                       ns3::Ipv4Address to, uint8_t protocol, ns3::Ptr<ns3::Ipv4Route> /*route*/) {
    routing->NextWire(to)->Send(Wrapped(segment, from, to, protocol));
  }

  void BuildLink(size_t index) {
    const Json& link = links_[index];
    const double latency_s = Number(link, "latency_s");

    const ns3::Ptr<ns3::Node> a = NodeAt(Count(link, "a"));
    const ns3::NetDeviceContainer devices = devices_.Install(a, NodeAt(Count(link, "b")));
    for (uint32_t side = 0; side < 2; side++) {
      const size_t channel = 2 * index + side;
      const auto sender = ns3::DynamicCast<ns3::PointToPointNetDevice>(devices.Get(side));
      const QueueSite site{Number(link, side == 0 ? "forward_bps" : "reverse_bps"),
                           latency_s,
                           ip_packet_bytes_,
                           ecn_,
                           random_.Stream(channel),
                           nullptr};
      channels_[channel] = std::make_unique<Channel>(
          link, site, measure_, sender,
          ns3::DynamicCast<ns3::PointToPointNetDevice>(devices.Get(1 - side)), flows_);
    }
    Pulse::Step();
  }

  const Json& links_;
  const Measure& measure_;
  uint32_t ip_packet_bytes_;
  bool ecn_;
  Random random_;
  FlowListener flows_;
  ns3::InternetStackHelper stack_;
  // They give IP its interfaces; packets cross a Wire.
  ns3::PointToPointHelper devices_;
  std::unordered_map<uint32_t, ns3::Ptr<ns3::Node>> nodes_;
  std::vector<std::unique_ptr<Channel>> channels_;
};

}  // namespace flowtruth
