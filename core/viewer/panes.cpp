#include "viewer/panes.hpp"

#include "base/numbers.hpp"
#include "board/catalogue.hpp"
#include "edit/rewrite.hpp"
#include "render/insides.hpp"
#include "render/meaning.hpp"

namespace segscope {
namespace {

constexpr std::size_t kMostReadBytes = 8;
constexpr std::size_t kMostFramesOnALine = 4;

Box box_of(const Area& area) { return {area.corner.x, area.corner.y, area.size.x, area.size.y}; }

ByteMeaning meaning_of(const Bus& bus, const ByteRecord& byte) {
  return {byte.value, byte.format->name, byte_summary(bus.circuit()[byte.module].board, byte)};
}

std::vector<BitField> fields_of(const Board& board, const ByteRecord& byte) {
  std::vector<BitField> fields;
  for (const Field& field : byte.format->fields) {
    std::string meaning = field_meaning(field, byte.value);
    if (field.values == nullptr && meaning.size() > 1)
      append(meaning, " ({}H)", {Hex{static_cast<int>(*parse_digits(meaning, 10))}});
    fields.push_back({field.high, field.low, field.name, std::move(meaning)});
  }
  const Names names = bit_names(board, *byte.format, byte.arg);
  for (int bit = 7; bit >= 0 && !names.empty(); --bit) {
    Names halves = split(names[bit], '/');
    halves.resize(2);
    fields.push_back({bit, bit, std::move(halves[0]), std::move(halves[1])});
  }
  return fields;
}

/// The script that sets a task, or null. An error may hide the task in the latest text, but not in the last
/// good one.
const Script* exercise_of(const Viewer& viewer) {
  for (const Script* script : {viewer.latest().script(), viewer.shown().script()}) {
    if (script != nullptr && !script->exercise.task.empty()) return script;
  }
  return nullptr;
}

bool can_be_read(const Module& module) {
  return module.spec().key_read.exists() || !module.spec().side_ports.empty();
}

int line_on_show(const Viewer& viewer) {
  if (viewer.stale()) return 0;
  if (!viewer.in_past()) return viewer.shown().activity().line;
  const Frame* frame = frame_at(viewer.bus().trace(), viewer.time());
  return frame == nullptr ? 0 : frame->line;
}

/// The frames that a line sent when it last ran, which end with the one at `index`.
std::string note_for(const Bus& bus, const Script* script, std::size_t index) {
  const std::vector<Frame>& frames = bus.trace().frames;
  const auto op_of = [&](std::size_t at) {
    return bus.trace().bytes[first_ending_from(bus.trace().bytes, frames[at].start)].op;
  };
  // Where each address takes a frame, the last of them says little about a `text` line.
  if (script != nullptr && !bus.circuit()[frames[index].module()].spec().ram_write.auto_increment) {
    const int op = op_of(index);
    if (op >= 0 && op < std::ssize(script->ops) && script->ops[op].kind == Op::Kind::Text)
      return "a frame for each address of RAM";
  }
  std::string note = frame_summary(bus, frames[index]);
  for (std::size_t count = 1; index > 0 && frames[index - 1].line == frames[index].line; ++count, --index) {
    if (op_of(index - 1) >= op_of(index)) break;
    note =
        format("{} · {}", {count < kMostFramesOnALine ? frame_summary(bus, frames[index - 1]) : "…", note});
    if (count == kMostFramesOnALine) break;
  }
  return note;
}

}  // namespace

Status status_pane(const Viewer& viewer) {
  const Bus& bus = viewer.bus();
  const ModuleState& pointed = viewer.pointed();
  const Activity activity = viewer.shown().activity();
  const Script* latest = viewer.latest().script();
  const std::vector<Module>& modules = bus.circuit().modules();
  Status status{
      .module = viewer.pointed_index(),
      .chip = pointed.spec().name,
      .board = pointed.board().name,
      .boards = board_names(pointed.spec()),
      .stale = viewer.stale(),
      .has_script = latest != nullptr,
      .sets_chip = latest != nullptr && latest->names_chip,
      .sets_board = latest != nullptr && (latest->names_board || !latest->defined_board.empty()),
      .can_be_read = std::any_of(modules.begin(), modules.end(), can_be_read),
      .live = activity.live,
      .looping = activity.looping,
      .past = viewer.in_past(),
      .now = bus.now(),
      .time = viewer.time(),
      .clock = format("{}", {Time{viewer.time()}}),
      .line = line_on_show(viewer),
      .share = viewer.in_past() ? viewer.wave().share_of(viewer.time()) : 1,
      .revision = bus.revision() + bus.recorder().frame_count() + std::ssize(bus.recorder().diagnostics())};
  if (bus.circuit().several()) status.ids = bus.circuit().ids();
  for (const Module& module : modules) {
    if (module.chain.length > 1) status.chained_ids.push_back(module.id);
  }
  if (!status.past && activity.next_event != kNever) status.next = activity.next_event;
  if (status.past) status.caption = "At " + status.clock;
  if (status.stale)
    status.caption = status.has_script ? "Stale: the script has an error" : "Stale: it could not be run";

  const Script* script = viewer.shown().script();
  for (const std::string& own : {script == nullptr ? "" : script->defined_board, pointed.board().name}) {
    if (!own.empty() && find_name(status.boards, own) < 0) status.boards.push_back(own);
  }
  if (const Script* set = exercise_of(viewer)) {
    const Diagnostics diagnostics = viewer.latest().diagnostics();
    const Exercise& block = (latest == nullptr ? set : latest)->exercise;
    status.exercise = {set->exercise.task,
                       set->exercise.hint,
                       passes(*set, diagnostics),
                       block.answer_line,
                       block.end_line,
                       check_outcomes(script == nullptr ? *set : *script, diagnostics)};
  }
  return status;
}

DiagnosticList problems_pane(const Viewer& viewer) {
  Diagnostics all = viewer.latest().diagnostics();
  if (exercise_of(viewer) != nullptr)
    std::erase_if(all, [](const Diagnostic& found) { return found.code == Code::ExpectFailed; });
  return {std::move(all)};
}

BoardPane board_pane(const Viewer& viewer) {
  const BoardPicture picture = viewer.draw_boards();
  BoardPane pane{.svg = to_svg(picture.drawing),
                 .label = describe_boards(viewer.modules()),
                 .width = picture.drawing.width,
                 .height = picture.drawing.height,
                 .buzzing = picture.buzzing,
                 .animating = picture.animating};
  for (const ModuleState& state : viewer.modules()) {
    for (const Part& part : state.board().parts)
      pane.has_buzzer = pane.has_buzzer || part.kind == Part::Kind::Buzzer;
    pane.has_touch = pane.has_touch || touch_keys(state.spec()) != 0;
  }
  for (const Area& area : picture.boards) pane.boards.push_back(box_of(area));
  for (const auto& [part, key, area] : picture.keys) {
    const ModuleState& state = viewer.modules()[key.module];
    pane.keys.push_back({viewer.bus().circuit().qualified(key.module, part->name),
                         bit_of(state.keys, key.number), state.inspector().key_wait(key.number).has_value(),
                         box_of(area)});
  }
  return pane;
}

RamMap ram_map(const Viewer& viewer) {
  const ChipSpec& spec = viewer.pointed().spec();
  const int per_row = std::max(spec.grids[0].stride / 8, 1);
  // An LED driver's byte has one grid and many segments; an LCD driver's has every common.
  const std::size_t across = spec.grids[0].stride >= 8 ? 0 : 1;
  Names columns(static_cast<std::size_t>(per_row) * 8);
  Names rows(static_cast<std::size_t>(spec.ram_size / per_row));
  Names cells;
  for (int bit = 0; bit < spec.ram_size * 8; ++bit) {
    const Names pins = split(cells.emplace_back(crossing_name(spec, bit)), '/');
    if (pins.empty()) continue;
    columns[bit % columns.size()] = pins[across];
    std::string& row = rows[bit / columns.size()];
    const std::string& name = pins[1 - across];
    const std::string number = name.substr(std::min(name.find_first_of("0123456789"), name.size()));
    if (!row.ends_with(number) || row.empty()) row += row.empty() ? name : "," + number;
  }
  return {std::move(columns), std::move(rows), std::move(cells), viewer.pointed_index() * kBitsPerModule,
          spec.segments[0].stride < 0};
}

RamPane ram_pane(const Viewer& viewer) {
  const ModuleState& state = viewer.pointed();
  const Display& display = state.display();
  RamPane pane{.pointer = state.inspector().insides().address, .facts = {insides_of(state, viewer.time())}};
  const Ram focus = viewer.focused_bits();
  for (int address = 0; address < state.spec().ram_size; ++address) {
    pane.values.push_back(display.ram[address]);
    pane.driven.push_back(display.driven[address]);
    pane.focus.push_back(focus[address]);
    pane.written.push_back(bit_of(display.written, address) ? 1 : 0);
  }
  return pane;
}

FocusPane focus_pane(const Viewer& viewer) {
  const Focus& focus = viewer.focus();
  const Focus shown = viewer.inspected();
  const Script* script = viewer.editable_script();
  FocusPane pane{.file = focus.file,
                 .line = viewer.stale() ? 0 : focus.place.line,
                 .column = focus.place.column,
                 .length = focus.place.length,
                 .editable = script != nullptr && can_rewrite(*script, shown)};
  if (shown.byte) {
    pane.byte = meaning_of(viewer.bus(), *shown.byte);
    pane.byte->fields = fields_of(viewer.modules()[shown.byte->module].board(), *shown.byte);
  }
  return pane;
}

std::vector<ByteMeaning> latest_read(const Viewer& viewer) {
  const Trace& trace = viewer.bus().trace();
  std::size_t end = first_ending_from(trace.bytes, viewer.time() + 1);
  while (end > 0 && (!trace.bytes[end - 1].from_chip || trace.bytes[end - 1].copy)) --end;
  const Frame* frame = end == 0 ? nullptr : frame_at(trace, trace.bytes[end - 1].start);
  std::size_t first = end;
  while (frame != nullptr && first > 0 && trace.bytes[first - 1].from_chip &&
         trace.bytes[first - 1].start >= frame->start)
    --first;
  std::vector<ByteMeaning> read;
  for (; first < end && read.size() < kMostReadBytes; ++first) {
    ByteRecord byte = trace.bytes[first];
    byte.value = trace.as_sampled(byte);
    if (!byte.copy) read.push_back(meaning_of(viewer.bus(), byte));
  }
  return read;
}

ScanPane scan_pane(Viewer& viewer, double phase, double width, bool dark) {
  ScanPicture picture = viewer.draw_scan(phase, width, dark);
  return {to_svg(picture.drawing), std::move(picture.caption)};
}

Probe probe(const Viewer& viewer) {
  const ModuleState& state = viewer.pointed();
  Probe found{.lit = state.glowing(), .keys = state.board().names_of(state.keys)};
  int line = 0;
  for (const std::string& name : expand_names(state.spec().lines))
    (state.is_high(line++, viewer.time()) ? found.high : found.low).push_back(name);
  return found;
}

FrameList frames_near(const Viewer& viewer, int most) {
  const std::vector<Frame>& all = viewer.bus().trace().frames;
  const auto count = std::min(static_cast<std::size_t>(most), all.size());
  const std::size_t first =
      std::min(std::max(first_ending_from(all, viewer.time()), count / 2) - count / 2, all.size() - count);
  return {&viewer.bus(), std::span(all).subspan(first, count)};
}

Names line_notes(const Viewer& viewer, int file, int first_line, int last_line) {
  Names notes(static_cast<std::size_t>(std::max(last_line - first_line + 1, 0)));
  const Bus& bus = viewer.bus();
  const std::vector<Frame>& all = bus.trace().frames;
  const bool has_lines =
      viewer.editable_script() != nullptr || (!viewer.stale() && !bus.recorder().files.empty());
  for (std::size_t index = has_lines ? all.size() : 0; index-- > 0;) {
    if (all[index].file != file || all[index].line < first_line || all[index].line > last_line) continue;
    std::string& note = notes[all[index].line - first_line];
    if (note.empty()) note = note_for(bus, viewer.editable_script(), index);
  }
  return notes;
}

}  // namespace segscope
