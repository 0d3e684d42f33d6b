#include "workbench.hpp"

#include <cmath>
#include <utility>

#include "board/catalogue.hpp"

namespace segscope::ui {
namespace {

constexpr float kGap = 6;
constexpr double kLongestStep = 0.25;
constexpr double kProgressInterval = 0.2;

template <typename Body>
void pane(const char* id, ImVec2 from, ImVec2 to, const Body& body, ImGuiWindowFlags flags = 0) {
  ImGui::SetCursorScreenPos({std::floor(from.x), std::floor(from.y)});
  const ImVec2 size(std::max(std::floor(to.x) - std::floor(from.x), 1.0F),
                    std::max(std::floor(to.y) - std::floor(from.y), 1.0F));
  if (ImGui::BeginChild(id, size, true, flags)) body();
  ImGui::EndChild();
}

/// The gap between two panes, which moves `share` of `whole` when dragged.
void splitter(const char* id, ImVec2 corner, ImVec2 size, float& share, float whole, float least,
              float most) {
  const bool upright = size.x == kGap;
  ImGui::SetCursorScreenPos(corner);
  ImGui::InvisibleButton(id, {std::max(size.x, 1.0F), std::max(size.y, 1.0F)});
  if (ImGui::IsItemHovered() || ImGui::IsItemActive())
    ImGui::SetMouseCursor(upright ? ImGuiMouseCursor_ResizeEW : ImGuiMouseCursor_ResizeNS);
  const ImVec2 moved = ImGui::GetIO().MouseDelta;
  if (ImGui::IsItemActive())
    share = std::clamp(share + (upright ? moved.x : moved.y) / whole, least, std::max(least, most));
}

template <typename Body>
void tab_body(const Body& body) {
  if (ImGui::BeginChild("body")) body();
  ImGui::EndChild();
  ImGui::EndTabItem();
}

}  // namespace

Workbench::Workbench(Platform& platform) : platform_(platform) {
  ImGui::GetIO().IniFilename = nullptr;
  ImGui::GetIO().ConfigInputTextCursorBlink = false;
  set_theme(dark_);
}

bool Workbench::is_script(std::string_view name) { return lower(name).ends_with(".seg"); }

void Workbench::open_script(std::string name, std::string_view text) {
  workspace.open_script(std::move(name), text);
  wanted_ = Tab::Script;
  wake();
}

void Workbench::open_capture(CaptureSettings settings) {
  settings.finds_chip = settings.choice.chip.empty();
  // A chip that was found from the last capture must not be kept as if the user had chosen it.
  if (settings.finds_chip && !(workspace.shows_capture() && workspace.capture.picked_chip)) {
    settings.choice.chip = workspace.viewer.pointed().spec().name;
    const std::string& board = workspace.viewer.pointed().board().name;
    const bool unset = settings.choice.board.empty() && settings.choice.board_text.empty();
    if (unset && find_name(board_names(workspace.viewer.pointed().spec()), board) >= 0)
      settings.choice.board = board;
  }
  workspace.capture = std::move(settings);
  workspace.replay_capture();
  wanted_ = Tab::Capture;
  wake();
}

void Workbench::set_dark(bool dark) {
  set_theme(dark_ = dark);
  wake();
}

bool Workbench::update(double seconds) {
  const bool changed = workspace.update(static_cast<Nanos>(std::min(seconds, kLongestStep) * kSecond));
  const bool reading = workspace.wanted_offset().has_value();
  if (changed || reading != was_reading_ || board_.animating() || frames_.searching() ||
      ImGui::IsAnyMouseDown())
    wake();
  was_reading_ = reading;
  // A progress bar needs few frames, and without a graphics card each one slows the reading.
  since_drawn_ += seconds;
  if (reading) frames_owed_ = since_drawn_ > kProgressInterval ? 1 : 0;
  if (frames_owed_ == 0) return false;
  --frames_owed_;
  since_drawn_ = 0;
  return true;
}

void Workbench::use_shortcuts() {
  if (!command_held()) return;
  if (pressed('O')) platform_.ask_for_file();
  if (pressed('Z') && !ImGui::GetIO().WantTextInput && workspace.can_undo_fix()) workspace.undo_fix();
  if (pressed('S')) platform_.save_script(workspace.script);
  for (const auto& [key, tab] : {std::pair{'E', Tab::Script}, {'K', Tab::Examples}, {'F', Tab::Frames}}) {
    if (pressed(key)) wanted_ = to_focus_ = tab;
  }
}

bool Workbench::begin_tab(const std::string& label, Tab tab) {
  const bool wanted = wanted_ == tab;
  if (wanted) wanted_ = Tab::None;
  return ImGui::BeginTabItem(label.c_str(), nullptr, wanted ? ImGuiTabItemFlags_SetSelected : 0);
}

bool Workbench::takes_focus(Tab tab) {
  if (to_focus_ != tab) return false;
  to_focus_ = Tab::None;
  return true;
}

void Workbench::draw_header() {
  const Palette& ink = palette(dark_);
  ImGui::AlignTextToFramePadding();
  text("Segscope", ink.host);
  ImGui::SameLine();
  text("workbench", ink.quiet);
  ImGui::SameLine(0, 20);
  if (ImGui::Button("Open…")) platform_.ask_for_file();
  tip("A capture or a script (Ctrl+O)");
  ImGui::SameLine();
  if (ImGui::Button("Save script…")) platform_.save_script(workspace.script);
  tip("Ctrl+S");
  ImGui::SameLine();
  if (ImGui::Button(dark_ ? "Light" : "Dark")) set_dark(!dark_);
  if (!workspace.viewer.shown().activity().live) return;
  ImGui::SameLine(0, 20);
  text("Time", ink.quiet);
  for (const auto& [name, speed] : {std::pair{"stopped", 0.0}, {"real", 1.0}, {"20×", 20.0}}) {
    ImGui::SameLine();
    if (ImGui::RadioButton(name, workspace.speed == speed)) workspace.speed = speed;
  }
}

void Workbench::draw_sources() {
  const Palette& ink = palette(dark_);
  if (std::exchange(showed_capture_, workspace.shows_capture()) && !workspace.shows_capture())
    wanted_ = Tab::Script;
  if (!ImGui::BeginTabBar("sources")) return;
  if (begin_tab("Script", Tab::Script))
    tab_body([&] { script_panel(workspace, ink, takes_focus(Tab::Script)); });
  if (begin_tab("Examples", Tab::Examples)) {
    tab_body([&] {
      if (examples_.draw(workspace, ink, takes_focus(Tab::Examples))) wanted_ = Tab::Script;
    });
  }
  if (begin_tab("Capture", Tab::Capture)) tab_body([&] { capture_panel(workspace, ink); });
  ImGui::EndTabBar();
}

void Workbench::draw_lists() {
  const Palette& ink = palette(dark_);
  if (!ImGui::BeginTabBar("lists")) return;
  if (begin_tab("Frames", Tab::Frames))
    tab_body([&] { frames_.draw(workspace.viewer, ink, takes_focus(Tab::Frames)); });
  if (begin_tab(format("Problems ({})###problems", {workspace.viewer.latest().diagnostics().size()}),
                Tab::Problems))
    tab_body([&] { problems_panel(workspace, ink); });
  ImGui::EndTabBar();
}

void Workbench::draw() {
  const Palette& ink = palette(dark_);
  const ImVec2 size = ImGui::GetIO().DisplaySize;
  ImGui::SetNextWindowPos({0, 0});
  ImGui::SetNextWindowSize(size);
  ImGui::Begin("workbench", nullptr,
               ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoMove | ImGuiWindowFlags_NoScrollWithMouse |
                   ImGuiWindowFlags_NoBringToFrontOnFocus);
  use_shortcuts();
  draw_header();

  const float edge = ImGui::GetStyle().WindowPadding.x;
  const float top = ImGui::GetCursorScreenPos().y + 2;
  const float right = size.x - edge;
  const float bottom = size.y - ImGui::GetFrameHeightWithSpacing();
  const float waves = bottom - std::min(analyser_height_, (bottom - top) * 0.55F);
  const float base = waves - kGap;
  const float first = size.x * splits_[0];
  const float second = size.x * splits_[1];
  const float middle = top + (base - top) * splits_[2];
  pane("sources", {edge, top}, {first, base}, [&] { draw_sources(); });
  pane(
      "board", {first + kGap, top}, {second, middle}, [&] { board_.draw(workspace.viewer); },
      ImGuiWindowFlags_NoScrollbar);
  pane("lists", {first + kGap, middle + kGap}, {second, base}, [&] { draw_lists(); });
  pane("package", {second + kGap, top}, {right, middle}, [&] { package_panel(workspace.viewer, ink); });
  pane("insides", {second + kGap, middle + kGap}, {right, base},
       [&] { insides_panel(workspace.viewer, ink); });
  pane(
      "analyser", {edge, waves}, {right, bottom},
      [&] { analyser_height_ = std::ceil(analyser_panel(workspace.viewer, dark_)) + 1; },
      ImGuiWindowFlags_NoScrollWithMouse);
  constexpr float kLeast = 0.1F;
  splitter("first", {first, top}, {kGap, base - top}, splits_[0], size.x, kLeast, splits_[1] - kLeast);
  splitter("second", {second, top}, {kGap, base - top}, splits_[1], size.x, splits_[0] + kLeast, 1 - kLeast);
  splitter("middle", {first, middle}, {right - first, kGap}, splits_[2], base - top, kLeast, 1 - kLeast);

  ImGui::SetCursorScreenPos({edge + 2, bottom + kGap});
  text(workspace.status(), workspace.viewer.stale() ? ink.problem : ink.quiet);
  ImGui::End();
}

}  // namespace segscope::ui
