// A request as docs/protocol.md describes it. The orchestrator has validated and routed it.
#pragma once

#include <algorithm>
#include <cstdint>
#include <limits>
#include <nlohmann/json.hpp>
#include <stdexcept>
#include <string>
#include <vector>

namespace flowtruth {

using Json = nlohmann::json;

constexpr int kProtocol = 1;
constexpr double kNever = std::numeric_limits<double>::infinity();
constexpr uint32_t kLinkHeaderBytes = 2;
constexpr uint32_t kTcpIpHeaderBytes = 52;

constexpr uint32_t kAckWireBytes = kLinkHeaderBytes + kTcpIpHeaderBytes;
constexpr uint32_t kUdpWireHeaderBytes = 30;

inline double Number(const Json& object, const char* key) { return object.at(key).get<double>(); }

inline uint32_t Count(const Json& object, const char* key) {
  return object.at(key).get<uint32_t>();
}

inline bool Flag(const Json& object, const char* key) { return object.at(key).get<bool>(); }

inline std::string Text(const Json& object, const char* key) {
  return object.at(key).get<std::string>();
}

// The enumerator whose place in `names` is that of the key's text.
template <typename Enum>
Enum Choice(const Json& object, const char* key, std::initializer_list<const char*> names) {
  const std::string text = Text(object, key);
  int index = 0;
  for (const char* name : names) {
    if (text == name) {
      return static_cast<Enum>(index);
    }
    index++;
  }
  throw std::runtime_error("unknown " + std::string(key) + " \"" + text + "\"");
}

enum class Variant { kNewReno, kCubic, kVegas, kDctcp, kBbr };
enum class Law { kConstant, kExponential, kPareto, kLognormal, kCdf };
enum class Kind { kEndless, kSized, kUdp, kMice, kOnOff };
enum class Mode { kSteady, kFirstCompletion, kAllCompletions };

inline Variant VariantOf(const Json& object) {
  return Choice<Variant>(object, "variant", {"newreno", "cubic", "vegas", "dctcp", "bbr"});
}

struct Distribution {
  Law law = Law::kConstant;
  double mean = 0;
  double shape = 0;
  // Of a cdf: its table.
  std::vector<double> values;
  std::vector<double> shares;

  Distribution() = default;
  explicit Distribution(const Json& json)
      : law(Choice<Law>(json, "law", {"constant", "exponential", "pareto", "lognormal", "cdf"})),
        mean(Number(json, "mean")),
        shape(Number(json, "shape")),
        values(json.value("values", std::vector<double>())),
        shares(json.value("shares", std::vector<double>())) {}
};

struct FlowSpec {
  Kind kind;
  Variant variant;
  bool reports_sending;
  uint32_t count;
  double start_s;
  double stop_s;
  std::vector<uint32_t> route;
  double rate_bps = 0;
  double arrivals_per_s = 0;
  Distribution size_bytes;
  Distribution think_s;

  FlowSpec(const Json& json, const Json& tcp)
      : kind(Choice<Kind>(json, "kind", {"endless", "sized", "udp", "mice", "onoff"})),
        variant(VariantOf(json.contains("variant") ? json : tcp)),
        reports_sending(json.value("report_sending", false)),
        count(Count(json, "count")),
        start_s(Number(json, "start_s")),
        stop_s(json.contains("stop_s") ? Number(json, "stop_s") : kNever) {
    for (const Json& channel : json.at("route")) {
      route.push_back(channel.get<uint32_t>());
    }
    if (route.empty()) {
      throw std::runtime_error("a flow has an empty route");
    }
    if (kind == Kind::kUdp) {
      rate_bps = Number(json, "rate_bps");
    } else if (kind != Kind::kEndless) {
      size_bytes = Distribution(json.at("size_bytes"));
    }
    if (kind == Kind::kMice) {
      arrivals_per_s = Number(json, "arrivals_per_s");
    } else if (kind == Kind::kOnOff) {
      think_s = Distribution(json.at("think_s"));
    }
  }

  bool Repeats() const { return kind == Kind::kMice || kind == Kind::kOnOff; }
};

struct Measure {
  Mode mode;
  double warmup_s;
  double duration_s;
  double start_jitter_s;
  double sample_s;
  uint32_t max_samples;
  bool series;
  bool sized_series;

  explicit Measure(const Json& json)
      : mode(Choice<Mode>(json, "mode", {"steady", "first-completion", "all-completions"})),
        warmup_s(Number(json, "warmup_s")),
        duration_s(Number(json, "duration_s")),
        start_jitter_s(Number(json, "start_jitter_s")),
        sample_s(Number(json, "sample_s")),
        max_samples(Count(json, "max_samples")),
        series(Flag(json, "series")),
        sized_series(json.value("sized_series", true)) {}

  double LatestEnd() const { return warmup_s + duration_s; }

  // A stop moves with its start, so that every engine sends for as long; but one in the warm-up
  // stays there.
  double Moved(double stop_s, double delay_s) const {
    return stop_s <= warmup_s ? std::min(stop_s + delay_s, warmup_s) : stop_s + delay_s;
  }
};

}  // namespace flowtruth
