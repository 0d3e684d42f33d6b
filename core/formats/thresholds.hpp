// Finds the voltage between a channel's two logic levels.
#pragma once

#include <optional>
#include <span>

#include "base/units.hpp"

namespace segscope {

using Microvolts = std::int64_t;

/// Between the two, a channel keeps its level, so that noise on a slow edge makes no pulses.
struct Threshold {
  Microvolts falls_below = 0;
  Microvolts rises_above = 0;
};

/// How often a channel had each voltage, to about 2%, in constant memory.
class VoltageCounts {
 public:
  void add(Microvolts value);

  /// The two levels that explain the voltages best.
  struct Split {
    double low = 0;
    double high = 0;
    double noise = 0;  ///< The standard deviation about them.
  };
  [[nodiscard]] Split split() const;

 private:
  struct Bin {
    double count = 0;
    double sum = 0;
  };
  std::vector<Bin> bins_;
};

/// A channel that never switches takes the threshold of the widest.
std::vector<Threshold> thresholds_of(std::span<const VoltageCounts> channels,
                                     std::optional<double> given_volts);

}  // namespace segscope
