#include <cmath>

#include "panels/panels.hpp"

namespace segscope::ui {
namespace {

/// So that the waveform's labels are as large as the rest of the text.
constexpr float kScale = kLetterSize / 11;
constexpr double kZoomStep = 2;

/// A problem is small, so the waveform zooms in on it.
void step(Viewer& viewer, Stride stride, bool forwards) {
  if (viewer.step(stride, forwards) && stride == Stride::Problem) viewer.show({viewer.time(), viewer.time()});
}

void step_buttons(Viewer& viewer, const char* name, Stride stride, const char* keys) {
  ImGui::PushID(name);
  if (ImGui::ArrowButton("back", ImGuiDir_Left)) step(viewer, stride, false);
  tip(keys);
  ImGui::SameLine(0, 4);
  text(name);
  ImGui::SameLine(0, 4);
  if (ImGui::ArrowButton("on", ImGuiDir_Right)) step(viewer, stride, true);
  tip(keys);
  ImGui::PopID();
  ImGui::SameLine(0, 16);
}

void toolbar(Viewer& viewer, double middle) {
  WaveView& wave = viewer.wave();
  step_buttons(viewer, "edge", Stride::Edge, "Left and Right arrows");
  step_buttons(viewer, "byte", Stride::WholeByte, "Up and Down arrows");
  step_buttons(viewer, "frame", Stride::Frame, "Page Up and Page Down");
  step_buttons(viewer, "problem", Stride::Problem, "P and N");
  if (ImGui::Button("Latest")) viewer.seek_present();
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

void use_keyboard(Viewer& viewer, double middle) {
  WaveView& wave = viewer.wave();
  if (ImGui::GetIO().WantTextInput || command_held() || ImGui::IsPopupOpen("", ImGuiPopupFlags_AnyPopup))
    return;
  const auto steps = [&](auto back, auto on, Stride stride) {
    if (pressed(back)) step(viewer, stride, false);
    if (pressed(on)) step(viewer, stride, true);
  };
  steps(ImGuiKey_LeftArrow, ImGuiKey_RightArrow, Stride::Edge);
  steps(ImGuiKey_UpArrow, ImGuiKey_DownArrow, Stride::WholeByte);
  steps(ImGuiKey_PageUp, ImGuiKey_PageDown, Stride::Frame);
  if (pressed(ImGuiKey_Home)) viewer.show({});
  if (pressed(ImGuiKey_End)) viewer.seek_present();
  for (const ImWchar typed : ImGui::GetIO().InputQueueCharacters) {
    const char key = typed < 0x80 ? lower(static_cast<char>(typed)) : '\0';
    if (key == 'n' || key == 'p') step(viewer, Stride::Problem, key == 'n');
    if (key == 'a' || key == 'b') wave.cursors[key - 'a'] = viewer.time();
    if (key == 'f') wave.fit();
    if (key == '+' || key == '=') wave.zoom(kZoomStep, middle);
    if (key == '-') wave.zoom(1 / kZoomStep, middle);
  }
}

void use_pointer(Viewer& viewer, ImVec2 corner) {
  WaveView& wave = viewer.wave();
  const ImGuiIO& io = ImGui::GetIO();
  const double x = std::max<double>((io.MousePos.x - corner.x) / kScale, wave.gutter());
  if (ImGui::IsItemHovered()) {
    if (const ByteRecord* byte = byte_at(viewer.bus().trace(), wave.time_at(x)))
      viewer.point_at(byte->module);
    constexpr double kPixelsPerNotch = 60;
    if (io.MouseWheel != 0 && !io.KeyShift) wave.zoom(std::pow(1.4, io.MouseWheel), x);
    wave.pan(-kPixelsPerNotch * (io.MouseWheelH + (io.KeyShift ? io.MouseWheel : 0)));
  }
  if (ImGui::IsItemActive() && ImGui::IsMouseDragging(ImGuiMouseButton_Left))
    wave.pan(-io.MouseDelta.x / kScale);
  if (ImGui::IsItemClicked(ImGuiMouseButton_Right)) wave.cursors[0] = wave.snap(viewer.bus(), x);
  if (ImGui::IsItemActive() && ImGui::IsMouseDown(ImGuiMouseButton_Right))
    wave.cursors[1] = wave.snap(viewer.bus(), x);
  const bool dragged =
      io.MouseDragMaxDistanceSqr[ImGuiMouseButton_Left] >= io.MouseDragThreshold * io.MouseDragThreshold;
  if (ImGui::IsItemDeactivated() && ImGui::IsMouseReleased(ImGuiMouseButton_Left) && !dragged)
    viewer.seek(wave.snap(viewer.bus(), x));
}

void scrub_bar(Viewer& viewer) {
  auto share = static_cast<float>(viewer.wave().playhead ? viewer.wave().share_of(viewer.time()) : 1);
  ImGui::SetNextItemWidth(-1);
  ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, {0, 0});
  if (ImGui::SliderFloat("##scrub", &share, 0, 1, "",
                         ImGuiSliderFlags_NoInput | ImGuiSliderFlags_NoRoundToFormat))
    viewer.scrub(share);
  ImGui::PopStyleVar();
}

}  // namespace

float analyser_panel(Viewer& viewer, bool dark) {
  WaveView& wave = viewer.wave();
  const float width = std::max(ImGui::GetContentRegionAvail().x, 1.0F);
  wave.dark = dark;
  wave.update(viewer.bus(), width / kScale);
  const double playhead = wave.x_of(viewer.time());
  const bool in_view = wave.playhead && playhead > wave.gutter() && playhead < width / kScale;
  const double middle = in_view ? playhead : (wave.gutter() + width / kScale) / 2;
  toolbar(viewer, middle);
  use_keyboard(viewer, middle);

  const ImVec2 corner = ImGui::GetCursorScreenPos();
  const Drawing drawing = viewer.draw_waveform(width / kScale, dark);
  paint(drawing, corner, kScale);
  ImGui::InvisibleButton("waveform", {width, static_cast<float>(drawing.height) * kScale},
                         ImGuiButtonFlags_MouseButtonLeft | ImGuiButtonFlags_MouseButtonRight);
  use_pointer(viewer, corner);
  scrub_bar(viewer);
  return ImGui::GetCursorPosY() + ImGui::GetStyle().WindowPadding.y - ImGui::GetStyle().ItemSpacing.y;
}

}  // namespace segscope::ui
