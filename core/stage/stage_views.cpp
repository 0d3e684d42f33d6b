#include "base/numbers.hpp"
#include "board/catalogue.hpp"
#include "edit/exercise.hpp"
#include "edit/rewrite.hpp"
#include "stage/stage.hpp"
#include "view/board_view.hpp"
#include "view/insides.hpp"
#include "view/meaning.hpp"
#include "view/result.hpp"
#include "view/scan_view.hpp"
#include "view/stepping.hpp"

namespace segscope {
namespace {

constexpr std::size_t kMostReadBytes = 8;
constexpr std::size_t kMostFramesOnALine = 4;

void write_byte(Json& json, const Board& board, const ByteRecord& byte) {
  json.object("byte")
      .number("value", byte.value)
      .text("name", byte.format->name)
      .text("summary", byte_summary(board, byte));
  const Names names = bit_names(board, *byte.format, byte.arg);
  json.array("fields");
  for (const Field& field : byte.format->fields) {
    json.object().number("high", field.high).number("low", field.low).text("name", field.name);
    std::string meaning = field_meaning(field, byte.value);
    if (field.values == nullptr && meaning.size() > 1) {
      append(meaning, " ({}H)", {Hex{static_cast<int>(*parse_digits(meaning, 10))}});
    }
    json.text("meaning", meaning).end();
  }
  for (int bit = 7; bit >= 0 && !names.empty(); --bit) {
    const Names halves = split(names[bit], '/');
    json.object().number("high", bit).number("low", bit).text("name", halves.empty() ? "" : halves[0]);
    json.text("meaning", halves.size() > 1 ? halves[1] : "").end();
  }
  json.end().end();
}

/// The frames that a line sent when it last ran, which end with the one at `index`.
std::string note_for(const Machine& machine, std::size_t index) {
  const std::vector<Frame>& frames = machine.trace().frames;
  const auto op_of = [&](std::size_t at) {
    return machine.trace().bytes[first_ending_from(machine.trace().bytes, frames[at].start)].op;
  };
  std::string note = frame_summary(machine, frames[index]);
  for (std::size_t count = 1; index > 0 && frames[index - 1].line == frames[index].line; ++count, --index) {
    if (op_of(index - 1) >= op_of(index)) break;
    note = format("{} · {}",
                  {count < kMostFramesOnALine ? frame_summary(machine, frames[index - 1]) : "…", note});
    if (count == kMostFramesOnALine) break;
  }
  return note;
}

}  // namespace

std::string Stage::result() const {
  return result_json(failed_ ? failed_->machine() : machine(), diagnostics(), false);
}

std::string Stage::problems() const {
  Json json;
  write_diagnostics(json.object(), diagnostics());
  return json.finish();
}

int Stage::shown_line() const {
  if (failed_ || capture_) return 0;
  if (!past_) return session_->current_line();
  const Frame* frame = frame_at(machine().trace(), shown_time());
  return frame == nullptr ? 0 : frame->line;
}

std::string Stage::status() const {
  Json json;
  json.object().text("chip", machine().spec().name).text("board", machine().board().name);
  Names boards = board_names(machine().spec());
  for (const std::string& own : {capture_ ? "" : program().defined_board, machine().board().name}) {
    if (!own.empty() && find_name(boards, own) < 0) boards.push_back(own);
  }
  json.names("boards", boards).flag("stale", failed_ != nullptr).flag("capture", capture_ != nullptr);
  const Program& latest = failed_ ? failed_->program() : program();
  json.flag("setsChip", latest.names_chip)
      .flag("setsBoard", latest.names_board || !latest.defined_board.empty());
  json.flag("looping", !capture_ && session_->looping());
  json.flag("past", past_.has_value()).number("now", machine().now()).number("time", shown_time());
  json.text("clock", format("{}", {Time{shown_time()}})).number("line", shown_line());
  json.decimal("share", past_ ? wave_.share_of(shown_time()) : 1);
  const Recorder& recorder = machine().recorder();
  json.number("revision", machine().revision() + recorder.frame_count() + std::ssize(recorder.diagnostics()));
  const Nanos next = capture_ || past_ ? kNever : session_->next_event();
  next == kNever ? json.null("next") : json.number("next", next);
  if (!capture_ && !program().exercise.task.empty()) {
    json.object("exercise").text("task", program().exercise.task).text("hint", program().exercise.hint);
    json.flag("passed", passes(program(), diagnostics())).end();
  }
  return json.finish();
}

std::string Stage::board() const {
  const BoardPicture picture =
      draw_board(machine().board(), chip(), wires(), shown_time(), {focus_.bits, scanned_});
  Json json;
  json.object()
      .text("svg", to_svg(picture.drawing))
      .text("label", describe_board(machine().board(), chip(), wires().keys));
  json.decimal("width", picture.drawing.width).decimal("height", picture.drawing.height);
  const std::vector<Part>& parts = machine().board().parts;
  json.flag("hasBuzzer", std::any_of(parts.begin(), parts.end(),
                                     [](const Part& part) { return part.kind == Part::Kind::Buzzer; }));
  const std::span<const KeyGroup> groups = machine().spec().keys;
  json.flag("hasTouch", std::any_of(groups.begin(), groups.end(),
                                    [](const KeyGroup& group) { return group.input == nullptr; }));
  json.flag("buzzing", picture.buzzing && !past_)
      .flag("animating", picture.animating && !past_)
      .array("keys");
  for (const KeyArea& key : picture.keys) {
    json.object().text("name", key.part->name).flag("down", bit_of(wires().keys, key.part->wires[0]));
    json.flag("waiting", chip().key_wait(key.part->wires[0]).has_value());
    json.decimal("x", key.corner.x)
        .decimal("y", key.corner.y)
        .decimal("width", key.size.x)
        .decimal("height", key.size.y)
        .end();
  }
  return json.finish();
}

std::string Stage::ram() const {
  const ChipSpec& spec = machine().spec();
  const Display& display = chip().display();
  Json json;
  json.object().bytes("values", std::span(display.ram).first(spec.ram_size)).bytes("driven", chip().driven());
  json.bytes("focus", focus_.bits)
      .number("written", display.written)
      .number("pointer", chip().address())
      .array("facts");
  for (const Fact& fact : insides_of(machine().board(), chip(), shown_time()))
    json.names(nullptr, {fact.name, fact.value});
  return json.finish();
}

std::string Stage::ram_map() const {
  const ChipSpec& spec = machine().spec();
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
  return Json().object().names("columns", columns).names("rows", rows).names("cells", cells).finish();
}

std::string Stage::focus() const {
  Json json;
  json.object()
      .number("line", failed_ ? 0 : focus_.place.line)
      .number("column", focus_.place.column)
      .number("length", focus_.place.length);
  const Focus shown = inspected();
  json.flag("editable", !failed_ && !capture_ && can_rewrite(program(), shown));
  if (shown.byte) write_byte(json, machine().board(), *shown.byte);
  return json.finish();
}

std::string Stage::latest_read() const {
  const std::vector<ByteRecord>& bytes = machine().trace().bytes;
  std::size_t end = first_ending_from(bytes, shown_time() + 1);
  while (end > 0 && !bytes[end - 1].from_chip) --end;
  const Frame* frame = end == 0 ? nullptr : frame_at(machine().trace(), bytes[end - 1].start);
  std::size_t first = end;
  while (frame != nullptr && first > 0 && bytes[first - 1].from_chip &&
         bytes[first - 1].start >= frame->start)
    --first;
  Json json;
  json.array();
  for (std::size_t index = first; index < std::min(end, first + kMostReadBytes); ++index) {
    ByteRecord byte = bytes[index];
    byte.value = machine().trace().as_sampled(byte);
    json.object().number("value", byte.value).text("summary", byte_summary(machine().board(), byte)).end();
  }
  return json.finish();
}

std::string Stage::frames(int most) const {
  const std::vector<Frame>& all = machine().trace().frames;
  const auto count = std::min(static_cast<std::size_t>(most), all.size());
  const std::size_t first =
      std::min(std::max(first_ending_from(all, shown_time()), count / 2) - count / 2, all.size() - count);
  Json json;
  json.array();
  for (const Frame& frame : std::span(all).subspan(first, count)) write_frame(json, machine(), frame);
  return json.finish();
}

std::string Stage::notes(int first_line, int last_line) const {
  Names notes(static_cast<std::size_t>(std::max(last_line - first_line + 1, 0)));
  const std::vector<Frame>& all = machine().trace().frames;
  for (std::size_t index = failed_ || capture_ ? 0 : all.size(); index-- > 0;) {
    if (all[index].line < first_line || all[index].line > last_line) continue;
    std::string& note = notes[all[index].line - first_line];
    if (note.empty()) note = note_for(machine(), index);
  }
  return Json().names(nullptr, notes).finish();
}

std::string Stage::scan(double phase, double width, bool dark) {
  const ScanPicture picture = draw_scan(chip(), std::max(phase, 0.0), width, dark);
  scanned_ = phase < 0 ? std::nullopt : std::optional(picture.scanned);
  return Json().object().text("svg", to_svg(picture.drawing)).text("caption", picture.caption).finish();
}

std::string Stage::waveform(double width, bool dark) {
  wave_.dark = dark;
  wave_.highlight = focus_.span;
  wave_.update(machine(), wave_width_ = width);
  if (to_reveal_) wave_.reveal(*to_reveal_);
  to_reveal_.reset();
  return to_svg(wave_.draw(machine()));
}

}  // namespace segscope
