// The strobed bus of the TM1638 and its relatives. A frame lasts while the strobe is low, and the chip acts
// on each byte as it arrives. Several chips share the clock and the data line, and have a strobe each.
#pragma once

#include "family/protocol.hpp"

namespace segscope {

class StrobedFamily final : public Family {
 public:
  constexpr StrobedFamily()
      : Family({.opening = "{0} goes from high to low",
                .decoder = Decoder::Spi,
                .code_sections = "strobe open-drain"}) {}

  [[nodiscard]] std::unique_ptr<Port> make_port(const Protocol& protocol) const override;
  void open_frame(HostPins& host) const override;
  void close_frame(HostPins& host) const override;
  [[nodiscard]] FrameCount count_frames(const Protocol& protocol,
                                        std::span<const FramingEdge> edges) const override;
};

inline constexpr StrobedFamily kStrobed;

}  // namespace segscope
