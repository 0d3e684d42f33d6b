// What is wired to a chip, and where it sits. Positions are in board units: a digit is 6 wide and 10 high.
#pragma once

#include "chip/chip.hpp"

namespace segscope {

enum class Colour : Byte { Red, Green, Blue, Amber, Yellow, White };
struct ColourRow {
  Colour value;
  const char* name;
  std::uint32_t rgba;
};
inline constexpr ColourRow kColours[] = {
    {Colour::Red, "red", 0xFF3522FF},       {Colour::Green, "green", 0x35F065FF},
    {Colour::Blue, "blue", 0x3F9BFFFF},     {Colour::Amber, "amber", 0xFFA21EFF},
    {Colour::Yellow, "yellow", 0xFFE83AFF}, {Colour::White, "white", 0xEAF4FFFF}};
static_assert(is_in_enum_order(kColours));

/// The distance between the dots of a matrix.
inline constexpr double kDotPitch = 2.4;

struct Part {
  enum class Kind : Byte { Digit, Digit14, Matrix, Colon, Led, Icon, Dot, Key, Backlight, Buzzer, Label };

  Kind kind = Kind::Led;
  std::string name;
  /// RAM bits, or -1 for a segment that is not wired. A digit has a–g and dp; a Digit14 has a–f, g1, g2,
  /// h, j, k, l, m, n and dp. A Matrix has its dots row by row, from the top left. A Key has its chip key,
  /// and a Backlight or Buzzer its line.
  std::vector<int> wires;
  double x = 0;  ///< The centre.
  double y = 0;
  double size = 1;
  Colour colour = Colour::Red;
  int columns = 1;  ///< Of a Matrix.

  [[nodiscard]] int rows() const { return static_cast<int>(wires.size()) / columns; }
  [[nodiscard]] bool is_digit() const { return kind == Kind::Digit || kind == Kind::Digit14; }
  [[nodiscard]] bool lights() const { return kind <= Kind::Dot; }
};

/// A digit's place in the text that a board shows.
struct TextCell {
  int part;        ///< Indexes Board::parts.
  int colon = -1;  ///< The RAM bit of the colon to its right.
};
/// The digits among `parts`, in reading order.
std::vector<TextCell> text_cells(const std::vector<Part>& parts);

struct Board {
  const ChipSpec* chip = nullptr;
  std::string name;
  std::string title;
  bool diodes = true;
  int mode = -1;  ///< The display mode that its digits need, which `text` sends; -1 for none.
  std::vector<Part> parts;
  std::vector<TextCell> cells;  ///< From text_cells().
  std::vector<int> matrices;    ///< The dot matrices among `parts`, from the left.

  [[nodiscard]] Names key_names() const;
  /// The chip key behind a board key's name, or -1.
  [[nodiscard]] int find_key(std::string_view key_name) const;
  /// The board's names for these keys, in board order.
  [[nodiscard]] Names names_of(Keys keys) const;
  /// The RAM bits that light something.
  [[nodiscard]] Ram shown_bits() const;

  /// The crossings that glow: the chip's, and those that held keys join to them where there are no diodes.
  [[nodiscard]] Ram glowing(const Chip& driver, Keys held) const;
  /// Two held keys that short their segment lines, if any.
  [[nodiscard]] Keys shorting_keys(Keys held) const;
  [[nodiscard]] Names lit_leds(const Ram& glow) const;
  [[nodiscard]] Names led_names() const;

  // Text is shown on the digits or, if there are none, on the dot matrices. It runs on across a chain of
  // these boards, for which there is a Ram for each, from the host outwards. The host is on the right.
  [[nodiscard]] bool shows_any_text() const { return !cells.empty() || !matrices.empty(); }
  /// What a person reads.
  [[nodiscard]] std::string read_text(std::span<const Ram> glows) const;
  [[nodiscard]] std::string read_text(const Ram& glow) const { return read_text(std::span(&glow, 1)); }
  /// Sets the bits that show the text, and leaves the other parts' alone. Returns why it cannot, or nothing.
  [[nodiscard]] Value write_text(std::string_view text, std::span<Ram> rams) const;
  /// Whether it reads as `wanted`. Trailing spaces are optional, and characters of one shape are equal.
  [[nodiscard]] bool shows_text(std::span<const Ram> glows, std::string_view wanted) const;
};

}  // namespace segscope
