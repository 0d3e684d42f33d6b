// Each panel fills the ImGui window that it is called in. Those with state of their own are classes.
#pragma once

#include "viewer/frame_search.hpp"
#include "widgets.hpp"
#include "workspace.hpp"

namespace segscope::ui {

/// Returns the height that it needs.
float analyser_panel(Viewer& viewer, bool dark);
void insides_panel(const Viewer& viewer, const Palette& ink);
void package_panel(const Viewer& viewer, const Palette& ink);
void problems_panel(Workspace& workspace, const Palette& ink);
void script_panel(Workspace& workspace, const Palette& ink, bool take_focus);
void capture_panel(Workspace& workspace, const Palette& ink);

class BoardPanel {
 public:
  void draw(Viewer& viewer);
  /// The picture changes with time alone.
  [[nodiscard]] bool animating() const { return animating_; }

 private:
  std::string held_;
  bool animating_ = false;
};

class FramesPanel {
 public:
  void draw(Viewer& viewer, const Palette& ink, bool take_focus);
  /// A search is under way.
  [[nodiscard]] bool searching() const { return searching_; }

 private:
  void draw_table(Viewer& viewer, float height);

  std::string query_;
  FrameSearch search_;
  std::optional<std::size_t> followed_;
  bool searching_ = false;
  bool jump_wanted_ = false;
};

class ExamplesPanel {
 public:
  /// Returns true when one has been opened.
  bool draw(Workspace& workspace, const Palette& ink, bool take_focus);

 private:
  std::string query_;
};

}  // namespace segscope::ui
