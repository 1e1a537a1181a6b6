// Routing along the scenario's paths. Each flow has two addresses of its own, so that flows
// between the same two nodes can take different paths, and a hop is one hash look-up.
#pragma once

#include <ns3/ipv4-route.h>
#include <ns3/ipv4-routing-helper.h>
#include <ns3/ipv4-routing-protocol.h>
#include <ns3/ipv4.h>
#include <ns3/node.h>

#include <tuple>
#include <unordered_map>
#include <unordered_set>

#include "wire.h"

namespace flowtruth {

constexpr uint32_t kFirstAddress = 10U << 24;

inline ns3::Ipv4Address SourceAddress(size_t flow) {
  return ns3::Ipv4Address(kFirstAddress + 2 * static_cast<uint32_t>(flow));
}

inline ns3::Ipv4Address PeerAddress(ns3::Ipv4Address address) {
  return ns3::Ipv4Address(address.Get() ^ 1);
}

inline ns3::Ipv4Address SinkAddress(size_t flow) { return PeerAddress(SourceAddress(flow)); }
inline size_t FlowOf(ns3::Ipv4Address address) { return (address.Get() - kFirstAddress) / 2; }

// From ns-3.39 RouteInput takes its callbacks by reference, so their types are read off it.
template <typename... Arguments>
std::tuple<Arguments...> ArgumentsOf(bool (ns3::Ipv4RoutingProtocol::*)(Arguments...));

template <size_t index>
using RouteInputArgument =
    std::tuple_element_t<index, decltype(ArgumentsOf(&ns3::Ipv4RoutingProtocol::RouteInput))>;

class PathRouting : public ns3::Ipv4RoutingProtocol {
 public:
  void Forward(ns3::Ipv4Address destination, const ns3::Ptr<ns3::NetDevice>& device, Wire& wire) {
    hops_[destination.Get()] = {ns3::PeekPointer(device), &wire, nullptr};
  }

  // Packets for the address are dropped without an answer from now on.
  void Discard(ns3::Ipv4Address own_address) { discarded_.insert(own_address.Get()); }

  // Null if the address is this node's.
  Wire* NextWire(ns3::Ipv4Address destination) const {
    const auto found = hops_.find(destination.Get());
    return found == hops_.end() ? nullptr : found->second.wire;
  }

  ns3::Ptr<ns3::Ipv4Route> RouteOutput(ns3::Ptr<ns3::Packet> /*packet*/,
                                       const ns3::Ipv4Header& header,
                                       ns3::Ptr<ns3::NetDevice> /*device*/,
                                       ns3::Socket::SocketErrno& error) override {
    error = ns3::Socket::ERROR_NOTERROR;
    const ns3::Ipv4Address destination = header.GetDestination();
    const auto found = hops_.find(destination.Get());
    if (found == hops_.end()) {
      return nullptr;
    }
    Hop& hop = found->second;
    if (!hop.route) {
      hop.route = ns3::Create<ns3::Ipv4Route>();
      hop.route->SetDestination(destination);
      hop.route->SetSource(PeerAddress(destination));
      hop.route->SetGateway(destination);
      hop.route->SetOutputDevice(hop.device);
    }
    return hop.route;
  }

  // Only packets at the end of their path come here: a Channel passes the others on.
  bool RouteInput(ns3::Ptr<const ns3::Packet> packet, const ns3::Ipv4Header& header,
                  ns3::Ptr<const ns3::NetDevice> device, RouteInputArgument<3> /*forward*/,
                  RouteInputArgument<4> /*multicast*/, RouteInputArgument<5> deliver,
                  RouteInputArgument<6> /*fail*/) override {
    if (discarded_.count(header.GetDestination().Get()) == 0) {
      deliver(packet, header, ipv4_->GetInterfaceForDevice(device));
    }
    return true;
  }

  void SetIpv4(ns3::Ptr<ns3::Ipv4> ipv4) override { ipv4_ = ipv4; }
  void NotifyInterfaceUp(uint32_t /*interface*/) override {}
  void NotifyInterfaceDown(uint32_t /*interface*/) override {}
  void NotifyAddAddress(uint32_t /*interface*/, ns3::Ipv4InterfaceAddress /*address*/) override {}
  void NotifyRemoveAddress(uint32_t /*interface*/, ns3::Ipv4InterfaceAddress /*address*/) override {
  }
  void PrintRoutingTable(ns3::Ptr<ns3::OutputStreamWrapper> /*stream*/,
                         ns3::Time::Unit /*unit*/) const override {}

 private:
  struct Hop {
    ns3::NetDevice* device;
    Wire* wire;
    // Made when a packet first sets out from here.
    ns3::Ptr<ns3::Ipv4Route> route;
  };

  ns3::Ptr<ns3::Ipv4> ipv4_;
  std::unordered_map<uint32_t, Hop> hops_;
  std::unordered_set<uint32_t> discarded_;
};

class PathRoutingHelper : public ns3::Ipv4RoutingHelper {
 public:
  PathRoutingHelper* Copy() const override { return new PathRoutingHelper(*this); }

  ns3::Ptr<ns3::Ipv4RoutingProtocol> Create(ns3::Ptr<ns3::Node> /*node*/) const override {
    return ns3::CreateObject<PathRouting>();
  }
};

inline ns3::Ptr<PathRouting> RoutingOf(const ns3::Ptr<ns3::Node>& node) {
  return ns3::DynamicCast<PathRouting>(node->GetObject<ns3::Ipv4>()->GetRoutingProtocol());
}

}  // namespace flowtruth
