#include "render/insides.hpp"

#include "panels/panels.hpp"

namespace segscope::ui {
namespace {

constexpr int kBytesPerRow = 8;

void ram_table(const Chip& chip, const Palette& ink) {
  const Display& display = chip.display();
  for (int address = 0; address < chip.spec().ram_size; ++address) {
    if (address % kBytesPerRow == 0) text(format("RAM {}H", {Hex{address}}), ink.quiet);
    ImGui::SameLine(0, 10);
    const bool written = bit_of(display.written, address);
    text(format("{}", {Hex{display.ram[address]}}), !written                    ? ink.note
                                                    : display.ram[address] != 0 ? ink.data
                                                                                : ink.text);
    const bool next = address == chip.inspector().insides().address;
    if (next) {
      const ImVec2 from = ImGui::GetItemRectMin();
      const ImVec2 to = ImGui::GetItemRectMax();
      ImGui::GetWindowDrawList()->AddRect({from.x - 3, from.y - 1}, {to.x + 3, to.y + 1},
                                          colour_of(ink.focus), 3);
    }
    tip(format("{}H{}{}",
               {Hex{address}, written ? "" : ", never written", next ? ", the next to be written" : ""})
            .c_str());
  }
}

}  // namespace

void insides_panel(const Viewer& viewer, const Palette& ink) {
  if (viewer.bus().circuit().several())
    text(format("{}: point at a board to see its chip", {viewer.pointed().module->id}), ink.quiet);
  ram_table(*viewer.pointed().chip, ink);
  ImGui::Separator();
  if (!ImGui::BeginTable("facts", 2, ImGuiTableFlags_RowBg)) return;
  ImGui::TableSetupColumn("name", ImGuiTableColumnFlags_WidthFixed);
  for (const Fact& fact : insides_of(viewer.pointed(), viewer.time())) {
    ImGui::TableNextColumn();
    text(fact.name, ink.quiet);
    ImGui::TableNextColumn();
    wrapped(fact.value, ink.text);
  }
  ImGui::EndTable();
}

}  // namespace segscope::ui
