// One direction of a link: its queue disc, its transmitter and its wire, each with its meter.
#pragma once

#include <ns3/ipv4-l3-protocol.h>
#include <ns3/ipv4-queue-disc-item.h>
#include <ns3/point-to-point-net-device.h>
#include <ns3/socket.h>
#include <ns3/tcp-header.h>
#include <ns3/tcp-l4-protocol.h>
#include <ns3/traffic-control-layer.h>

#include <functional>

#include "channel_meter.h"
#include "queues.h"
#include "routing.h"
#include "wire.h"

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

// All that comes of ns-3's IP in sending, without its four layers of copies.
inline IpPacket Wrapped(const Segment& segment, ns3::Ipv4Address from, ns3::Ipv4Address to,
                        uint8_t protocol) {
  ns3::Ipv4Header header;
  header.SetSource(from);
  header.SetDestination(to);
  header.SetProtocol(protocol);
  header.SetPayloadSize(segment->GetSize());
  ns3::SocketIpTosTag ecn_bits;
  header.SetTos(segment->PeekPacketTag(ecn_bits) ? ecn_bits.GetTos() : 0);
  segment->RemoveAllPacketTags();
  return ns3::Create<ns3::Ipv4QueueDiscItem>(segment, ns3::Address(),
                                             ns3::Ipv4L3Protocol::PROT_NUMBER, header);
}

inline void Trace(ns3::ObjectBase& source, const char* name, const ns3::CallbackBase& callback) {
  if (!source.TraceConnectWithoutContext(name, callback)) {
    throw std::runtime_error("this ns-3 has no trace source " + std::string(name));
  }
}

class Channel {
 public:
  Channel(const Json& link, QueueSite site, const Measure& measure, const Device& sender,
          const Device& receiver, const FlowListener& flows)
      : meter(measure, static_cast<double>(WholeRate(site.capacity_bps).GetBitRate())),
        device(sender),
        wire(WholeRate(site.capacity_bps), site.latency_s, meter,
             [this](const IpPacket& packet) { Received(packet); }),
        far_device_(receiver),
        capacity_bps_(site.capacity_bps),
        latency_s_(site.latency_s),
        far_routing_(RoutingOf(receiver->GetNode())),
        far_ip_(receiver->GetNode()->GetObject<ns3::Ipv4L3Protocol>()),
        wire_loss_(Number(link, "loss")),
        wire_random_(site.random.Stream(0)),
        flows_(flows) {
    site.one_more_waits = [this] { return wire.HoldsOne(); };
    const ns3::Ptr<ns3::QueueDisc> queue = wire.queue = MakeQueue(link.at("queue"), site);
    const ns3::Ptr<ns3::Node> node = sender->GetNode();
    node->GetObject<ns3::TrafficControlLayer>()->SetRootQueueDiscOnDevice(sender, queue);
    const auto ip = node->GetObject<ns3::Ipv4>();
    ip->SetUp(ip->AddInterface(sender));

    Trace(*queue, "Enqueue", ns3::MakeCallback(&Channel::Accepted, this));
    Trace(*queue, "DropBeforeEnqueue", ns3::MakeCallback(&Channel::Refused, this));
    Trace(*queue, "DropAfterDequeue", ns3::MakeCallback(&Channel::Dropped, this));
    Trace(*queue, "Mark", ns3::MakeCallback(&Channel::Marked, this));
  }

  double CrossingSeconds(uint32_t wire_bytes) const {
    return latency_s_ + 8.0 * wire_bytes / capacity_bps_;
  }

  ChannelMeter meter;
  const Device device;
  Wire wire;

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

  void Received(const IpPacket& packet) {
    const ns3::Ipv4Header& header = packet->GetHeader();
    if (wire_loss_ > 0 && wire_random_.Uniform() < wire_loss_) {
      meter.LostOnWire();
      Lost(packet);
    } else if (Wire* next = far_routing_->NextWire(header.GetDestination())) {
      next->Send(packet);
    } else if (header.GetProtocol() != ns3::TcpL4Protocol::PROT_NUMBER ||
               !flows_.on_segment(packet->GetPacket(), header)) {
      packet->AddHeader();
      const ns3::Address from = device->GetAddress();
      far_ip_->Receive(far_device_, packet->GetPacket(), packet->GetProtocol(), from, from,
                       ns3::NetDevice::PACKET_HOST);
    }
  }

  void Lost(const Item& item) {
    const ns3::Ipv4Header& header =
        ns3::StaticCast<const ns3::Ipv4QueueDiscItem>(item)->GetHeader();
    const ns3::Packet& segment = *item->GetPacket();
    ns3::TcpHeader tcp;
    if (header.GetProtocol() != ns3::TcpL4Protocol::PROT_NUMBER ||
        segment.PeekHeader(tcp) < segment.GetSize()) {
      flows_.on_loss(FlowOf(header.GetDestination()));
    }
  }

  Device far_device_;
  double capacity_bps_;
  double latency_s_;
  ns3::Ptr<PathRouting> far_routing_;
  ns3::Ptr<ns3::Ipv4L3Protocol> far_ip_;
  double wire_loss_;
  Random wire_random_;
  const FlowListener& flows_;
};

}  // namespace flowtruth
