// The randomness of traffic and of lossy wires.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>

#include "request.h"

namespace flowtruth {

// SplitMix64 (Steele, Lea and Flood, 2014). Its state is one word, so each member and each wire
// has a stream of its own, and what one draws never shifts what another does.
class Random {
 public:
  explicit Random(uint64_t seed) : state_(Mix(seed + kGamma)) {}

  Random Stream(uint64_t index) const { return Random(state_ ^ Mix(index + 1)); }

  uint64_t Bits() { return Mix(state_ += kGamma); }

  // In (0, 1), so that its logarithm is finite.
  double Uniform() { return (static_cast<double>(Bits() >> 12) + 0.5) * 0x1p-52; }

  double Exponential(double mean) { return -mean * std::log(Uniform()); }

  double Sample(const Distribution& from) {
    switch (from.law) {
      case Law::kExponential:
        return Exponential(from.mean);
      case Law::kPareto:
        return from.mean * (from.shape - 1) / from.shape * std::pow(Uniform(), -1 / from.shape);
      case Law::kLognormal:
        return from.mean * std::exp(from.shape * Gaussian() - from.shape * from.shape / 2);
      case Law::kCdf:
        return Quantile(from, Uniform());
      case Law::kConstant:
        break;
    }
    return from.mean;
  }

 private:
  static constexpr uint64_t kGamma = 0x9e3779b97f4a7c15;

  static uint64_t Mix(uint64_t bits) {
    bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9;
    bits = (bits ^ (bits >> 27)) * 0x94d049bb133111eb;
    return bits ^ (bits >> 31);
  }

  static double Quantile(const Distribution& table, double share) {
    const size_t high =
        std::lower_bound(table.shares.begin(), table.shares.end(), share) - table.shares.begin();
    if (high == 0) {
      return table.values.at(0);
    }
    const size_t low = high - 1;
    const double part = (share - table.shares[low]) / (table.shares.at(high) - table.shares[low]);
    return table.values[low] + part * (table.values.at(high) - table.values[low]);
  }

  double Gaussian() {
    const double radius = std::sqrt(-2 * std::log(Uniform()));
    return radius * std::cos(2 * M_PI * Uniform());
  }

  uint64_t state_;
};

}  // namespace flowtruth
