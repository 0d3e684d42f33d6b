#include "panels/panels.hpp"

namespace segscope::ui {

void BoardPanel::draw(Viewer& viewer) {
  const BoardPicture picture = viewer.draw_boards();
  animating_ = picture.animating;
  const ImVec2 room = ImGui::GetContentRegionAvail();
  const ImVec2 size(static_cast<float>(picture.drawing.width), static_cast<float>(picture.drawing.height));
  const float scale = std::min(room.x / size.x, room.y / size.y);
  if (!(scale > 0)) return;
  const ImVec2 start = ImGui::GetCursorScreenPos();
  const ImVec2 corner(start.x + (room.x - size.x * scale) / 2, start.y + (room.y - size.y * scale) / 2);
  paint(picture.drawing, corner, scale);

  if (viewer.stale()) {
    const ImVec2 end(start.x + room.x, start.y + room.y);
    ImGui::GetWindowDrawList()->AddRectFilled(start, end, ImGui::GetColorU32(ImGuiCol_ChildBg, 0.6F));
    ImGui::GetWindowDrawList()->AddRectFilled(start, {end.x, start.y + ImGui::GetFrameHeightWithSpacing()},
                                              ImGui::GetColorU32(ImGuiCol_ChildBg));
    text("Stale: this is the last good run");
  }

  const auto on_screen = [&](Point point) {
    return ImVec2(corner.x + point.x * scale, corner.y + point.y * scale);
  };
  for (const Area& area : picture.boards) {
    const ImVec2 end = on_screen({area.corner.x + area.size.x, area.corner.y + area.size.y});
    if (ImGui::IsMouseHoveringRect(on_screen(area.corner), end))
      viewer.point_at(static_cast<int>(&area - picture.boards.data()));
  }

  std::string pressed_key;
  int id = 0;
  for (const auto& [part, key, area] : picture.keys) {
    ImGui::SetCursorScreenPos(on_screen(area.corner));
    ImGui::PushID(id++);
    ImGui::InvisibleButton("key", {area.size.x * scale, area.size.y * scale});
    ImGui::PopID();
    if (!viewer.shown().activity().live) {
      tip("The keys of a recording cannot be pressed. Turn it into a script first.");
      continue;
    }
    const std::string name = viewer.bus().circuit().qualified(key.module, part->name);
    if (ImGui::IsItemActive()) pressed_key = name;
    if (ImGui::IsItemHovered()) ImGui::SetMouseCursor(ImGuiMouseCursor_Hand);
    if (ImGui::IsItemClicked(ImGuiMouseButton_Right))
      viewer.set_key(name, !bit_of(viewer.bus().module(key.module).keys, key.number));
    tip("Hold to press; right-click to latch");
  }
  if (pressed_key == held_) return;
  if (!held_.empty()) viewer.set_key(held_, false);
  if (!pressed_key.empty()) viewer.set_key(pressed_key, true);
  held_ = pressed_key;
}

}  // namespace segscope::ui
