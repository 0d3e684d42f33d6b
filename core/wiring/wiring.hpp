// Works out how a panel of seven-segment digits is wired, from what was written to it.
#pragma once

#include "bus/bus.hpp"

namespace segscope {

struct FoundWiring {
  std::string board_text;  ///< A board file.
  std::string reads;       ///< What that board shows at the end.
  bool has_guesses = false;
  std::optional<Diagnostic> refusal;
};

/// For the bus's first chip. It needs at least Keep::Frames. `shows` is what the panel read at the end, or
/// empty.
FoundWiring find_panel_wiring(const Bus& bus, std::string_view shows = {});

/// Whether the first chip's board shows a shape that is no character, at the end or mostly.
bool shows_gibberish(const Bus& bus);

}  // namespace segscope
