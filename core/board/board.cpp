#include "board/board.hpp"

#include <bit>

namespace segscope {
namespace {

/// For each input line with several keys held, a bit for each segment pin that those keys join.
std::vector<unsigned> joined_segments(const ChipSpec& chip, Keys held) {
  std::vector<unsigned> groups(chip.keys.size());
  int number = 0;
  for (const KeyInfo& key : keys_of(chip)) {
    if (bit_of(held, number++) && key.group->shares_segments)
      groups[key.group - chip.keys.data()] |= 1U << key.scan;
  }
  // Two inputs that share a segment pin join all of theirs.
  for (unsigned& group : groups) {
    for (unsigned& other : groups) {
      if ((group & other) != 0) other = group |= other;
    }
  }
  return groups;
}

}  // namespace

Names Board::key_names() const { return names_of(~Keys{0}); }

int Board::find_key(std::string_view key_name) const {
  for (const Part& part : parts) {
    if (part.kind == Part::Kind::Key && same_name(part.name, key_name)) return part.wires[0];
  }
  const int chip_key = find_name(segscope::key_names(*chip), key_name);
  if (chip_key >= 0 && !names_of(key_bit(chip_key)).empty()) return chip_key;
  const Names names = key_names();
  const int alike = find_label(names, key_name);
  return alike < 0 ? -1 : find_key(names[alike]);
}

Names Board::names_of(Keys keys) const {
  Names names;
  for (const Part& part : parts) {
    if (part.kind == Part::Kind::Key && bit_of(keys, part.wires[0])) names.push_back(part.name);
  }
  return names;
}

Ram Board::shown_bits() const {
  Ram shown{};
  for (const Part& part : parts) {
    for (const int wire : part.wires) {
      if (part.lights()) set_ram_bit(shown, wire, true);
    }
  }
  return shown;
}

Ram Board::glowing(const Chip& driver, Keys held) const {
  Ram glow = driver.display().lit();
  if (diodes || std::popcount(held) < 2) return glow;
  const std::vector<Output> segments = outputs_of(chip->segments);
  for (const unsigned group : joined_segments(*chip, held)) {
    for (const Output& grid : outputs_of(chip->grids)) {
      bool any = false;
      for (unsigned rest = group; rest != 0; rest &= rest - 1) {
        any = any || ram_bit(glow, segments[std::countr_zero(rest)].bit + grid.bit);
      }
      for (unsigned rest = group; any && rest != 0; rest &= rest - 1) {
        set_ram_bit(glow, segments[std::countr_zero(rest)].bit + grid.bit, true);
      }
    }
  }
  return glow;
}

Keys Board::shorting_keys(Keys held) const {
  if (diodes || std::popcount(held) < 2) return 0;
  const KeyGroup* group = nullptr;
  int first = 0;
  int number = 0;
  for (const KeyInfo& key : keys_of(*chip)) {
    if (bit_of(held, number) && key.group->shares_segments) {
      if (key.group == group) return key_bit(first) | key_bit(number);
      group = key.group;
      first = number;
    }
    ++number;
  }
  return 0;
}

Names Board::lit_leds(const Ram& glow) const {
  Names lit;
  for (const Part& part : parts) {
    const bool single = part.kind == Part::Kind::Led || part.kind == Part::Kind::Icon;
    if (single && ram_bit(glow, part.wires[0])) lit.push_back(part.name);
  }
  return lit;
}

Names Board::led_names() const {
  Ram all;
  all.fill(0xFF);
  return lit_leds(all);
}

}  // namespace segscope
