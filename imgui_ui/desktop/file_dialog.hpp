// GLFW has no file dialog, so this is a small one in ImGui.
#pragma once

#include <filesystem>
#include <optional>
#include <vector>

namespace segscope::ui {

class FileDialog {
 public:
  void open(bool saving);
  /// Returns the path when one has been chosen.
  std::optional<std::filesystem::path> draw();
  [[nodiscard]] bool saving() const { return saving_; }
  [[nodiscard]] bool shown() const { return shown_; }
  /// Stays open, or opens again, with this complaint.
  void complain(std::string fault);

 private:
  void enter(const std::filesystem::path& folder);
  std::optional<std::filesystem::path> accept();

  std::filesystem::path folder_ = ".";
  std::vector<std::string> names_;
  std::string name_;
  std::string fault_;
  std::filesystem::path to_replace_;
  bool saving_ = false;
  bool opening_ = false;
  bool shown_ = false;
  bool refocus_ = false;
};

}  // namespace segscope::ui
