#include "discovery/time_grid.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace segscope {

// At 24 MHz the times are multiples of 41.67 ns, rounded, so their common divisor says nothing.
TimeGrid::TimeGrid() : rates_{1.5e6, 3e6, 6e6, 12e6, 15e6, 16e6, 24e6, 30e6, 32e6, 48e6, 60e6, 64e6, 80e6} {}

void TimeGrid::narrow(Nanos gap) {
  divisor_ = std::gcd(divisor_, gap);
  if (gap > 0) shortest_ = std::min(shortest_, gap);
  std::erase_if(rates_, [&](double rate) {
    return std::abs(std::remainder(static_cast<double>(gap), 1e9 / rate)) > 1;
  });
}

Nanos TimeGrid::period() const {
  return divisor_ == 0 || rates_.empty() ? divisor_ : std::max(divisor_, resolution_at(rates_.front()));
}

Nanos resolution_at(double rate) {
  const double period = 1e9 / rate;
  const auto whole = static_cast<Nanos>(std::ceil(period));
  return static_cast<double>(whole) == period || period < 1 ? whole : whole + 1;
}

}  // namespace segscope
