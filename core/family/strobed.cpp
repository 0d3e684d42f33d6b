#include "family/strobed.hpp"

#include "family/byte_port.hpp"
#include "family/rules.hpp"

namespace segscope {
namespace {

class StrobedPort final : public BytePort {
 public:
  using BytePort::BytePort;

  [[nodiscard]] std::unique_ptr<Port> clone() const override { return std::make_unique<StrobedPort>(*this); }

  // Changes in one sample are taken in the order STB↓, CLK↓, data, CLK↑, STB↑.
  void on_pins(Recorder& recorder, PortListener& device, Pins level, Pins changed) override {
    const Pins rose = changed & level;
    const Pins fell = changed ^ rose;
    if ((fell & strobe_) != 0) {
      recorder.check(*protocol_->limits.strobe_width, frame_end_);
      open_frame(recorder);
      clock_idles_low_ = ((level | changed) & clock_) == 0;
    }
    if (!in_frame_) {
      if ((changed & data_) != 0) last_data_change_ = recorder.now;
      // The first rise may be only the host setting its idle level.
      if ((rose & clock_) != 0) note_idle_clock(recorder, (level & strobe_) == 0, 1);
      if ((rose & strobe_) != 0) frame_end_ = recorder.now;
      return;
    }
    if ((fell & clock_) != 0) {
      note_fall(recorder);
      if (sending_) send_bit(recorder.now, device);
    }
    if ((changed & data_) != 0) note_data_change(recorder);
    if ((rose & clock_) != 0) {
      if (awaiting_first_read_) check_read_wait(recorder, clock_idles_low_ ? &kReadWaitInModeZero : nullptr);
      note_rise(recorder);
      shift_in(recorder, (level & data_) != 0);
      if (bits_ == 8) finish_byte(recorder, device);
    }
    if ((rose & strobe_) != 0) on_strobe_rise(recorder, device);
  }

 private:
  void on_strobe_rise(Recorder& recorder, PortListener& device) {
    recorder.check(*protocol_->limits.clock_to_strobe, last_rise_);
    const bool starts_high_ends_low = !clock_idles_low_ && last_fall_ > last_rise_;
    if (record_partial_byte(recorder))
      recorder.report(bits_ == 7 && starts_high_ends_low ? kNoFirstRise : kPartialByte, {bits_});
    end_transfer(recorder, device, byte_index_);
    close_frame(recorder);
  }

  bool clock_idles_low_ = false;
};

}  // namespace

std::unique_ptr<Port> StrobedFamily::make_port(const Protocol& protocol) const {
  return std::make_unique<StrobedPort>(protocol);
}

void StrobedFamily::open_frame(HostPins& host) const {
  host.set_strobe(false);
  host.pause(HostPins::Pause::AfterStrobe);
}

void StrobedFamily::close_frame(HostPins& host) const {
  host.pause(HostPins::Pause::BeforeClosing);
  host.set_strobe(true);
  host.release_data();
}

FrameCount StrobedFamily::count_frames(const Protocol& protocol, std::span<const FramingEdge> edges) const {
  FrameCount count;
  for (std::size_t at = 1; at < edges.size(); ++at) {
    const std::size_t bits = edges[at].rises - edges[at - 1].rises;
    if (!edges[at].fell && bits > 0 && bits % protocol.word_bits == 0) ++count.whole;
  }
  return count;
}

}  // namespace segscope
