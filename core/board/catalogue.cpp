#include "board/catalogue.hpp"

#include <climits>
#include <forward_list>

#include "board/description.hpp"

namespace segscope {
namespace {

std::string matrix_text(const ChipSpec& chip) {
  constexpr int kPitch = 4;
  const std::vector<Output> segments = outputs_of(chip.segments);
  const std::vector<Output> grids = outputs_of(chip.grids);
  // The longer list runs across, so that the board is wider than it is high.
  const auto& columns = segments.size() >= grids.size() ? segments : grids;
  const auto& rows = segments.size() >= grids.size() ? grids : segments;
  const int left = -kPitch * (static_cast<int>(columns.size()) - 1) / 2;

  std::string text = "define board matrix\ntitle \"Every crossing as a dot\"\nlabel";
  for (const Output& column : columns) append(text, " {}", {column.name});
  append(text, " at {} 0 step {} 0 size 0.5\n", {left, kPitch});
  int y = 0;
  for (const Output& row : rows) {
    y += 3;
    append(text, "label {} at {} {} size 0.6\ndot on", {row.name, left - 5, y});
    for (const Output& column : columns) append(text, " {}/{}", {column.name, row.name});
    append(text, " at {} {} step {} 0\n", {left, y, kPitch});
  }
  const Names keys = key_names(chip);
  const std::size_t across = keys.size() % 7 == 0 ? 7 : keys.size() % 10 == 0 ? 10 : 8;
  for (std::size_t key = 0; key < keys.size(); ++key) {
    append(text, "{} {}{}", {key % across == 0 ? "key" : "", keys[key], (key + 1) % across == 0 ? "\n" : ""});
  }
  return text + "\nend";
}

/// The number of a board's parts and of their lights, together.
int complexity(const Board& board) {
  int count = static_cast<int>(board.parts.size());
  for (const Part& part : board.parts) {
    for (const int wire : part.wires) count += part.lights() && wire >= 0 ? 1 : 0;
  }
  return count;
}

}  // namespace

Names board_names(const ChipSpec& chip) {
  constexpr std::size_t kNameAt = std::string_view("define board ").size();
  Names names;
  for (const std::string_view text : chip.boards)
    names.emplace_back(text.substr(kNameAt, text.find('\n') - kNameAt));
  names.emplace_back("matrix");
  return names;
}

std::string board_text(const ChipSpec& chip, int index) {
  return index < std::ssize(chip.boards) ? chip.boards[index] : matrix_text(chip);
}

const Board& load_board(const ChipSpec& chip, int index) {
  using Loaded = std::forward_list<std::pair<int, Board>>;
#ifdef __EMSCRIPTEN__  // It has one thread, and version 3 cannot link thread_local.
  static Loaded loaded;
#else
  thread_local Loaded loaded;
#endif
  for (const auto& [its_index, board] : loaded) {
    if (its_index == index && board.chip == &chip) return board;
  }
  Errors errors;
  return loaded
      .emplace_front(index, BoardDescription::read(board_text(chip, index), errors).build(chip, errors))
      .second;
}

std::string board_for_text(const Board& board, std::string_view text, int chain) {
  std::vector<Ram> ram(chain);
  std::string unmarked(text);
  std::erase_if(unmarked, [](char c) { return c == '.' || c == ':'; });
  const Names names = board.write_text(unmarked, ram).empty() ? board_names(*board.chip) : Names{};
  // The simplest of the boards that can show it.
  const std::string* best = nullptr;
  int least = INT_MAX;
  for (int index = 0; index < std::ssize(names); ++index) {
    const Board& other = load_board(*board.chip, index);
    if (complexity(other) >= least || !other.write_text(text, ram).empty()) continue;
    best = &names[index];
    least = complexity(other);
  }
  return best == nullptr ? "" : *best;
}

}  // namespace segscope
