// The shapes of characters on seven and fourteen segments, without the point.
#pragma once

#include <optional>

namespace segscope {

/// In either letter case if only one has a shape.
std::optional<unsigned> shape_of(char32_t character, bool fourteen);
/// What a person reads; `?` for no known shape.
char32_t character_of(unsigned shape, bool fourteen);

}  // namespace segscope
