// A driver's table of seven-segment shapes, or of bitmaps.
#include <set>

#include "base/encoding.hpp"
#include "board/font.hpp"
#include "paste/recognisers.hpp"
#include "run/text_frames.hpp"

namespace segscope {
namespace {

constexpr Rule kPastedFont =
    script_rule("This is a font table{0}, not a frame. Its shapes read \"{1}\"",
                "A font only lists shapes. To light one, send its byte after an address command.");
constexpr Rule kPastedBitmap =
    script_rule("This is {0?a table of bitmaps|a bitmap}, not a frame",
                "The {1} takes an address before each byte: send {2 byte} to the registers {3} to {4}, in a "
                "frame each. The board decides whether a byte is a row or a column.");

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

/// The lines as comments, and then the frames that show `data`. In a chain it fills the leftmost chip first.
std::string script_showing(PastedLines lines, Bytes data, const Module& module) {
  const ChipSpec& chip = module.spec();
  const std::size_t size = chip.ram_size;
  data.resize(size * module.chain.length);
  std::vector<Bytes> frames;
  for (std::size_t at = 0; at < data.size(); at += size) {
    std::vector<Bytes> own = chip.write_ram(0, std::span(data).subspan(at, size));
    for (const CommandBytes& command : chip.plain_display)
      own.emplace_back(command.bytes().begin(), command.bytes().end());
    own.emplace_back(chip.display_on.bytes().begin(), chip.display_on.bytes().end());
    add_to_frames(frames, own);
  }
  Names script;
  for (const PastedLine& line : lines) script.push_back(format("# {}", {line.text}));
  for (const Bytes& frame : frames) script.push_back(hex_bytes(frame));
  return join(script, "\n");
}

/// The RAM that lights the first shapes on the board's digits.
Bytes ram_showing(const Bytes& shapes, const Board& board) {
  Ram ram{};
  for (std::size_t index = 0; index < std::min(shapes.size(), board.cells.size()); ++index) {
    const Part& digit = board.parts[board.cells[index].part];
    // Fourteen segments have the middle one in two halves.
    for (int segment = 0; segment < 8; ++segment)
      set_ram_bit(ram, digit.wires[segment],
                  bit_of(shapes[index], digit.kind == Part::Kind::Digit ? segment : std::min(segment, 6)));
  }
  return {ram.begin(), ram.begin() + board.chip->ram_size};
}

}  // namespace

std::optional<Paste> pasted_font(PastedLines lines, std::size_t first, std::size_t last, const Bytes& bytes,
                                 bool is_table, const Module& module) {
  if (bytes.size() < 5) return std::nullopt;
  const bool is_frame = module.spec()
                            .create(module.spec(), {})
                            ->inspector()
                            .makes_sense(bytes[0], static_cast<int>(bytes.size()));
  const bool only_a_table = is_table && !is_frame;
  const auto shapes_in = [&](const FontOrder& order) {
    Bytes shapes = bytes;
    std::transform(bytes.begin(), bytes.end(), shapes.begin(), order.to_usual);
    return shapes;
  };
  const FontOrder* order =
      std::find_if(std::begin(kFontOrders), std::end(kFontOrders), [&](const FontOrder& one) {
        const std::string glyphs = glyphs_of(shapes_in(one));
        return glyphs.starts_with("01234") || (only_a_table && glyphs.find("012345") != std::string::npos);
      });
  if (order == std::end(kFontOrders)) {
    // Letters make sense in too many orders, so they are trusted only for the chips that have the usual one.
    if (module.spec().protocol.word_bits != 8)
      return is_table ? pasted_bitmap(lines, first, last, bytes, module) : std::nullopt;
    const std::string letters = glyphs_of(bytes);
    if (!only_a_table || std::set(bytes.begin(), bytes.end()).size() < 10 ||
        std::count(letters.begin(), letters.end(), '?') * 4 > std::ssize(letters))
      return std::nullopt;
    order = kFontOrders;
  }
  const Bytes shapes = shapes_in(*order);
  Paste paste{first, last, Diagnostic(kPastedFont, {phrase(order->remark), glyphs_of(shapes)})};
  paste.is_font = true;
  if (module.board.cells.empty()) return paste;
  paste.title = "Show its first shapes on the display";
  paste.script =
      script_showing(lines.subspan(first, last - first + 1), ram_showing(shapes, module.board), module);
  return paste;
}

std::optional<Paste> pasted_bitmap(PastedLines lines, std::size_t first, std::size_t last, const Bytes& bytes,
                                   const Module& module) {
  const ChipSpec& chip = module.spec();
  if (chip.protocol.word_bits == 8 || bytes.size() % chip.ram_size != 0) return std::nullopt;
  const std::unique_ptr<Chip> judge = chip.create(chip, {});
  int unknown_addresses = 0;  // Among the bytes that would be addresses.
  for (std::size_t at = 0; at < bytes.size(); at += 2)
    unknown_addresses += judge->inspector().makes_sense(bytes[at], 2) ? 0 : 1;
  // A frame that fits the chain may have a slip in it.
  if (unknown_addresses <= (std::ssize(bytes) == 2 * module.chain.length ? 1 : 0)) return std::nullopt;
  const bool several = std::ssize(bytes) > chip.ram_size;
  const int address = chip.ram_write.first_address;
  return Paste{.first = first,
               .last = last,
               .found = Diagnostic(kPastedBitmap, {several, chip.name, chip.ram_size, Hex{address},
                                                   Hex{address + chip.ram_size - 1}}),
               .title = several ? "Show the start of it on the display" : "Show it on the display",
               .script = script_showing(lines.subspan(first, last - first + 1), bytes, module),
               .is_font = true};
}

}  // namespace segscope
