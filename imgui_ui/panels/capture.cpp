#include "board/catalogue.hpp"
#include "panels/panels.hpp"

namespace segscope::ui {
namespace {

constexpr const char* kAutomatic = "(automatic)";

void label(std::string_view name, const Palette& ink) {
  ImGui::AlignTextToFramePadding();
  text(name, ink.quiet);
  ImGui::SameLine(ImGui::CalcTextSize("Sample rate ").x);
  ImGui::SetNextItemWidth(-1);
}

bool choose_bench(CaptureSettings& capture, const Palette& ink) {
  const ChipSpec* chip = find_chip(capture.bench.chip);
  label("Chip", ink);
  const int new_chip = choose("##chip", chip != nullptr ? chip->name : capture.bench.chip, chip_names());
  if (new_chip >= 0) {
    capture.bench = {.chip = chip_names()[new_chip]};
    capture.map.clear();
  }
  if (new_chip >= 0 || chip == nullptr) return new_chip >= 0;
  const Names boards = board_names(*chip);
  Bench& bench = capture.bench;
  label("Board", ink);
  const int board = choose("##board",
                           !bench.board_text.empty() ? "(described)"
                           : bench.board.empty()     ? boards[0]
                                                     : bench.board,
                           boards);
  if (board >= 0) bench = {.chip = chip->name, .board = boards[board]};
  return board >= 0;
}

bool choose_channels(CaptureSettings& capture, const Replay& replay, const Palette& ink) {
  const ChipSpec& chip = replay.machine().spec();
  Names choices{kAutomatic};
  for (const Channel& channel : replay.info().channels) choices.push_back(channel.name);
  bool changed = false;
  int line = 0;
  for (const std::string& name : choices.size() > 1 ? expand_names(chip.lines) : Names()) {
    label(name, ink);
    const int chosen = choose(("##" + name).c_str(), choices[replay.map()[line] + 1], choices);
    if (chosen >= 0) {
      ChannelMap map;
      if (parse_map(capture.map, chip, replay.info(), map)) map.assign(map.size(), -1);
      std::replace(map.begin(), map.end(), chosen - 1, -1);
      map[line] = chosen - 1;
      capture.map = map_text(chip, replay.info(), map);
      changed = true;
    }
    ++line;
  }
  return changed;
}

}  // namespace

void capture_panel(Workspace& workspace, const Palette& ink) {
  CaptureSettings& capture = workspace.capture;
  if (capture.name.empty()) {
    return wrapped(
        "Drop a capture on this window, or choose Open. It may be a VCD, a sigrok session, or a CSV from "
        "Saleae Logic, sigrok or DSView.",
        ink.quiet);
  }
  wrapped(capture.name, ink.text);
  const Replay* replay = workspace.replay();
  if (workspace.wanted_offset()) {
    ImGui::ProgressBar(static_cast<float>(replay->progress()));
    if (ImGui::Button("Cancel") || pressed(ImGuiKey_Escape)) workspace.cancel_capture();
    return;
  }
  bool changed = false;
  if (workspace.stale() && (replay == nullptr || replay->refused())) {
    const Diagnostic reason = workspace.diagnostics()[0];
    wrapped(reason.message, ink.problem);
  } else if (workspace.shows_capture() && replay != nullptr) {
    wrapped(format("{}, timing to within {}", {replay->info().format, Time{replay->resolution()}}),
            ink.quiet);
    if (ImGui::Button("Turn into a script")) workspace.script_from_capture();
  } else {
    changed = ImGui::Button("Replay");
  }
  changed = choose_bench(capture, ink) || changed;
  if (replay != nullptr && !changed) changed = choose_channels(capture, *replay, ink);
  label("Sample rate", ink);
  ImGui::InputTextWithHint("##rate", "(the file's)", &capture.rate);
  if (changed || ImGui::IsItemDeactivatedAfterEdit()) workspace.replay_capture();
}

}  // namespace segscope::ui
