#include "panels/panels.hpp"

#include "diagnostics/wording.hpp"

namespace segscope::ui {

void script_panel(Workspace& workspace, const Palette& ink, bool take_focus) {
  if (workspace.can_restore_script() && ImGui::Button("Bring back the script that I edited"))
    workspace.restore_script();
  const bool capture_open = workspace.shows_capture() || workspace.wanted_offset();
  if (capture_open && (ImGui::Button("Run this in place of the capture (Ctrl+Enter)") ||
                       (command_held() && pressed(ImGuiKey_Enter))))
    workspace.run_script();

  std::string error;
  if (const Diagnostics found = workspace.viewer.stale() ? workspace.problems() : Diagnostics();
      !found.empty())
    error = found[0].place.line > 0 ? format("Line {}: {}", {found[0].place.line, message_of(found[0])})
                                    : message_of(found[0]);
  const float width = ImGui::GetContentRegionAvail().x;
  const float below = error.empty() ? 0
                                    : ImGui::CalcTextSize(error.c_str(), nullptr, false, width).y +
                                          ImGui::GetStyle().ItemSpacing.y;
  if (take_focus) focus_next_item();
  // ImGui's Escape would undo everything typed since the editor took the focus; here it only leaves.
  const bool leaving = pressed(ImGuiKey_Escape);
  if (ImGui::InputTextMultiline("##script", &workspace.script, {-FLT_MIN, -below - FLT_MIN},
                                leaving ? ImGuiInputTextFlags_ReadOnly : 0) &&
      !leaving && !capture_open)
    workspace.run_script();
  if (!error.empty()) wrapped(error, ink.problem);
}

}  // namespace segscope::ui
