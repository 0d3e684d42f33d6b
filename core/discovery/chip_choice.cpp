#include "discovery/chip_choice.hpp"

#include <map>
#include <tuple>
#include <utility>

#include "base/encoding.hpp"
#include "board/catalogue.hpp"
#include "script/reader.hpp"

namespace segscope {
namespace {

/// The first chips in the order of preference, which are far commoner than the rest.
constexpr std::ptrdiff_t kCommonChips = 3;

ChannelMap for_other_chip(const ChannelMap& map, const ChipSpec& from, const Candidate& to) {
  ChannelMap moved = to.given[0];
  const std::vector<int> lines = bus_lines(to.chip());
  for (std::size_t index = 0; index < lines.size(); ++index)
    moved[lines[index]] = map[bus_lines(from)[index]];
  return moved;
}

}  // namespace

std::vector<Board> boards_for(SetupChoice choice, Diagnostics& errors) {
  const bool is_open = choice.chip.empty();
  Errors ignored;
  const bool file_names_chip =
      !choice.board_text.empty() &&
      BoardDescription::read(decode_text(choice.board_text).text, ignored).chip_name() != nullptr;
  std::vector<Board> boards;
  for (const ChipSpec* chip : chips_by_preference()) {
    if (is_open && !file_names_chip) choice.chip = chip->name;
    const Script setup = read_script("", choice);
    if (setup.errors.empty()) boards.push_back(setup.circuit[0].board);
    if (errors.empty()) errors = setup.errors;
    if (!is_open || file_names_chip) break;
  }
  if (!boards.empty()) errors.clear();
  return boards;
}

std::vector<Board> boards_preferring(const Board& board) {
  std::vector<Board> boards{board};
  for (const ChipSpec* chip : chips_by_preference()) {
    if (chip != board.chip) boards.push_back(load_board(*chip));
  }
  return boards;
}

ChipChoice choose_chip(std::span<const Candidate> candidates, const CaptureInfo& info, const Survey& survey) {
  for (const Candidate& candidate : candidates) {
    if (is_export_of(candidate.chip(), info)) return {&candidate};
  }
  // The channels are looked for once for each protocol.
  std::map<std::string, std::pair<const ChipSpec*, std::vector<Trial>>> wirings;
  const std::vector<const ChipSpec*> preferred = chips_by_preference();
  ChipChoice choice;
  std::tuple<bool, bool, bool, std::int64_t> best_fit{};
  bool best_is_kept = false;
  for (const Candidate& candidate : candidates) {
    const ChipSpec& chip = candidate.chip();
    // Traffic cannot tell a second source from its original.
    if (chip.original != nullptr && &candidate != candidates.data()) continue;
    const auto [entry, is_new] = wirings.try_emplace(chip.protocol.name);
    auto& [first, found] = entry->second;
    if (is_new) entry->second = {&chip, find_wirings(chip, survey, candidate.given[0])};
    const ChannelMap named = with_named(chip, info, candidate.given[0], Likeness::Exact);
    if (found.empty() && !has_bus(chip, named)) continue;
    const Trial trial = found.empty() ? try_wiring(chip, survey, named)
                        : is_new ? found[0]
                                 : try_wiring(chip, survey, for_other_chip(found[0].map, *first, candidate));
    // Channels named SCL and SDA may carry any I²C device, so the traffic must fit too.
    const bool is_possible =
        chip.protocol.ack ? trial.sensible > 0 && trial.clean * 2 > trial.frames : trial.sensible > 0;
    if (!is_possible && !(has_bus(chip, candidate.given[0]) && trial.frames > 0)) continue;

    const std::tuple fit{trial.convincing, trial.is_strong(), !trial.reversed, trial.score()};
    // Among the rarer chips, a driver that fills the RAM shows its size.
    const bool is_kept =
        &candidate == candidates.data() ||
        std::find(preferred.begin(), preferred.end(), &chip) - preferred.begin() < kCommonChips ||
        trial.written == address_bit(chip.ram_size) - 1;
    if (choice.best != nullptr && fit < best_fit) continue;
    if (choice.best == nullptr || fit > best_fit) {
      choice = {&candidate};
    } else if (is_kept && !best_is_kept) {
      choice.as_good.emplace_back(std::exchange(choice.best, &candidate)->chip().name);
    } else {
      choice.as_good.emplace_back(chip.name);
      continue;
    }
    best_fit = fit;
    best_is_kept = is_kept;
  }
  return choice;
}

}  // namespace segscope
