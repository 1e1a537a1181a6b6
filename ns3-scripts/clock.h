// Simulated time as plain seconds, and the pulse by which a run shows that it is alive.
#pragma once

#include <ns3/nstime.h>
#include <ns3/simulator.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <functional>
#include <utility>

namespace flowtruth {

inline double ticks_per_s = 1e9;

// Before the first event. In nanoseconds, a packet's time at 100 Gbit/s is 0.13% off.
inline void CountPicoseconds() {
  ns3::Time::SetResolution(ns3::Time::PS);
  ticks_per_s = 1e12;
}

// Time::GetSeconds divides in 128 bits, which is too slow to do for every packet.
inline double InSeconds(const ns3::Time& time) {
  return static_cast<double>(time.GetTimeStep()) / ticks_per_s;
}

inline double Now() { return InSeconds(ns3::Simulator::Now()); }

inline ns3::Time Span(double seconds) { return ns3::Time(std::llround(seconds * ticks_per_s)); }

inline void Invoke(const std::function<void()>& action) { action(); }

inline void At(double instant_s, const std::function<void()>& action) {
  const ns3::Time delay = Span(instant_s) - ns3::Simulator::Now();
  ns3::Simulator::Schedule(std::max(delay, ns3::Time(0)), &Invoke, action);
}

// Reports on the wall clock and schedules nothing, so the machine's load cannot change a result.
struct Pulse {
  static constexpr std::chrono::milliseconds kPeriod{250};

  // Work done while simulated time stands still: links built, members started.
  static inline uint64_t steps = 0;
  static inline std::function<double()> fraction_done;
  static inline std::function<void()> listener;

  static void Step() {
    steps++;
    Beat();
  }

  static void Beat() {
    static std::chrono::steady_clock::time_point due;
    const auto now = std::chrono::steady_clock::now();
    if (listener && now >= due) {
      due = now + kPeriod;
      listener();
    }
  }
};

}  // namespace flowtruth
