#include "board/dot_text.hpp"

#include "base/encoding.hpp"
#include "board/dot_font.hpp"

namespace segscope {
namespace {

/// Calls `visit(ram, wire, column, row)` for each dot. Columns count from the left of the whole chain.
/// Returns how many there are.
template <typename AnyRam, typename Visit>
std::size_t for_each_dot(const Board& board, std::span<AnyRam> rams, const Visit& visit) {
  std::size_t column = 0;
  for (auto ram = rams.rbegin(); ram != rams.rend(); ++ram) {
    for (const int index : board.matrices) {
      const Part& matrix = board.parts[index];
      for (int dot = 0; dot < std::ssize(matrix.wires); ++dot)
        visit(*ram, matrix.wires[dot], column + dot % matrix.columns, dot / matrix.columns);
      column += matrix.columns;
    }
  }
  return column;
}

}  // namespace

std::string read_dot_text(const Board& board, std::span<const Ram> glows) {
  Bytes columns;
  for_each_dot(board, glows, [&](const Ram& glow, int wire, std::size_t column, int row) {
    columns.resize(std::max(columns.size(), column + 1));
    if (row < kDotFontRows) set_bits(columns[column], 1U << row, ram_bit(glow, wire));
  });
  return read_glyphs(columns);
}

Value write_dot_text(const Board& board, std::string_view text, std::span<Ram> rams) {
  Bytes columns;
  for (std::size_t at = 0; at < text.size();) {
    const std::size_t start = at;
    if (!append_glyph(columns, next_character(text, at)))
      return phrase("The dot matrix's font has no {0}", {Quoted{text.substr(start, at - start)}});
  }
  const std::size_t width = for_each_dot(board, rams, [&](Ram& ram, int wire, std::size_t column, int row) {
    set_ram_bit(ram, wire, column < columns.size() && row < kDotFontRows && bit_of(columns[column], row));
  });
  if (columns.size() <= width) return {};
  return phrase("{0} is {1} dots wide, but the display has {2 column}",
                {Quoted{text}, columns.size(), width});
}

}  // namespace segscope
