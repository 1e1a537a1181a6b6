// The transmitter and the wire of one direction of a link.
#pragma once

#include <ns3/data-rate.h>
#include <ns3/ipv4-queue-disc-item.h>
#include <ns3/net-device-queue-interface.h>
#include <ns3/queue-disc.h>

#include <array>
#include <deque>
#include <functional>
#include <utility>

#include "channel_meter.h"

namespace flowtruth {

using IpPacket = ns3::Ptr<ns3::Ipv4QueueDiscItem>;

// Has the events, in their order, of ns-3's point-to-point device with a queue of one packet; the
// recorded runs hold it to that. It spares each hop the writing and reading of two headers.
class Wire {
 public:
  Wire(ns3::DataRate rate, double latency_s, ChannelMeter& meter,
       std::function<void(const IpPacket&)> on_arrival)
      : rate_(rate), latency_(Span(latency_s)), meter_(meter), on_arrival_(std::move(on_arrival)) {}

  void Send(const IpPacket& packet) {
    queue->Enqueue(packet);
    Pull();
  }

  bool HoldsOne() const { return static_cast<bool>(next_); }

  ns3::Ptr<ns3::QueueDisc> queue;

 private:
  // Before ns-3.38, a device takes the next packet as soon as its place is free. Since then it
  // waits
  // for an event of the same instant. The headers name no version, so this tries it out.
  static bool ResumesAtOnce() {
    static const auto probe = ns3::CreateObject<ns3::NetDeviceQueue>();
    static bool woken = false;
    probe->SetWakeCallback(ns3::MakeCallback(+[] { woken = true; }));
    probe->Stop();
    probe->Wake();
    return !woken;
  }

  void Pull() {
    while (!paused_) {
      next_ = ns3::StaticCast<ns3::Ipv4QueueDiscItem>(queue->Dequeue());
      paused_ = HoldsOne();
      if (!paused_) {
        return;
      }
      if (!busy_) {
        Transmit();
      }
      if (queue->GetNPackets() == 0) {
        return;
      }
    }
  }

  void Transmit() {
    busy_ = HoldsOne();
    if (!busy_) {
      return;
    }
    const uint32_t bytes = next_->GetSize() + kLinkHeaderBytes;
    flying_.push_back(std::exchange(next_, nullptr));
    static const bool kResumesAtOnce = ResumesAtOnce();
    paused_ = !kResumesAtOnce;
    ns3::Simulator::ScheduleNow(kResumesAtOnce ? &Wire::Pull : &Wire::Resume, this);
    meter_.BeganSending(bytes);
    const ns3::Time& duration = SendingTime(bytes);
    ns3::Simulator::Schedule(duration, &Wire::Transmit, this);
    ns3::Simulator::Schedule(duration + latency_, &Wire::Arrive, this);
  }

  void Resume() {
    if (!next_ && std::exchange(paused_, false)) {
      Pull();
    }
  }

  void Arrive() {
    const IpPacket packet = flying_.front();
    flying_.pop_front();
    on_arrival_(packet);
  }

  // ns-3 divides in 128 bits, and nearly all packets are full ones or plain ACKs.
  const ns3::Time& SendingTime(uint32_t bytes) {
    auto& [known_bytes, time] = sending_times_[bytes == kAckWireBytes ? 0 : 1];
    if (std::exchange(known_bytes, bytes) != bytes) {
      time = rate_.CalculateBytesTxTime(bytes);
    }
    return time;
  }

  ns3::DataRate rate_;
  ns3::Time latency_;
  ChannelMeter& meter_;
  std::function<void(const IpPacket&)> on_arrival_;
  std::array<std::pair<uint32_t, ns3::Time>, 2> sending_times_{};
  IpPacket next_;
  std::deque<IpPacket> flying_;
  bool busy_ = false;
  bool paused_ = false;
};

}  // namespace flowtruth
