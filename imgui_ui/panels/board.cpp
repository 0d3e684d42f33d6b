#include "panels/panels.hpp"
#include "view/board_view.hpp"

namespace segscope::ui {

void BoardPanel::draw(Workspace& workspace) {
  const BoardPicture picture =
      draw_board(workspace.machine().board(), workspace.chip(), workspace.wires(), workspace.time());
  animating_ = picture.animating && !workspace.wave.playhead;
  const ImVec2 room = ImGui::GetContentRegionAvail();
  const ImVec2 size(static_cast<float>(picture.drawing.width), static_cast<float>(picture.drawing.height));
  const float scale = std::min(room.x / size.x, room.y / size.y);
  if (!(scale > 0)) return;
  const ImVec2 start = ImGui::GetCursorScreenPos();
  const ImVec2 corner(start.x + (room.x - size.x * scale) / 2, start.y + (room.y - size.y * scale) / 2);
  paint(picture.drawing, corner, scale);

  if (workspace.stale()) {
    const ImVec2 end(start.x + room.x, start.y + room.y);
    ImGui::GetWindowDrawList()->AddRectFilled(start, end, ImGui::GetColorU32(ImGuiCol_ChildBg, 0.6F));
    ImGui::GetWindowDrawList()->AddRectFilled(start, {end.x, start.y + ImGui::GetFrameHeightWithSpacing()},
                                              ImGui::GetColorU32(ImGuiCol_ChildBg));
    text("Stale: this is the last good run");
  }

  int pressed_key = -1;
  for (const KeyArea& area : picture.keys) {
    const int key = area.part->wires[0];
    ImGui::SetCursorScreenPos({corner.x + area.corner.x * scale, corner.y + area.corner.y * scale});
    ImGui::PushID(static_cast<int>(&area - picture.keys.data()));
    ImGui::InvisibleButton("key", {area.size.x * scale, area.size.y * scale});
    ImGui::PopID();
    if (workspace.shows_capture()) {
      tip("A capture's keys cannot be pressed. Turn it into a script first.");
      continue;
    }
    if (ImGui::IsItemActive()) pressed_key = key;
    if (ImGui::IsItemHovered()) ImGui::SetMouseCursor(ImGuiMouseCursor_Hand);
    if (ImGui::IsItemClicked(ImGuiMouseButton_Right))
      workspace.set_key(key, !bit_of(workspace.machine().wires().keys, key));
    tip("Hold to press; right-click to latch");
  }
  if (pressed_key == held_) return;
  if (held_ >= 0) workspace.set_key(held_, false);
  if (pressed_key >= 0) workspace.set_key(pressed_key, true);
  held_ = pressed_key;
}

}  // namespace segscope::ui
