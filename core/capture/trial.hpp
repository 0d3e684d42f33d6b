// Finds a chip's bus among a capture's channels by behaviour: the model listens to each likely wiring.
#pragma once

#include "capture/survey.hpp"
#include "chip/chip_spec.hpp"

namespace segscope {

/// What a chip made of one wiring.
struct Trial {
  ChannelMap map;
  std::int64_t frames = 0;
  std::int64_t sensible = 0;  ///< Frames that a driver for this chip would send, in the better bit order.
  std::int64_t clean = 0;     ///< Frames that drew no protocol warning.
  bool reversed = false;      ///< The better bit order is not the chip's.
  bool convincing = false;
  std::string first_fault;
};

Trial try_wiring(const ChipSpec& chip, const Survey& survey, const ChannelMap& map);

/// The convincing wirings that keep the lines set in `given`, best first.
std::vector<Trial> find_wirings(const ChipSpec& chip, const Survey& survey, const ChannelMap& given);

}  // namespace segscope
