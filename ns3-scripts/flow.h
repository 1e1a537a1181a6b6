// Starts, repeats and stops the members of one flow.
#pragma once

#include <array>
#include <functional>
#include <list>
#include <map>
#include <set>
#include <utility>
#include <vector>

#include "connection.h"
#include "datagrams.h"
#include "random.h"

namespace flowtruth {

class Flow {
 public:
  // `on_settled` hears of each sized member that has completed (true) or never will (false).
  Flow(const FlowSpec& spec, const Measure& measure, const TcpSettings& tcp, Ends ends,
       Random random, std::function<void(bool)> on_settled)
      : meter(spec, measure, tcp.mss_bytes),
        spec_(spec),
        measure_(measure),
        tcp_(tcp),
        ends_(std::move(ends)),
        end_s_(measure.LatestEnd()),
        on_settled_(std::move(on_settled)),
        unstopped_(spec.count) {
    for (uint32_t member = 0; member < spec.count; member++) {
      Member& own = members_.emplace_back(random.Stream(member));
      const double delay_s = own.random.Uniform() * measure.start_jitter_s;
      const double stop_s = measure.Moved(spec.stop_s, delay_s);
      meter.members[member].stop_s = stop_s;
      Plan(spec.start_s + delay_s, &Flow::Start, member);
      if (stop_s < end_s_) {
        At(stop_s, [this, member] { Stop(member); });
      }
    }
  }

  // Says whether a socket was there to take the segment.
  bool Receive(const Segment& segment, const ns3::Ipv4Header& header) {
    // Both ends have the same port, and a TCP header begins with it.
    std::array<uint8_t, 2> port{};
    segment->CopyData(port.data(), port.size());
    const auto found = connections_.find(static_cast<uint16_t>(port[0] << 8 | port[1]));
    return found != connections_.end() && found->second->Receive(segment, header);
  }

  void StopMeasuring(double now_s) {
    for (auto& [port, connection] : connections_) {
      StopMeasuring(*connection, now_s);
    }
    for (const auto& [member, opened_s] : given_up_s_) {
      meter.transfers.AddUnfinished(std::min(now_s, meter.members[member].stop_s) - opened_s);
    }
    for (Datagrams& datagrams : datagrams_) {
      datagrams.StopMeasuring(now_s);
    }
  }

  FlowMeter meter;

 private:
  struct Member {
    explicit Member(Random own) : random(own) {}

    Random random;
    std::set<uint16_t> ports;
    bool settled = false;
  };

  static constexpr size_t kPorts = 65535;
  // Shared by all flows, so that a port rests for as long as can be.
  static inline size_t ports_taken = 0;

  double UntilSeconds(uint32_t member) const {
    return std::min(meter.members[member].stop_s, end_s_);
  }

  void Plan(double instant_s, void (Flow::*action)(uint32_t), uint32_t member) {
    if (Span(std::min(instant_s, end_s_)) < Span(UntilSeconds(member))) {
      At(instant_s, [this, action, member] { (this->*action)(member); });
    }
  }

  void StopMeasuring(Connection& connection, double now_s) {
    if (connection.StopMeasuring(now_s) && IsTimed(connection)) {
      meter.transfers.AddUnfinished(now_s - connection.OpenedSeconds());
    }
  }

  void Start(uint32_t member) {
    Pulse::Step();
    meter.members[member].start_s = Now();
    if (spec_.kind == Kind::kUdp) {
      datagrams_.emplace_back(ends_, meter, member, tcp_.mss_bytes, spec_.rate_bps,
                              UntilSeconds(member),
                              measure_.Moved(UntilSeconds(member), ends_.datagram_trip_s));
    } else if (spec_.kind == Kind::kMice) {
      PlanArrival(member);
    } else {
      Transfer(member);
    }
  }

  void PlanArrival(uint32_t member) {
    Plan(Now() + members_[member].random.Exponential(1 / spec_.arrivals_per_s), &Flow::Arrive,
         member);
  }

  void Arrive(uint32_t member) {
    Transfer(member);
    PlanArrival(member);
  }

  void Transfer(uint32_t member) {
    const uint16_t port = FreePort();
    const auto connection =
        ns3::CreateObject<Connection>(tcp_, ends_, meter, member, DrawBytes(member));
    connections_[port] = connection;
    members_[member].ports.insert(port);
    connection->on_end = [this, member, port](bool completed) {
      Ended(member, *connections_.at(port), completed);
    };
    // Later, since the socket is in the middle of a call, and may have events due at once.
    connection->on_spent = [this, member, port] {
      At(Now() + 1e-6, [this, member, port] {
        members_[member].ports.erase(port);
        connections_.at(port)->Release();
        At(Now() + 1e-6, [this, port] { connections_.erase(port); });
      });
    };
    connection->Open(spec_.variant, port);
  }

  uint64_t DrawBytes(uint32_t member) {
    if (spec_.kind == Kind::kEndless) {
      return kEndlessBytes;
    }
    const double bytes = std::round(members_[member].random.Sample(spec_.size_bytes));
    return static_cast<uint64_t>(std::clamp(bytes, 1.0, static_cast<double>(kEndlessBytes)));
  }

  uint16_t FreePort() const {
    if (connections_.size() == kPorts) {
      throw std::runtime_error(
          "a flow has 65535 transfers open at once: it offers far more than its path carries");
    }
    uint16_t port = 0;
    do {
      port = static_cast<uint16_t>(1 + ports_taken++ % kPorts);
    } while (connections_.count(port) > 0);
    return port;
  }

  bool IsTimed(const Connection& connection) const {
    return spec_.Repeats() && meter.Measuring(connection.OpenedSeconds());
  }

  void Ended(uint32_t member, const Connection& connection, bool completed) {
    if (IsTimed(connection) && completed) {
      meter.transfers.AddFinished(Now() - connection.OpenedSeconds());
    } else if (IsTimed(connection)) {
      given_up_s_.emplace_back(member, connection.OpenedSeconds());
    }
    if (spec_.kind == Kind::kOnOff) {
      Plan(Now() + members_[member].random.Sample(spec_.think_s), &Flow::Transfer, member);
    } else if (spec_.kind == Kind::kSized) {
      meter.members[member].completed_s = completed ? Now() : kNever;
      Settle(member, completed);
    }
  }

  void Settle(uint32_t member, bool completed) {
    if (!std::exchange(members_[member].settled, true)) {
      on_settled_(completed);
    }
  }

  // A close would let the socket go on sending all that its buffer holds.
  void Stop(uint32_t member) {
    for (const uint16_t port : members_[member].ports) {
      StopMeasuring(*connections_.at(port), Now());
      connections_.at(port)->Stop();
    }
    if (--unstopped_ == 0 && spec_.kind != Kind::kUdp) {
      RoutingOf(ends_.source)->Discard(ends_.source_address);
      RoutingOf(ends_.sink)->Discard(ends_.sink_address);
    }
    if (spec_.kind == Kind::kSized) {
      Settle(member, false);
    }
  }

  const FlowSpec& spec_;
  const Measure& measure_;
  const TcpSettings& tcp_;
  Ends ends_;
  double end_s_;
  std::function<void(bool)> on_settled_;
  uint32_t unstopped_;
  std::vector<Member> members_;
  std::map<uint16_t, ns3::Ptr<Connection>> connections_;
  std::vector<std::pair<uint32_t, double>> given_up_s_;
  std::list<Datagrams> datagrams_;
};

}  // namespace flowtruth
