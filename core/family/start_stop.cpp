#include "family/start_stop.hpp"

#include <optional>
#include <utility>

#include "family/byte_port.hpp"
#include "family/rules.hpp"

namespace segscope {
namespace {

/// With this many addresses unanswered, the host is looking for devices.
constexpr std::size_t kAddressesInAScan = 8;

class StartStopPort final : public BytePort {
 public:
  using BytePort::BytePort;

  [[nodiscard]] std::unique_ptr<Port> clone() const override {
    return std::make_unique<StartStopPort>(*this);
  }
  [[nodiscard]] bool awaits_bit() const override { return in_frame_ && !transfer_.ninth_clock; }

  // Changes in one sample are taken in the order CLK↓, data, CLK↑, so they never look like START or STOP.
  void on_pins(Recorder& recorder, PortListener& device, Pins level, Pins changed) override {
    const bool clock = (level & clock_) != 0;
    const bool data = (level & data_) != 0;
    const bool clock_changed = (changed & clock_) != 0;
    if (clock_changed && !clock && in_frame_) on_fall(recorder, device);
    if ((changed & data_) != 0)
      clock && !clock_changed ? on_data_while_clock_high(recorder, device, data) : note_data_change(recorder);
    if (!clock_changed || !clock) return;
    if (in_frame_) {
      on_rise(recorder, device, data);
    } else if (idle_rise_ > frame_end_) {
      // One rise is only the host setting its idle level.
      note_idle_clock(recorder, true, 0);
    }
    previous_rise_ = std::exchange(idle_rise_, recorder.now);
  }

  void on_timer(Recorder& recorder, PortListener& device) override {
    BytePort::on_timer(recorder, device);
    if (stretch_end_ <= recorder.now) {
      set_bits(pulled_low_, clock_, false);
      stretch_end_ = kNever;
    }
    if (hasty_stop_due() <= recorder.now) take_hasty_stop(recorder, device);
    if (timeout_at_ <= recorder.now) {
      recorder.report(kBusTimeout, {Time{protocol_->timeout}});
      finish_frame(recorder, device);
    }
    schedule();
  }

  void on_capture_end(Recorder& recorder, PortListener& device) override {
    take_hasty_stop(recorder, device);
    BytePort::on_capture_end(recorder, device);
  }

 private:
  /// What starts afresh with each START.
  struct Transfer {
    Byte first_byte = 0;
    bool listening = true;
    /// The first byte is not this chip's, so what follows may be another device's and is not judged.
    bool foreign = false;
    bool for_another = false;  ///< Another device has answered it, or it is part of a scan.
    bool ninth_clock = false;
    bool acking_host_byte = false;
    bool nack_reported = false;
    /// The ninth clock after the key byte stayed high for long enough to hold a STOP and a START.
    bool paused_in_ack = false;
    bool missed_stop = false;
  };

  void schedule() { set_deadline(std::min({stretch_end_, timeout_at_, hasty_stop_due()})); }

  // Assumed: data that changes inside the hold time is a hurried bit, and no START or STOP. But a STOP also
  // follows what looks like a byte's first clock, so a rise there is a STOP unless the clock goes on.
  void on_data_while_clock_high(Recorder& recorder, PortListener& device, bool data) {
    take_hasty_stop(recorder, device);
    const bool hurried = recorder.now - hold_from_ < protocol_->limits.hold->minimum;
    const bool own_output = last_output_ == recorder.now && data != bit_of(pulled_low_, protocol_->data);
    if (hurried && data && bits_ == 1 && byte_index_ > 0) {
      hasty_stop_ = recorder.now;
      schedule();
    } else if (hurried || own_output) {
      note_data_change(recorder);
    } else if (data) {
      on_stop(recorder, device, recorder.now);
    } else {
      on_start(recorder, device);
    }
  }

  /// A clock that goes on falls within one period.
  [[nodiscard]] Nanos hasty_stop_due() const {
    return hasty_stop_ ? *hasty_stop_ + (idle_rise_ - previous_rise_) : kNever;
  }

  void take_hasty_stop(Recorder& recorder, PortListener& device) {
    if (hasty_stop_) on_stop(recorder, device, *std::exchange(hasty_stop_, std::nullopt));
  }

  void on_fall(Recorder& recorder, PortListener& device) {
    if (hasty_stop_) {
      last_data_change_ = *std::exchange(hasty_stop_, std::nullopt);
      recorder.check(*protocol_->limits.hold, std::exchange(hold_from_, kLongAgo), last_data_change_);
    }
    if (last_fall_ < transfer_start_) recorder.check(*protocol_->limits.start_hold, transfer_start_);
    // The output delays are maxima. An ACK keeps up with a clock that is too fast, so that the data still
    // lands.
    const Nanos ack_within = (last_rise_ - last_fall_) / 2;
    if (transfer_.ninth_clock && !transfer_.acking_host_byte)
      transfer_.paused_in_ack = recorder.now - last_rise_ > 4 * ack_within;
    if (timeout_at_ != kNever) timeout_at_ = recorder.now + protocol_->timeout;
    note_fall(recorder);
    if (bits_ == 8) {
      transfer_.acking_host_byte = !sending_;
      take_byte(recorder, device);
      transfer_.ninth_clock = true;
      const bool acks = transfer_.listening && (transfer_.acking_host_byte || protocol_->chip_acks_reads);
      output(recorder.now, !acks, ack_within);
    } else {
      if (std::exchange(transfer_.ninth_clock, false) && transfer_.listening && protocol_->stretch != 0) {
        pulled_low_ |= clock_;
        stretch_end_ = recorder.now + protocol_->stretch;
      }
      sending_ ? send_bit(recorder.now, device) : output(recorder.now, true, ack_within);
    }
    schedule();
  }

  void on_rise(Recorder& recorder, PortListener& device, bool data) {
    if (awaiting_first_read_ && !transfer_.ninth_clock) check_read_wait(recorder);
    note_rise(recorder);
    if (transfer_.ninth_clock) return take_ack(recorder, !data);
    previous_bit_ = last_bit_;
    shift_in(recorder, data);
    // The chip has no more to send, so a byte with a low bit is the host's, which takes the read to be over.
    if (transfer_.paused_in_ack && bits_ == 8 && byte_ != 0xFF && protocol_->chip_acks_reads &&
        !std::exchange(transfer_.missed_stop, true))
      recorder.report(kStopInAck);
    // Assumed, as a public driver relies on: a byte that needs no ACK is whole at its eighth rise.
    if (bits_ == 8 && !protocol_->ack) take_byte(recorder, device);
  }

  void take_byte(Recorder& recorder, PortListener& device) {
    const bool first = byte_index_ == 0;
    if (first) transfer_.first_byte = byte_;
    const Reception reception = finish_byte(recorder, device, transfer_.listening && !transfer_.missed_stop);
    if (reception.then == Reception::Then::NotAddressed) transfer_.listening = false;
    if (!first || protocol_->wrong_address == nullptr) return;
    timeout_at_ = transfer_.listening && protocol_->timeout != 0 ? recorder.now + protocol_->timeout : kNever;

    const bool alone = recorder.vantage().sees_every_device;
    const bool unknown = reception.then == Reception::Then::Unknown;
    transfer_.foreign = !transfer_.listening || (unknown && !alone);
    recorder.set_limits(transfer_.foreign && !alone ? Recorder::Limits::Ignore : Recorder::Limits::Apply);
    if (unknown && alone)
      recorder.report(*protocol_->wrong_address,
                      {Hex{transfer_.first_byte}, suggest(Hex{reception.better_byte})});
  }

  void take_ack(Recorder& recorder, bool given) {
    hold_from_ = kLongAgo;
    recorder.add_ack(given);
    if (!transfer_.acking_host_byte) {
      // The host wants no more.
      if (!given && protocol_->repeated_start) sending_ = transfer_.listening = false;
    } else if (transfer_.foreign || !transfer_.listening) {
      if (byte_index_ == 1) note_other_address(recorder, given);
    } else if (!given && !std::exchange(transfer_.nack_reported, true)) {
      recorder.report(kNoAck);
    }
  }

  void note_other_address(Recorder& recorder, bool answered) {
    History& history = recorder.history();
    const Byte byte = transfer_.first_byte;
    // With no other device on the bus, a low line is the host's own doing.
    transfer_.for_another = answered && !recorder.vantage().sees_every_device;
    if (transfer_.for_another) {
      history.answered[byte / 2] = true;
      history.answered_transfers.add(recorder.origin, recorder.now, byte);
      return;
    }
    history.unanswered[byte / 2] = true;
    if (history.unanswered.count() >= kAddressesInAScan) {
      transfer_.for_another = true;
      recorder.withdraw(*protocol_->wrong_address);
      recorder.report(kScan);
    } else {
      const int address = protocol_->address;
      recorder.report(*protocol_->wrong_address,
                      {Hex{byte}, suggest(Hex{address < 0 ? -1 : address | (byte & 1)})});
    }
  }

  /// The clock must be high for a START or STOP. That rise was taken for a bit, which this takes back.
  void take_back_last_bit(Recorder& recorder, PortListener& device) {
    if (bits_ == 8 && sending_ && protocol_->chip_acks_reads && !transfer_.missed_stop) {
      take_byte(recorder, device);
      recorder.report(kEndsBeforeAck);
      transfer_.missed_stop = true;
    }
    if (bits_ == 0) return;
    --bits_;
    set_bits(byte_, 1U << next_bit(), false);
    last_bit_ = previous_bit_;
  }

  void finish_transfer(Recorder& recorder, PortListener& device) {
    if (record_partial_byte(recorder) && transfer_.listening && !transfer_.foreign && !transfer_.missed_stop)
      recorder.report(kPartialByte, {bits_});
    end_transfer(recorder, device, transfer_.for_another ? 0 : byte_index_);
    transfer_ = {};
  }

  void finish_frame(Recorder& recorder, PortListener& device) {
    finish_transfer(recorder, device);
    close_frame(recorder);
    timeout_at_ = kNever;
    schedule();
  }

  void on_start(Recorder& recorder, PortListener& device) {
    if (!recorder.vantage().sees_every_device && protocol_->wrong_address != nullptr)
      recorder.set_limits(Recorder::Limits::Wait);
    recorder.check(*protocol_->limits.start_setup, idle_rise_);
    take_back_last_bit(recorder, device);
    transfer_start_ = last_data_change_ = recorder.now;
    if (in_frame_ && protocol_->repeated_start) return finish_transfer(recorder, device);
    if (in_frame_) {
      if (has_sent_ && !transfer_.missed_stop) recorder.report(kMissingStop);
      finish_frame(recorder, device);
    } else {
      recorder.check(*protocol_->limits.stop_hold, frame_end_);
    }
    open_frame(recorder);
  }

  void on_stop(Recorder& recorder, PortListener& device, Nanos time) {
    if (!in_frame_) return;
    recorder.check(*protocol_->limits.stop_setup, last_rise_, time);
    take_back_last_bit(recorder, device);
    finish_frame(recorder, device);
    frame_end_ = time;
  }

  Transfer transfer_;
  Nanos idle_rise_ = kLongAgo;      ///< The clock's last rise, inside a frame or not,
  Nanos previous_rise_ = kLongAgo;  ///< and the one before it.
  Nanos previous_bit_ = 0;
  Nanos stretch_end_ = kNever;
  Nanos timeout_at_ = kNever;
  /// When the data line rose, if that may have been a STOP.
  std::optional<Nanos> hasty_stop_;
};

void start_condition(HostPins& host) {
  host.pull_data_low();
  host.pause(HostPins::Pause::AfterStart);
}

}  // namespace

std::unique_ptr<Port> StartStopFamily::make_port(const Protocol& protocol) const {
  return std::make_unique<StartStopPort>(protocol);
}

void StartStopFamily::open_frame(HostPins& host) const {
  host.holds_a_line_low() ? restart_frame(host) : start_condition(host);
}

void StartStopFamily::restart_frame(HostPins& host) const {
  host.clock_out(true);
  host.pause(HostPins::Pause::BeforeRestart);
  start_condition(host);
}

void StartStopFamily::close_frame(HostPins& host) const {
  host.clock_out(false);
  host.pause(HostPins::Pause::BeforeClosing);
  host.release_data();
}

FrameCount StartStopFamily::count_frames(const Protocol& protocol, std::span<const FramingEdge> edges) const {
  const std::size_t per_byte = protocol.ack ? 9 : 8;
  FrameCount count;
  const FramingEdge* start = nullptr;
  for (const FramingEdge& edge : edges) {
    // A START may share its sample with the clock's first fall.
    if (!edge.clock_was_high || (edge.clock_changes_too && (start != nullptr || !edge.fell))) continue;
    // The rise before a STOP or a repeated START is no bit.
    const std::size_t bits = start != nullptr ? edge.rises - start->rises : 0;
    if (bits >= per_byte && bits % per_byte <= 1) ++count.whole;
    start = edge.fell ? &edge : nullptr;
  }
  return count;
}

}  // namespace segscope
