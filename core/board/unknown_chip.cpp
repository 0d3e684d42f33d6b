#include "board/unknown_chip.hpp"

#include <algorithm>

#include "chip/chip_spec.hpp"

namespace segscope {
namespace {

struct Stranger {
  const char* names;             ///< For expand_names(). Each also stands for its versions, such as HT1621B.
  const char* family = nullptr;  ///< The modelled chip whose commands they have;
  const char* kind = nullptr;    ///< or, with none, what they are.
};

constexpr Stranger kStrangers[] = {
    {.names = "TM1616..1617 TM1623..1624 TM1626 TM1630", .family = "TM1628"},
    {.names = "TM1629 TM1639", .family = "TM1638"},
    {.names = "TM1636 TM1651", .family = "TM1637"},
    {.names = "HT1620..1626 TM1621..1622", .kind = "an LCD driver"},
    {.names = "MAX7219 MAX7221 HT16K33 HT1632 TM1652 TM1680..1681", .kind = "an LED driver"},
    {.names = "74HC595", .kind = "a shift register"}};

const Stranger* find_stranger(std::string_view name) {
  for (const Stranger& stranger : kStrangers) {
    for (const std::string& known : expand_names(stranger.names)) {
      if (same_name(known, name.substr(0, known.size()))) return &stranger;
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
bool is_slip(std::string_view typed, std::string_view number) {
  if (typed.size() > number.size()) std::swap(typed, number);
  std::size_t at = 0;
  while (at < typed.size() && typed[at] == number[at]) ++at;
  if (typed.size() < number.size()) return typed.substr(at) == number.substr(at + 1);
  return at + 1 < typed.size() && typed[at] == number[at + 1] && typed[at + 1] == number[at] &&
         typed.substr(at + 2) == number.substr(at + 2);
}

/// The modelled chips with this part number or, failing that, one slip away from it.
Names chips_numbered_like(std::string_view name) {
  Names same;
  Names slips;
  for (const ChipSpec* chip : all_chips()) {
    if (part_number(chip->name) == part_number(name)) same.emplace_back(chip->name);
    if (is_slip(part_number(name), part_number(chip->name))) slips.emplace_back(chip->name);
  }
  return same.empty() ? slips : same;
}

}  // namespace

void report_unknown_chip(const Token& name, Errors& errors) {
  std::string message = format("Unknown chip {}", {quoted(name.text)});
  std::string hint = format("Choose from {}.", {join(chip_names(), ", ")});
  const Stranger* stranger = find_stranger(name.text);
  Names nearest;
  if (stranger == nullptr) {
    nearest = part_number(name.text).size() < 3 ? chip_names() : chips_numbered_like(name.text);
    message += did_you_mean(nearest, name.text);
  } else if (stranger->family != nullptr) {
    append(message, "; it belongs to the {}'s family", {stranger->family});
    hint = format("Try `chip {}`: the commands are alike, but pins, RAM and keys may differ.",
                  {stranger->family});
  } else {
    append(message, "; it is {} of another kind, which Segscope does not model", {stranger->kind});
    hint = "No chip here has its protocol, so none can stand in for it.";
  }
  errors.add(Code::UnknownName, name.place, std::move(message), std::move(hint));
  errors.suggest(name, nearest);
}

}  // namespace segscope
