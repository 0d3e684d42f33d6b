#include "panels/panels.hpp"

namespace segscope::ui {

void problems_panel(Viewer& viewer, const Palette& ink) {
  const Diagnostics diagnostics = viewer.latest().diagnostics();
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
    wrapped(found.message, ink.text);
    wrapped(found.link.empty() ? found.hint : format("{} ({})", {found.hint, found.source}), ink.quiet);
    ImGui::Separator();
  }
}

}  // namespace segscope::ui
