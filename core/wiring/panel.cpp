#include "wiring/panel.hpp"

#include <algorithm>
#include <map>
#include <set>

namespace segscope {
namespace {

constexpr std::size_t kMostSteps = 64;

std::vector<Common> commons_in(const std::vector<Ram>& pictures, const std::vector<Output>& commons,
                               const std::vector<Output>& pins) {
  std::vector<Common> used;
  for (const Output& output : commons) {
    Common common{output};
    for (const Ram& picture : pictures) {
      Pattern pattern = 0;
      for (std::size_t pin = 0; pin < pins.size(); ++pin)
        set_bits(pattern, 1U << pin, ram_bit(picture, output.bit + pins[pin].bit));
      // A test of every light at power-on says nothing of the wiring.
      const bool is_fill =
          std::all_of(picture.begin(), picture.begin() + 4, [](Byte value) { return value == 0xFF; });
      if ((is_fill && &picture != &pictures.back()) ||
          (!common.history.empty() && common.history.back() == pattern))
        continue;
      common.history.push_back(pattern);
      common.ever |= pattern;
    }
    if (common.ever != 0) used.push_back(std::move(common));
  }
  return used;
}

OrderEvidence evidence_of(const Panel& panel, std::span<const Shown> shown) {
  OrderEvidence evidence{static_cast<int>(panel.pins.size())};
  std::map<Pattern, int> counts;
  std::set<std::pair<Pattern, Pattern>> steps;
  for (const Common& digit : panel.digits) {
    for (std::size_t at = 0; at < digit.history.size(); ++at) {
      if (digit.history[at] != 0 && counts[digit.history[at]]++ == 0)
        evidence.patterns.push_back(digit.history[at]);
      if (at > 0 && steps.size() < kMostSteps) steps.emplace(digit.history[at - 1], digit.history[at]);
    }
    evidence.last.push_back(digit.history.back());
  }
  std::stable_sort(evidence.patterns.begin(), evidence.patterns.end(),
                   [&](Pattern a, Pattern b) { return counts[a] > counts[b]; });
  evidence.steps.assign(steps.begin(), steps.end());
  for (const Shown& each : shown) {
    if (each.character != ' ') evidence.shown.push_back(each.character);
  }
  return evidence;
}

}  // namespace

Panel fit_panel(const std::vector<Ram>& pictures, const std::vector<Output>& commons,
                std::vector<Output> pins, std::span<const Shown> shown) {
  Panel panel{std::move(pins)};
  panel.digits = commons_in(pictures, commons, panel.pins);
  // A common of icons is known by its patterns, which are then left out of a second search.
  for (int pass = 0; pass < 2; ++pass) {
    panel.found = find_segment_order(evidence_of(panel, shown));
    if (panel.found.score < 0) return panel;
    int balance = 0;
    const auto is_digit = [&](const Common& common) {
      const unsigned last = panel.last_shape(common);
      const bool was_shown = std::any_of(shown.begin(), shown.end(), [&](const Shown& it) {
        return last != 0 && reads_as(last, it.character);
      });
      int legible = 0;
      int illegible = 0;
      bool has_strokes = false;
      for (const Pattern pattern : std::set(common.history.begin(), common.history.end())) {
        const unsigned shape = shape_under(panel.found.order, pattern);
        if (shape != 0) ++(is_character(shape) ? legible : illegible);
        has_strokes = has_strokes || (is_character(shape) && (std::popcount(shape) > 1 || shape == 0x40));
      }
      balance += legible - 2 * illegible;
      return was_shown || (has_strokes && legible > illegible);
    };
    std::vector<Common> digits;
    for (Common& common : panel.digits) (is_digit(common) ? digits : panel.others).push_back(common);
    const bool same = digits.size() == panel.digits.size();
    panel.digits = std::move(digits);
    if (pass == 0)
      panel.merit = panel.digits.empty()
                        ? -1
                        : std::max(0, 1000 + 10 * balance -
                                          25 * static_cast<int>(panel.digits.size() + panel.others.size()) +
                                          panel.found.score);
    if (same || panel.digits.empty()) break;
  }
  if (panel.digits.empty()) panel.merit = -1;
  return panel;
}

bool order_digits(Panel& panel, std::vector<Shown> shown) {
  std::vector<Common>& digits = panel.digits;
  // A number's last digit changes most.
  if (digits.front().history.size() > 2 * digits.back().history.size())
    std::reverse(digits.begin(), digits.end());
  std::erase_if(shown, [](const Shown& it) { return it.character == ' '; });
  if (shown.empty()) return digits.size() > 1;
  const auto lit_places = [&] {
    std::vector<std::size_t> places;
    for (std::size_t index = 0; index < digits.size(); ++index) {
      const unsigned shape = panel.last_shape(digits[index]);
      if (std::any_of(shown.begin(), shown.end(),
                      [&](const Shown& it) { return reads_as(shape, it.character); }))
        places.push_back(index);
    }
    return places;
  };
  const auto matches = [&] {
    const std::vector<std::size_t> places = lit_places();
    int count = 0;
    for (std::size_t index = 0; index < std::min(places.size(), shown.size()); ++index)
      count += reads_as(panel.last_shape(digits[places[index]]), shown[index].character) ? 1 : 0;
    return count;
  };
  const int forwards = matches();
  std::reverse(digits.begin(), digits.end());
  if (matches() <= forwards) std::reverse(digits.begin(), digits.end());

  const std::vector<std::size_t> places = lit_places();
  std::set<unsigned> shapes;
  for (std::size_t index = 0; index < std::min(places.size(), shown.size()); ++index) {
    const auto match = std::find_if(
        places.begin() + static_cast<std::ptrdiff_t>(index), places.end(),
        [&](std::size_t place) { return reads_as(panel.last_shape(digits[place]), shown[index].character); });
    if (match != places.end()) std::swap(digits[places[index]], digits[*match]);
    shapes.insert(panel.last_shape(digits[places[index]]));
  }
  return shapes.size() < digits.size();
}

}  // namespace segscope
