// Which of a chip's pins are a panel's digits, and in what order.
#pragma once

#include "chip/chip_spec.hpp"
#include "wiring/segment_order.hpp"

namespace segscope {

/// A pin that may be a digit's common.
struct Common {
  Output pin;
  std::vector<Pattern> history;  ///< Each pattern differs from the one before.
  Pattern ever = 0;
};

struct Shown {
  char32_t character;
  bool point = false;
  bool colon = false;
};

/// One way round: a common on each grid, or on each segment pin.
struct Panel {
  std::vector<Output> pins;
  std::vector<Common> digits;
  std::vector<Common> others;
  OrderFound found;
  int merit = -1;

  [[nodiscard]] unsigned last_shape(const Common& digit) const {
    return shape_under(found.order, digit.history.back());
  }
  [[nodiscard]] Pattern segments() const {
    Pattern taken = 0;
    for (const int pin : found.order) taken |= 1U << pin;
    return taken;
  }
};

/// `pictures` is the RAM over time. The merit is negative if nothing is legible, or `shown` cannot be.
Panel fit_panel(const std::vector<Ram>& pictures, const std::vector<Output>& commons,
                std::vector<Output> pins, std::span<const Shown> shown);
/// Puts the digits in reading order. Returns whether that is a guess.
bool order_digits(Panel& panel, std::vector<Shown> shown);

}  // namespace segscope
