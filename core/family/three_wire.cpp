// Frames marked by a strobe line.
#include "family/serial_port.hpp"

namespace segscope {

// A capture may hold several changes in one sample. They are taken in the order that a working host makes
// them: STB↓, CLK↓, data, CLK↑, STB↑.
void SerialPort::on_three_wire(Recorder& recorder, PortListener& device, Pins level, Pins changed) {
  const Protocol& protocol = *protocol_;
  const unsigned rose = changed & level;
  const unsigned fell = changed ^ rose;
  if (bit_of(fell, protocol.strobe)) {
    recorder.check(*protocol.limits.strobe_width, frame_end_);
    open_frame(recorder);
    clock_idles_low_ = !bit_of(level | changed, protocol.clock);
  }
  if (!in_frame_) {
    if (bit_of(changed, protocol.data)) last_data_change_ = recorder.now;
    if (bit_of(rose, protocol.clock)) note_idle_clock(recorder, !bit_of(level, protocol.strobe));
    if (bit_of(rose, protocol.strobe)) frame_end_ = recorder.now;
    return;
  }
  if (bit_of(fell, protocol.clock)) {
    note_fall(recorder);
    if (sending_) send_bit(recorder.now, device);
  }
  if (bit_of(changed, protocol.data)) note_data_change(recorder);
  if (bit_of(rose, protocol.clock)) {
    note_rise(recorder);
    shift_in(recorder, bit_of(level, protocol.data));
    if (bits_ == 8) finish_byte(recorder, device);
  }
  if (bit_of(rose, protocol.strobe)) {
    recorder.check(*protocol.limits.clock_to_strobe, last_rise_);
    close_frame(recorder, device);
  }
}

}  // namespace segscope
