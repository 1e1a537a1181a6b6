// Turns one request into one result. ns-3's static state outlives a run: use a process once.
#pragma once

#include <ns3/rng-seed-manager.h>

#include <deque>
#include <string>

#include "flow.h"
#include "network.h"
#include "scheduler.h"

namespace flowtruth {

class Simulation {
 public:
  explicit Simulation(const Json& request)
      : request_(request),
        measure_(request.at("measure")),
        sized_measure_(OfSizedFlows(measure_)),
        tcp_(request.at("tcp"), HasFineClock(request)),
        random_(Seed(request)),
        network_(request, measure_, random_.Stream(0),
                 {[this](size_t flow) { flows_[flow].meter.Lost(); },
                  [this](const Segment& segment, const ns3::Ipv4Header& header) {
                    return flows_[FlowOf(header.GetDestination())].Receive(segment, header);
                  }}) {}

  void Run(Json& result) {
    Pulse::fraction_done = [this] { return FractionDone(); };
    // First, so that nothing else that is due at the last instant happens.
    ns3::Simulator::Stop(Span(measure_.LatestEnd()));
    // An ns-3 with assertions checks its count of events if none is left, and sweeps upset it.
    At(measure_.LatestEnd() + 1, [] {});
    for (const Json& flow : request_.at("flows")) {
      AddFlow(specs_.emplace_back(flow, request_.at("tcp")));
    }
    const bool traced = request_.contains("trace");
    const size_t traced_channel = traced ? Count(request_["trace"], "channel") : 0;
    if (traced) {
      network_.TraceArrivals(traced_channel, Count(request_["trace"], "most"));
    }
    ns3::Simulator::Run();
    if (measure_.mode != Mode::kSteady && !complete_) {
      result["status"] = "time-limit";
      return;
    }
    AddResults(complete_ ? Now() : measure_.LatestEnd(), result);
    if (traced) {
      result["arrivals"] = network_.Arrivals(traced_channel);
    }
    result["status"] = "ok";
  }

  static uint64_t Seed(const Json& request) {
    return static_cast<uint64_t>(request.at("seed").get<int64_t>());
  }

  static bool HasFineClock(const Json& request) { return request.value("fine_clock", false); }

 private:
  static Measure OfSizedFlows(Measure measure) {
    measure.series &= measure.sized_series;
    return measure;
  }

  void AddFlow(const FlowSpec& spec) {
    const size_t index = flows_.size();
    flows_.emplace_back(spec, spec.kind == Kind::kSized ? sized_measure_ : measure_, tcp_,
                        network_.Route(index, spec.route), random_.Stream(index + 1),
                        [this](bool completed) { Settled(completed); });
    unsettled_ += spec.kind == Kind::kSized ? spec.count : 0;
    Pulse::Step();
  }

  void Settled(bool completed) {
    unsettled_--;
    if (measure_.mode != Mode::kSteady &&
        (unsettled_ == 0 || (completed && measure_.mode == Mode::kFirstCompletion))) {
      complete_ = true;
      ns3::Simulator::Stop();
    }
  }

  double FractionDone() const {
    double furthest = 0;
    double delivered_bytes = 0;
    double all_bytes = 0;
    for (size_t f = 0; measure_.mode != Mode::kSteady && f < flows_.size(); f++) {
      for (size_t m = 0; specs_[f].kind == Kind::kSized && m < specs_[f].count; m++) {
        const double bytes = flows_[f].meter.members[m].measured_bytes;
        furthest = std::max(furthest, bytes / specs_[f].size_bytes.mean);
        delivered_bytes += bytes;
        all_bytes += specs_[f].size_bytes.mean;
      }
    }
    const bool all = measure_.mode == Mode::kAllCompletions && all_bytes > 0;
    return std::max(Now() / measure_.LatestEnd(), all ? delivered_bytes / all_bytes : furthest);
  }

  void AddResults(double end_s, Json& result) {
    result["window_s"] = complete_ ? end_s : measure_.duration_s;
    result["series"] = Json::array();
    for (size_t index = 0; index < flows_.size(); index++) {
      flows_[index].StopMeasuring(end_s);
      result["flows"].push_back(flows_[index].meter.Result(end_s));
      flows_[index].meter.AddSeries(index, end_s, result["series"]);
      Pulse::Step();
    }
    network_.AddResults(end_s, result);
  }

  const Json& request_;
  Measure measure_;
  Measure sized_measure_;
  TcpSettings tcp_;
  Random random_;
  Network network_;
  std::deque<FlowSpec> specs_;
  std::deque<Flow> flows_;
  uint64_t unsettled_ = 0;
  bool complete_ = false;
};

// The result's text. A fault that the run itself finds is a result too, with status "failed".
inline std::string Simulate(const std::string& request_text) {
  Json result;
  result["protocol"] = kProtocol;
  try {
    const Json request = Json::parse(request_text);
    if (request.at("protocol") != kProtocol) {
      throw std::runtime_error("the request is of protocol " + request["protocol"].dump() +
                               ", and this worker speaks " + std::to_string(kProtocol));
    }
    result["id"] = request.at("id");
    if (Simulation::HasFineClock(request)) {
      CountPicoseconds();
    }
    ns3::RngSeedManager::SetSeed(1);
    ns3::RngSeedManager::SetRun(Simulation::Seed(request));
    ns3::ObjectFactory scheduler;
    scheduler.SetTypeId(SweepingScheduler::GetTypeId());
    ns3::Simulator::SetScheduler(scheduler);
    // Never destroyed: the process ends now, and taking a large network apart is slow.
    static Simulation* const simulation = new Simulation(request);
    Json figures = result;
    simulation->Run(figures);
    return figures.dump();
  } catch (const std::exception& fault) {
    result["status"] = "failed";
    result["message"] = fault.what();
    return result.dump(-1, ' ', true, Json::error_handler_t::replace);
  }
}

}  // namespace flowtruth
