#include "edit/rewrite.hpp"

#include "base/encoding.hpp"
#include "edit/spelling.hpp"
#include "script/reader.hpp"

namespace segscope {
namespace {

std::size_t offset_of(std::string_view source, int line, int column = 1) {
  std::size_t at = 0;
  for (; line > 1 && at < source.size(); --line) at = std::min(source.find('\n', at), source.size() - 1) + 1;
  for (; column > 1 && at < source.size(); --column) next_character(source, at);
  return at;
}

std::string spliced(std::string_view source, std::size_t from, std::size_t to, std::string_view text) {
  return format("{}{}{}", {source.substr(0, from), text, source.substr(to)});
}

std::string with_byte(std::string_view source, const Op& op, int repeat, Byte value) {
  const std::size_t line_start = offset_of(source, op.place.line);
  std::string_view line = source.substr(line_start, offset_of(source, op.place.line + 1) - line_start);
  const std::size_t from = offset_of(source, op.place.line, op.place.column);
  const std::size_t to = offset_of(source, op.place.line, op.place.column + op.place.length);
  // Inside a C array that spans lines, bare digits would be decimal.
  const std::size_t brace = source.substr(0, from).find_last_of("{}");
  line = brace != std::string_view::npos && source[brace] == '{'
             ? "{"
             : line.substr(0, std::min(line.find_first_of("#;"), line.find("//")));
  Names pieces;
  const auto add = [&](Byte each, std::int64_t count) {
    if (count == 0) return;
    pieces.push_back(respelt(source.substr(from, to - from), line, each));
    if (op.arg < 8) append(pieces.back(), ".{}", {op.arg});
    if (count > 1) append(pieces.back(), ":{}", {count});
  };
  add(op.value, repeat);
  add(value, 1);
  add(op.value, op.amount - repeat - 1);
  return spliced(source, from, to, join(pieces, " "));
}

/// New frames go where they will last: at the end, or at the end of the answer or the loop.
std::string with_lines(std::string_view source, const Script& script, const std::string& lines) {
  int before = script.exercise.end_line;
  for (const Op& op : script.ops) {
    if (op.kind == Op::Kind::Loop && before == 0) before = script.ops[op.link].place.line;
  }
  const std::size_t at = before == 0 ? source.size() : offset_of(source, before);
  return spliced(source, at, at, (at == 0 || source[at - 1] == '\n' ? "" : "\n") + lines);
}

/// Where a script chooses one module's chip and board. A line number is 0 where there is no such line.
struct SetupLines {
  SetupLines(std::string_view script, int module) : source(script) {
    Errors ignored;
    Lexer lexer(script, ignored);
    int ids_seen = 0;
    bool describing = false;
    for (Line line; lexer.next_line(line);) {
      const int number = line[0].place.line;
      const bool has_id = !describing && line[0].is("chip") && line.size() == 4 && line[2].is("as");
      ids_seen += has_id ? 1 : 0;
      const bool own = std::max(ids_seen - 1, 0) == module;
      if (describing) {
        describing = !line[0].is("end");
        if (own && !describing && define_to == 0) define_to = number;
      } else if (line[0].is("define")) {
        describing = true;
        if (own && define_from == 0) define_from = number;
      } else if (own && (line[0].is("chip") || line[0].is("board"))) {
        (line[0].is("chip") ? chip : board) = number;
        if (has_id) id = line[3].text;
      } else if (own && line[0].is("chain")) {
        chain = number;
      }
    }
  }

  /// With `text` in place of the `board` line, and of the `chip` line and the description if so asked.
  [[nodiscard]] std::string rewritten(const std::string& text, bool drops_chip,
                                      bool drops_description) const {
    std::string out = chip == 0 ? text : "";
    int number = 0;
    for (const std::string& line : split(source, '\n')) {
      const bool described = ++number >= define_from && number <= define_to;
      if (number != board && !(drops_chip && (number == chip || number == chain)) &&
          !(drops_description && described))
        out += line + "\n";
      if (number == chip) out += text;
    }
    return out;
  }

  std::string_view source;
  std::string id;
  int chip = 0;
  int board = 0;
  int chain = 0;
  int define_from = 0;
  int define_to = 0;
};

}  // namespace

bool can_rewrite(const Script& script, const Focus& focus) {
  if (!focus.byte || focus.byte->op < 0 || focus.byte->from_chip) return false;
  const Op& op = script.ops[focus.byte->op];
  const Exercise& exercise = script.exercise;
  const bool sets_the_task =
      exercise.end_line != 0 && (op.place.line < exercise.answer_line || op.place.line > exercise.end_line);
  return op.kind == Op::Kind::Write && focus.repeat < op.amount && !sets_the_task;
}

std::string with_bit_flipped(const Script& script, const Focus& focus, int bit) {
  const std::string_view source = script.text;
  if (!can_rewrite(script, focus)) return std::string(source);
  const Op& op = script.ops[focus.byte->op];
  bool backwards = false;
  for (const Op& earlier : std::span(script.ops).first(static_cast<std::size_t>(focus.byte->op))) {
    if (earlier.kind == Op::Kind::Order)
      backwards = earlier.flag != script.circuit[focus.byte->module].spec().protocol.msb_first;
  }
  return with_byte(source, op, focus.repeat,
                   static_cast<Byte>(op.value ^ (1U << (backwards ? 7 - bit : bit))));
}

std::string with_segment_flipped(const Source& source, int module, int bit) {
  const Script& script = *source.script();
  const ModuleState& state = source.bus().module(module);
  const Focus focus = focus_on_ram_bit(source, module, bit, source.bus().now());
  std::string lines;
  const auto send = [&](Modules modules, std::span<const Byte> command) {
    lines += hex_bytes(script.circuit.frame_for(modules, command)) + "\n";
  };
  // A decoder stands between the bits and the segments, so it is switched off and every digit is sent anew.
  const Display& display = state.display();
  const bool is_plain =
      state.spec().plain_display.empty() || (display.decoded == 0 && ram_bit(display.driven, bit));
  const bool rewrites = is_plain && can_rewrite(script, focus);
  for (const CommandBytes& command : is_plain ? std::span<const CommandBytes>() : state.spec().plain_display)
    send(module_bit(module), command.bytes());
  for (int address = 0; address < state.spec().ram_size && !rewrites; ++address) {
    if (address != bit / 8 && !bit_of(display.decoded, address)) continue;
    const std::array value{
        static_cast<Byte>(display.segments(address) ^ (address == bit / 8 ? 1U << (bit % 8) : 0))};
    for (const Bytes& command : state.spec().write_ram(address, value)) send(module_bit(module), command);
  }
  if (!display.on) send(script.circuit.chain_with(module), state.spec().display_on.bytes());
  std::string flipped = rewrites ? with_bit_flipped(script, focus, bit % 8) : script.text;
  if (lines.empty()) return flipped;
  return with_lines(
      flipped, script,
      format(script.circuit.several_chains() ? "use {0}\n{1}" : "{1}", {state.module->id, lines}));
}

std::string with_chip_and_board(std::string_view source, int module, const std::string& chip,
                                const std::string& board) {
  // A chain is one `chip` line.
  const Circuit circuit = read_script(source).circuit;
  SetupLines lines(
      source, module < circuit.size() ? std::popcount(circuit.heads_of((2U << module) - 1)) - 1 : module);
  if (const ChipSpec* spec = find_chip(chip); spec == nullptr || spec->protocol.chains()) lines.chain = 0;
  std::string text = format(lines.id.empty() ? "chip {}\n" : "chip {} as {}\n", {chip, lines.id});
  if (!board.empty()) append(text, "board {}\n", {board});
  return lines.rewritten(text, true, false);
}

std::string with_board_file(std::string_view source, std::string_view description) {
  const std::string text = std::string(description) + (description.ends_with('\n') ? "" : "\n");
  Errors errors;
  const bool names_chip = BoardDescription::read(text, errors).chip_name() != nullptr;
  SetupLines lines(source, 0);
  lines.chain = 0;
  return lines.rewritten(text, names_chip && lines.id.empty(), true);
}

std::string board_file_of(std::string_view source) {
  const Script script = read_script(source);
  if (script.circuit[0].board.name != script.defined_board) return {};
  const SetupLines lines(source, 0);
  const std::size_t from = offset_of(source, lines.define_from);
  return std::string(source.substr(from, offset_of(source, lines.define_to + 1) - from));
}

}  // namespace segscope
