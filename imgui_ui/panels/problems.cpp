#include "panels/panels.hpp"

#include "diagnostics/wording.hpp"

namespace segscope::ui {

void problems_panel(Workspace& workspace, const Palette& ink) {
  Viewer& viewer = workspace.viewer;
  if (workspace.can_undo_fix() && ImGui::Button("Undo the fix")) workspace.undo_fix();
  const Diagnostics& diagnostics = workspace.problems();
  const Fix* chosen = nullptr;
  if (diagnostics.empty()) text("No problems.", ink.quiet);
  int id = 0;
  for (const Diagnostic& found : diagnostics) {
    const Severity severity = found.severity();
    std::string heading = format("{} {}", {name_of(severity), name_of(found.code)});
    if (!found.chip_id.empty()) append(heading, ", {}", {found.chip_id});
    if (found.place.line > 0) append(heading, ", line {}", {found.place.line});
    if (!viewer.stale()) append(heading, ", at {}", {Time{found.time}});
    if (found.count > 1) append(heading, ", {} times", {found.count});
    if (selectable_row(id++, false) && !viewer.stale()) viewer.show({found.time, found.time});
    text(heading, severity == Severity::Note      ? ink.quiet
                  : severity == Severity::Warning ? ink.chip
                                                  : ink.problem);
    wrapped(message_of(found), ink.text);
    wrapped(link_of(found).empty() ? hint_of(found) : format("{} ({})", {hint_of(found), source_of(found)}),
            ink.quiet);
    for (const Fix& fix : found.fixes) {
      // A title may quote the script, so it is drawn as text and not as a label.
      ImGui::PushID(id++);
      if (ImGui::Button("Fix")) chosen = &fix;
      ImGui::PopID();
      ImGui::SameLine();
      wrapped(fix.title, ink.text);
    }
    ImGui::Separator();
  }
  if (chosen != nullptr) workspace.apply_fix(*chosen);
}

}  // namespace segscope::ui
