#include "widgets.hpp"

namespace segscope::ui {

void text(std::string_view words) { ImGui::TextUnformatted(words.data(), words.data() + words.size()); }

void text(std::string_view words, Rgba colour) {
  ImGui::PushStyleColor(ImGuiCol_Text, colour_of(colour));
  text(words);
  ImGui::PopStyleColor();
}

void wrapped(std::string_view words, Rgba colour) {
  ImGui::PushTextWrapPos();
  text(words, colour);
  ImGui::PopTextWrapPos();
}

bool selectable_row(int id, bool selected, float height) {
  const ImVec2 corner = ImGui::GetCursorPos();
  ImGui::PushID(id);
  const bool clicked = ImGui::Selectable("", selected, ImGuiSelectableFlags_SpanAllColumns, {0, height});
  ImGui::PopID();
  ImGui::SetCursorPos(corner);
  return clicked;
}

void tip(const char* words) {
  if (ImGui::IsItemHovered() && !ImGui::IsItemActive()) ImGui::SetTooltip("%s", words);
}

int choose(const char* id, std::string_view current, const Names& choices) {
  int chosen = -1;
  if (!ImGui::BeginCombo(id, std::string(current).c_str(), ImGuiComboFlags_HeightLarge)) return chosen;
  for (int index = 0; index < std::ssize(choices); ++index) {
    if (selectable_row(index, choices[index] == current)) chosen = index;
    text(choices[index]);
  }
  ImGui::EndCombo();
  return chosen;
}

}  // namespace segscope::ui
