#pragma once

#include <string>
#include <string_view>

#include "base/units.hpp"

namespace segscope {

/// Spells a byte as `token` was spelt, unless bare hex would then read two ways among the other words of
/// `line`.
std::string respelt(std::string_view token, std::string_view line, Byte value);

}  // namespace segscope
