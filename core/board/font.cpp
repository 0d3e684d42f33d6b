#include "board/font.hpp"

#include <array>
#include <cstdint>
#include <span>

#include "base/names.hpp"

namespace segscope {
namespace {

struct Glyph {
  char16_t character;
  std::uint16_t shape;
};

// The first match wins in both directions, so digits come before letters, and usual forms before variants.
// clang-format off
constexpr Glyph kSeven[] = {
    {' ', 0x00}, {'0', 0x3F}, {'1', 0x06}, {'2', 0x5B}, {'3', 0x4F}, {'4', 0x66}, {'5', 0x6D}, {'6', 0x7D},
    {'7', 0x07}, {'8', 0x7F}, {'9', 0x6F}, {'7', 0x27}, {'9', 0x67}, {'A', 0x77}, {'b', 0x7C}, {'C', 0x39},
    {'c', 0x58}, {'d', 0x5E}, {'E', 0x79}, {'F', 0x71}, {'G', 0x3D}, {'H', 0x76}, {'h', 0x74}, {'I', 0x30},
    {'i', 0x10}, {'J', 0x1E}, {'J', 0x0E}, {'L', 0x38}, {'N', 0x37}, {'n', 0x54}, {'O', 0x3F}, {'o', 0x5C},
    {'P', 0x73}, {'q', 0x67}, {'r', 0x50}, {'S', 0x6D}, {'t', 0x78}, {'U', 0x3E}, {'u', 0x1C}, {'y', 0x6E},
    {'Z', 0x5B}, {'V', 0x3E}, {'v', 0x1C}, {'-', 0x40}, {'_', 0x08}, {'=', 0x48}, {u'°', 0x63}, {'[', 0x39},
    {']', 0x0F}, {'?', 0x53}};
// Letters as other fonts draw them. They are written only if neither case has a shape above.
constexpr Glyph kSevenInOtherFonts[] = {
    {'a', 0x5F}, {'e', 0x7B}, {'i', 0x04}, {'K', 0x75}, {'M', 0x15}, {'Q', 0x6B}, {'R', 0x33}, {'W', 0x2A}};
constexpr Glyph kFourteen[] = {
    {' ', 0x0000}, {'0', 0x003F}, {'1', 0x0006}, {'2', 0x00DB}, {'3', 0x00CF}, {'4', 0x00E6}, {'5', 0x00ED},
    {'6', 0x00FD}, {'7', 0x0007}, {'8', 0x00FF}, {'9', 0x00EF}, {'0', 0x0C3F}, {'1', 0x0406}, {'3', 0x008F},
    {'7', 0x0027}, {'9', 0x00E7}, {'A', 0x00F7}, {'B', 0x128F}, {'C', 0x0039}, {'D', 0x120F}, {'E', 0x00F9},
    {'E', 0x0079}, {'F', 0x0071}, {'F', 0x00F1}, {'G', 0x00BD}, {'H', 0x00F6}, {'I', 0x1209}, {'J', 0x001E},
    {'K', 0x2470}, {'L', 0x0038}, {'M', 0x0536}, {'N', 0x2136}, {'O', 0x003F}, {'P', 0x00F3}, {'Q', 0x203F},
    {'R', 0x20F3}, {'S', 0x018D}, {'T', 0x1201}, {'U', 0x003E}, {'V', 0x0C30}, {'W', 0x2836}, {'X', 0x2D00},
    {'Y', 0x1500}, {'Z', 0x0C09}, {'-', 0x00C0}, {'+', 0x12C0}, {'*', 0x3FC0}, {'/', 0x0C00}, {'\\', 0x2100},
    {'_', 0x0008}, {'=', 0x00C8}, {u'°', 0x00E3}, {'<', 0x2400}, {'>', 0x0900}, {'?', 0x1083}};
// clang-format on

using Font = std::span<const Glyph>;
std::array<Font, 2> fonts(bool fourteen) {
  return fourteen ? std::array<Font, 2>{kFourteen} : std::array<Font, 2>{kSeven, kSevenInOtherFonts};
}

}  // namespace

std::optional<unsigned> shape_of(char32_t character, bool fourteen) {
  const bool letter = character < 0x80 && is_letter(static_cast<char>(character));
  for (const Font font : fonts(fourteen)) {
    for (const char32_t wanted : {character, letter ? static_cast<char32_t>(character ^ 0x20U) : character}) {
      for (const Glyph& glyph : font) {
        if (static_cast<char32_t>(glyph.character) == wanted) return glyph.shape;
      }
    }
  }
  return std::nullopt;
}

char32_t character_of(unsigned shape, bool fourteen) {
  for (const Font font : fonts(fourteen)) {
    for (const Glyph& glyph : font) {
      if (glyph.shape == shape) return glyph.character;
    }
  }
  return '?';
}

}  // namespace segscope
