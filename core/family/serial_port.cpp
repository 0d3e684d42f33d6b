#include "family/serial_port.hpp"
#include "family/rules.hpp"

namespace segscope {

void SerialPort::open_frame(Recorder& recorder) {
  recorder.in_frame |= module_bit(recorder.module);
  in_frame_ = seen_frame_ = true;
  has_traffic_ = has_sent_ = false;
  frame_start_ = recorder.now;
  last_rise_ = last_fall_ = hold_from_ = kLongAgo;
}

void SerialPort::end_transfer(Recorder& recorder, PortListener& device) {
  // Pins that are set up one after another can make a frame of one clock.
  if (bits_ > (seen_byte_ ? 0 : 1)) {
    recorder.add_byte(record(), {});
    const bool starts_high_ends_low = protocol_->three_wire() && !clock_idles_low_ && last_fall_ > last_rise_;
    if (addressed_ && !missed_stop_)
      recorder.report(bits_ == 7 && starts_high_ends_low ? kNoFirstRise : kPartialByte, {bits_});
    has_traffic_ = true;
  }
  device.on_frame_end(recorder, for_another_ ? 0 : byte_index_);
  byte_index_ = sent_index_ = bits_ = 0;
  sending_ = awaiting_first_read_ = ninth_clock_ = nack_reported_ = paused_in_ack_ = missed_stop_ =
      for_another_ = false;
  addressed_ = true;
  hold_from_ = kLongAgo;
  output(recorder.now, true);
}

void SerialPort::close_frame(Recorder& recorder, PortListener& device) {
  end_transfer(recorder, device);
  if (has_traffic_) recorder.add_frame(frame_start_, 0);
  in_frame_ = false;
  set_bits(recorder.in_frame, module_bit(recorder.module), false);
  frame_end_ = recorder.now;
  timeout_at_ = kNever;
}

// A capture too coarse to prove either half of a clock short may still prove that they cannot both fit.
void SerialPort::check_width_by_period(Recorder& recorder) const {
  const TimingLimit& width = *protocol_->limits.clock_width;
  const Nanos high = last_fall_ - last_rise_;
  const Nanos low = recorder.now - last_fall_;
  if (recorder.proves_shorter(std::min(high, low), width.minimum)) return;
  recorder.violate(width, high < low ? last_rise_ : last_fall_, high < low ? last_fall_ : recorder.now);
}

// SPI mode 0 ends each byte with a falling edge, so no pause between bytes can lengthen the wait.
void SerialPort::check_read_wait(Recorder& recorder) {
  const TimingLimit& wait = *protocol_->limits.read_wait;
  awaiting_first_read_ = false;
  if (!recorder.proves_shorter(last_fall_ - last_rise_, wait.minimum)) return;
  recorder.violate(wait, last_rise_, last_fall_, clock_idles_low_ ? &kReadWithIdleLowClock : nullptr);
}

void SerialPort::note_idle_clock(Recorder& recorder, bool may_be_mid_frame) const {
  // The clock is for another chip on the bus.
  if (recorder.in_frame != 0) return;
  History& history = recorder.history();
  history.idle_clocks.add(recorder.origin, recorder.now);
  history.idle_after_a_frame = seen_byte_;
  if (!may_be_mid_frame || seen_frame_) return;
  // The first rise may be only the host setting its idle level.
  if (recorder.capture && history.idle_clocks.count > (protocol_->three_wire() ? 1 : 0)) {
    recorder.report(kStartsMidFrame, {protocol_->opening()});
  } else if (!recorder.capture && protocol_->three_wire() && history.idle_clocks.count >= kClocksInAByte) {
    recorder.report(kNoFallingStrobe);
  }
}

ByteRecord SerialPort::record() const {
  ByteRecord byte{.start = byte_start_, .end = last_bit_, .value = shift_};
  byte.bits = bits_ & 15;
  byte.from_chip = sending_;
  return byte;
}

void SerialPort::finish_byte(Recorder& recorder, PortListener& device) {
  const ByteRecord byte = record();
  bits_ = 0;
  has_traffic_ = seen_byte_ = true;
  if (byte_index_ == 0) first_byte_ = byte.value;
  if (sending_) {
    recorder.add_byte(byte, reply_.meaning);
    if (!missed_stop_) device.on_reply_read(recorder, sent_index_);
    ++sent_index_;
    has_sent_ = true;
  } else if (addressed_) {
    const Reception reception = device.on_byte(recorder, byte.value, byte_index_);
    recorder.add_byte(byte, reception.meaning);
    addressed_ = reception.then != Reception::Then::NotAddressed;
    sending_ = awaiting_first_read_ = reception.then == Reception::Then::Send;
    if (byte_index_ == 0 && protocol_->wrong_address != nullptr) {
      recorder.set_limits(addressed_ || !recorder.capture ? Recorder::Limits::Apply
                                                          : Recorder::Limits::Ignore);
      timeout_at_ = addressed_ && protocol_->timeout != 0 ? recorder.now + protocol_->timeout : kNever;
    }
  } else {
    recorder.add_byte(byte, {});
  }
  ++byte_index_;
}

void SerialPort::send_bit(Nanos now, const PortListener& device) {
  if (bits_ == 0) reply_ = device.reply(sent_index_);
  output(now, bit_of(reply_.value, protocol_->msb_first ? 7 - bits_ : bits_));
}

// One change is pending at most: a level that is taken back within the delay never reaches the line.
void SerialPort::output(Nanos now, bool high, Nanos within) {
  if (high == next_output_high_) return;
  next_output_high_ = high;
  const bool already = high != bit_of(pulled_low_, protocol_->data);
  output_due_ =
      already ? kNever : now + std::min(within, high ? protocol_->release_delay : protocol_->pull_delay);
}

void SerialPort::on_timer(Recorder& recorder, PortListener& device) {
  if (output_due_ <= recorder.now) {
    set_bits(pulled_low_, pin(protocol_->data), !next_output_high_);
    last_output_ = recorder.now;
    output_due_ = kNever;
  }
  if (stretch_end_ <= recorder.now) {
    set_bits(pulled_low_, pin(protocol_->clock), false);
    stretch_end_ = kNever;
  }
  if (timeout_at_ <= recorder.now) {
    recorder.report(kBusTimeout, {Time{protocol_->timeout}});
    close_frame(recorder, device);
  }
}

void SerialPort::on_capture_end(Recorder& recorder) {
  if (!in_frame_ || (!has_traffic_ && bits_ == 0)) return;
  recorder.report(kEndsMidFrame);
  if (bits_ > 0) recorder.add_byte(record(), {});
  recorder.add_frame(frame_start_, 0);
}

}  // namespace segscope
