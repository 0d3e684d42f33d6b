// Files that are not read, each named with what to export in its place.
#pragma once

#include "base/names.hpp"
#include "formats/reader.hpp"

namespace segscope {

inline constexpr const char* kFormatsRead =
    "Open a VCD, a sigrok or DSView session, or a CSV from a logic analyser or an oscilloscope.";

/// By the file's first bytes.
std::optional<Diagnostic> foreign_file(std::string_view head);
/// By the ending of its name, for a file whose content has told nothing.
std::optional<Diagnostic> foreign_name(std::string_view name);
/// For a zip with these members.
Diagnostic foreign_archive(const Names& members);

}  // namespace segscope
