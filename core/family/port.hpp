// The chip's side of a serial bus: it turns edges into words for the chip, and checks their timing.
// Each family derives its own port, which decides where a frame and a word begin and end.
#pragma once

#include "family/protocol.hpp"
#include "signal/recorder.hpp"

namespace segscope {

/// What a chip makes of a byte.
struct Reception {
  enum class Then : Byte {
    Receive,
    Send,
    NotAddressed,  ///< The chip stays silent until the next transfer.
    Unknown,       ///< The chip acknowledges the transfer, although its first byte is none of its own.
  };
  Meaning meaning;
  Then then = Then::Receive;
  int better_byte = -1;  ///< After Unknown: what the host may have meant.
};

struct Reply {
  Byte value = 0xFF;
  Meaning meaning;
};

/// What sits behind a port. `index` counts bytes since the transfer began, or since the sending began.
/// A word of more than 8 bits arrives as several bytes, the high one first.
class PortListener {
 public:
  virtual Reception on_byte(Recorder& recorder, Byte value, int index) = 0;
  [[nodiscard]] virtual Reply reply(int index) const = 0;
  virtual void on_reply_read(Recorder& recorder, int index) = 0;
  virtual void on_frame_end(Recorder& recorder, int bytes) = 0;

 protected:
  ~PortListener() = default;
};

class Port {
 public:
  explicit Port(const Protocol& protocol)
      : protocol_(&protocol),
        strobe_(pin(protocol.strobe)),
        clock_(pin(protocol.clock)),
        data_(pin(protocol.data)) {}
  Port(const Port&) = default;
  Port& operator=(const Port&) = delete;
  virtual ~Port() = default;

  [[nodiscard]] virtual std::unique_ptr<Port> clone() const = 0;
  /// A capture may have several changes in one sample. A port takes them in the order of a working host.
  virtual void on_pins(Recorder& recorder, PortListener& device, Pins level, Pins changed) = 0;
  virtual void on_timer(Recorder& /*recorder*/, PortListener& /*device*/) {}
  /// Records a frame that the end of a capture cut short.
  virtual void on_capture_end(Recorder& recorder, PortListener& device) = 0;

  [[nodiscard]] Nanos next_timer() const { return next_timer_; }
  [[nodiscard]] Pins pulled_low() const { return pulled_low_; }
  [[nodiscard]] bool in_frame() const { return in_frame_; }
  [[nodiscard]] bool sending() const { return sending_; }
  [[nodiscard]] Nanos frame_start() const { return frame_start_; }
  /// The start of the frame, or the latest repeated START in it.
  [[nodiscard]] Nanos transfer_start() const { return transfer_start_; }
  /// Whether the next rise of the clock samples a bit of a byte.
  [[nodiscard]] virtual bool awaits_bit() const { return in_frame_; }
  /// The byte that is coming in, and how many of its bits have.
  [[nodiscard]] Byte shift_register() const { return byte_; }
  [[nodiscard]] int bits_shifted() const { return bits_; }
  /// The last Protocol::word_bits bits, for a port that keeps them from one frame to the next.
  [[nodiscard]] virtual std::optional<std::uint32_t> word() const { return std::nullopt; }

 protected:
  void begin_frame(Recorder& recorder);
  void end_frame(Recorder& recorder);
  /// Counts a rise of the clock outside any frame. Before the first frame, `strays` of them are forgiven, and
  /// more show that a capture began inside a frame.
  void note_idle_clock(Recorder& recorder, bool may_be_mid_frame, int strays) const;

  // These four run on every edge of a capture, so they are inline.
  [[gnu::always_inline]] void note_rise(Recorder& recorder) {
    const ProtocolLimits& limits = protocol_->limits;
    recorder.check(*limits.clock_width, last_fall_);
    recorder.check(*limits.clock_period, last_rise_);
    if (sending_ && bits_ > 0) recorder.check(*limits.read_period, last_rise_);
    if (recorder.proves_shorter(recorder.now - last_rise_, 2 * limits.clock_width->minimum))
      check_width_by_period(recorder);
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
      byte_ = 0;
    }
    if (!sending_) recorder.check(*protocol_->limits.setup, last_data_change_);
    hold_from_ = sending_ ? kLongAgo : recorder.now;
    byte_ = static_cast<Byte>(byte_ | (data ? 1U : 0U) << next_bit());
    last_bit_ = recorder.now;
    ++bits_;
  }

  /// The place in the byte of the bit that comes next.
  [[nodiscard]] int next_bit() const { return protocol_->msb_first ? 7 - bits_ : bits_; }
  /// The byte that is coming in, as far as it has.
  [[nodiscard]] ByteRecord record() const;

  const Protocol* protocol_;
  Pins strobe_;
  Pins clock_;
  Pins data_;
  Nanos next_timer_ = kNever;
  Nanos frame_start_ = 0;
  Nanos frame_end_ = kLongAgo;
  Nanos transfer_start_ = kLongAgo;
  Nanos byte_start_ = 0;
  Nanos last_bit_ = 0;
  Nanos last_rise_ = kLongAgo;  ///< Only rises inside the frame count.
  Nanos last_fall_ = kLongAgo;
  Nanos last_data_change_ = kLongAgo;
  Nanos hold_from_ = kLongAgo;  ///< The rise that last sampled a bit from the host.
  int bits_ = 0;
  Pins pulled_low_ = 0;
  Byte byte_ = 0;
  bool in_frame_ = false;
  bool seen_frame_ = false;
  bool seen_byte_ = false;
  bool sending_ = false;

 private:
  void check_width_by_period(Recorder& recorder) const;
};

/// Owns a port, and copies it along with the chip.
class OwnPort {
 public:
  explicit OwnPort(const Protocol& protocol) : port_(protocol.family->make_port(protocol)) {}
  OwnPort(const OwnPort& other) : port_(other.port_->clone()) {}
  OwnPort& operator=(const OwnPort&) = delete;
  ~OwnPort() = default;

  Port* operator->() const { return port_.get(); }
  Port& operator*() const { return *port_; }

 private:
  std::unique_ptr<Port> port_;
};

}  // namespace segscope
