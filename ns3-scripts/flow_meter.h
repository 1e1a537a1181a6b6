// What is measured of one flow, over all its members and their connections.
#pragma once

#include <algorithm>
#include <vector>

#include "level.h"
#include "request.h"
#include "transfer_times.h"

namespace flowtruth {

struct MemberRecord {
  double start_s = kNever;
  double stop_s = kNever;
  double completed_s = kNever;
  double measured_bytes = 0;
};

class FlowMeter {
 public:
  FlowMeter(const FlowSpec& spec, const Measure& measure, uint32_t mss_bytes)
      : members(spec.count),
        window_bytes(measure),
        spec_(spec),
        measure_(measure),
        mss_bytes_(mss_bytes),
        goodput_(measure) {}

  bool Measuring(double now_s) const { return now_s >= measure_.warmup_s; }

  void Delivered(uint32_t member, uint32_t bytes, double now_s) {
    goodput_.AddAt(now_s, 8.0 * bytes);
    if (Measuring(now_s)) {
      members[member].measured_bytes += bytes;
    }
  }

  // A stretch in which a connection had data to deliver and delivered none.
  void Waited(double from_s, double to_s) {
    longest_stall_s_ = std::max(longest_stall_s_, to_s - std::max(from_s, measure_.warmup_s));
  }

  void WasConnected(double from_s, double to_s) {
    connected_s_ += std::max(0.0, to_s - std::max(from_s, measure_.warmup_s));
  }

  void Sent(bool again) {
    if (Measuring(Now())) {
      sent_packets_++;
      retransmissions_ += again ? 1 : 0;
    }
  }

  void Lost() { lost_packets_ += Measuring(Now()) ? 1 : 0; }
  void TimedOut() { timeouts_ += Measuring(Now()) ? 1 : 0; }

  void RoundTrip(double seconds) {
    if (Measuring(Now())) {
      rtt_sum_s_ += seconds;
      rtt_samples_++;
    }
  }

  void SawLeastRtt(double seconds) { least_rtt_s_ = std::min(least_rtt_s_, seconds); }

  // A member with one connection is dead from here on; one that repeats lives to try again.
  void GaveUp(bool had_connected) {
    if (!spec_.Repeats() || Measuring(Now())) {
      (had_connected ? aborted_ : never_connected_) = true;
    }
  }

  Json Result(double end_s) {
    Json flow;
    flow["goodput_bps"] = GoodputBps(end_s);
    flow["status"] = Status(end_s);
    if (rtt_samples_ > 0) {
      flow["rtt_s"] = rtt_sum_s_ / rtt_samples_;
    }
    if (sent_packets_ > 0) {
      // A packet that was sent in the warm-up may be lost after it.
      flow["loss"] = std::min(1.0, lost_packets_ / sent_packets_);
    }
    Json& details = flow["details"];
    details["lost_packets"] = lost_packets_ / spec_.count;
    details["longest_stall_s"] = longest_stall_s_;
    if (spec_.kind != Kind::kUdp) {
      details["retransmissions"] = retransmissions_ / spec_.count;
      details["timeouts"] = timeouts_ / spec_.count;
    }
    if (connected_s_ > 0) {
      details["mean_window_packets"] = window_bytes.AreaUntil(end_s) / connected_s_ / mss_bytes_;
    }
    if (least_rtt_s_ < kNever) {
      details["min_rtt_s"] = least_rtt_s_;
    }
    if (spec_.reports_sending) {
      details["sending_s"] = MeanSendingSeconds(end_s);
    }
    if (spec_.Repeats()) {
      details["transfers"] = static_cast<double>(transfers.All()) / spec_.count;
      details["unfinished_transfers"] = static_cast<double>(transfers.Unfinished()) / spec_.count;
      transfers.Describe(flow);
    } else if (spec_.kind == Kind::kSized) {
      DescribeCompletion(flow);
    }
    return flow;
  }

  void AddSeries(size_t index, double end_s, Json& all) {
    if (!measure_.series) {
      return;
    }
    all.push_back(goodput_.Finish("goodput-bps", index, end_s, spec_.count));
    if (spec_.kind != Kind::kUdp) {
      const double divisor = static_cast<double>(spec_.count) * mss_bytes_;
      all.push_back(window_bytes.series.Finish("window-packets", index, end_s, divisor));
    }
  }

  std::vector<MemberRecord> members;
  Level window_bytes;
  TransferTimes transfers;

 private:
  double SendingSeconds(const MemberRecord& member, double end_s) const {
    return std::min({end_s, member.stop_s, member.completed_s}) -
           std::max(member.start_s, measure_.warmup_s);
  }

  double MeanSendingSeconds(double end_s) const {
    double sum_s = 0;
    for (const MemberRecord& member : members) {
      sum_s += std::max(0.0, SendingSeconds(member, end_s));
    }
    return sum_s / spec_.count;
  }

  double GoodputBps(double end_s) const {
    double sum_bps = 0;
    for (const MemberRecord& member : members) {
      if (member.measured_bytes > 0) {
        const bool steady = measure_.mode == Mode::kSteady;
        const double over_s = steady ? measure_.duration_s : SendingSeconds(member, end_s);
        sum_bps += 8 * member.measured_bytes / over_s;
      }
    }
    return sum_bps / spec_.count;
  }

  const char* Status(double end_s) const {
    if (never_connected_ || aborted_) {
      return never_connected_ ? "never-connected" : "aborted";
    }
    bool any_delivered = false;
    bool any_starved = false;
    for (const MemberRecord& member : members) {
      any_delivered |= member.measured_bytes > 0;
      any_starved |= member.measured_bytes == 0 && SendingSeconds(member, end_s) > 0;
    }
    if (spec_.Repeats()) {
      // A member between two transfers has no bytes and is not starved.
      any_starved = !any_delivered && longest_stall_s_ > 0;
    }
    if (any_starved) {
      return "starved";
    }
    return any_delivered ? "ok" : "idle";
  }

  // The mean of the members that finished would flatter the flow, unless they end the run.
  void DescribeCompletion(Json& flow) const {
    double sum_s = 0;
    uint32_t completed = 0;
    for (const MemberRecord& member : members) {
      if (member.completed_s < kNever) {
        sum_s += member.completed_s - member.start_s;
        completed++;
      }
    }
    if (completed == spec_.count || (completed > 0 && measure_.mode == Mode::kFirstCompletion)) {
      flow["completion_s"] = sum_s / completed;
    }
  }

  const FlowSpec& spec_;
  const Measure& measure_;
  uint32_t mss_bytes_;
  Series goodput_;
  double sent_packets_ = 0;
  double lost_packets_ = 0;
  double retransmissions_ = 0;
  double timeouts_ = 0;
  double rtt_sum_s_ = 0;
  double rtt_samples_ = 0;
  double least_rtt_s_ = kNever;
  double longest_stall_s_ = 0;
  double connected_s_ = 0;
  bool aborted_ = false;
  bool never_connected_ = false;
};

}  // namespace flowtruth
