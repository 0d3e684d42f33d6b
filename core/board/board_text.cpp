// Between a board's digits and text.
#include <algorithm>

#include "base/encoding.hpp"
#include "board/board.hpp"
#include "board/dot_text.hpp"
#include "board/font.hpp"
#include "syntax/lexer.hpp"

namespace segscope {
namespace {

struct Cell {
  const Part* digit;
  int colon;
  std::size_t module;  ///< Its place in the chain.

  [[nodiscard]] bool fourteen() const { return digit->kind == Part::Kind::Digit14; }
  [[nodiscard]] int segments() const { return static_cast<int>(digit->wires.size()) - 1; }
  [[nodiscard]] int point() const { return digit->wires.back(); }
};

bool same_row(const Part& a, const Part& b) {
  return std::max(a.y - b.y, b.y - a.y) < 5 * std::min(a.size, b.size);
}

std::vector<Cell> cells_of(const Board& board, std::size_t chain = 1) {
  std::vector<Cell> cells;
  cells.reserve(board.cells.size() * chain);
  for (std::size_t module = chain; module-- > 0;) {
    for (const TextCell& cell : board.cells) cells.push_back({&board.parts[cell.part], cell.colon, module});
  }
  return cells;
}

std::string_view without_trailing_spaces(std::string_view text) {
  return text.substr(0, text.find_last_not_of(' ') + 1);
}

bool starts_with_mark(std::string_view text) { return text.starts_with('.') || text.starts_with(':'); }

Value lacks_mark(const Board& board, char mark) {
  bool elsewhere = false;
  for (const Cell& cell : cells_of(board))
    elsewhere = elsewhere || (mark == '.' ? cell.point() : cell.colon) >= 0;
  return phrase("The board {0} has no {1?colon|{2?point|points}}{2? at that place}",
                {Quoted{board.name}, mark == ':', elsewhere});
}

}  // namespace

std::vector<TextCell> text_cells(const std::vector<Part>& parts) {
  std::vector<TextCell> cells;
  for (const Part& part : parts) {
    if (!part.is_digit()) continue;
    const auto later = std::find_if(cells.begin(), cells.end(), [&](const TextCell& cell) {
      const Part& digit = parts[cell.part];
      return same_row(digit, part) ? digit.x > part.x : digit.y > part.y;
    });
    cells.insert(later, {static_cast<int>(&part - parts.data())});
  }
  for (const Part& part : parts) {
    if (part.kind != Part::Kind::Colon) continue;
    const auto left = std::find_if(cells.rbegin(), cells.rend(), [&](const TextCell& cell) {
      return same_row(parts[cell.part], part) && parts[cell.part].x < part.x;
    });
    if (left != cells.rend()) left->colon = part.wires[0];
  }
  return cells;
}

std::string Board::read_text(std::span<const Ram> glows) const {
  if (cells.empty()) return read_dot_text(*this, glows);
  std::string text;
  for (const Cell& cell : cells_of(*this, glows.size())) {
    const Ram& glow = glows[cell.module];
    unsigned shape = 0;
    for (int segment = 0; segment < cell.segments(); ++segment) {
      set_bits(shape, 1U << segment, ram_bit(glow, cell.digit->wires[segment]));
    }
    append_character(text, character_of(shape, cell.fourteen()));
    if (ram_bit(glow, cell.point())) text += '.';
    if (ram_bit(glow, cell.colon)) text += ':';
  }
  return text;
}

Value Board::write_text(std::string_view text, std::span<Ram> rams) const {
  if (!shows_any_text()) return phrase("The board has no digits");
  const std::string_view whole = text = without_trailing_spaces(text);
  if (cells.empty()) return write_dot_text(*this, text, rams);
  bool point_was_moved = false;
  const auto take_mark = [&](Ram& ram, char mark, int wire) {
    const bool marked = text.starts_with(mark) && wire >= 0;
    if (marked) text.remove_prefix(1);
    set_ram_bit(ram, wire, marked);
  };
  for (const Cell& cell : cells_of(*this, rams.size())) {
    Ram& ram = rams[cell.module];
    std::size_t length = 0;
    // A point with no character before it gets a blank digit of its own.
    const bool blank = text.empty() || (text[0] == '.' && cell.point() >= 0);
    const char32_t character = blank ? ' ' : next_character(text, length);
    const std::optional<unsigned> shape = shape_of(character, cell.fourteen());
    if (!shape && starts_with_mark(text)) return lacks_mark(*this, text[0]);
    if (!shape) return phrase("The board's digits have no shape for {0}", {Quoted{text.substr(0, length)}});
    text.remove_prefix(length);
    for (int segment = 0; segment < cell.segments(); ++segment) {
      set_ram_bit(ram, cell.digit->wires[segment], bit_of(*shape, segment));
    }
    take_mark(ram, '.', cell.point());
    take_mark(ram, ':', cell.colon);
    point_was_moved = point_was_moved || (cell.point() < 0 && text.starts_with('.'));
  }
  if (text.empty()) return {};
  // The text would have fitted without one of its points or colons.
  if (text.size() == 1 && point_was_moved) return lacks_mark(*this, '.');
  if (text.size() == 1 && starts_with_mark(text)) return lacks_mark(*this, text[0]);
  return phrase("{0} does not fit the {2?chain|board}'s {1 digit}",
                {Quoted{whole}, cells.size() * rams.size(), rams.size() > 1});
}

bool Board::shows_text(std::span<const Ram> glows, std::string_view wanted) const {
  const std::string read = read_text(glows);
  const std::string_view shown = without_trailing_spaces(read);
  wanted = without_trailing_spaces(wanted);
  if (cells.empty()) return shown == wanted;
  const bool fourteen = parts[cells[0].part].kind == Part::Kind::Digit14;
  std::size_t in_shown = 0;
  std::size_t in_wanted = 0;
  while (in_shown < shown.size() && in_wanted < wanted.size()) {
    const char32_t have = next_character(shown, in_shown);
    const char32_t want = next_character(wanted, in_wanted);
    if (have == want) continue;
    const std::optional<unsigned> shape = shape_of(want, fourteen);
    if (!shape || character_of(*shape, fourteen) != have) return false;
  }
  return in_shown == shown.size() && in_wanted == wanted.size();
}

}  // namespace segscope
