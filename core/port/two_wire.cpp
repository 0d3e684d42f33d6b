// Frames marked by START and STOP: I²C and its look-alikes.
#include "port/serial_port.hpp"

namespace segscope {
namespace {

constexpr Rule kWrongAddress{
    .code = Code::Nack,
    .topic = Topic::Bus,
    .message = "No ACK: {0} is not this chip's address byte",
    .hint =
        "Send the whole address byte, which is the 7-bit address shifted left with the "
        "read bit below it. Shifted so, {0} would be {1}."};
constexpr Rule kNoAck{
    .code = Code::Nack,
    .topic = Topic::Bus,
    .message = "No ACK: the data line is high in the ninth clock",
    .hint =
        "Release the data line for the ninth clock, and check the chip's supply, the pull-ups "
        "and the clock rate."};
constexpr Rule kMissingStop{.code = Code::MissingStop,
                            .topic = Topic::Bus,
                            .message = "A START follows a key read with no STOP between them",
                            .hint = "End the read with its ninth clock and a STOP.",
                            .assumed = "the START opens a new frame all the same"};

}  // namespace

// Changes in one sample are taken in the order CLK↓, data, CLK↑, so they never look like START or STOP.
void SerialPort::on_two_wire(Recorder& recorder, PortListener& device, Pins level, Pins changed) {
  const bool clock = bit_of(level, protocol_->clock);
  const bool data = bit_of(level, protocol_->data);
  const bool clock_changed = bit_of(changed, protocol_->clock);
  if (clock_changed && !clock && in_frame_) on_two_wire_fall(recorder, device);
  if (bit_of(changed, protocol_->data)) {
    if (clock && !clock_changed) {
      on_data_while_clock_high(recorder, device, data);
    } else {
      note_data_change(recorder);
    }
  }
  if (clock_changed && clock) {
    if (in_frame_) {
      on_two_wire_rise(recorder, data);
    } else if (idle_rise_ > frame_end_) {
      // One rise is only the host setting its idle level.
      note_idle_clock(recorder, true);
    }
    idle_rise_ = recorder.now;
  }
  if (clock_changed && in_frame_ && protocol_->timeout != 0) timeout_at_ = recorder.now + protocol_->timeout;
}

void SerialPort::on_data_while_clock_high(Recorder& recorder, PortListener& device, bool data) {
  // Assumed: a change inside the hold time is a hurried data bit. After a byte's first clock in a capture,
  // a hurried STOP is far likelier.
  const bool hurried = recorder.proves_shorter(recorder.now - hold_from_, protocol_->limits.hold->minimum) &&
                       !(recorder.capture && bits_ == 1);
  const bool own_output = !recorder.capture && last_output_ == recorder.now;
  if (hurried || own_output) {
    note_data_change(recorder);
  } else if (data) {
    on_stop(recorder, device);
  } else {
    on_start(recorder, device);
  }
}

void SerialPort::on_two_wire_fall(Recorder& recorder, PortListener& device) {
  if (last_fall_ < last_start_) recorder.check(*protocol_->limits.start_hold, last_start_);
  // The output delays are maxima. An ACK keeps up with a clock that is too fast, so that the data still
  // lands.
  const Nanos ack_within = (last_rise_ - last_fall_) / 2;
  note_fall(recorder);
  if (bits_ == 8) {
    acking_host_byte_ = !sending_;
    finish_byte(recorder, device);
    if (!protocol_->ack) return;
    ninth_clock_ = true;
    output(recorder.now, !(addressed_ && (acking_host_byte_ || protocol_->chip_acks_reads)), ack_within);
    return;
  }
  if (ninth_clock_ && addressed_ && protocol_->stretch != 0) {
    pulled_low_ |= pin(protocol_->clock);
    stretch_end_ = recorder.now + protocol_->stretch;
  }
  ninth_clock_ = false;
  if (sending_) {
    send_bit(recorder.now, device);
  } else {
    output(recorder.now, true, ack_within);
  }
}

void SerialPort::on_two_wire_rise(Recorder& recorder, bool data) {
  note_rise(recorder);
  if (!ninth_clock_) return shift_in(recorder, data);
  hold_from_ = kLongAgo;
  recorder.add_ack(!data);
  if (!data) return;
  if (!acking_host_byte_) {
    // The host wants no more.
    if (protocol_->repeated_start) sending_ = addressed_ = false;
  } else if (!nack_reported_) {
    recorder.report(addressed_ ? kNoAck : kWrongAddress, {Hex{first_byte_}, Hex{first_byte_ << 1U}});
  }
  nack_reported_ = true;
}

// The clock must be high for a START or STOP, and that rise was taken for a bit.
void SerialPort::drop_condition_clock() {
  if (bits_ == 0) return;
  --bits_;
  shift_ = static_cast<Byte>(shift_ & ~(1U << (protocol_->msb_first ? 7 - bits_ : bits_)));
  last_bit_ = previous_bit_;
}

void SerialPort::on_start(Recorder& recorder, PortListener& device) {
  recorder.check(*protocol_->limits.start_setup, idle_rise_);
  drop_condition_clock();
  if (!in_frame_) {
    recorder.check(*protocol_->limits.stop_hold, frame_end_);
    open_frame(recorder);
  } else if (protocol_->repeated_start) {
    end_transfer(recorder, device);
  } else {
    if (has_sent_) recorder.report(kMissingStop);
    close_frame(recorder, device);
    open_frame(recorder);
  }
  last_start_ = last_data_change_ = recorder.now;
  if (protocol_->timeout != 0) timeout_at_ = recorder.now + protocol_->timeout;
}

void SerialPort::on_stop(Recorder& recorder, PortListener& device) {
  if (!in_frame_) return;
  recorder.check(*protocol_->limits.stop_setup, last_rise_);
  drop_condition_clock();
  close_frame(recorder, device);
}

}  // namespace segscope
