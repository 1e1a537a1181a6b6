// The queue discs that ns-3 lacks: step, PI, REM and AVQ. Each costs O(1) for a packet or an
// update.
#pragma once

#include <ns3/drop-tail-queue.h>
#include <ns3/queue-disc.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <utility>

#include "clock.h"
#include "random.h"
#include "request.h"

namespace flowtruth {

// What a queue disc must know of its channel and of the traffic.
struct QueueSite {
  double capacity_bps;
  double latency_s;
  uint32_t ip_packet_bytes;
  bool ecn;
  Random random;
  // Whether a packet waits in the one place behind the queue disc.
  std::function<bool()> one_more_waits;

  double PacketsPerSecond() const { return capacity_bps / 8 / WireBytes(); }
  double WireBytes() const { return ip_packet_bytes + kLinkHeaderBytes; }
};

// A FIFO that marks or drops an arriving packet when its controller says so.
class ControlledQueue : public ns3::QueueDisc {
 protected:
  explicit ControlledQueue(QueueSite site)
      : QueueDisc(ns3::QueueDiscSizePolicy::SINGLE_INTERNAL_QUEUE), site_(std::move(site)) {}

  // `packets` is the arrival's size in full data packets, so that an ACK is not a packet's load.
  virtual bool Congested(double packets) = 0;
  virtual void Accepted(double /*packets*/) {}
  virtual bool DropsWhatItCannotMark() const { return true; }
  // Runs the updates that fell due while the queue stood still; this spares a timer.
  virtual void CatchUp() {}

  QueueSite site_;

 private:
  bool DoEnqueue(ns3::Ptr<ns3::QueueDiscItem> item) override {
    CatchUp();
    const double packets = (item->GetSize() + kLinkHeaderBytes) / site_.WireBytes();
    const bool congested = Congested(packets);
    if (GetNPackets() >= GetMaxSize().GetValue()) {
      DropBeforeEnqueue(item, "full");
      return false;
    }
    if (congested && !(site_.ecn && Mark(item, "early")) && DropsWhatItCannotMark()) {
      DropBeforeEnqueue(item, "early");
      return false;
    }
    Accepted(packets);
    return GetInternalQueue(0)->Enqueue(item);
  }

  ns3::Ptr<ns3::QueueDiscItem> DoDequeue() override {
    CatchUp();
    return GetInternalQueue(0)->Dequeue();
  }

  bool CheckConfig() override {
    AddInternalQueue(ns3::CreateObjectWithAttributes<ns3::DropTailQueue<ns3::QueueDiscItem>>(
        "MaxSize", ns3::QueueSizeValue(GetMaxSize())));
    return true;
  }

  void InitializeParams() override {}
};

// DCTCP's switch. RED bent into a step would drop the SYNs and ACKs of every other variant, and
// could not mark below two packets.
class StepQueue : public ControlledQueue {
 public:
  StepQueue(const Json& spec, const QueueSite& site)
      : ControlledQueue(site), threshold_(Count(spec, "threshold")) {}

 private:
  bool Congested(double /*packets*/) override {
    return GetNPackets() + (site_.one_more_waits() ? 1 : 0) > threshold_;
  }

  bool DropsWhatItCannotMark() const override { return false; }

  uint32_t threshold_;
};

// Hollot, Misra, Towsley and Gong, "On designing improved controllers for AQM routers", 2001.
class PiQueue : public ControlledQueue {
 public:
  PiQueue(const Json& spec, const QueueSite& site)
      : ControlledQueue(site),
        reference_(Number(spec, "q_ref")),
        a_(Number(spec, "a")),
        b_(Number(spec, "b")),
        frequency_hz_(Number(spec, "frequency_hz")) {}

 private:
  void CatchUp() override {
    const double length = GetNPackets();
    for (const auto due = static_cast<uint64_t>(Now() * frequency_hz_); updates_ < due;) {
      const double change = a_ * (length - reference_) - b_ * (old_length_ - reference_);
      probability_ = std::clamp(probability_ + change, 0.0, 1.0);
      old_length_ = length;
      updates_ = length == 0 && probability_ == 0 ? due : updates_ + 1;
    }
  }

  bool Congested(double /*packets*/) override { return site_.random.Uniform() < probability_; }

  double reference_;
  double a_;
  double b_;
  double frequency_hz_;
  double probability_ = 0;
  double old_length_ = 0;
  uint64_t updates_ = 0;
};

// Athuraliya, Low, Li and Yin, "REM: active queue management", 2001.
class RemQueue : public ControlledQueue {
 public:
  RemQueue(const Json& spec, const QueueSite& site)
      : ControlledQueue(site),
        reference_(Number(spec, "q_ref")),
        gamma_(Number(spec, "gamma")),
        phi_(Number(spec, "phi")),
        interval_s_(Number(spec, "interval_s")) {}

 private:
  static constexpr double kBacklogWeight = 0.1;

  void CatchUp() override {
    const double length = GetNPackets();
    for (const auto due = static_cast<uint64_t>(Now() / interval_s_); updates_ < due;) {
      const double excess = arrived_ - site_.PacketsPerSecond() * interval_s_;
      price_ = std::max(0.0, price_ + gamma_ * (excess + kBacklogWeight * (length - reference_)));
      arrived_ = 0;
      updates_ = length == 0 && price_ == 0 ? due : updates_ + 1;
    }
  }

  bool Congested(double packets) override {
    arrived_ += packets;
    return price_ > 0 && site_.random.Uniform() < 1 - std::pow(phi_, -price_);
  }

  double reference_;
  double gamma_;
  double phi_;
  double interval_s_;
  double price_ = 0;
  double arrived_ = 0;
  uint64_t updates_ = 0;
};

// Kunniyur and Srikant, "Analysis and design of an adaptive virtual queue algorithm", 2001.
class AvqQueue : public ControlledQueue {
 public:
  AvqQueue(const Json& spec, const QueueSite& site)
      : ControlledQueue(site),
        alpha_(Number(spec, "alpha")),
        gamma_(Number(spec, "gamma")),
        virtual_rate_(kFirstShare * site.PacketsPerSecond()) {}

 private:
  static constexpr double kFirstShare = 0.8;

  bool Congested(double packets) override {
    const double now_s = Now();
    const double elapsed_s = now_s - last_arrival_s_;
    const double capacity = site_.PacketsPerSecond();
    last_arrival_s_ = now_s;
    virtual_length_ = std::max(0.0, virtual_length_ - virtual_rate_ * elapsed_s);
    virtual_rate_ = std::min(capacity, virtual_rate_ + alpha_ * gamma_ * capacity * elapsed_s);
    if (virtual_length_ + packets > GetMaxSize().GetValue()) {
      return true;
    }
    virtual_length_ += packets;
    return false;
  }

  void Accepted(double packets) override {
    virtual_rate_ = std::max(0.0, virtual_rate_ - alpha_ * packets);
  }

  double alpha_;
  double gamma_;
  double virtual_rate_;
  double virtual_length_ = 0;
  double last_arrival_s_ = 0;
};

}  // namespace flowtruth
