#include "render/terminal.hpp"

namespace segscope {
namespace {

// Each letter stands for the segment at that place in Part::wires, and `Z` for the point.
constexpr std::array kSevenRows{" a  ", "fgb ", "edcZ"};
constexpr std::array kFourteenRows{" aaa  ", "fijkb ", " g h  ", "elmnc ", " ddd Z"};
constexpr std::string_view kSevenStrokes = "_||_||_";
constexpr std::string_view kFourteenStrokes = "-||-||--\\|//|\\";

std::string cell(const Part& part, const Ram& glow, std::size_t row) {
  if (part.kind == Part::Kind::Matrix) {
    std::string dots;
    for (std::size_t dot = row * part.columns; dot < std::min((row + 1) * part.columns, part.wires.size());
         ++dot)
      dots += ram_bit(glow, part.wires[dot]) ? "# " : ". ";
    return dots;
  }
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
    if (part.is_digit() || part.kind == Part::Kind::Colon || part.kind == Part::Kind::Dot ||
        part.kind == Part::Kind::Matrix)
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

std::size_t height_of(const Part& part) {
  switch (part.kind) {
    case Part::Kind::Dot: return 1;
    case Part::Kind::Matrix: return part.rows();
    case Part::Kind::Digit14: return kFourteenRows.size();
    default: return kSevenRows.size();
  }
}

/// `id` goes before each line.
std::string facts_of(const ModuleState& module, const std::string& id) {
  std::string out;
  if (const Names leds = module.board().lit_leds(module.glowing()); !leds.empty())
    append(out, "{}leds   {}\n", {id, join(leds, " ")});
  append(out, "{}ram    {}\n",
         {id, hex_bytes(std::span(module.display().ram).first(module.spec().ram_size))});
  Names state;
  for (const Fact& fact : module.inspector().insides().facts) {
    if (fact.published) state.push_back(format("{} {}", {fact.name, fact.value}));
  }
  if (!state.empty()) append(out, "{}state  {}\n", {id, join(state, ", ")});
  return out;
}

std::string picture_of(ChainState chain) {
  const Board& board = chain[0].board();
  const std::vector<Ram> glows = glowing(chain);
  Names off;
  for (const ModuleState& state : chain) {
    if (!state.display().on) off.push_back(state.module->id);
  }
  std::string out =
      format("{} on {}: display {}", {board.chip->name, board.name, off.empty() ? "on" : "off"});
  if (!off.empty() && off.size() < chain.size()) append(out, " on {}", {join(off, " ")});
  if (chain[0].display().duty != 0) append(out, ", {}/16", {chain[0].display().duty});
  out += "\n\n";
  for (const auto& parts : rows_of(board)) {
    for (std::size_t row = 0; row < height_of(*parts[0]); ++row) {
      std::string line = "  ";
      for (auto glow = glows.rbegin(); glow != glows.rend(); ++glow) {
        for (const Part* part : parts) line += cell(*part, *glow, row);
      }
      out += line.substr(0, line.find_last_not_of(' ') + 1) + "\n";
    }
  }
  out += "\n";
  if (const std::string text = board.read_text(glows); !text.empty()) append(out, "text   \"{}\"\n", {text});
  for (const ModuleState& state : chain)
    out += facts_of(state, chain.size() > 1 ? state.module->id + " " : "");
  return out;
}

}  // namespace

std::string terminal_picture(const Bus& bus) {
  Names pictures;
  for (const ChainState chain : chain_states(bus.modules())) {
    const char* pattern = chain.size() > 1          ? "{1} to {0}, a chain of {2} {3}"
                          : bus.circuit().several() ? "{0}, a {3}"
                                                    : "{3}";
    pictures.push_back(
        format(pattern, {chain[0].module->id, chain.back().module->id, chain.size(), picture_of(chain)}));
  }
  return join(pictures, "\n");
}

}  // namespace segscope
