#include "family/port.hpp"

#include "family/rules.hpp"

namespace segscope {

void Port::begin_frame(Recorder& recorder) {
  recorder.in_frame |= module_bit(recorder.module);
  in_frame_ = seen_frame_ = true;
  frame_start_ = transfer_start_ = recorder.now;
  last_rise_ = last_fall_ = hold_from_ = kLongAgo;
}

void Port::end_frame(Recorder& recorder) {
  set_bits(recorder.in_frame, module_bit(recorder.module), false);
  in_frame_ = false;
  frame_end_ = recorder.now;
}

// A capture too coarse to prove either half of a clock short may still prove that they cannot both fit.
void Port::check_width_by_period(Recorder& recorder) const {
  const TimingLimit& width = *protocol_->limits.clock_width;
  const Nanos high = last_fall_ - last_rise_;
  const Nanos low = recorder.now - last_fall_;
  if (recorder.proves_shorter(std::min(high, low), width.minimum)) return;
  recorder.violate(width, high < low ? last_rise_ : last_fall_, high < low ? last_fall_ : recorder.now);
}

void Port::note_idle_clock(Recorder& recorder, bool may_be_mid_frame, int strays) const {
  // The clock is for another chip on the bus.
  if (recorder.in_frame != 0) return;
  History& history = recorder.history();
  history.idle_clocks.add(recorder.origin, recorder.now);
  history.idle_after_a_frame = seen_byte_;
  if (!may_be_mid_frame || seen_frame_) return;
  const std::string& line = recorder.module_info().framing_line;
  if (!recorder.vantage().saw_power_on) {
    if (history.idle_clocks.count > strays)
      recorder.report(kStartsMidFrame, {phrase(protocol_->family->traits.opening, {line})});
  } else if (protocol_->strobe >= 0 && history.idle_clocks.count >= kClocksInAByte) {
    recorder.report(kNoFallingStrobe, {line});
  }
}

ByteRecord Port::record() const {
  ByteRecord byte{.start = byte_start_, .end = last_bit_, .value = byte_};
  byte.bits = bits_ & 15;
  byte.from_chip = sending_;
  return byte;
}

}  // namespace segscope
