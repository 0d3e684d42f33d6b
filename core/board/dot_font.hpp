// Text on a dot matrix, in a proportional font of up to 5 × 8 dots.
#pragma once

#include <optional>
#include <span>
#include <string>

#include "base/units.hpp"

namespace segscope {

// A column is a byte with its top dot in bit 0.
inline constexpr int kDotFontRows = 8;

/// Adds a character's columns, after a dark one unless it is the first. False if the font lacks it.
bool append_glyph(Bytes& columns, char32_t character);
/// The characters between the dark columns. A shape that is not in the font reads as `?`.
std::string read_glyphs(std::span<const Byte> columns);

}  // namespace segscope
