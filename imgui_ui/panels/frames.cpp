#include "panels/panels.hpp"
#include "view/meaning.hpp"

namespace segscope::ui {
namespace {

constexpr std::size_t kSearchedAtOnce = 2000;
constexpr std::size_t kBytesShown = 40;

std::string bytes_text(const Bus& bus, const Frame& frame, std::size_t most) {
  Bytes values;
  for (const ByteRecord& byte : bus.trace().bytes_of(frame)) {
    if (byte.bits == 8 && values.size() < most) values.push_back(byte.value);
  }
  return hex_bytes(values);
}

}  // namespace

void FramesPanel::search_on(const Viewer& viewer) {
  const std::pair edition{viewer.showings(), viewer.bus().forgotten()};
  if (edition_ != edition || query_ != searched_query_) {
    edition_ = edition;
    searched_query_ = query_;
    searched_ = 0;
    matches_.clear();
  }
  const Bus& bus = viewer.bus();
  const std::vector<Frame>& frames = bus.trace().frames;
  const std::string wanted = lower(query_);
  const std::size_t end = query_.empty() ? 0 : std::min(frames.size(), searched_ + kSearchedAtOnce);
  for (; searched_ < end; ++searched_) {
    const Frame& frame = frames[searched_];
    if (lower(bytes_text(bus, frame, SIZE_MAX) + "\n" + frame_caption(bus, frame)).find(wanted) !=
        std::string::npos)
      matches_.push_back(static_cast<std::uint32_t>(searched_));
  }
  searching_ = !query_.empty() && searched_ < frames.size();
}

void FramesPanel::draw(Viewer& viewer, const Palette& ink, bool take_focus) {
  const std::vector<Frame>& frames = viewer.bus().trace().frames;
  if (take_focus) focus_next_item();
  ImGui::SetNextItemWidth(ImGui::GetContentRegionAvail().x - ImGui::CalcTextSize("000000 of 000000").x);
  if (ImGui::InputTextWithHint("##search", "Search bytes or meaning", &query_,
                               ImGuiInputTextFlags_EnterReturnsTrue)) {
    jump_wanted_ = true;
    ImGui::SetKeyboardFocusHere(-1);
  }
  search_on(viewer);
  const std::size_t rows = query_.empty() ? frames.size() : matches_.size();
  ImGui::SameLine();
  text(query_.empty() ? counted(std::ssize(frames), "frame")
                      : format("{} of {}{}", {rows, frames.size(), searching_ ? "…" : ""}),
       ink.quiet);

  if (jump_wanted_) {
    const Nanos after = viewer.wave().playhead.value_or(kLongAgo);
    auto next = std::partition_point(matches_.begin(), matches_.end(),
                                     [&](std::uint32_t at) { return frames[at].end <= after; });
    jump_wanted_ = next == matches_.end() && searching_;
    if (next == matches_.end() && !searching_) next = matches_.begin();
    if (next != matches_.end()) viewer.show({frames[*next].start, frames[*next].end});
  }
  draw_table(viewer, rows);
}

void FramesPanel::draw_table(Viewer& viewer, std::size_t rows) {
  if (!ImGui::BeginTable("frames", 3,
                         ImGuiTableFlags_ScrollY | ImGuiTableFlags_RowBg | ImGuiTableFlags_Resizable))
    return;
  const Bus& bus = viewer.bus();
  const std::vector<Frame>& frames = bus.trace().frames;
  ImGui::TableSetupScrollFreeze(0, 1);
  ImGui::TableSetupColumn("Time (s)", ImGuiTableColumnFlags_WidthFixed, ImGui::CalcTextSize("000.000000").x);
  ImGui::TableSetupColumn("Bytes", ImGuiTableColumnFlags_WidthStretch, 1);
  ImGui::TableSetupColumn("Meaning", ImGuiTableColumnFlags_WidthStretch, 1);
  ImGui::TableHeadersRow();

  const Frame* current = viewer.wave().playhead ? frame_at(bus.trace(), viewer.time()) : nullptr;
  const float row_height = ImGui::GetTextLineHeight() + 2 * ImGui::GetStyle().CellPadding.y;
  if (current != nullptr && current != followed_) {
    const auto index = static_cast<std::uint32_t>(current - frames.data());
    const auto row =
        query_.empty() ? index : std::lower_bound(matches_.begin(), matches_.end(), index) - matches_.begin();
    const float top = static_cast<float>(row) * row_height;
    ImGui::SetScrollY(
        std::min(std::max(ImGui::GetScrollY(), top + 2 * row_height - ImGui::GetWindowHeight()), top));
  }
  followed_ = current;

  ImGuiListClipper clipper;
  clipper.Begin(static_cast<int>(rows), row_height);
  while (clipper.Step()) {
    for (int row = clipper.DisplayStart; row < clipper.DisplayEnd; ++row) {
      const Frame& frame = frames[query_.empty() ? row : matches_[row]];
      ImGui::TableNextColumn();
      if (selectable_row(row, &frame == current)) viewer.show({frame.start, frame.end});
      ImGui::TextDisabled("%.6f", static_cast<double>(frame.start) / kSecond);
      ImGui::TableNextColumn();
      text(bytes_text(bus, frame, kBytesShown));
      ImGui::TableNextColumn();
      text(frame_caption(bus, frame));
    }
  }
  ImGui::EndTable();
}

}  // namespace segscope::ui
