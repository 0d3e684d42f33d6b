#include "view/result.hpp"

#include <algorithm>

#include "view/meaning.hpp"

namespace segscope {
namespace {

constexpr int kFormat = 1;

void write_position(Json& json, const char* key, int position) {
  position > 0 ? json.number(key, position) : json.null(key);
}

}  // namespace

void write_diagnostics(Json& json, const Diagnostics& diagnostics) {
  const Names codes = code_names();
  json.array("diagnostics");
  for (const Diagnostic& found : diagnostics) {
    json.object()
        .text("code", codes[static_cast<std::size_t>(found.code)])
        .text("severity", name_of(severity_of(found.code)));
    write_position(json, "line", found.place.line);
    write_position(json, "column", found.place.column);
    json.number("length", found.place.length).number("time_ns", found.time).number("count", found.count);
    json.text("message", found.message).text("hint", found.hint).text("source", found.source);
    if (!found.link.empty()) json.text("link", found.link);
    if (found.in_board_file) json.flag("in_board_file", true);
    json.end();
  }
  json.end();
}

void write_frame(Json& json, const Machine& machine, const Frame& frame) {
  Bytes values;
  for (const ByteRecord& byte : machine.trace().bytes_of(frame)) {
    if (byte.bits == 8) values.push_back(byte.value);
  }
  json.object();
  write_position(json, "line", frame.line);
  json.number("start_ns", frame.start).number("end_ns", frame.end).bytes("bytes", values);
  json.text("summary", frame_summary(machine, frame)).end();
}

std::string result_json(const Machine& machine, const Diagnostics& diagnostics, bool with_frames) {
  const Display& display = machine.chip().display();
  const Board& board = machine.board();
  const Ram glow = machine.glowing();
  Json json;
  json.object().number("format", kFormat).text("chip", machine.spec().name).text("board", board.name);
  json.number("time_ns", machine.now()).bytes("ram", std::span(display.ram).first(machine.spec().ram_size));
  json.object("display").flag("on", display.on);
  write_position(json, "duty", display.duty);
  json.end().text("text", board.read_text(glow)).names("leds", board.lit_leds(glow));

  const Reads& reads = machine.recorder().reads;
  json.array("reads");
  for (std::size_t index = 0; index < reads.size(); ++index) json.bytes(nullptr, reads[index]);
  json.end().object("state");
  Facts facts;
  machine.chip().list_facts(facts);
  for (const Fact& fact : facts) {
    if (fact.published) json.raw(fact.name, fact.value);
  }
  json.end().number("frame_count", machine.recorder().frame_count());
  if (with_frames) {
    json.array("frames");
    for (const Frame& frame : machine.trace().frames) write_frame(json, machine, frame);
    json.end();
  }
  write_diagnostics(json, diagnostics);
  return json.finish();
}

std::string failure_json(const Diagnostics& diagnostics) {
  Json json;
  write_diagnostics(json.object().number("format", kFormat), diagnostics);
  return json.finish();
}

bool was_refused(const Diagnostics& diagnostics) {
  return std::any_of(diagnostics.begin(), diagnostics.end(), [](const Diagnostic& found) {
    return severity_of(found.code) == Severity::Error && found.code != Code::ExpectFailed;
  });
}

}  // namespace segscope
