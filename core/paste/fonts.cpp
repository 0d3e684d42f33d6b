// A driver's table of seven-segment shapes.
#include <set>

#include "base/encoding.hpp"
#include "board/font.hpp"
#include "paste/recognisers.hpp"

namespace segscope {
namespace {

constexpr Rule kPastedFont =
    script_rule("This is a font table{0}, not a frame. Its shapes read \"{1}\"",
                "A font only lists shapes. To light one, send its byte after an address command.");

struct FontOrder {
  const char* remark;
  Byte (*to_usual)(Byte);
};
constexpr FontOrder kFontOrders[] = {
    {"", [](Byte shape) { return shape; }},
    {", with 0 for a lit segment", [](Byte shape) { return static_cast<Byte>(~shape); }},
    {", with segment a in bit 7", [](Byte shape) { return reversed(shape); }},
    {", with segment a in bit 6", [](Byte shape) { return reversed(static_cast<Byte>(shape << 1U)); }},
    {", with segment a in bit 7 and 0 for a lit segment",
     [](Byte shape) { return reversed(static_cast<Byte>(~shape)); }},
};
constexpr std::size_t kMostGlyphsNamed = 128;

std::string glyphs_of(const Bytes& shapes) {
  std::string text;
  for (const Byte shape : std::span(shapes).first(std::min(shapes.size(), kMostGlyphsNamed)))
    append_character(text, character_of(shape & 0x7FU, false));
  return text;
}

/// The frames that light the first shapes on the board's digits.
std::string frames_showing(const Bytes& shapes, const Board& board) {
  Ram ram{};
  for (std::size_t index = 0; index < std::min(shapes.size(), board.cells.size()); ++index) {
    const Part& digit = board.parts[board.cells[index].part];
    // Fourteen segments have the middle one in two halves.
    for (int segment = 0; segment < 8; ++segment)
      set_ram_bit(ram, digit.wires[segment],
                  bit_of(shapes[index], digit.kind == Part::Kind::Digit ? segment : std::min(segment, 6)));
  }
  std::string script;
  for (const Bytes& frame : board.chip->write_ram(0, std::span(ram).first(board.chip->ram_size)))
    script += hex_bytes(frame) + "\n";
  return script + display_on_line(*board.chip);
}

}  // namespace

std::optional<Paste> pasted_font(PastedLines lines, std::size_t first, std::size_t last, const Bytes& bytes,
                                 bool is_table, const Module& module) {
  if (bytes.size() < 5) return std::nullopt;
  const bool is_frame = module.spec()
                            .create(module.spec(), {})
                            ->inspector()
                            .makes_sense(bytes[0], static_cast<int>(bytes.size()));
  for (const FontOrder& order : kFontOrders) {
    Bytes shapes = bytes;
    std::transform(bytes.begin(), bytes.end(), shapes.begin(), order.to_usual);
    const std::string glyphs = glyphs_of(shapes);
    const bool letters = &order == kFontOrders && std::set(bytes.begin(), bytes.end()).size() >= 10 &&
                         std::count(glyphs.begin(), glyphs.end(), '?') * 4 <= std::ssize(glyphs);
    const bool in_table = is_table && !is_frame && (letters || glyphs.find("012345") != std::string::npos);
    if (!glyphs.starts_with("01234") && !in_table) continue;
    Paste paste{first, last, Diagnostic(kPastedFont, {phrase(order.remark), glyphs})};
    paste.is_font = true;
    if (module.board.cells.empty()) return paste;
    paste.title = "Show its first shapes on the display";
    for (const PastedLine& line : lines.subspan(first, last - first + 1))
      paste.script += format("# {}\n", {line.text});
    paste.script += frames_showing(shapes, module.board);
    return paste;
  }
  return std::nullopt;
}

}  // namespace segscope
