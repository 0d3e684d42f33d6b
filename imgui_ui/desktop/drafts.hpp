// The desktop workbench's drafts: plain scripts in a folder of the user's, one file for each script that was
// edited.
#pragma once

#include <filesystem>

#include "workspace.hpp"

namespace segscope::ui {

/// The newest draft, if there is one.
std::optional<std::filesystem::path> latest_draft();
/// Writes the script to its draft, or removes the draft of an empty one. Returns false if it cannot.
bool save_draft(Workspace& workspace);

}  // namespace segscope::ui
