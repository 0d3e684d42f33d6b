#pragma once

#include "chip/chip.hpp"

namespace segscope {

/// A key matrix that is latched at the end of each scan cycle. It has a timer only while a change waits.
class KeyScan {
 public:
  explicit KeyScan(const ChipSpec& chip) : cycle_(chip.scan_cycle), assumed_(chip.scan_cycle_assumed) {}

  void change(int key, bool down, Nanos now) {
    if (held_ == seen_) since_ = now;
    set_bits(held_, key_bit(key), down);
    due_ = held_ == seen_ ? kNever : (now / cycle_ + 1) * cycle_;
  }
  void tick(Nanos now) {
    if (now < due_) return;
    seen_ = held_;
    due_ = kNever;
  }

  [[nodiscard]] Nanos due() const { return due_; }
  [[nodiscard]] Keys held() const { return held_; }
  [[nodiscard]] Keys seen() const { return seen_; }
  [[nodiscard]] std::optional<KeyWait> wait(int key) const {
    return bit_of(held_ ^ seen_, key) ? std::optional(KeyWait{since_, due_, assumed_}) : std::nullopt;
  }

 private:
  Nanos cycle_;
  bool assumed_;
  Nanos since_ = 0;
  Nanos due_ = kNever;
  Keys held_ = 0;
  Keys seen_ = 0;
};

}  // namespace segscope
