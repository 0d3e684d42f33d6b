#include "board/catalogue.hpp"
#include "diagnostics/wording.hpp"
#include "panels/panels.hpp"
#include "wiring/wiring.hpp"

namespace segscope::ui {
namespace {

constexpr const char* kAutomatic = "(automatic)";

void label(std::string_view name, const Palette& ink) {
  ImGui::AlignTextToFramePadding();
  text(name, ink.quiet);
  ImGui::SameLine(ImGui::CalcTextSize("Sample rate ").x);
  ImGui::SetNextItemWidth(-1);
}

bool choose_chip_and_board(CaptureSettings& capture, const Palette& ink) {
  const ChipSpec* chip = find_chip(capture.choice.chip);
  label("Chip", ink);
  const int new_chip = choose("##chip",
                              chip != nullptr               ? chip->name
                              : capture.choice.chip.empty() ? kAutomatic
                                                            : capture.choice.chip,
                              chip_names());
  if (new_chip >= 0) {
    capture.choice = {.chip = chip_names()[new_chip]};
    capture.map.clear();
    capture.finds_chip = capture.picked_chip = false;
  }
  if (new_chip >= 0 || chip == nullptr) return new_chip >= 0;
  const Names boards = board_names(*chip);
  SetupChoice& choice = capture.choice;
  label("Board", ink);
  const int board = choose("##board",
                           !choice.board_text.empty() ? "(described)"
                           : choice.board.empty()     ? boards[0]
                                                      : choice.board,
                           boards);
  if (board >= 0) choice = {.chip = chip->name, .board = boards[board]};
  return board >= 0;
}

bool choose_channels(CaptureSettings& capture, const Replay& replay, const Palette& ink) {
  Names choices{kAutomatic};
  for (const Channel& channel : replay.info().channels) choices.push_back(channel.name);
  const Names lines = names_in(replay.bus().circuit().lines());
  for (std::size_t line = 0; choices.size() > 1 && line < replay.map().size(); ++line) {
    label(lines[line], ink);
    const int chosen = choose(("##" + lines[line]).c_str(), choices[replay.map()[line] + 1], choices);
    if (chosen < 0) continue;
    // Among several chips each must stay named, or it would be dropped.
    Names pairs = split(replay.bus().circuit().several() ? replay.map_text() : capture.map, ',');
    std::erase_if(pairs, [&](const std::string& pair) {
      return pair.starts_with(lines[line] + "=") || pair.ends_with("=" + choices[chosen]);
    });
    if (chosen > 0) pairs.push_back(lines[line] + "=" + choices[chosen]);
    capture.map = join(pairs, ",");
    return true;
  }
  return false;
}

/// Returns whether it has just been changed.
bool typed_setting(const char* name, const char* hint, std::string& value, const Palette& ink) {
  label(name, ink);
  ImGui::InputTextWithHint(format("##{}", {name}).c_str(), hint, &value);
  return ImGui::IsItemDeactivatedAfterEdit();
}

/// Returns whether to find the wiring.
bool ask_for_wiring(CaptureSettings& capture, const Palette& ink) {
  const bool clicked = ImGui::Button("Find the wiring");
  tip("Looks for the order of segments under which the traffic is legible");
  if (!capture.choice.board_text.empty()) {
    ImGui::SameLine();
    if (ImGui::Button("Copy the board file")) ImGui::SetClipboardText(capture.choice.board_text.c_str());
  }
  if (!capture.wiring_report.empty()) wrapped(capture.wiring_report, ink.quiet);
  return typed_setting("It showed", "(what the panel read at the end)", capture.shows, ink) || clicked;
}

}  // namespace

void capture_panel(Workspace& workspace, const Palette& ink) {
  CaptureSettings& capture = workspace.capture;
  if (capture.name.empty()) {
    return wrapped(
        "Drop a capture on this window, or choose Open. It may be a VCD, a sigrok or DSView session, a CSV "
        "from a logic analyser or an oscilloscope, or a table of decoded bytes.",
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
  if (workspace.viewer.stale() && (replay == nullptr || replay->refused())) {
    const Diagnostic reason = workspace.viewer.latest().diagnostics()[0];
    wrapped(message_of(reason), ink.problem);
    wrapped(hint_of(reason), ink.quiet);
  } else if (workspace.shows_capture() && replay != nullptr) {
    wrapped(format(replay->info().decoded ? "{}, sent with ideal timing" : "{}, timing to within {}",
                   {replay->info().format, Time{replay->resolution()}}),
            ink.quiet);
    if (ImGui::Button("Turn into a script")) workspace.script_from_capture();
  } else {
    changed = ImGui::Button("Replay");
  }
  changed = choose_chip_and_board(capture, ink) || changed;
  if (replay != nullptr && !changed) changed = choose_channels(capture, *replay, ink);
  changed = typed_setting("Sample rate", "(the file's)", capture.typed.rate, ink) || changed;
  changed = typed_setting("Least pulse", "(such as 100ns)", capture.typed.ignored_pulses, ink) || changed;
  changed =
      typed_setting("Threshold", "(volts, for analog channels)", capture.typed.threshold, ink) || changed;
  if (changed) return workspace.replay_capture();
  const bool is_shown = replay != nullptr && workspace.shows_capture() && !replay->refused();
  if (is_shown && (shows_gibberish(replay->bus()) || !capture.wiring_report.empty()) &&
      ask_for_wiring(capture, ink))
    workspace.find_wiring();
}

}  // namespace segscope::ui
