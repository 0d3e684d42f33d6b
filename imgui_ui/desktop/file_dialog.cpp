#include "desktop/file_dialog.hpp"

#include <algorithm>
#include <utility>

#include "widgets.hpp"

namespace segscope::ui {

namespace fs = std::filesystem;

void FileDialog::open(bool saving) {
  saving_ = saving;
  opening_ = true;
  enter(folder_);
  if (saving) name_ = "script.seg";
}

void FileDialog::complain(std::string fault) {
  opening_ = true;
  enter(folder_);
  fault_ = std::move(fault);
}

void FileDialog::enter(const fs::path& folder) {
  std::error_code error;
  folder_ = fs::weakly_canonical(folder, error);
  names_ = {"../"};
  for (fs::directory_iterator entry(folder_, error); !error && entry != fs::directory_iterator();
       entry.increment(error)) {
    std::error_code ignored;
    const std::string name = entry->path().filename().string();
    if (!name.starts_with('.')) names_.push_back(entry->is_directory(ignored) ? name + "/" : name);
  }
  std::sort(names_.begin() + 1, names_.end());
  fault_ = error ? error.message() : "";
  name_.clear();
  to_replace_.clear();
  refocus_ = true;
}

std::optional<fs::path> FileDialog::accept() {
  fs::path path = folder_ / name_;
  std::error_code ignored;
  if (fs::is_directory(path, ignored)) {
    enter(path);
  } else if (saving_ && fs::exists(path, ignored) && path != to_replace_) {
    fault_ = "That file exists. Save again to replace it.";
    to_replace_ = path;
    refocus_ = true;
  } else {
    return path;
  }
  return std::nullopt;
}

std::optional<fs::path> FileDialog::draw() {
  const char* title = saving_ ? "Save the script" : "Open a capture or a script";
  if (std::exchange(opening_, false)) ImGui::OpenPopup(title);
  ImGui::SetNextWindowSize({620, 420}, ImGuiCond_Appearing);
  const ImVec2 screen = ImGui::GetIO().DisplaySize;
  ImGui::SetNextWindowPos({screen.x / 2, screen.y / 2}, ImGuiCond_Appearing, {0.5F, 0.5F});
  shown_ = ImGui::BeginPopupModal(title);
  if (!shown_) return std::nullopt;
  text(folder_.string());
  bool accepted = false;
  ImGui::BeginChild("names", {0, -2 * ImGui::GetFrameHeightWithSpacing()}, true);
  for (int index = 0; index < std::ssize(names_); ++index) {
    if (selectable_row(index, names_[index] == name_)) {
      name_ = names_[index];
      accepted = !saving_ || name_.ends_with('/');
    }
    text(names_[index]);
  }
  ImGui::EndChild();
  if (std::exchange(refocus_, false)) focus_next_item();
  ImGui::SetNextItemWidth(-1);
  accepted =
      ImGui::InputTextWithHint("##name", "A name or a path", &name_,
                               ImGuiInputTextFlags_EnterReturnsTrue | ImGuiInputTextFlags_AutoSelectAll) ||
      accepted;
  accepted = ImGui::Button(saving_ ? "Save" : "Open") || accepted;
  ImGui::SameLine();
  const bool cancelled = ImGui::Button("Cancel") || pressed(ImGuiKey_Escape);
  ImGui::SameLine();
  text(fault_);
  std::optional<fs::path> chosen = accepted ? accept() : std::nullopt;
  if (chosen || cancelled) ImGui::CloseCurrentPopup();
  ImGui::EndPopup();
  return chosen;
}

}  // namespace segscope::ui
