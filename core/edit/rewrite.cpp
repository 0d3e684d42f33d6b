#include "edit/rewrite.hpp"

#include "base/encoding.hpp"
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

/// Spells a byte as the token was spelt, unless bare hex would then read two ways on its line.
std::string respelt(std::string_view token, std::string_view line, Byte value) {
  const std::string word = lower(token.substr(0, token.find_first_of(".:")));
  const bool hex_suffix = word.ends_with('h');
  if (!hex_suffix && word.size() > 2 && (word.starts_with("0b") || word.starts_with('b'))) {
    std::string binary = word[0] == 'b' ? "B" : "0b";
    for (int bit = 7; bit >= 0; --bit) binary += bit_of(value, bit) ? '1' : '0';
    return binary;
  }
  if (hex_suffix) return format("{}H", {Hex{value}});
  if (word.starts_with('$')) return format("${}", {Hex{value}});
  const bool marked =
      lower(line).find("0x") != std::string::npos || line.find_first_of("[{}") != std::string::npos;
  return format(marked ? "0x{}" : "{}", {Hex{value}});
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
std::string with_lines(std::string_view source, const Program& program, const std::string& lines) {
  int before = program.exercise.end_line;
  for (const Op& op : program.ops) {
    if (op.kind == Op::Kind::Loop && before == 0) before = program.ops[op.link].place.line;
  }
  const std::size_t at = before == 0 ? source.size() : offset_of(source, before);
  return spliced(source, at, at, (at == 0 || source[at - 1] == '\n' ? "" : "\n") + lines);
}

}  // namespace

bool can_rewrite(const Program& program, const Focus& focus) {
  if (!focus.byte || focus.byte->op < 0 || focus.byte->from_chip) return false;
  const Op& op = program.ops[focus.byte->op];
  return op.kind == Op::Kind::Write && focus.repeat < op.amount;
}

std::string with_bit_flipped(std::string_view source, const Program& program, const Focus& focus, int bit) {
  if (!can_rewrite(program, focus)) return std::string(source);
  const Op& op = program.ops[focus.byte->op];
  bool backwards = false;
  for (const Op& earlier : std::span(program.ops).first(static_cast<std::size_t>(focus.byte->op))) {
    if (earlier.kind == Op::Kind::Order) backwards = earlier.flag != program.board.chip->bus.msb_first;
  }
  return with_byte(source, op, focus.repeat,
                   static_cast<Byte>(op.value ^ (1U << (backwards ? 7 - bit : bit))));
}

std::string with_segment_flipped(std::string_view source, const Program& program, const Machine& machine,
                                 int bit) {
  const Display& display = machine.chip().display();
  const Focus focus = focus_on_ram_bit(program, machine.trace(), bit, machine.now());
  const bool rewrites = can_rewrite(program, focus);
  std::string lines;
  if (!rewrites) {
    const std::array value{static_cast<Byte>(display.ram[bit / 8] ^ (1U << (bit % 8)))};
    for (const Bytes& frame : machine.spec().write_ram(bit / 8, value)) lines += hex_bytes(frame) + "\n";
  }
  if (!display.on) append(lines, "{}\n", {machine.spec().display_on});
  // The lines go after the byte, so its place still holds.
  const std::string longer = lines.empty() ? std::string(source) : with_lines(source, program, lines);
  return rewrites ? with_bit_flipped(longer, program, focus, bit % 8) : longer;
}

std::string with_bench(std::string_view source, const std::string& chip, const std::string& board) {
  const Program program = read_script(source);
  std::string text(source);
  if (!text.empty() && !text.ends_with('\n')) text += '\n';
  const auto replace_line = [&](int line, const std::string& with) {
    text = spliced(text, offset_of(text, line), offset_of(text, line + 1), with);
  };
  const std::string board_line = board.empty() ? "" : format("board {}\n", {board});
  const std::string chip_line = format("chip {}\n", {chip});
  // The later line first, so that the earlier keeps its number.
  if (program.board_line > program.chip_line) replace_line(program.board_line, "");
  if (program.chip_line != 0) replace_line(program.chip_line, chip_line + board_line);
  if (program.board_line != 0 && program.board_line < program.chip_line) replace_line(program.board_line, "");
  return program.chip_line != 0 ? text : chip_line + board_line + text;
}

}  // namespace segscope
