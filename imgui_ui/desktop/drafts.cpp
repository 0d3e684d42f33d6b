#include "desktop/drafts.hpp"

#include <chrono>
#include <cstdlib>
#include <fstream>

namespace segscope::ui {
namespace {

namespace fs = std::filesystem;

/// Empty if the user has no home.
fs::path draft_folder() {
  constexpr std::array<std::pair<const char*, const char*>, 3> kHomes{
      {{"XDG_STATE_HOME", ""}, {"LOCALAPPDATA", ""}, {"HOME", ".local/state"}}};
  for (const auto& [variable, below] : kHomes) {
    const char* home = std::getenv(variable);
    if (home != nullptr && *home != 0) return fs::path(home) / below / "segscope" / "drafts";
  }
  return {};
}

}  // namespace

std::optional<fs::path> latest_draft() {
  std::optional<fs::path> latest;
  std::error_code error;
  for (const fs::directory_entry& entry : fs::directory_iterator(draft_folder(), error)) {
    if (entry.path().extension() != ".seg") continue;
    if (!latest || entry.last_write_time(error) > fs::last_write_time(*latest, error)) latest = entry.path();
  }
  return latest;
}

bool save_draft(Workspace& workspace) {
  const fs::path folder = draft_folder();
  if (folder.empty()) return false;
  if (workspace.draft_id.empty())
    workspace.draft_id = std::to_string(std::chrono::system_clock::now().time_since_epoch().count());
  const fs::path file = folder / (workspace.draft_id + ".seg");
  std::error_code error;
  if (workspace.script.empty()) {
    fs::remove(file, error);
    return !error;
  }
  // A full disk or a crash must leave the earlier text whole.
  const fs::path partial = folder / (workspace.draft_id + ".part");
  fs::create_directories(folder, error);
  if (!(std::ofstream(partial, std::ios::binary) << workspace.script << std::flush)) return false;
  fs::rename(partial, file, error);
  return !error;
}

}  // namespace segscope::ui
