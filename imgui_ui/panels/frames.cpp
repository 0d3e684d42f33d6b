#include "panels/panels.hpp"
#include "render/meaning.hpp"

namespace segscope::ui {
namespace {

constexpr std::size_t kBytesInRow = 40;
constexpr std::size_t kBytesSpelt = 4096;
constexpr std::size_t kBytesInTip = 256;
constexpr float kTipWidth = 40;  // In lines' heights.

std::string in_full(const Bus& bus, const Frame& frame, std::size_t most) {
  return frame_bytes(bus, frame, most) + "\n" + frame_caption(bus, frame);
}

}  // namespace

void FramesPanel::draw(Viewer& viewer, const Palette& ink, bool take_focus) {
  const std::vector<Frame>& frames = viewer.bus().trace().frames;
  if (take_focus) focus_next_item();
  ImGui::SetNextItemWidth(ImGui::GetContentRegionAvail().x - ImGui::CalcTextSize("000000 of 000000").x);
  if (ImGui::InputTextWithHint("##search", "Search bytes or meaning", &query_,
                               ImGuiInputTextFlags_EnterReturnsTrue)) {
    jump_wanted_ = true;
    ImGui::SetKeyboardFocusHere(-1);
  }
  searching_ = !search_.search_on(viewer, query_);
  const std::size_t rows = search_.rows();
  ImGui::SameLine();
  text(query_.empty() ? counted(std::ssize(frames), "frame")
                      : format("{} of {}{}", {rows, frames.size(), searching_ ? "…" : ""}),
       ink.quiet);

  if (jump_wanted_) {
    std::size_t next = search_.row_from(viewer, viewer.wave().playhead.value_or(kLongAgo) + 1);
    jump_wanted_ = next == rows && searching_;
    if (next == rows && !searching_) next = 0;
    if (next < rows) viewer.show({search_.frame(viewer, next).start, search_.frame(viewer, next).end});
  }

  // A row is one line, so the frame on show is spelt out under the table.
  const std::optional<std::size_t> current = search_.current_row(viewer);
  const std::string spelt =
      current ? in_full(viewer.bus(), search_.frame(viewer, *current), kBytesSpelt) : "";
  const ImVec2 room = ImGui::GetContentRegionAvail();
  const float below =
      std::min(ImGui::CalcTextSize(spelt.c_str(), nullptr, false, room.x).y + ImGui::GetStyle().ItemSpacing.y,
               room.y / 2);
  draw_table(viewer, current ? room.y - below : room.y);
  if (!current) return;
  ImGui::BeginChild("spelt");
  wrapped(spelt, ink.host);
  ImGui::EndChild();
}

void FramesPanel::draw_table(Viewer& viewer, float height) {
  if (!ImGui::BeginTable("frames", 3,
                         ImGuiTableFlags_ScrollY | ImGuiTableFlags_RowBg | ImGuiTableFlags_Resizable,
                         {0, height}))
    return;
  const Bus& bus = viewer.bus();
  ImGui::TableSetupScrollFreeze(0, 1);
  ImGui::TableSetupColumn("Time (s)", ImGuiTableColumnFlags_WidthFixed, ImGui::CalcTextSize("000.000000").x);
  ImGui::TableSetupColumn("Bytes", ImGuiTableColumnFlags_WidthStretch, 1);
  ImGui::TableSetupColumn("Meaning", ImGuiTableColumnFlags_WidthStretch, 1);
  ImGui::TableHeadersRow();

  const std::optional<std::size_t> current = search_.current_row(viewer);
  const float row_height = ImGui::GetTextLineHeight() + 2 * ImGui::GetStyle().CellPadding.y;
  if (current && current != followed_) {
    const float top = static_cast<float>(*current) * row_height;
    ImGui::SetScrollY(
        std::min(std::max(ImGui::GetScrollY(), top + 2 * row_height - ImGui::GetWindowHeight()), top));
  }
  followed_ = current;

  ImGuiListClipper clipper;
  clipper.Begin(static_cast<int>(search_.rows()), row_height);
  while (clipper.Step()) {
    for (int row = clipper.DisplayStart; row < clipper.DisplayEnd; ++row) {
      const Frame& frame = search_.frame(viewer, row);
      ImGui::TableNextColumn();
      if (selectable_row(row, current == static_cast<std::size_t>(row)))
        viewer.show({frame.start, frame.end});
      if (ImGui::IsItemHovered()) {
        ImGui::BeginTooltip();
        ImGui::PushTextWrapPos(kTipWidth * ImGui::GetTextLineHeight());
        text(in_full(bus, frame, kBytesInTip));
        ImGui::PopTextWrapPos();
        ImGui::EndTooltip();
      }
      ImGui::TextDisabled("%.6f", static_cast<double>(frame.start) / kSecond);
      ImGui::TableNextColumn();
      text(frame_bytes(bus, frame, kBytesInRow));
      ImGui::TableNextColumn();
      text(frame_caption(bus, frame));
    }
  }
  ImGui::EndTable();
}

}  // namespace segscope::ui
