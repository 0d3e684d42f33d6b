#include "examples/examples.hpp"

#include "panels/panels.hpp"

namespace segscope::ui {

bool ExamplesPanel::draw(Workspace& workspace, const Palette& ink, bool take_focus) {
  if (take_focus) focus_next_item();
  ImGui::SetNextItemWidth(-1);
  const bool entered =
      ImGui::InputTextWithHint("##search", "Search the examples", &query_,
                               ImGuiInputTextFlags_EnterReturnsTrue | ImGuiInputTextFlags_AutoSelectAll);
  const Names words = split(lower(query_), ' ');
  const Example* chosen = nullptr;
  ImGui::BeginChild("list");
  for (const ChipSpec* chip : all_chips()) {
    bool headed = false;
    for (const Example& example : all_examples()) {
      if (!same_name(example.folder(), chip->name)) continue;
      const std::string about = lower(format("{} {}", {example.id, example.title()}));
      if (std::any_of(words.begin(), words.end(),
                      [&](const std::string& word) { return about.find(word) == std::string::npos; }))
        continue;
      if (!headed) text(chip->name, ink.host);
      headed = true;
      const bool clicked = selectable_row(static_cast<int>(&example - all_examples().data()),
                                          example.id == workspace.script_name);
      if (clicked || (entered && chosen == nullptr)) chosen = &example;
      text(format("  {}", {example.title()}));
    }
  }
  ImGui::EndChild();
  if (chosen != nullptr) workspace.open_example(*chosen);
  return chosen != nullptr;
}

}  // namespace segscope::ui
