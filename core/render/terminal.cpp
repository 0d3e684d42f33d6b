#include "render/terminal.hpp"

namespace segscope {
namespace {

// Each letter stands for the segment at that place in Part::wires, and `Z` for the point.
constexpr std::array kSevenRows{" a  ", "fgb ", "edcZ"};
constexpr std::array kFourteenRows{" aaa  ", "fijkb ", " g h  ", "elmnc ", " ddd Z"};
constexpr std::string_view kSevenStrokes = "_||_||_";
constexpr std::string_view kFourteenStrokes = "-||-||--\\|//|\\";

std::string cell(const Part& part, const Ram& glow, std::size_t row) {
  if (part.kind == Part::Kind::Dot) return row > 0 ? "" : ram_bit(glow, part.wires[0]) ? "# " : ". ";
  if (part.kind == Part::Kind::Colon)
    return (row == 1 || row == 2) && ram_bit(glow, part.wires[0]) ? ". " : "  ";
  const bool seven = part.kind == Part::Kind::Digit;
  std::string text = seven ? (row < kSevenRows.size() ? kSevenRows[row] : "    ") : kFourteenRows[row];
  for (char& c : text) {
    if (c == ' ') continue;
    const std::size_t segment = c == 'Z' ? part.wires.size() - 1 : static_cast<std::size_t>(c - 'a');
    c = !ram_bit(glow, part.wires[segment]) ? ' '
        : c == 'Z'                          ? '.'
                                            : (seven ? kSevenStrokes : kFourteenStrokes)[segment];
  }
  return text;
}

/// The digits, colons and dots, in rows from the top and each row from the left.
std::vector<std::vector<const Part*>> rows_of(const Board& board) {
  std::vector<const Part*> parts;
  for (const Part& part : board.parts) {
    if (part.is_digit() || part.kind == Part::Kind::Colon || part.kind == Part::Kind::Dot)
      parts.push_back(&part);
  }
  std::stable_sort(parts.begin(), parts.end(), [](const Part* a, const Part* b) {
    return std::pair(a->y, a->x) < std::pair(b->y, b->x);
  });
  std::vector<std::vector<const Part*>> rows;
  for (const Part* part : parts) {
    if (rows.empty() || rows.back()[0]->y != part->y) rows.emplace_back();
    rows.back().push_back(part);
  }
  return rows;
}

std::string picture_of(const ModuleState& module) {
  const Board& board = module.board();
  const Chip& chip = *module.chip;
  const Ram glow = module.glowing();
  std::string out =
      format("{} on {}: display {}", {chip.spec().name, board.name, chip.display().on ? "on" : "off"});
  if (chip.display().duty != 0) append(out, ", {}/16", {chip.display().duty});
  out += "\n\n";
  for (const auto& parts : rows_of(board)) {
    const Part::Kind kind = parts[0]->kind;
    const std::size_t height = kind == Part::Kind::Dot       ? 1
                               : kind == Part::Kind::Digit14 ? kFourteenRows.size()
                                                             : kSevenRows.size();
    for (std::size_t row = 0; row < height; ++row) {
      std::string line = "  ";
      for (const Part* part : parts) line += cell(*part, glow, row);
      out += line.substr(0, line.find_last_not_of(' ') + 1) + "\n";
    }
  }
  out += "\n";
  if (const std::string text = board.read_text(glow); !text.empty()) append(out, "text   \"{}\"\n", {text});
  if (const Names leds = board.lit_leds(glow); !leds.empty()) append(out, "leds   {}\n", {join(leds, " ")});
  append(out, "ram    {}\n", {hex_bytes(std::span(chip.display().ram).first(chip.spec().ram_size))});
  Names state;
  for (const Fact& fact : chip.inspector().insides().facts) {
    if (fact.published) state.push_back(format("{} {}", {fact.name, fact.value}));
  }
  if (!state.empty()) append(out, "state  {}\n", {join(state, ", ")});
  return out;
}

}  // namespace

std::string terminal_picture(const Bus& bus) {
  Names pictures;
  for (const ModuleState& state : bus.modules())
    pictures.push_back(
        format(bus.circuit().several() ? "{0}, a {1}" : "{1}", {state.module->id, picture_of(state)}));
  return join(pictures, "\n");
}

}  // namespace segscope
