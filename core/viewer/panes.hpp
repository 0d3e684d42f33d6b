// What each pane of the page shows, as payloads. They refer to the viewer, so they are written out at once.
#pragma once

#include "edit/exercise.hpp"
#include "render/result.hpp"
#include "viewer/viewer.hpp"

namespace segscope {

struct ExerciseStatus {
  std::string_view task, hint;
  bool passed;
  int answer_line, end_line;  ///< Of the `answer` block; 0 if the latest text has none.
  std::vector<CheckOutcome> checks;
  SEGSCOPE_PAYLOAD(ExerciseStatus, task, hint, passed, answer_line, end_line, checks)
};

struct Status {
  Names ids;          ///< Empty unless there are several modules.
  Names chained_ids;  ///< Those in a chain, whose frames' summaries already name them.
  int module;         ///< The one that is pointed at, which `chip`, `board` and `boards` are about.
  std::string_view chip, board;
  Names boards;
  bool stale;       ///< The latest source has errors, so what is on show is not from it.
  bool has_script;  ///< The latest source is the text of a script.
  bool sets_chip, sets_board;
  bool can_be_read;  ///< Some chip on the bus has something to send.
  bool live, looping;
  bool past;  ///< An earlier instant is on show, at `time`.
  Nanos now, time;
  std::string clock;    ///< `time` in words.
  std::string caption;  ///< What to say over the boards when they do not show the present.
  int line;
  double share;  ///< How far along the run `time` is.
  std::int64_t revision;
  std::optional<Nanos> next;  ///< When something next happens by itself.
  std::optional<ExerciseStatus> exercise;
  SEGSCOPE_PAYLOAD(Status, ids, chained_ids, module, chip, board, boards, stale, has_script, sets_chip,
                   sets_board, can_be_read, live, looping, past, now, time, clock, caption, line, share,
                   revision, next, exercise)
};
Status status_pane(const Viewer& viewer);

/// The latest source's diagnostics, but for an exercise's failed checks, which its checklist shows.
DiagnosticList problems_pane(const Viewer& viewer);

struct Box {
  float x, y, width, height;
  SEGSCOPE_PAYLOAD(Box, x, y, width, height)
};
struct KeyButton {
  std::string name;
  bool down;
  bool waiting;  ///< The chip has yet to see its latest change.
  Box box;
  SEGSCOPE_PAYLOAD(KeyButton, name, down, waiting, box)
};
struct BoardPane {
  std::string svg, label;
  double width, height;
  bool has_buzzer, has_touch, buzzing, animating;
  std::vector<KeyButton> keys;
  std::vector<Box> boards;
  SEGSCOPE_PAYLOAD(BoardPane, svg, label, width, height, has_buzzer, has_touch, buzzing, animating, keys,
                   boards)
};
BoardPane board_pane(const Viewer& viewer);

struct RamMap {
  Names columns, rows;
  Names cells;    ///< Each RAM bit's crossing; empty when it drives no pin.
  int first_bit;  ///< What Viewer::focus_bit() calls this module's bit 0.
  /// The segment pins run from the high bit down, so the columns are shown in that order.
  bool high_bit_first;
  SEGSCOPE_PAYLOAD(RamMap, columns, rows, cells, first_bit, high_bit_first)
};
RamMap ram_map(const Viewer& viewer);

struct FactList {
  Facts facts;

  [[nodiscard]] std::size_t size() const { return facts.size(); }
  Names operator[](std::size_t index) const { return {facts[index].name, facts[index].value}; }
};
struct RamPane {
  Bytes values, driven, focus, written;  ///< For each address. `written` is 1 or 0.
  int pointer;
  FactList facts;
  SEGSCOPE_PAYLOAD(RamPane, values, driven, focus, written, pointer, facts)
};
RamPane ram_pane(const Viewer& viewer);

struct BitField {
  int high, low;
  std::string name, meaning;
  SEGSCOPE_PAYLOAD(BitField, high, low, name, meaning)
};
struct ByteMeaning {
  int value;
  std::string_view name;
  std::string summary;
  std::vector<BitField> fields;
  SEGSCOPE_PAYLOAD(ByteMeaning, value, name, summary, fields)
};
struct FocusPane {
  int file, line, column, length;
  bool editable;
  std::optional<ByteMeaning> byte;
  SEGSCOPE_PAYLOAD(FocusPane, file, line, column, length, editable, byte)
};
FocusPane focus_pane(const Viewer& viewer);
/// The bytes of the latest read, without their fields.
std::vector<ByteMeaning> latest_read(const Viewer& viewer);

struct ScanPane {
  std::string svg, caption;
  SEGSCOPE_PAYLOAD(ScanPane, svg, caption)
};
ScanPane scan_pane(Viewer& viewer, double phase, double width, bool dark);

/// What a circuit drawn beside the player follows: the pointed module at the instant on show.
struct Probe {
  Ram lit;
  Names keys;       ///< Those that are held.
  Names high, low;  ///< The chip's lines, by level.
  SEGSCOPE_PAYLOAD(Probe, lit, keys, high, low)
};
Probe probe(const Viewer& viewer);

/// At most this many frames, around the instant on show.
FrameList frames_near(const Viewer& viewer, int most);
/// For each of these lines of a file, what its frames meant when it last ran.
Names line_notes(const Viewer& viewer, int file, int first_line, int last_line);

}  // namespace segscope
