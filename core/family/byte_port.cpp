#include "family/byte_port.hpp"

#include "family/rules.hpp"

namespace segscope {

void BytePort::open_frame(Recorder& recorder) {
  begin_frame(recorder);
  has_traffic_ = has_sent_ = false;
}

void BytePort::close_frame(Recorder& recorder) {
  if (has_traffic_) recorder.add_frame(frame_start_, 0);
  end_frame(recorder);
}

bool BytePort::record_partial_byte(Recorder& recorder) {
  // Pins that are set up one after another can make a frame of one clock.
  if (bits_ <= (seen_byte_ ? 0 : 1)) return false;
  recorder.add_byte(record(), {});
  return has_traffic_ = true;
}

void BytePort::end_transfer(Recorder& recorder, PortListener& device, int bytes) {
  device.on_frame_end(recorder, bytes);
  byte_index_ = sent_index_ = bits_ = 0;
  sending_ = awaiting_first_read_ = false;
  hold_from_ = kLongAgo;
  output(recorder.now, true);
}

Reception BytePort::finish_byte(Recorder& recorder, PortListener& device, bool listening) {
  const ByteRecord byte = record();
  bits_ = 0;
  has_traffic_ = seen_byte_ = true;
  Reception reception;
  if (sending_) {
    recorder.add_byte(byte, reply_.meaning);
    if (listening) device.on_reply_read(recorder, sent_index_);
    ++sent_index_;
    has_sent_ = true;
  } else {
    if (listening) reception = device.on_byte(recorder, byte.value, byte_index_);
    recorder.add_byte(byte, reception.meaning);
    sending_ = awaiting_first_read_ = reception.then == Reception::Then::Send;
  }
  ++byte_index_;
  return reception;
}

void BytePort::check_read_wait(Recorder& recorder, const Rule* hint) {
  const TimingLimit& wait = *protocol_->limits.read_wait;
  awaiting_first_read_ = false;
  if (!recorder.proves_shorter(last_fall_ - last_rise_, wait.minimum)) return;
  recorder.violate(wait, last_rise_, last_fall_, hint);
}

void BytePort::send_bit(Nanos now, const PortListener& device) {
  if (bits_ == 0) reply_ = device.reply(sent_index_);
  output(now, bit_of(reply_.value, next_bit()));
}

// One change is pending at most: a level that is taken back within the delay never reaches the line.
void BytePort::output(Nanos now, bool high, Nanos within) {
  if (high == next_output_high_) return;
  next_output_high_ = high;
  const bool already = high != bit_of(pulled_low_, protocol_->data);
  output_due_ =
      already ? kNever : now + std::min(within, high ? protocol_->release_delay : protocol_->pull_delay);
  set_deadline(deadline_);
}

void BytePort::set_deadline(Nanos time) {
  deadline_ = time;
  next_timer_ = std::min(output_due_, deadline_);
}

void BytePort::on_timer(Recorder& recorder, PortListener& /*device*/) {
  if (output_due_ > recorder.now) return;
  set_bits(pulled_low_, data_, !next_output_high_);
  last_output_ = recorder.now;
  output_due_ = kNever;
  set_deadline(deadline_);
}

void BytePort::on_capture_end(Recorder& recorder, PortListener& /*device*/) {
  if (!in_frame_ || (!has_traffic_ && bits_ == 0)) return;
  recorder.report(kEndsMidFrame);
  if (bits_ > 0) recorder.add_byte(record(), {});
  recorder.add_frame(frame_start_, 0);
}

}  // namespace segscope
