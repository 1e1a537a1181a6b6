// The queue of events: ns-3's order, at a cost that follows the events that are under way.
#pragma once

#include <ns3/event-impl.h>
#include <ns3/scheduler.h>

#include <algorithm>
#include <deque>
#include <vector>

#include "clock.h"

namespace flowtruth {

// A heap, with three things kept out of it. Each ACK cancels a timer, which ns-3 would keep until
// it is due: those are swept out. The flows' starts, known from the outset, wait in a sorted list,
// and events of the present instant in a plain one.
class SweepingScheduler : public ns3::Scheduler {
 public:
  static ns3::TypeId GetTypeId() {
    static const ns3::TypeId id = ns3::TypeId("flowtruth::SweepingScheduler")
                                      .SetParent<ns3::Scheduler>()
                                      .AddConstructor<SweepingScheduler>();
    return id;
  }

  void Insert(const Event& event) override {
    if (removed_ > 0 && event.key.m_ts == now_) {
      present_.push_back(event);
      return;
    }
    if (heap_.size() >= sweep_at_) {
      Sweep();
    }
    heap_.push_back(event);
    std::push_heap(heap_.begin(), heap_.end(), Later());
  }

  bool IsEmpty() const override { return heap_.empty() && planned_.empty() && present_.empty(); }

  Event PeekNext() const override {
    return PresentIsNext() ? present_.front() : PlannedIsNext() ? planned_.back() : heap_.front();
  }

  Event RemoveNext() override {
    if (removed_ == 0) {
      planned_.swap(heap_);
      std::sort(planned_.begin(), planned_.end(), Later());
      sweep_at_ = kLeastSweep;
    }
    if (++removed_ % kEventsPerBeat == 0) {
      Pulse::Beat();
    }
    if (PresentIsNext()) {
      const Event next = present_.front();
      present_.pop_front();
      return next;
    }
    const bool planned = PlannedIsNext();
    if (!planned) {
      std::pop_heap(heap_.begin(), heap_.end(), Later());
    }
    std::vector<Event>& from = planned ? planned_ : heap_;
    const Event next = from.back();
    from.pop_back();
    now_ = next.key.m_ts;
    return next;
  }

  void Remove(const Event& event) override {
    const auto same = [&event](const Event& other) { return other.key.m_uid == event.key.m_uid; };
    present_.erase(std::remove_if(present_.begin(), present_.end(), same), present_.end());
    planned_.erase(std::remove_if(planned_.begin(), planned_.end(), same), planned_.end());
    heap_.erase(std::remove_if(heap_.begin(), heap_.end(), same), heap_.end());
    std::make_heap(heap_.begin(), heap_.end(), Later());
  }

 private:
  static constexpr uint64_t kEventsPerBeat = 128;
  static constexpr size_t kLeastSweep = 128;

  struct Later {
    bool operator()(const Event& a, const Event& b) const { return b.key < a.key; }
  };

  // What was scheduled earlier for this instant comes first.
  bool PresentIsNext() const {
    return !present_.empty() && (heap_.empty() || heap_.front().key.m_ts > now_) &&
           (planned_.empty() || planned_.back().key.m_ts > now_);
  }

  bool PlannedIsNext() const {
    return !planned_.empty() && (heap_.empty() || planned_.back().key < heap_.front().key);
  }

  void Sweep() {
    size_t kept = 0;
    for (const Event& event : heap_) {
      if (event.impl->IsCancelled()) {
        event.impl->Unref();
      } else {
        heap_[kept++] = event;
      }
    }
    heap_.resize(kept);
    std::make_heap(heap_.begin(), heap_.end(), Later());
    sweep_at_ = std::max(kLeastSweep, 2 * kept);
  }

  std::vector<Event> heap_;
  std::vector<Event> planned_;
  std::deque<Event> present_;
  uint64_t now_ = 0;
  size_t sweep_at_ = kLeastSweep;
  uint64_t removed_ = 0;
};

}  // namespace flowtruth
