#pragma once

#include "chip/chip.hpp"

namespace segscope {

/// Up to eight touch pads. A change is recognised after a response time, and a shorter tap is never seen.
/// A pad held too long is dropped until it is touched anew.
class TouchPads {
 public:
  static constexpr int kCount = 8;
  /// With EveryPad only first() is reported, so the time starts again when another pad takes its place.
  enum class Drop : Byte { ThatPad, EveryPad };

  TouchPads(Nanos longest_hold, Drop drop) : longest_hold_(longest_hold), drop_(drop) {}

  /// `assumed` says that no datasheet gives this response time.
  void change(int pad, bool down, Nanos now, Nanos response, bool assumed = false);
  /// Returns whether seen() changed.
  bool tick(Nanos now);

  [[nodiscard]] Nanos due() const;
  /// A bit for each recognised pad.
  [[nodiscard]] unsigned seen() const { return seen_; }
  /// The recognised pad that was touched first, or -1.
  [[nodiscard]] int first() const;
  /// The other pads that are touched while first() is.
  [[nodiscard]] unsigned behind_first() const;
  [[nodiscard]] std::optional<KeyWait> wait(int pad) const;

 private:
  struct Pad {
    Nanos changed_at = 0;
    Nanos recognised_at = kNever;
    Nanos dropped_at = kNever;
    std::uint32_t turn = 0;
    bool assumed = false;
  };

  std::array<Pad, kCount> pads_{};
  Nanos longest_hold_;
  Drop drop_;
  unsigned touched_ = 0;
  unsigned seen_ = 0;
  std::uint32_t turns_ = 0;
};

}  // namespace segscope
