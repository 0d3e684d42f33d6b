// Infers a capture's sample period from the gaps between its changes.
#pragma once

#include <array>

#include "base/units.hpp"

namespace segscope {

class TimeGrid {
 public:
  TimeGrid();

  void add(Nanos gap) {
    Nanos& seen = seen_[static_cast<std::uint64_t>(gap) % seen_.size()];
    if (seen != gap) narrow(seen = gap);
  }
  /// The longest period that explains every gap; 0 before the first.
  [[nodiscard]] Nanos period() const;
  [[nodiscard]] Nanos shortest_gap() const { return shortest_; }

 private:
  void narrow(Nanos gap);

  std::array<Nanos, 1024> seen_{};
  Nanos divisor_ = 0;
  Nanos shortest_ = kNever;
  std::vector<double> rates_;  ///< Those whose period is no whole number of nanoseconds, and which still fit.
};

/// The most by which a span may be off when it was sampled at `rate` and rounded to nanoseconds.
Nanos resolution_at(double rate);

}  // namespace segscope
