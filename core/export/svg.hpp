#pragma once

#include "bus/bus.hpp"

namespace segscope {

enum class SvgPart : Byte { Both, Board, Waveform };
inline constexpr Named<SvgPart> kSvgParts[] = {
    {SvgPart::Both, "both"}, {SvgPart::Board, "board"}, {SvgPart::Waveform, "waveform"}};
static_assert(is_in_enum_order(kSvgParts));

/// The boards as they are now, the whole waveform, or one over the other.
std::string export_svg(const Bus& bus, SvgPart part);

}  // namespace segscope
