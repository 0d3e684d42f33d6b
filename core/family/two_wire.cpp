// Frames marked by START and STOP: I²C and its look-alikes.
#include <utility>

#include "family/rules.hpp"
#include "family/serial_port.hpp"

namespace segscope {
namespace {

/// With this many addresses unanswered, the host is looking for devices.
constexpr std::size_t kAddressesInAScan = 8;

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
      on_two_wire_rise(recorder, device, data);
    } else if (idle_rise_ > frame_end_) {
      // One rise is only the host setting its idle level.
      note_idle_clock(recorder, true);
    }
    idle_rise_ = recorder.now;
  }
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
  if (ninth_clock_ && !acking_host_byte_) paused_in_ack_ = recorder.now - last_rise_ > 4 * ack_within;
  if (timeout_at_ != kNever) timeout_at_ = recorder.now + protocol_->timeout;
  note_fall(recorder);
  if (bits_ == 8) {
    acking_host_byte_ = !sending_;
    finish_byte(recorder, device);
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

void SerialPort::on_two_wire_rise(Recorder& recorder, PortListener& device, bool data) {
  note_rise(recorder);
  if (ninth_clock_) return take_ack(recorder, !data);
  shift_in(recorder, data);
  // The chip has no more to send, so a byte with a low bit is the host's, which takes the read to be over.
  if (paused_in_ack_ && bits_ == 8 && shift_ != 0xFF && protocol_->chip_acks_reads &&
      !std::exchange(missed_stop_, true))
    recorder.report(kStopInAck);
  // Assumed, as a public driver relies on: a byte that needs no ACK is whole at its eighth rise.
  if (bits_ == 8 && !protocol_->ack) finish_byte(recorder, device);
}

void SerialPort::take_ack(Recorder& recorder, bool given) {
  hold_from_ = kLongAgo;
  recorder.add_ack(given);
  if (!acking_host_byte_) {
    // The host wants no more.
    if (!given && protocol_->repeated_start) sending_ = addressed_ = false;
  } else if (!addressed_) {
    if (byte_index_ == 1) note_stranger(recorder, given);
  } else if (!given && !std::exchange(nack_reported_, true)) {
    recorder.report(kNoAck);
  }
}

void SerialPort::note_stranger(Recorder& recorder, bool answered) {
  History& history = recorder.history();
  // A script's host may hold the line low itself, but it has no other device.
  for_another_ = answered && !recorder.scripted();
  if (for_another_) {
    history.answered[first_byte_ / 2] = true;
    history.answered_transfers.add(recorder.origin, recorder.now, first_byte_);
    return;
  }
  history.unanswered[first_byte_ / 2] = true;
  if (history.unanswered.count() >= kAddressesInAScan) {
    for_another_ = true;
    recorder.withdraw(*protocol_->wrong_address);
    recorder.report(kScan);
  } else {
    const int address = protocol_->address;
    recorder.report(*protocol_->wrong_address,
                    {Hex{first_byte_}, suggest(Hex{address < 0 ? -1 : address | (first_byte_ & 1)})});
  }
}

// The clock must be high for a START or STOP, and that rise was taken for a bit.
void SerialPort::settle_condition_clock(Recorder& recorder, PortListener& device) {
  if (bits_ == 8 && sending_ && protocol_->chip_acks_reads && !missed_stop_) {
    finish_byte(recorder, device);
    recorder.report(kEndsBeforeAck);
    missed_stop_ = true;
  }
  if (bits_ == 0) return;
  --bits_;
  shift_ = static_cast<Byte>(shift_ & ~(1U << (protocol_->msb_first ? 7 - bits_ : bits_)));
  last_bit_ = previous_bit_;
}

void SerialPort::on_start(Recorder& recorder, PortListener& device) {
  if (recorder.capture && protocol_->wrong_address != nullptr) recorder.set_limits(Recorder::Limits::Wait);
  recorder.check(*protocol_->limits.start_setup, idle_rise_);
  settle_condition_clock(recorder, device);
  last_start_ = last_data_change_ = recorder.now;
  if (!in_frame_) {
    recorder.check(*protocol_->limits.stop_hold, frame_end_);
    open_frame(recorder);
  } else if (protocol_->repeated_start) {
    end_transfer(recorder, device);
  } else {
    if (has_sent_ && !missed_stop_) recorder.report(kMissingStop);
    close_frame(recorder, device);
    open_frame(recorder);
  }
}

void SerialPort::on_stop(Recorder& recorder, PortListener& device) {
  if (!in_frame_) return;
  recorder.check(*protocol_->limits.stop_setup, last_rise_);
  settle_condition_clock(recorder, device);
  close_frame(recorder, device);
}

}  // namespace segscope
