// One member of a UDP flow.
#pragma once

#include <ns3/inet-socket-address.h>
#include <ns3/udp-socket-factory.h>

#include <algorithm>

#include "flow_meter.h"
#include "network.h"

namespace flowtruth {

// Sends evenly from its creation until `until_s`. Each instant is worked out from the first, so
// that rounding to ticks does not add up to a wrong rate. It counts for as long as it sends, from
// when the first can arrive.
class Datagrams {
 public:
  Datagrams(const Ends& ends, FlowMeter& meter, uint32_t member, uint32_t payload_bytes,
            double rate_bps, double until_s, double counts_until_s)
      : meter_(meter),
        member_(member),
        payload_bytes_(payload_bytes),
        gap_s_(8.0 * payload_bytes / rate_bps),
        until_s_(until_s),
        counts_until_s_(counts_until_s),
        sender_(ns3::Socket::CreateSocket(ends.source, ns3::UdpSocketFactory::GetTypeId())),
        sink_(ns3::Socket::CreateSocket(ends.sink, ns3::UdpSocketFactory::GetTypeId())) {
    const auto port = static_cast<uint16_t>(member + 1);
    const ns3::InetSocketAddress destination(ends.sink_address, port);
    if (sink_->Bind(destination) != 0 ||
        sender_->Bind(ns3::InetSocketAddress(ends.source_address, port)) != 0 ||
        sender_->Connect(destination) != 0) {
      throw std::runtime_error("ns-3 refused to open a UDP socket");
    }
    sink_->SetRecvCallback(ns3::MakeCallback(&Datagrams::Drain, this));
    Send();
  }

  void StopMeasuring(double now_s) { meter_.Waited(last_delivery_s_, std::min(now_s, until_s_)); }

 private:
  void Send() {
    if (sender_->Send(ns3::Create<ns3::Packet>(payload_bytes_)) < 0) {
      throw std::runtime_error("ns-3 refused to send a datagram");
    }
    meter_.Sent(false);
    const double next_s = first_s_ + gap_s_ * ++sent_;
    if (next_s < until_s_) {
      ns3::Simulator::Schedule(Span(next_s) - ns3::Simulator::Now(), &Datagrams::Send, this);
    }
  }

  void Drain(ns3::Ptr<ns3::Socket> /*sink*/) {
    const double now_s = Now();
    const uint32_t bytes = sink_->Recv()->GetSize();
    if (now_s >= counts_until_s_) {
      return;
    }
    meter_.Delivered(member_, bytes, now_s);
    meter_.Waited(last_delivery_s_, now_s);
    last_delivery_s_ = now_s;
  }

  FlowMeter& meter_;
  uint32_t member_;
  uint32_t payload_bytes_;
  double gap_s_;
  double until_s_;
  double counts_until_s_;
  ns3::Ptr<ns3::Socket> sender_;
  ns3::Ptr<ns3::Socket> sink_;
  double first_s_ = Now();
  double last_delivery_s_ = first_s_;
  double sent_ = 0;
};

}  // namespace flowtruth
