#pragma once

#include <string_view>

namespace segscope {

/// "script", "board" or "capture", from a file's start. Its name only settles what the content leaves open.
/// A file that is none of them counts as a capture, whose reader then says what it is.
const char* file_kind(std::string_view head, std::string_view name);

}  // namespace segscope
