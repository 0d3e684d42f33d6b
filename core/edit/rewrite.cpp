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

/// Where a script chooses its chip and board. A line number is 0 where there is no such line.
struct BenchLines {
  explicit BenchLines(std::string_view script) : source(script) {
    Errors ignored;
    Lexer lexer(script, ignored);
    for (Line line; lexer.next_line(line);) {
      const int number = line[0].place.line;
      if (define_from != 0 && define_to == 0) {
        if (line[0].is("end")) define_to = number;
      } else if (line[0].is("define") && define_from == 0) {
        define_from = number;
      } else if (line[0].is("chip") || line[0].is("board")) {
        (line[0].is("chip") ? chip : board) = number;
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
      if (number != board && !(drops_chip && number == chip) && !(drops_description && described))
        out += line + "\n";
      if (number == chip) out += text;
    }
    return out;
  }

  std::string_view source;
  int chip = 0;
  int board = 0;
  int define_from = 0;
  int define_to = 0;
};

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
  std::string lines;
  if (!can_rewrite(program, focus)) {
    const std::array value{static_cast<Byte>(display.ram[bit / 8] ^ (1U << (bit % 8)))};
    for (const Bytes& frame : machine.spec().write_ram(bit / 8, value)) lines += hex_bytes(frame) + "\n";
  }
  if (!display.on) append(lines, "{}\n", {machine.spec().display_on});
  const std::string flipped = with_bit_flipped(source, program, focus, bit % 8);
  return lines.empty() ? flipped : with_lines(flipped, program, lines);
}

std::string with_bench(std::string_view source, const std::string& chip, const std::string& board) {
  const BenchLines lines(source);
  const std::string bench =
      format("chip {}\n", {chip}) + (board.empty() ? "" : format("board {}\n", {board}));
  return lines.rewritten(bench, true, false);
}

std::string with_board_file(std::string_view source, std::string_view description) {
  const std::string text = std::string(description) + (description.ends_with('\n') ? "" : "\n");
  Errors errors;
  const bool names_chip = BoardDescription::read(text, errors).chip_name() != nullptr;
  return BenchLines(source).rewritten(text, names_chip, true);
}

std::string board_file_of(std::string_view source) {
  const Program program = read_script(source);
  if (program.board.name != program.defined_board) return {};
  const BenchLines lines(source);
  const std::size_t from = offset_of(source, lines.define_from);
  return std::string(source.substr(from, offset_of(source, lines.define_to + 1) - from));
}

}  // namespace segscope
