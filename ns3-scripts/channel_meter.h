// What is measured of one direction of a link.
#pragma once

#include <algorithm>
#include <stdexcept>
#include <string>

#include "level.h"
#include "request.h"

namespace flowtruth {

// A packet waits from its acceptance by the queue disc until its first bit is on the wire.
class ChannelMeter {
 public:
  ChannelMeter(const Measure& measure, double capacity_bps)
      : warmup_s_(measure.warmup_s),
        capacity_bps_(capacity_bps),
        waiting_(measure),
        traffic_(measure) {}

  void TraceArrivals(size_t most) { most_traced_ = most; }

  void Arrived(uint32_t wire_bytes, bool accepted) {
    const double now_s = Now();
    if (accepted) {
      waiting_.Change(now_s, 1);
    }
    if (now_s >= warmup_s_) {
      arrivals_++;
      drops_ += accepted ? 0 : 1;
      if (traced_times_s_.size() < most_traced_) {
        traced_times_s_.push_back(now_s);
        traced_bytes_.push_back(wire_bytes);
      }
    }
  }

  void DroppedFromQueue() {
    waiting_.Change(Now(), -1);
    drops_ += Measured();
  }

  void Marked() { marks_ += Measured(); }
  void LostOnWire() { wire_losses_ += Measured(); }

  void BeganSending(uint32_t wire_bytes) {
    const double now_s = Now();
    waiting_.Change(now_s, -1);
    BookTransmission(kNever);
    sending_from_s_ = now_s;
    sending_to_s_ = now_s + 8.0 * wire_bytes / capacity_bps_;
    sent_ += now_s >= warmup_s_ ? 1 : 0;
  }

  Json Result(size_t index, double end_s) {
    BookTransmission(end_s);
    const double window_s = end_s - warmup_s_;
    // ns-3 rounds each transmission to a tick.
    if (busy_s_ > window_s * (1 + 1e-6) + (sent_ + 1) / ticks_per_s || waiting_.Value() < 0) {
      throw std::runtime_error("self-check: channel " + std::to_string(index) +
                               " sent more than its capacity or than it was given");
    }
    const double waited_s = waiting_.AreaUntil(end_s);
    Json link;
    link["utilization"] = window_s > 0 ? std::min(1.0, busy_s_ / window_s) : 0.0;
    link["mean_queue_packets"] = window_s > 0 ? waited_s / window_s : 0.0;
    link["loss"] = arrivals_ > 0 ? std::min(1.0, (drops_ + wire_losses_) / arrivals_) : 0.0;
    link["details"]["drops"] = drops_;
    link["details"]["marks"] = marks_;
    // By Little's law.
    link["details"]["queue_delay_s"] = waited_s / std::max(1.0, sent_);
    return link;
  }

  void AddSeries(size_t index, double end_s, Json& all) {
    all.push_back(traffic_.Finish("traffic-bps", index, end_s, 1));
    all.push_back(waiting_.series.Finish("queue-packets", index, end_s, 1));
  }

  Json Arrivals() const {
    Json arrivals;
    arrivals["times_s"] = traced_times_s_;
    arrivals["sizes_bytes"] = traced_bytes_;
    arrivals["truncated"] = arrivals_ > static_cast<double>(traced_times_s_.size());
    return arrivals;
  }

 private:
  double Measured() const { return Now() >= warmup_s_ ? 1 : 0; }

  // Booked late, since the run may end in the middle of a packet.
  void BookTransmission(double end_s) {
    const double to_s = std::min(sending_to_s_, end_s);
    busy_s_ += std::max(0.0, to_s - std::max(sending_from_s_, warmup_s_));
    traffic_.AddOver(sending_from_s_, to_s, capacity_bps_);
  }

  double warmup_s_;
  double capacity_bps_;
  Level waiting_;
  Series traffic_;
  double sending_from_s_ = 0;
  double sending_to_s_ = 0;
  double busy_s_ = 0;
  double arrivals_ = 0;
  double sent_ = 0;
  double drops_ = 0;
  double marks_ = 0;
  double wire_losses_ = 0;
  size_t most_traced_ = 0;
  Json traced_times_s_ = Json::array();
  Json traced_bytes_ = Json::array();
};

}  // namespace flowtruth
