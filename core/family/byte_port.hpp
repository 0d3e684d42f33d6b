// What two families' ports have in common: the chip acts on each byte as it arrives, and may answer on the
// same data line.
#pragma once

#include "family/port.hpp"

namespace segscope {

class BytePort : public Port {
 public:
  using Port::Port;

  void on_timer(Recorder& recorder, PortListener& device) override;
  void on_capture_end(Recorder& recorder, PortListener& device) override;

 protected:
  void open_frame(Recorder& recorder);
  void close_frame(Recorder& recorder);
  /// Records the bits of a byte that the transfer's end cuts short. Returns whether there were any.
  bool record_partial_byte(Recorder& recorder);
  /// `bytes` is how many the chip is told that the transfer had.
  void end_transfer(Recorder& recorder, PortListener& device, int bytes);

  /// Hands the chip a whole byte from the host, or tells it that its own has been read. A chip that is not
  /// `listening` hears of neither.
  Reception finish_byte(Recorder& recorder, PortListener& device, bool listening = true);
  void send_bit(Nanos now, const PortListener& device);
  /// Sets the data line after the chip's output delay, or `within` if that is shorter.
  void output(Nanos now, bool high, Nanos within = kNever);
  /// Checks the pause before the first bit of a read. `hint` replaces the usual one, unless it is null.
  void check_read_wait(Recorder& recorder, const Rule* hint = nullptr);
  /// Sets the time at which the derived port wants on_timer(), apart from the output's.
  void set_deadline(Nanos time);

  Nanos last_output_ = kLongAgo;
  int byte_index_ = 0;
  bool awaiting_first_read_ = false;
  bool has_sent_ = false;

 private:
  Nanos output_due_ = kNever;
  Nanos deadline_ = kNever;
  int sent_index_ = 0;
  Reply reply_;
  bool has_traffic_ = false;
  bool next_output_high_ = true;
};

}  // namespace segscope
