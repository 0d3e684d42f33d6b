// The chip's side of a serial bus: turns edges into bytes and bytes into edges, and checks their timing.
// serial_port.cpp shifts bits; three_wire.cpp and two_wire.cpp find the frames.
#pragma once

#include "family/protocol.hpp"
#include "signal/recorder.hpp"

namespace segscope {

struct Reception {
  enum class Then : Byte { Receive, Send, NotAddressed };
  Meaning meaning;
  Then then = Then::Receive;
};

struct Reply {
  Byte value = 0xFF;
  Meaning meaning;
};

/// What sits behind a port. `index` counts bytes since the frame opened, or since the sending began.
class PortListener {
 public:
  virtual Reception on_byte(Recorder& recorder, Byte value, int index) = 0;
  [[nodiscard]] virtual Reply reply(int index) const = 0;
  virtual void on_reply_read(Recorder& recorder, int index) = 0;
  virtual void on_frame_end(Recorder& recorder, int bytes) = 0;

 protected:
  ~PortListener() = default;
};

class SerialPort {
 public:
  explicit SerialPort(const Protocol& protocol) : protocol_(&protocol) {}

  void on_pins(Recorder& recorder, PortListener& device, Pins level, Pins changed) {
    if (protocol_->three_wire()) {
      on_three_wire(recorder, device, level, changed);
    } else {
      on_two_wire(recorder, device, level, changed);
    }
  }
  void on_timer(Recorder& recorder, PortListener& device);
  /// Records a frame that the end of a capture cut short.
  void on_capture_end(Recorder& recorder);

  [[nodiscard]] Nanos next_timer() const {
    return std::min(output_due_, std::min(stretch_end_, timeout_at_));
  }
  [[nodiscard]] Pins pulled_low() const { return pulled_low_; }
  [[nodiscard]] bool in_frame() const { return in_frame_; }
  [[nodiscard]] bool sending() const { return sending_; }
  [[nodiscard]] Nanos frame_start() const { return frame_start_; }
  /// The latest START, which may be a repeated one.
  [[nodiscard]] Nanos transfer_start() const { return last_start_; }
  /// Whether the next rise of the clock samples a bit of a byte.
  [[nodiscard]] bool awaits_bit() const { return in_frame_ && !ninth_clock_; }
  [[nodiscard]] Byte shift_register() const { return shift_; }
  [[nodiscard]] int bits_shifted() const { return bits_; }

 private:
  void on_three_wire(Recorder& recorder, PortListener& device, Pins level, Pins changed);
  void on_two_wire(Recorder& recorder, PortListener& device, Pins level, Pins changed);
  void on_data_while_clock_high(Recorder& recorder, PortListener& device, bool data);
  void on_two_wire_fall(Recorder& recorder, PortListener& device);
  void on_two_wire_rise(Recorder& recorder, PortListener& device, bool data);
  void on_start(Recorder& recorder, PortListener& device);
  void on_stop(Recorder& recorder, PortListener& device);
  void take_ack(Recorder& recorder, bool given);
  void note_stranger(Recorder& recorder, bool answered);
  void settle_condition_clock(Recorder& recorder, PortListener& device);
  void note_idle_clock(Recorder& recorder, bool may_be_mid_frame) const;

  void open_frame(Recorder& recorder);
  void close_frame(Recorder& recorder, PortListener& device);
  void end_transfer(Recorder& recorder, PortListener& device);
  void check_width_by_period(Recorder& recorder) const;
  void check_read_wait(Recorder& recorder);

  // These four run on every edge of a capture, so they are inline.
  [[gnu::always_inline]] void note_rise(Recorder& recorder) {
    const ProtocolLimits& limits = protocol_->limits;
    if (awaiting_first_read_ && !ninth_clock_) check_read_wait(recorder);
    recorder.check(*limits.clock_width, last_fall_);
    recorder.check(*limits.clock_period, last_rise_);
    if (sending_ && bits_ > 0) recorder.check(*limits.read_period, last_rise_);
    if (recorder.proves_shorter(recorder.now - last_rise_, 2 * limits.clock_width->minimum)) {
      check_width_by_period(recorder);
    }
    last_rise_ = recorder.now;
  }
  void note_fall(Recorder& recorder) {
    recorder.check(*protocol_->limits.clock_width, last_rise_);
    last_fall_ = recorder.now;
  }
  void note_data_change(Recorder& recorder) {
    recorder.check(*protocol_->limits.hold, hold_from_);
    hold_from_ = kLongAgo;
    last_data_change_ = recorder.now;
  }
  void shift_in(Recorder& recorder, bool data) {
    if (bits_ == 0) {
      byte_start_ = std::max(last_fall_, frame_start_);
      shift_ = 0;
    }
    if (!sending_) recorder.check(*protocol_->limits.setup, last_data_change_);
    hold_from_ = sending_ ? kLongAgo : recorder.now;
    shift_ = static_cast<Byte>(shift_ | (data ? 1U : 0U) << (protocol_->msb_first ? 7 - bits_ : bits_));
    previous_bit_ = last_bit_;
    last_bit_ = recorder.now;
    ++bits_;
  }

  void finish_byte(Recorder& recorder, PortListener& device);
  void send_bit(Nanos now, const PortListener& device);
  void output(Nanos now, bool high, Nanos within = kNever);
  [[nodiscard]] ByteRecord record() const;

  const Protocol* protocol_;
  Nanos frame_start_ = 0;
  Nanos frame_end_ = kLongAgo;
  Nanos byte_start_ = 0;
  Nanos last_bit_ = 0;
  Nanos previous_bit_ = 0;
  Nanos last_rise_ = kLongAgo;  ///< Only rises inside the frame count.
  Nanos last_fall_ = kLongAgo;
  Nanos last_data_change_ = kLongAgo;
  Nanos last_start_ = kLongAgo;
  Nanos idle_rise_ = kLongAgo;
  Nanos hold_from_ = kLongAgo;  ///< The rise that last sampled a bit from the host.
  Nanos output_due_ = kNever;
  Nanos last_output_ = kLongAgo;
  Nanos stretch_end_ = kNever;
  Nanos timeout_at_ = kNever;
  int byte_index_ = 0;
  int sent_index_ = 0;
  int bits_ = 0;
  Reply reply_;
  Byte shift_ = 0;
  Pins pulled_low_ = 0;
  bool in_frame_ = false;
  bool seen_frame_ = false;
  bool has_traffic_ = false;
  bool sending_ = false;
  bool awaiting_first_read_ = false;
  bool next_output_high_ = true;
  bool ninth_clock_ = false;
  bool acking_host_byte_ = false;
  bool addressed_ = true;
  bool nack_reported_ = false;
  bool has_sent_ = false;
  bool seen_byte_ = false;
  bool clock_idles_low_ = false;
  /// The ninth clock after the key byte stayed high for long enough to hold a STOP and a START.
  bool paused_in_ack_ = false;
  bool missed_stop_ = false;
  bool for_another_ = false;  ///< Another device has answered this transfer.
  Byte first_byte_ = 0;
};

}  // namespace segscope
