#pragma once

#include "advice/script_text.hpp"

namespace segscope {

/// The file with these edits made. Everything else keeps its bytes, and new text takes the file's encoding
/// and line ends. An edit that overlaps an earlier one is left out.
std::string with_edits(std::string_view file, Edits edits);

}  // namespace segscope
