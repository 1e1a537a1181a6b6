// ns-3's congestion controls, with what can be mended in them from outside.
#pragma once

#include <ns3/boolean.h>
#include <ns3/tcp-bbr.h>
#include <ns3/tcp-cubic.h>
#include <ns3/tcp-dctcp.h>
#include <ns3/tcp-linux-reno.h>
#include <ns3/tcp-vegas.h>

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

#include "clock.h"
#include "request.h"

namespace flowtruth {

using Congestion = ns3::Ptr<ns3::TcpCongestionOps>;
using TcpState = ns3::TcpSocketState;

// As RFC 8257 asks, and ns-3 does not: a loss halves the window, and no cut leaves under two
// segments. Below one, the flow would wait for a timeout.
class Dctcp : public ns3::TcpDctcp {
 public:
  uint32_t GetSsThresh(ns3::Ptr<const TcpState> state, uint32_t in_flight) override {
    const uint32_t by_marks = TcpDctcp::GetSsThresh(state, in_flight);
    return std::exchange(lost_, false) ? Halved(*state)
                                       : std::max(by_marks, 2 * state->m_segmentSize);
  }

  // ns-3 calls this before it asks for the threshold of a fast retransmit, and after for a timeout.
  void CongestionStateSet(ns3::Ptr<TcpState> state, const TcpState::TcpCongState_t next) override {
    lost_ = next == TcpState::CA_RECOVERY;
    if (next == TcpState::CA_LOSS && state->m_congState != TcpState::CA_LOSS) {
      state->m_ssThresh = Halved(*state);
    }
    TcpDctcp::CongestionStateSet(state, next);
  }

 private:
  static uint32_t Halved(const TcpState& state) {
    return std::max(state.m_cWnd.Get() / 2, 2 * state.m_segmentSize);
  }

  bool lost_ = false;
};

class Bbr : public ns3::TcpBbr {
 public:
  // ns-3 works the first rate out from an RTT in whole milliseconds, and at least one.
  void CongestionStateSet(ns3::Ptr<TcpState> state, const TcpState::TcpCongState_t next) override {
    TcpBbr::CongestionStateSet(state, next);
    if (next == TcpState::CA_OPEN && !std::exchange(opened_, true)) {
      const double bps = GetPacingGain() * 8 * state->m_cWnd.Get() / InSeconds(state->m_minRtt);
      state->m_pacingRate = std::min(state->m_maxPacingRate, ns3::DataRate(std::llround(bps)));
    }
  }

 private:
  bool opened_ = false;
};

// The Reno-friendly region of RFC 9438, for an ns-3 before 3.41: the window never falls behind
// that of a Reno which cuts as Cubic does and has Reno's mean rate.
class RenoFriendlyCubic : public ns3::TcpCubic {
 public:
  void IncreaseWindow(ns3::Ptr<TcpState> state, uint32_t segments) override {
    const double window = state->GetCwndInSegments();
    const bool avoiding = state->m_cWnd >= state->m_ssThresh;
    TcpCubic::IncreaseWindow(state, segments);
    if (avoiding) {
      reno_window_ = reno_window_.value_or(window) + kGrowth * segments / window;
      if (*reno_window_ >= state->GetCwndInSegments() + 1) {
        state->m_cWnd += state->m_segmentSize;
      }
    }
  }

  uint32_t GetSsThresh(ns3::Ptr<const TcpState> state, uint32_t in_flight) override {
    reno_window_.reset();
    return TcpCubic::GetSsThresh(state, in_flight);
  }

 private:
  static constexpr double kBeta = 0.7;
  static constexpr double kGrowth = 3 * (1 - kBeta) / (1 + kBeta);

  std::optional<double> reno_window_;
};

inline Congestion MakeCubic(std::optional<bool> reno_friendly) {
  const ns3::Ptr<ns3::TcpCubic> cubic = ns3::CreateObject<ns3::TcpCubic>();
  const bool settled = !reno_friendly || cubic->SetAttributeFailSafe(
                                             "TcpFriendliness", ns3::BooleanValue(*reno_friendly));
  return settled || !*reno_friendly ? Congestion(cubic)
                                    : Congestion(ns3::CreateObject<RenoFriendlyCubic>());
}

inline Congestion MakeBbr() {
  // By default all draw from one stream's start, and so probe in step.
  static uint32_t streams_taken = 0;
  const ns3::Ptr<Bbr> bbr = ns3::CreateObject<Bbr>();
  bbr->SetStream(streams_taken++);
  return bbr;
}

inline Congestion SenderCongestion(Variant variant, std::optional<bool> reno_friendly) {
  switch (variant) {
    case Variant::kCubic:
      return MakeCubic(reno_friendly);
    case Variant::kVegas:
      return ns3::CreateObject<ns3::TcpVegas>();
    case Variant::kDctcp:
      return ns3::CreateObject<Dctcp>();
    case Variant::kBbr:
      return MakeBbr();
    case Variant::kNewReno:
      break;
  }
  // TcpNewReno grows by ACKs and not by segments acknowledged, so delayed ACKs would slow it.
  return ns3::CreateObject<ns3::TcpLinuxReno>();
}

// Only DCTCP has a part to play at the receiver: it echoes each mark, and turns ECN on.
inline Congestion ReceiverCongestion(Variant variant) {
  return variant == Variant::kDctcp ? Congestion(ns3::CreateObject<ns3::TcpDctcp>())
                                    : Congestion(ns3::CreateObject<ns3::TcpLinuxReno>());
}

}  // namespace flowtruth
