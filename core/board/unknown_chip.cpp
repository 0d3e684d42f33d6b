#include "board/unknown_chip.hpp"

#include <algorithm>

#include "chip/chip_spec.hpp"

namespace segscope {
namespace {

constexpr Rule kUnknownChip =
    script_rule("Unknown chip {0}{1?; did you mean \"{1}\"?}", "Choose from {2}.", Code::UnknownName);
constexpr Rule kRelatedChip = script_rule(
    "Unknown chip {0}; it belongs to the {1}'s family",
    "Try `chip {1}`: the commands are alike, but pins, RAM and keys may differ.", Code::UnknownName);
constexpr Rule kUnrelatedChip =
    script_rule("Unknown chip {0}; it is {1} of another kind, which Segscope does not model",
                "No chip here has its protocol, so none can stand in for it.", Code::UnknownName);

struct UnmodelledChip {
  const char* names;             ///< For expand_names(). Each also stands for its versions, such as HT1621B.
  const char* family = nullptr;  ///< The modelled chip whose commands they have;
  const char* kind = nullptr;    ///< or, with none, what they are.
};

constexpr UnmodelledChip kUnmodelledChips[] = {
    {.names = "TM1616..1617 TM1623..1624 TM1626 TM1630", .family = "TM1628"},
    {.names = "TM1629 TM1639", .family = "TM1638"},
    {.names = "TM1636 TM1651", .family = "TM1637"},
    {.names = "AS1100 AS1106..1108", .family = "MAX7219"},
    {.names = "HT1620..1626 TM1621..1622", .kind = "an LCD driver"},
    {.names = "HT16K33 HT1632 TM1652 TM1680..1681", .kind = "an LED driver"},
    {.names = "74HC595", .kind = "a shift register"}};

const UnmodelledChip* find_unmodelled(std::string_view name) {
  for (const UnmodelledChip& chip : kUnmodelledChips) {
    for (const std::string& known : expand_names(chip.names)) {
      if (same_name(known, name.substr(0, known.size()))) return &chip;
    }
  }
  return nullptr;
}

/// The first run of digits in a part's name.
std::string_view part_number(std::string_view name) {
  constexpr std::string_view kDigits = "0123456789";
  name.remove_prefix(std::min(name.find_first_of(kDigits), name.size()));
  return name.substr(0, name.find_first_not_of(kDigits));
}

/// One digit more or less, or two neighbours swapped. With a digit changed, it is another part's number.
bool is_typo(std::string_view typed, std::string_view number) {
  if (typed.size() > number.size()) std::swap(typed, number);
  std::size_t at = 0;
  while (at < typed.size() && typed[at] == number[at]) ++at;
  if (typed.size() < number.size()) return typed.substr(at) == number.substr(at + 1);
  return at + 1 < typed.size() && typed[at] == number[at + 1] && typed[at + 1] == number[at] &&
         typed.substr(at + 2) == number.substr(at + 2);
}

/// The modelled chips with this part number or, failing that, one typo away from it.
Names chips_numbered_like(std::string_view name) {
  Names same;
  Names typos;
  for (const ChipSpec* chip : all_chips()) {
    if (part_number(chip->name) == part_number(name)) same.emplace_back(chip->name);
    if (is_typo(part_number(name), part_number(chip->name))) typos.emplace_back(chip->name);
  }
  return same.empty() ? typos : same;
}

}  // namespace

void report_unknown_chip(const Token& name, Errors& errors) {
  if (const UnmodelledChip* known = find_unmodelled(name.text)) {
    const bool related = known->family != nullptr;
    errors.add(related ? kRelatedChip : kUnrelatedChip, name.place,
               {Quoted{name.text}, phrase(related ? known->family : known->kind)});
    return;
  }
  const Names near = part_number(name.text).size() < 3 ? chip_names() : chips_numbered_like(name.text);
  errors.add(kUnknownChip, name.place,
             {Quoted{name.text}, nearest_name(near, name.text), chip_names(),
              suggest(likely_names(near, name.text))});
}

}  // namespace segscope
