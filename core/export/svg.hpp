#pragma once

#include "run/machine.hpp"

namespace segscope {

enum class SvgPart : Byte { Both, Board, Waveform };

/// The board as it is now, the whole waveform, or one over the other.
std::string export_svg(const Machine& machine, SvgPart part);

}  // namespace segscope
