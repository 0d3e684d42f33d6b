// The search for the pins of segments a to g under which the most patterns are characters.
#pragma once

#include <array>
#include <span>
#include <utility>
#include <vector>

namespace segscope {

/// A bit for each of the pins that may be segments.
using Pattern = unsigned;
/// The pin of each segment.
using SegmentOrder = std::array<int, 7>;

struct OrderEvidence {
  int pins = 0;
  std::vector<Pattern> patterns;                   ///< Each once, the commonest first.
  std::vector<std::pair<Pattern, Pattern>> steps;  ///< A digit went from one to the other.
  std::vector<Pattern> last;                       ///< What each digit had at the end.
  std::vector<char32_t> shown;                     ///< The characters that must be among those.
};

struct OrderFound {
  SegmentOrder order{};
  int score = -1;        ///< Negative if no order gives `shown`.
  unsigned guessed = 0;  ///< A bit for each segment that another order, just as good, has on another pin.
};
OrderFound find_segment_order(const OrderEvidence& evidence);

unsigned shape_under(const SegmentOrder& order, Pattern pattern);
/// Whether a person would read the shape as this character.
bool reads_as(unsigned shape, char32_t character);
bool is_character(unsigned shape);

}  // namespace segscope
