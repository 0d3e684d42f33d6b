#pragma once

#include "bus/bus.hpp"

namespace segscope {

inline constexpr std::size_t kFramesListed = 100;

/// Each board and its chip's state as lines of text.
std::string terminal_picture(const Bus& bus);
/// A line for each frame: all of them, or the first kFramesListed.
std::string terminal_frames(const Bus& bus, bool all);
/// `file:line:column: severity: message`, and the hint below it.
std::string terminal_diagnostic(const Diagnostic& found, std::string_view file);

}  // namespace segscope
