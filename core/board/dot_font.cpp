#include "board/dot_font.hpp"

#include <algorithm>
#include <array>

#include "base/encoding.hpp"

namespace segscope {
namespace {

/// A space takes these columns, besides the dark one between any two characters.
constexpr int kSpaceColumns = 3;

struct DotGlyph {
  char16_t character;
  std::array<Byte, 5> dots;  ///< No glyph has a dark column, so the first one ends it.

  [[nodiscard]] std::span<const Byte> columns() const {
    return std::span(dots).first(std::find(dots.begin(), dots.end(), 0) - dots.begin());
  }
};

constexpr DotGlyph kDotGlyphs[] = {{'!', {0x5F}},
                                   {'"', {0x02, 0x01, 0x02, 0x01}},
                                   {'#', {0x14, 0x7F, 0x14, 0x7F, 0x14}},
                                   {'$', {0x24, 0x2A, 0x7F, 0x2A, 0x12}},
                                   {'%', {0x63, 0x13, 0x08, 0x64, 0x63}},
                                   {'&', {0x36, 0x49, 0x55, 0x22, 0x50}},
                                   {'\'', {0x03}},
                                   {'(', {0x1C, 0x22, 0x41}},
                                   {')', {0x41, 0x22, 0x1C}},
                                   {'*', {0x2A, 0x1C, 0x3E, 0x1C, 0x2A}},
                                   {'+', {0x08, 0x08, 0x3E, 0x08, 0x08}},
                                   {',', {0x80, 0x60}},
                                   {'-', {0x08, 0x08, 0x08, 0x08}},
                                   {'.', {0x40}},
                                   {'/', {0x60, 0x10, 0x08, 0x04, 0x03}},
                                   {'0', {0x3E, 0x51, 0x49, 0x45, 0x3E}},
                                   {'1', {0x42, 0x7F, 0x40}},
                                   {'2', {0x42, 0x61, 0x51, 0x49, 0x46}},
                                   {'3', {0x22, 0x41, 0x49, 0x49, 0x36}},
                                   {'4', {0x18, 0x14, 0x12, 0x7F, 0x10}},
                                   {'5', {0x27, 0x45, 0x45, 0x45, 0x39}},
                                   {'6', {0x3C, 0x4A, 0x49, 0x49, 0x30}},
                                   {'7', {0x01, 0x71, 0x09, 0x05, 0x03}},
                                   {'8', {0x36, 0x49, 0x49, 0x49, 0x36}},
                                   {'9', {0x06, 0x49, 0x49, 0x29, 0x1E}},
                                   {':', {0x24}},
                                   {';', {0x80, 0x64}},
                                   {'<', {0x08, 0x14, 0x22, 0x41}},
                                   {'=', {0x14, 0x14, 0x14, 0x14}},
                                   {'>', {0x41, 0x22, 0x14, 0x08}},
                                   {'?', {0x02, 0x01, 0x51, 0x09, 0x06}},
                                   {'@', {0x3E, 0x41, 0x5D, 0x55, 0x5E}},
                                   {'A', {0x7E, 0x09, 0x09, 0x09, 0x7E}},
                                   {'B', {0x7F, 0x49, 0x49, 0x49, 0x36}},
                                   {'C', {0x3E, 0x41, 0x41, 0x41, 0x22}},
                                   {'D', {0x7F, 0x41, 0x41, 0x41, 0x3E}},
                                   {'E', {0x7F, 0x49, 0x49, 0x49, 0x41}},
                                   {'F', {0x7F, 0x09, 0x09, 0x09, 0x01}},
                                   {'G', {0x3E, 0x41, 0x49, 0x49, 0x7A}},
                                   {'H', {0x7F, 0x08, 0x08, 0x08, 0x7F}},
                                   {'I', {0x41, 0x7F, 0x41}},
                                   {'J', {0x20, 0x40, 0x41, 0x3F, 0x01}},
                                   {'K', {0x7F, 0x08, 0x14, 0x22, 0x41}},
                                   {'L', {0x7F, 0x40, 0x40, 0x40, 0x40}},
                                   {'M', {0x7F, 0x02, 0x0C, 0x02, 0x7F}},
                                   {'N', {0x7F, 0x04, 0x08, 0x10, 0x7F}},
                                   {'O', {0x3E, 0x41, 0x41, 0x41, 0x3E}},
                                   {'P', {0x7F, 0x09, 0x09, 0x09, 0x06}},
                                   {'Q', {0x3E, 0x41, 0x51, 0x21, 0x5E}},
                                   {'R', {0x7F, 0x09, 0x19, 0x29, 0x46}},
                                   {'S', {0x46, 0x49, 0x49, 0x49, 0x31}},
                                   {'T', {0x01, 0x01, 0x7F, 0x01, 0x01}},
                                   {'U', {0x3F, 0x40, 0x40, 0x40, 0x3F}},
                                   {'V', {0x1F, 0x20, 0x40, 0x20, 0x1F}},
                                   {'W', {0x3F, 0x40, 0x38, 0x40, 0x3F}},
                                   {'X', {0x63, 0x14, 0x08, 0x14, 0x63}},
                                   {'Y', {0x03, 0x04, 0x78, 0x04, 0x03}},
                                   {'Z', {0x61, 0x51, 0x49, 0x45, 0x43}},
                                   {'[', {0x7F, 0x41, 0x41}},
                                   {'\\', {0x03, 0x04, 0x08, 0x10, 0x60}},
                                   {']', {0x41, 0x41, 0x7F}},
                                   {'^', {0x04, 0x02, 0x01, 0x02, 0x04}},
                                   {'_', {0x40, 0x40, 0x40, 0x40, 0x40}},
                                   {'`', {0x01, 0x02}},
                                   {'a', {0x20, 0x54, 0x54, 0x78}},
                                   {'b', {0x7F, 0x44, 0x44, 0x38}},
                                   {'c', {0x38, 0x44, 0x44, 0x44}},
                                   {'d', {0x38, 0x44, 0x44, 0x7F}},
                                   {'e', {0x38, 0x54, 0x54, 0x58}},
                                   {'f', {0x04, 0x7E, 0x05, 0x01}},
                                   {'g', {0x18, 0xA4, 0xA4, 0x7C}},
                                   {'h', {0x7F, 0x04, 0x04, 0x78}},
                                   {'i', {0x44, 0x7D, 0x40}},
                                   {'j', {0x40, 0x84, 0x7D}},
                                   {'k', {0x7F, 0x10, 0x28, 0x44}},
                                   {'l', {0x41, 0x7F, 0x40}},
                                   {'m', {0x7C, 0x04, 0x78, 0x04, 0x78}},
                                   {'n', {0x7C, 0x04, 0x04, 0x78}},
                                   {'o', {0x38, 0x44, 0x44, 0x38}},
                                   {'p', {0xFC, 0x24, 0x24, 0x18}},
                                   {'q', {0x18, 0x24, 0x24, 0xFC}},
                                   {'r', {0x7C, 0x08, 0x04, 0x04}},
                                   {'s', {0x48, 0x54, 0x54, 0x24}},
                                   {'t', {0x04, 0x3F, 0x44, 0x40}},
                                   {'u', {0x3C, 0x40, 0x40, 0x7C}},
                                   {'v', {0x1C, 0x20, 0x40, 0x20, 0x1C}},
                                   {'w', {0x3C, 0x40, 0x30, 0x40, 0x3C}},
                                   {'x', {0x44, 0x28, 0x10, 0x28, 0x44}},
                                   {'y', {0x1C, 0xA0, 0xA0, 0x7C}},
                                   {'z', {0x64, 0x54, 0x54, 0x4C}},
                                   {'{', {0x08, 0x36, 0x41}},
                                   {'|', {0x7F}},
                                   {'}', {0x41, 0x36, 0x08}},
                                   {'~', {0x08, 0x04, 0x08, 0x10, 0x08}},
                                   {u'°', {0x02, 0x05, 0x02}}};

}  // namespace

bool append_glyph(Bytes& columns, char32_t character) {
  if (character == ' ') return columns.insert(columns.end(), kSpaceColumns, 0), true;
  for (const DotGlyph& glyph : kDotGlyphs) {
    if (glyph.character != character) continue;
    if (std::any_of(columns.begin(), columns.end(), [](Byte column) { return column != 0; }))
      columns.push_back(0);
    for (const Byte column : glyph.columns()) columns.push_back(column);
    return true;
  }
  return false;
}

std::string read_glyphs(std::span<const Byte> columns) {
  std::string text;
  for (auto end = columns.begin();;) {
    const auto start = std::find_if(end, columns.end(), [](Byte column) { return column != 0; });
    if (start == columns.end()) return text;
    text.append((start - end - (text.empty() ? 0 : 1)) / kSpaceColumns, ' ');
    end = std::find(start, columns.end(), 0);
    const DotGlyph* glyph =
        std::find_if(std::begin(kDotGlyphs), std::end(kDotGlyphs), [&](const DotGlyph& each) {
          return std::equal(start, end, each.columns().begin(), each.columns().end());
        });
    append_character(text, glyph == std::end(kDotGlyphs) ? u'?' : glyph->character);
  }
}

}  // namespace segscope
