// ns-3's TCP with the scenario's settings, and the receiving end of a connection.
#pragma once

#include <ns3/boolean.h>
#include <ns3/config.h>
#include <ns3/inet-socket-address.h>
#include <ns3/ipv4-interface.h>
#include <ns3/node.h>
#include <ns3/rtt-estimator.h>
#include <ns3/string.h>
#include <ns3/tcp-congestion-ops.h>
#include <ns3/tcp-l4-protocol.h>
#include <ns3/tcp-recovery-ops.h>
#include <ns3/tcp-rx-buffer.h>
#include <ns3/tcp-socket-base.h>
#include <ns3/uinteger.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <optional>

#include "clock.h"
#include "congestion.h"
#include "request.h"

namespace flowtruth {

// Sets every default that is known to change an answer; docs/ns3.md gives the reasons.
class TcpSettings {
 public:
  TcpSettings(const Json& tcp, bool fine_clock)
      : mss_bytes(Count(tcp, "mss_bytes")),
        max_window_bytes(Count(tcp, "max_window_bytes")),
        handshake(tcp.value("handshake", true)),
        exact_rtt(fine_clock) {
    if (tcp.contains("reno_friendly")) {
      reno_friendly = Flag(tcp, "reno_friendly");
    }
    const double min_rto_s = Number(tcp, "min_rto_s");
    const double syn_timeout_s = tcp.value("syn_timeout_s", kUsualSynTimeoutSeconds);
    SetCount("TcpSocket::SegmentSize", mss_bytes);
    SetCount("TcpSocket::SndBufSize", max_window_bytes);
    SetCount("TcpSocket::RcvBufSize", max_window_bytes);
    SetCount("TcpSocket::InitialCwnd", Count(tcp, "initial_window"));
    // Above any window, yet low enough that a slow start without a loss cannot overflow cwnd.
    SetCount("TcpSocket::InitialSlowStartThreshold", 1U << 31);
    SetCount("TcpSocket::DelAckCount", Count(tcp, "delayed_ack"));
    SetCount("TcpSocket::ConnCount", Tries(syn_timeout_s, kUsualSynTimeoutSeconds));
    SetCount("TcpSocket::DataRetries",
             fine_clock ? Tries(min_rto_s, kUsualMinRtoSeconds) : kUsualTries);

    SetCount("CoDelQueueDisc::MinBytes", mss_bytes + kTcpIpHeaderBytes);
    Set("TcpSocket::ConnTimeout", ns3::TimeValue(Span(syn_timeout_s)));
    Set("TcpSocket::DelAckTimeout", ns3::TimeValue(Span(Number(tcp, "delayed_ack_timeout_s"))));
    Set("TcpSocket::TcpNoDelay", ns3::BooleanValue(true));
    Set("TcpSocketBase::MinRto", ns3::TimeValue(Span(min_rto_s)));
    Set("TcpSocketBase::ClockGranularity", ns3::TimeValue(Span(tcp.value("granularity_s", 1e-3))));
    // The default, 4 Gbit/s, would cap BBR.
    Set("TcpSocketState::MaxPacingRate", ns3::DataRateValue(ns3::DataRate(uint64_t{1} << 50)));
    Set("TcpSocketBase::Sack", ns3::BooleanValue(Flag(tcp, "sack")));
    Set("TcpSocketBase::Timestamp", ns3::BooleanValue(true));
    Set("TcpSocketBase::WindowScaling", ns3::BooleanValue(true));
    Set("TcpSocketBase::UseEcn", ns3::StringValue(Flag(tcp, "ecn") ? "On" : "Off"));
  }

  const uint32_t mss_bytes;
  const uint32_t max_window_bytes;
  const bool handshake;
  const bool exact_rtt;
  std::optional<bool> reno_friendly;

 private:
  static constexpr uint32_t kUsualTries = 6;
  static constexpr double kUsualSynTimeoutSeconds = 3;
  static constexpr double kUsualMinRtoSeconds = 1;

  // A short timer doubles more often, so that a socket holds out as long as with the usual one.
  static uint32_t Tries(double timer_s, double usual_s) {
    return kUsualTries +
           static_cast<uint32_t>(std::max(0.0, std::ceil(std::log2(usual_s / timer_s))));
  }

  static void Set(const std::string& name, const ns3::AttributeValue& value) {
    ns3::Config::SetDefault("ns3::" + name, value);
  }

  static void SetCount(const std::string& name, uint32_t value) {
    Set(name, ns3::UintegerValue(value));
  }
};

// One end of a connection. It takes its segments directly, as ns-3 would look for it among all the
// sockets of its node.
class Socket : public ns3::TcpSocketBase {
 public:
  // Does for a socket of ours what TcpL4Protocol::CreateSocket does for its own.
  void Attach(const ns3::Ptr<ns3::Node>& node, const ns3::Ptr<ns3::TcpL4Protocol>& protocol,
              const Congestion& congestion, const ns3::InetSocketAddress& address) {
    SetNode(node);
    SetTcp(protocol);
    SetRtt(ns3::CreateObject<ns3::RttMeanDeviation>());
    SetCongestionControlAlgorithm(congestion);
    // PRR, the default, overflows 32 bits at windows above about 45 segments.
    SetRecoveryAlgorithm(ns3::CreateObject<ns3::TcpClassicRecovery>());
    if (Bind(address) != 0) {
      throw std::runtime_error("ns-3 refused to bind a TCP socket");
    }
  }

  // False if the socket is not bound, or no longer.
  bool Take(const ns3::Ptr<ns3::Packet>& segment, const ns3::Ipv4Header& header, uint16_t port) {
    if (m_endPoint == nullptr) {
      return false;
    }
    KeepNear(m_ecnCESeq, m_tcb->m_rxBuffer->NextRxSequence());
    KeepNear(m_ecnEchoSeq, m_highRxAckMark);
    KeepNear(m_ecnCWRSeq, m_highRxAckMark);
    ForwardUp(segment, header, port, nullptr);
    return true;
  }

 private:
  // Sequence numbers wrap: a mark that lies 2 GiB back would seem to lie ahead, and hide new ones.
  static void KeepNear(ns3::TracedValue<ns3::SequenceNumber32>& last_mark,
                       ns3::SequenceNumber32 present) {
    constexpr int32_t kFarBytes = 1 << 30;
    if (present - last_mark.Get() > kFarBytes) {
      last_mark = present - kFarBytes / 2;
    }
  }
};

// Listens for one connection; the copy that ns-3 forks for it reads all that arrives in order.
class Receiver : public Socket {
 public:
  std::function<void(ns3::Ptr<Receiver>)> on_fork;
  std::function<void(uint32_t)> on_bytes;

  // The last acknowledgement that waited for the delayed-ACK timer.
  ns3::SequenceNumber32 LateAck() const { return late_ack_; }

  void Release() {
    on_fork = nullptr;
    on_bytes = nullptr;
    DeallocateEndPoint();
  }

 protected:
  ns3::Ptr<ns3::TcpSocketBase> Fork() override {
    const ns3::Ptr<Receiver> copy = ns3::CopyObject<Receiver>(ns3::Ptr<const Receiver>(this));
    copy->SetRecvCallback(ns3::MakeCallback(&Receiver::Drain, ns3::PeekPointer(copy)));
    on_fork(copy);
    return copy;
  }

  void DelAckTimeout() override {
    late_ack_ = GetRxBuffer()->NextRxSequence();
    TcpSocketBase::DelAckTimeout();
  }

 private:
  void Drain(ns3::Ptr<ns3::Socket> /*self*/) {
    const uint32_t bytes = GetRxAvailable();
    if (bytes > 0 && on_bytes) {
      Recv(bytes, 0);
      on_bytes(bytes);
    }
  }

  ns3::SequenceNumber32 late_ack_;
};

}  // namespace flowtruth
