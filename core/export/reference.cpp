#include "export/reference.hpp"

#include <algorithm>
#include <functional>

#include "base/json.hpp"
#include "board/catalogue.hpp"
#include "render/meaning.hpp"
#include "run/script_source.hpp"
#include "script/reader.hpp"

namespace segscope {
namespace {

constexpr int kFormat = 1;

Names listed(const char* list) { return list == nullptr || *list == 0 ? Names{} : split(list, '|'); }

/// Runs on the `matrix` board, which has every key under the chip's own name for it.
std::unique_ptr<ScriptSource> run_on(const ChipSpec& chip, std::string_view lines) {
  auto source =
      std::make_unique<ScriptSource>(read_script(format("chip {}\nboard matrix\n{}", {chip.name, lines})),
                                     RunOptions{.keep = Keep::Everything});
  source->run();
  return source;
}

void write_bus(Json& json, const ChipSpec& chip) {
  const Protocol& protocol = chip.protocol;
  const Names lines = expand_names(chip.lines);
  json.object("bus").text("name", protocol.name);
  protocol.strobe >= 0 ? json.text("strobe", lines[protocol.strobe]) : json.null("strobe");
  json.text("clock", lines[protocol.clock]).text("data", lines[protocol.data]);
  protocol.chains() ? json.text("data_out", lines[protocol.data_out]) : json.null("data_out");
  json.number("longest_chain", protocol.chains() ? kMaxModules : 1);
  json.number("word_bits", protocol.word_bits);
  json.flag("clock_rests_high", protocol.family->traits.clock_rests_high);
  json.flag("msb_first", protocol.msb_first)
      .flag("ack", protocol.ack)
      .flag("repeated_start", protocol.repeated_start);
  json.number("stretch_ns", protocol.stretch).number("timeout_ns", protocol.timeout);
  json.number("pull_delay_ns", protocol.pull_delay).number("release_delay_ns", protocol.release_delay);
  json.flag("delays_assumed", protocol.delays_assumed)
      .number("default_period_ns", protocol.default_period)
      .end();
}

void write_outputs(Json& json, const char* key, std::span<const OutputRun> runs) {
  json.array(key);
  for (const Output& output : outputs_of(runs)) {
    json.object().text("name", output.name).number("bit", output.bit).end();
  }
  json.end();
}

void write_format(Json& json, const ChipSpec& chip, const ByteFormat& byte) {
  json.object().text("name", byte.name).text("topic", name_of(byte.topic)).array("fields");
  for (const Field& field : byte.fields) {
    json.object().number("high", field.high).number("low", field.low).text("name", field.name);
    json.names("values", listed(field.values)).end();
  }
  json.end().array("samples");
  for (const std::string& line : listed(byte.samples)) {
    const auto source = run_on(chip, line);
    const Bus& bus = source->bus();
    json.object().text("line", line).text("summary", frame_summary(bus, bus.trace().frames.back())).end();
  }
  json.end().end();
}

/// One way to read keys: its answer with none down, and with each key that changes that answer.
void write_key_read(Json& json, const ChipSpec& chip, const std::string& line, const std::string& strap) {
  const std::string setup = strap.empty() ? "" : format("strap {}\n", {strap});
  const auto answer = [&](const std::string& press) {
    const auto source =
        run_on(chip, format("{}{}\n{}\nwait 1s\n{}", {setup, display_on_line(chip), press, line}));
    const std::span<const Byte> bytes = source->bus().recorder().reads.latest();
    return Bytes(bytes.begin(), bytes.end());
  };
  const Bytes idle = answer("");
  json.object().text("line", line).text("strap", strap).bytes("idle", idle).array("keys");
  for (const KeyInfo& key : keys_of(chip)) {
    const Bytes down = answer("press " + key.name);
    if (down == idle) continue;
    json.object().text("name", key.name).flag("touch", key.touch()).bytes("bytes", down).end();
  }
  json.end().end();
}

void write_limit(Json& json, const TimingLimit& limit) {
  json.object().text("code", name_of(limit.code)).text("symbol", limit.symbol).text("name", limit.name);
  json.number("minimum_ns", limit.minimum).text("setting", limit.setting);
  json.names("traffic", listed(limit.traffic)).text("note", limit.note == nullptr ? "" : limit.note);
  json.flag("assumed", limit.assumed).text("topic", name_of(limit.topic)).end();
}

void write_board(Json& json, const Board& board) {
  const auto digits = std::count_if(board.parts.begin(), board.parts.end(), std::mem_fn(&Part::is_digit));
  json.object().text("name", board.name).text("title", board.title).flag("diodes", board.diodes);
  json.number("digits", digits).array("digit_bits");
  for (const TextCell& cell : board.cells) {
    if (board.parts[cell.part].kind != Part::Kind::Digit) continue;
    json.array();
    for (const int bit : board.parts[cell.part].wires) json.number(nullptr, bit);
    json.end();
  }
  json.end().array("matrices");
  for (const int index : board.matrices) {
    json.object().number("columns", board.parts[index].columns).array("bits");
    for (const int bit : board.parts[index].wires) json.number(nullptr, bit);
    json.end().end();
  }
  json.end().array("keys");
  const Names chip_keys = key_names(*board.chip);
  for (const std::string& name : board.key_names()) {
    json.object().text("name", name).text("key", chip_keys[board.find_key(name)]).end();
  }
  json.end().end();
}

void write_chip(Json& json, const ChipSpec& chip) {
  json.object().text("name", chip.name).text("summary", chip.summary).text("package", chip.package);
  json.text("page", lower(chip.page()));
  json.names("pins", expand_names(chip.pinout)).flag("pins_numbered", chip.pins_numbered).object("sections");
  for (const auto& [topic, name] : kTopics) json.text(name, chip.sections.of(topic));
  write_bus(json.end(), chip);

  json.number("ram_size", chip.ram_size).flag("lcd", chip.lcd);
  json.array("ram_headers");
  for (int address = 0; address < chip.ram_size; ++address)
    json.bytes(nullptr, chip.ram_write.header(address));
  json.end();
  write_outputs(json, "segments", chip.segments);
  write_outputs(json, "grids", chip.grids);
  json.number("scan_cycle_ns", chip.scan_cycle).flag("scan_cycle_assumed", chip.scan_cycle_assumed);

  json.text("display_on", display_on_line(chip)).array("formats");
  for (const ByteFormat* byte : chip.formats) write_format(json, chip, *byte);
  json.end().array("key_reads");
  if (chip.key_read.exists()) write_key_read(json, chip, key_read_line(chip), "");
  for (const SidePort& port : chip.side_ports)
    write_key_read(json, chip, format("read {}", {port.name}), strap_for(chip, port));
  json.end().array("limits");
  for (const TimingLimit* limit : limits_of(chip)) write_limit(json, *limit);
  json.end().array("boards");
  for (int board = 0; board < std::ssize(board_names(chip)); ++board)
    write_board(json, load_board(chip, board));
  json.end().end();
}

}  // namespace

std::string chips_json() {
  Json json;
  json.object().number("format", kFormat).array("chips");
  for (const ChipSpec* chip : all_chips()) write_chip(json, *chip);
  return json.finish();
}

}  // namespace segscope
