// The chip's side of a serial bus: turns edges into bytes and bytes into edges, and checks their timing.
// serial_port.cpp shifts bits; three_wire.cpp and two_wire.cpp find the frames.
#pragma once

#include "bus/bus_spec.hpp"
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
class BusDevice {
 public:
  virtual Reception on_byte(Recorder& recorder, Byte value, int index) = 0;
  [[nodiscard]] virtual Reply reply(int index) const = 0;
  virtual void on_reply_read(Recorder& recorder, int index) = 0;
  virtual void on_frame_end(Recorder& recorder, int bytes) = 0;

 protected:
  ~BusDevice() = default;
};

class SerialPort {
 public:
  explicit SerialPort(const BusSpec& bus) : bus_(&bus) {}

  void on_pins(Recorder& recorder, BusDevice& device, Pins level, Pins changed) {
    if (bus_->three_wire()) {
      on_three_wire(recorder, device, level, changed);
    } else {
      on_two_wire(recorder, device, level, changed);
    }
  }
  void on_timer(Recorder& recorder, BusDevice& device);
  /// Records a frame that the end of a capture cut short.
  void on_capture_end(Recorder& recorder);

  [[nodiscard]] Nanos next_timer() const { return std::min({output_due_, stretch_end_, timeout_at_}); }
  [[nodiscard]] Pins pulled_low() const { return pulled_low_; }
  [[nodiscard]] bool in_frame() const { return in_frame_; }
  [[nodiscard]] bool sending() const { return sending_; }
  [[nodiscard]] Nanos frame_start() const { return frame_start_; }
  [[nodiscard]] Byte shift_register() const { return shift_; }
  [[nodiscard]] int bits_shifted() const { return bits_; }

 private:
  void on_three_wire(Recorder& recorder, BusDevice& device, Pins level, Pins changed);
  void on_three_wire_rise(Recorder& recorder, BusDevice& device, Pins level);
  void on_two_wire(Recorder& recorder, BusDevice& device, Pins level, Pins changed);
  void on_two_wire_fall(Recorder& recorder, BusDevice& device);
  void on_two_wire_rise(Recorder& recorder, BusDevice& device, bool data);
  void on_start(Recorder& recorder, BusDevice& device);
  void on_stop(Recorder& recorder, BusDevice& device);
  void drop_condition_clock();

  void open_frame(Nanos now);
  void close_frame(Recorder& recorder, BusDevice& device);
  void end_transfer(Recorder& recorder, BusDevice& device);
  void note_rise(Recorder& recorder);
  void note_fall(Recorder& recorder);
  void note_data_change(Recorder& recorder);
  void shift_in(Recorder& recorder, bool data);
  void finish_byte(Recorder& recorder, BusDevice& device);
  void send_bit(Nanos now, const BusDevice& device);
  void output(Nanos now, bool high);
  [[nodiscard]] ByteRecord record() const;

  const BusSpec* bus_;
  Nanos frame_start_ = 0;
  Nanos frame_end_ = kLongAgo;
  Nanos byte_start_ = 0;
  Nanos last_bit_ = 0;
  Nanos last_rise_ = kLongAgo;  ///< Only rises inside the frame count.
  Nanos last_fall_ = kLongAgo;
  Nanos last_data_change_ = kLongAgo;
  Nanos last_start_ = kLongAgo;
  Nanos idle_rise_ = kLongAgo;
  Nanos hold_from_ = kLongAgo;  ///< The rise that last sampled a bit from the host.
  Nanos output_due_ = kNever;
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
};

}  // namespace segscope
