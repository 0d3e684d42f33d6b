#include "chip/parts/touch_pads.hpp"

namespace segscope {

void TouchPads::change(int pad, bool down, Nanos now, Nanos response, bool assumed) {
  Pad& state = pads_[pad];
  set_bits(touched_, 1U << pad, down);
  state.changed_at = now;
  state.recognised_at = down == bit_of(seen_, pad) ? kNever : now + response;
  state.assumed = assumed;
  // The hold goes on until a release is recognised.
  if (bit_of(seen_, pad)) return;
  state.dropped_at = down ? now + longest_hold_ : kNever;
  state.turn = ++turns_;
}

bool TouchPads::tick(Nanos now) {
  const unsigned before = seen_;
  const int first_before = first();
  unsigned dropped = 0;
  for (int pad = 0; pad < kCount; ++pad) {
    if (pads_[pad].dropped_at <= now) dropped |= drop_ == Drop::EveryPad ? 0xFFU : 1U << pad;
    if (pads_[pad].recognised_at > now) continue;
    set_bits(seen_, 1U << pad, bit_of(touched_, pad));
    pads_[pad].recognised_at = kNever;
    if (!bit_of(touched_, pad)) pads_[pad].dropped_at = kNever;
  }
  for (int pad = 0; pad < kCount; ++pad) {
    if (bit_of(dropped, pad)) pads_[pad] = {};
  }
  touched_ &= ~dropped;
  seen_ &= ~dropped;
  if (drop_ == Drop::EveryPad && first_before >= 0 && first() != first_before) {
    for (Pad& pad : pads_) {
      if (pad.dropped_at != kNever) pad.dropped_at = now + longest_hold_;
    }
  }
  return seen_ != before;
}

Nanos TouchPads::due() const {
  Nanos due = kNever;
  for (const Pad& pad : pads_) due = std::min({due, pad.recognised_at, pad.dropped_at});
  return due;
}

int TouchPads::first() const {
  int first = -1;
  for (int pad = 0; pad < kCount; ++pad) {
    if (bit_of(seen_, pad) && (first < 0 || pads_[pad].turn < pads_[first].turn)) first = pad;
  }
  return first;
}

unsigned TouchPads::behind_first() const {
  return first() >= 0 && bit_of(touched_, first()) ? touched_ & ~(1U << first()) : 0;
}

std::optional<KeyWait> TouchPads::wait(int pad) const {
  if (pad < 0 || pad >= kCount || pads_[pad].recognised_at == kNever) return std::nullopt;
  return KeyWait{pads_[pad].changed_at, pads_[pad].recognised_at, pads_[pad].assumed};
}

}  // namespace segscope
