// The shift register of the MAX7219. Bits pass through it and out of its data output, and the chip acts only
// when the strobe rises, on the word that is then in the register. Several chips have a strobe each, or form
// a chain.
#pragma once

#include "family/protocol.hpp"

namespace segscope {

class ShiftRegisterFamily final : public Family {
 public:
  constexpr ShiftRegisterFamily()
      : Family({.opening = "{0} goes from high to low",
                .decoder = Decoder::Spi,
                .code_sections = "strobe mode-0",
                .clock_rests_high = false}) {}

  [[nodiscard]] std::unique_ptr<Port> make_port(const Protocol& protocol) const override;
  void open_frame(HostPins& host) const override;
  void close_frame(HostPins& host) const override;
  [[nodiscard]] FrameCount count_frames(const Protocol& protocol,
                                        std::span<const FramingEdge> edges) const override;
};

inline constexpr ShiftRegisterFamily kShiftRegister;

}  // namespace segscope
