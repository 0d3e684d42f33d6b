// I²C and its look-alikes, such as the TM1637's bus. Data that falls while the clock is high is a START, and
// data that rises is a STOP. Several chips share the clock, and have a data line each.
#pragma once

#include "family/protocol.hpp"

namespace segscope {

class StartStopFamily final : public Family {
 public:
  constexpr StartStopFamily()
      : Family({.opening = "data falls while the clock is high",
                .decoder = Decoder::I2c,
                .code_sections = "start open-drain",
                .frames_on_data = true}) {}

  [[nodiscard]] std::unique_ptr<Port> make_port(const Protocol& protocol) const override;
  void open_frame(HostPins& host) const override;
  void close_frame(HostPins& host) const override;
  void restart_frame(HostPins& host) const override;
  [[nodiscard]] FrameCount count_frames(const Protocol& protocol,
                                        std::span<const FramingEdge> edges) const override;
};

inline constexpr StartStopFamily kStartStop;

}  // namespace segscope
