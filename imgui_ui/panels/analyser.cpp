#include <cmath>

#include "panels/panels.hpp"

namespace segscope::ui {
namespace {

/// So that the waveform's labels are as large as the rest of the text.
constexpr float kScale = kLetterSize / 11;
constexpr double kZoomStep = 2;

void step_buttons(Workspace& workspace, const char* name, Stride stride, const char* keys) {
  ImGui::PushID(name);
  if (ImGui::ArrowButton("back", ImGuiDir_Left)) workspace.step(stride, false);
  tip(keys);
  ImGui::SameLine(0, 4);
  text(name);
  ImGui::SameLine(0, 4);
  if (ImGui::ArrowButton("on", ImGuiDir_Right)) workspace.step(stride, true);
  tip(keys);
  ImGui::PopID();
  ImGui::SameLine(0, 16);
}

void toolbar(Workspace& workspace, double middle) {
  WaveView& wave = workspace.wave;
  step_buttons(workspace, "edge", Stride::Edge, "Left and Right arrows");
  step_buttons(workspace, "byte", Stride::WholeByte, "Up and Down arrows");
  step_buttons(workspace, "frame", Stride::Frame, "Page Up and Page Down");
  step_buttons(workspace, "problem", Stride::Problem, "P and N");
  if (ImGui::Button("Latest")) workspace.seek(std::nullopt);
  tip("Back to the latest instant (End)");
  ImGui::SameLine(0, 16);
  if (ImGui::Button("−")) wave.zoom(1 / kZoomStep, middle);
  tip("Zoom out (-, or the wheel)");
  ImGui::SameLine();
  if (ImGui::Button("+")) wave.zoom(kZoomStep, middle);
  tip("Zoom in (+, or the wheel)");
  ImGui::SameLine();
  if (ImGui::Button("Fit")) wave.fit();
  tip("Show everything (F)");
  ImGui::SameLine();
  ImGui::Checkbox("Fold idle", &wave.folding);
  ImGui::SameLine(0, 16);
  if (wave.cursors[0] || wave.cursors[1]) {
    if (ImGui::Button("Clear cursors")) wave.cursors = {};
    ImGui::SameLine();
    text(wave.measurement(), palette(wave.dark).cursor);
  } else {
    text("Right-drag measures", palette(wave.dark).quiet);
  }
}

void use_keyboard(Workspace& workspace, double middle) {
  WaveView& wave = workspace.wave;
  if (ImGui::GetIO().WantTextInput || command_held() || ImGui::IsPopupOpen("", ImGuiPopupFlags_AnyPopup))
    return;
  const auto steps = [&](auto back, auto on, Stride stride) {
    if (pressed(back)) workspace.step(stride, false);
    if (pressed(on)) workspace.step(stride, true);
  };
  steps(ImGuiKey_LeftArrow, ImGuiKey_RightArrow, Stride::Edge);
  steps(ImGuiKey_UpArrow, ImGuiKey_DownArrow, Stride::WholeByte);
  steps(ImGuiKey_PageUp, ImGuiKey_PageDown, Stride::Frame);
  if (pressed(ImGuiKey_Home)) workspace.show({});
  if (pressed(ImGuiKey_End)) workspace.seek(std::nullopt);
  for (const ImWchar typed : ImGui::GetIO().InputQueueCharacters) {
    const char key = typed < 0x80 ? lower(static_cast<char>(typed)) : '\0';
    if (key == 'n' || key == 'p') workspace.step(Stride::Problem, key == 'n');
    if (key == 'a' || key == 'b') wave.cursors[key - 'a'] = workspace.time();
    if (key == 'f') wave.fit();
    if (key == '+' || key == '=') wave.zoom(kZoomStep, middle);
    if (key == '-') wave.zoom(1 / kZoomStep, middle);
  }
}

void use_pointer(Workspace& workspace, ImVec2 corner) {
  WaveView& wave = workspace.wave;
  const ImGuiIO& io = ImGui::GetIO();
  const double x = std::max<double>((io.MousePos.x - corner.x) / kScale, WaveView::kGutter);
  if (ImGui::IsItemHovered()) {
    constexpr double kPixelsPerNotch = 60;
    if (io.MouseWheel != 0 && !io.KeyShift) wave.zoom(std::pow(1.4, io.MouseWheel), x);
    wave.pan(-kPixelsPerNotch * (io.MouseWheelH + (io.KeyShift ? io.MouseWheel : 0)));
  }
  if (ImGui::IsItemActive() && ImGui::IsMouseDragging(ImGuiMouseButton_Left))
    wave.pan(-io.MouseDelta.x / kScale);
  if (ImGui::IsItemClicked(ImGuiMouseButton_Right)) wave.cursors[0] = wave.snap(workspace.machine(), x);
  if (ImGui::IsItemActive() && ImGui::IsMouseDown(ImGuiMouseButton_Right))
    wave.cursors[1] = wave.snap(workspace.machine(), x);
  const bool dragged =
      io.MouseDragMaxDistanceSqr[ImGuiMouseButton_Left] >= io.MouseDragThreshold * io.MouseDragThreshold;
  if (ImGui::IsItemDeactivated() && ImGui::IsMouseReleased(ImGuiMouseButton_Left) && !dragged)
    workspace.seek(wave.snap(workspace.machine(), x));
}

void scrub_bar(Workspace& workspace) {
  auto share = static_cast<float>(workspace.wave.playhead ? workspace.wave.share_of(workspace.time()) : 1);
  ImGui::SetNextItemWidth(-1);
  ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, {0, 0});
  if (ImGui::SliderFloat("##scrub", &share, 0, 1, "",
                         ImGuiSliderFlags_NoInput | ImGuiSliderFlags_NoRoundToFormat)) {
    workspace.seek(workspace.wave.time_at_share(share));
    workspace.to_reveal = TimeSpan{workspace.time(), workspace.time()};
  }
  ImGui::PopStyleVar();
}

}  // namespace

float analyser_panel(Workspace& workspace, bool dark) {
  WaveView& wave = workspace.wave;
  const float width = std::max(ImGui::GetContentRegionAvail().x, 1.0F);
  wave.dark = dark;
  wave.update(workspace.machine(), width / kScale);
  const double playhead = wave.x_of(workspace.time());
  const bool in_view = wave.playhead && playhead > WaveView::kGutter && playhead < width / kScale;
  const double middle = in_view ? playhead : (WaveView::kGutter + width / kScale) / 2;
  toolbar(workspace, middle);
  use_keyboard(workspace, middle);
  if (workspace.to_reveal) wave.reveal(*workspace.to_reveal);
  workspace.to_reveal.reset();

  const ImVec2 corner = ImGui::GetCursorScreenPos();
  const Drawing drawing = wave.draw(workspace.machine());
  paint(drawing, corner, kScale);
  ImGui::InvisibleButton("waveform", {width, static_cast<float>(drawing.height) * kScale},
                         ImGuiButtonFlags_MouseButtonLeft | ImGuiButtonFlags_MouseButtonRight);
  use_pointer(workspace, corner);
  scrub_bar(workspace);
  return ImGui::GetCursorPosY() + ImGui::GetStyle().WindowPadding.y - ImGui::GetStyle().ItemSpacing.y;
}

}  // namespace segscope::ui
