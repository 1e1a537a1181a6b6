// One direction of a link: its queue disc, its transmitter and its wire, each with its meter.
#pragma once

#include <ns3/ipv4-l3-protocol.h>
#include <ns3/ipv4-queue-disc-item.h>
#include <ns3/point-to-point-net-device.h>
#include <ns3/tcp-header.h>
#include <ns3/tcp-l4-protocol.h>
#include <ns3/traffic-control-layer.h>

#include <functional>

#include "channel_meter.h"
#include "queues.h"
#include "routing.h"

namespace flowtruth {

using Device = ns3::Ptr<ns3::PointToPointNetDevice>;
using Segment = ns3::Ptr<ns3::Packet>;

// What the network tells the flows.
struct FlowListener {
  // Told the flow of each data packet that is lost.
  std::function<void(size_t)> on_loss;
  // Offered each TCP segment at the end of its path. One that it declines goes to the node's IP.
  std::function<bool(const Segment&, const ns3::Ipv4Header&)> on_segment;
};

// All that comes of ns-3's IP in sending or forwarding, without its four layers of copies.
inline void Enqueue(ns3::QueueDisc& queue, const Segment& segment, const ns3::Ipv4Header& header) {
  static const ns3::Address kAnyone = ns3::Mac48Address::GetBroadcast();
  queue.Enqueue(ns3::Create<ns3::Ipv4QueueDiscItem>(segment, kAnyone,
                                                    ns3::Ipv4L3Protocol::PROT_NUMBER, header));
  queue.Run();
}

inline void Trace(ns3::ObjectBase& source, const char* name, const ns3::CallbackBase& callback) {
  if (!source.TraceConnectWithoutContext(name, callback)) {
    throw std::runtime_error("this ns-3 has no trace source " + std::string(name));
  }
}

class Channel {
 public:
  Channel(const Json& link, const QueueSite& site, const Measure& measure, const Device& sender,
          const Device& receiver, const FlowListener& flows)
      : meter(measure, static_cast<double>(WholeRate(site.capacity_bps).GetBitRate())),
        device(sender),
        queue(MakeQueue(link.at("queue"), site)),
        capacity_bps_(site.capacity_bps),
        latency_s_(site.latency_s),
        far_routing_(RoutingOf(receiver->GetNode())),
        far_ip_(receiver->GetNode()->GetObject<ns3::Ipv4L3Protocol>()),
        wire_loss_(Number(link, "loss")),
        wire_random_(site.random.Stream(0)),
        flows_(flows) {
    sender->SetDataRate(WholeRate(site.capacity_bps));
    // Room for every TCP option, so that nothing is ever fragmented.
    sender->SetMtu(static_cast<uint16_t>(site.ip_packet_bytes + 40));
    const ns3::Ptr<ns3::Node> node = sender->GetNode();
    node->GetObject<ns3::TrafficControlLayer>()->SetRootQueueDiscOnDevice(sender, queue);
    const auto ip = node->GetObject<ns3::Ipv4>();
    ip->SetUp(ip->AddInterface(sender));

    Trace(*queue, "Enqueue", ns3::MakeCallback(&Channel::Accepted, this));
    Trace(*queue, "DropBeforeEnqueue", ns3::MakeCallback(&Channel::Refused, this));
    Trace(*queue, "DropAfterDequeue", ns3::MakeCallback(&Channel::Dropped, this));
    Trace(*queue, "Mark", ns3::MakeCallback(&Channel::Marked, this));
    Trace(*sender, "PhyTxBegin", ns3::MakeCallback(&Channel::Sending, this));
    // Left to itself, a node would scan all its devices twice for each packet.
    receiver->SetReceiveCallback(ns3::MakeCallback(&Channel::Received, this));
  }

  double CrossingSeconds(uint32_t wire_bytes) const {
    return latency_s_ + 8.0 * wire_bytes / capacity_bps_;
  }

  ChannelMeter meter;
  const Device device;
  const ns3::Ptr<ns3::QueueDisc> queue;

 private:
  using Item = ns3::Ptr<const ns3::QueueDiscItem>;

  void Accepted(Item item) { meter.Arrived(item->GetSize() + kLinkHeaderBytes, true); }

  void Refused(Item item, const char* /*reason*/) {
    meter.Arrived(item->GetSize() + kLinkHeaderBytes, false);
    Lost(item);
  }

  void Dropped(Item item, const char* /*reason*/) {
    meter.DroppedFromQueue();
    Lost(item);
  }

  void Marked(Item /*item*/, const char* /*reason*/) { meter.Marked(); }
  void Sending(ns3::Ptr<const ns3::Packet> packet) { meter.BeganSending(packet->GetSize()); }

  bool Received(ns3::Ptr<ns3::NetDevice> at, ns3::Ptr<const ns3::Packet> packet, uint16_t protocol,
                const ns3::Address& from) {
    const ns3::Ptr<ns3::Packet> segment = packet->Copy();
    ns3::Ipv4Header header;
    segment->RemoveHeader(header);
    if (wire_loss_ > 0 && wire_random_.Uniform() < wire_loss_) {
      meter.LostOnWire();
      Lost(header, *segment);
    } else if (ns3::QueueDisc* next = far_routing_->NextQueue(header.GetDestination())) {
      header.SetTtl(header.GetTtl() - 1);
      Enqueue(*next, segment, header);
    } else if (header.GetProtocol() != ns3::TcpL4Protocol::PROT_NUMBER ||
               !flows_.on_segment(segment, header)) {
      far_ip_->Receive(at, packet, protocol, from, from, ns3::NetDevice::PACKET_HOST);
    }
    return true;
  }

  void Lost(const Item& item) {
    Lost(ns3::DynamicCast<const ns3::Ipv4QueueDiscItem>(item)->GetHeader(), *item->GetPacket());
  }

  void Lost(const ns3::Ipv4Header& header, const ns3::Packet& segment) {
    ns3::TcpHeader tcp;
    if (header.GetProtocol() != ns3::TcpL4Protocol::PROT_NUMBER ||
        segment.PeekHeader(tcp) < segment.GetSize()) {
      flows_.on_loss(FlowOf(header.GetDestination()));
    }
  }

  double capacity_bps_;
  double latency_s_;
  ns3::Ptr<PathRouting> far_routing_;
  ns3::Ptr<ns3::Ipv4L3Protocol> far_ip_;
  double wire_loss_;
  Random wire_random_;
  const FlowListener& flows_;
};

}  // namespace flowtruth
