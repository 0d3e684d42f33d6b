#include "wiring/segment_order.hpp"

#include <algorithm>
#include <bit>
#include <bitset>
#include <tuple>

#include "base/units.hpp"
#include "board/font.hpp"

namespace segscope {
namespace {

constexpr std::size_t kMostPatterns = 48;
constexpr std::size_t kMostPinsTried = 10;
constexpr unsigned kShapes = 128;
using Shapes = std::bitset<kShapes>;

/// Panels mostly show digits, and then the letters of words such as OFF, Err and HI.
int worth_of(unsigned shape) {
  if (shape == 0 || !is_character(shape)) return 0;
  const char32_t character = character_of(shape, false);
  if (character >= '0' && character <= '9') return shape_of(character, false) == shape ? 20 : 18;
  return std::u32string_view(U"EFHLCPAdbrnotU-").find(character) != std::u32string_view::npos ? 12 : 6;
}

/// Tries the orders depth first, and leaves a branch once it cannot equal the best.
class OrderSearch {
 public:
  explicit OrderSearch(const OrderEvidence& evidence) : evidence_(evidence) {
    patterns_.assign(evidence.patterns.begin(),
                     evidence.patterns.begin() +
                         static_cast<std::ptrdiff_t>(std::min(evidence.patterns.size(), kMostPatterns)));
    for (unsigned shape = 0; shape < kShapes; ++shape) {
      worth_[shape] = worth_of(shape);
      character_[shape] = character_of(shape, false);
      for (unsigned depth = 0; depth <= 7; ++depth) {
        for (int spare = std::popcount(shape >> depth); spare <= 7; ++spare) {
          int& bound = bounds_[depth][shape & ((1U << depth) - 1)][spare];
          bound = std::max(bound, worth_[shape]);
        }
      }
    }
    for (const char32_t character : evidence.shown) {
      Shapes& shapes = wanted_.emplace_back();
      for (unsigned shape = 0; shape < kShapes; ++shape) shapes[shape] = reads_as(shape, character);
    }
    choose_pins();
  }

  OrderFound find() {
    extend(0, 0, {});
    return found_;
  }

 private:
  using Partial = std::array<Byte, kMostPatterns>;

  /// The busiest, and as many unused ones as there may be segments that were never lit.
  void choose_pins() {
    std::vector<int> uses(evidence_.pins);
    for (int pin = 0; pin < evidence_.pins; ++pin) {
      pins_.push_back(pin);
      for (const Pattern pattern : patterns_) uses[pin] += bit_of(pattern, pin) ? 1 : 0;
    }
    std::stable_sort(pins_.begin(), pins_.end(), [&](int a, int b) { return uses[a] > uses[b]; });
    const auto used = static_cast<std::size_t>(
        std::count_if(uses.begin(), uses.end(), [](int count) { return count > 0; }));
    pins_.resize(std::min(pins_.size(), std::clamp<std::size_t>(used + 1, 8, kMostPinsTried)));
    std::sort(pins_.begin(), pins_.end());
  }

  void extend(int depth, Pattern taken, const Partial& shapes) {
    if (depth == 7) return weigh(taken, shapes);
    for (const int pin : pins_) {
      if (bit_of(taken, pin)) continue;
      order_[depth] = pin;
      const Pattern now_taken = taken | 1U << pin;
      Partial next = shapes;
      int bound = 0;
      for (std::size_t index = 0; index < patterns_.size(); ++index) {
        next[index] |= static_cast<Byte>((patterns_[index] >> pin & 1U) << depth);
        bound += bounds_[depth + 1][next[index]][std::min(7, std::popcount(patterns_[index] & ~now_taken))];
      }
      if (bound >= found_.score) extend(depth + 1, now_taken, next);
    }
  }

  [[nodiscard]] bool gives_what_was_shown() const {
    std::vector<unsigned> shapes;
    shapes.reserve(evidence_.last.size());
    for (const Pattern pattern : evidence_.last) shapes.push_back(shape_under(order_, pattern));
    for (const Shapes& wanted : wanted_) {
      const auto match =
          std::find_if(shapes.begin(), shapes.end(), [&](unsigned shape) { return wanted[shape]; });
      if (match == shapes.end()) return false;
      shapes.erase(match);
    }
    return true;
  }

  void weigh(Pattern taken, const Partial& shapes) {
    int score = 0;
    for (std::size_t index = 0; index < patterns_.size(); ++index) {
      // A lit pin that is no segment must be a point or an icon, which is less likely.
      score += std::max(0, worth_[shapes[index]] - 7 * std::popcount(patterns_[index] & ~taken));
    }
    if (score < found_.score || !gives_what_was_shown()) return;
    int counting = 0;
    for (const auto& [from, to] : evidence_.steps) {
      const char32_t before = character_[shape_under(order_, from)];
      const char32_t after = character_[shape_under(order_, to)];
      const bool digits = std::min(before, after) >= '0' && std::max(before, after) <= '9';
      counting += digits && (after == before + 1 || before == after + 1) ? 1 : 0;
    }
    int usual = 0;
    for (int segment = 0; segment < 7; ++segment) usual += order_[segment] == segment ? 1 : 0;

    if (std::tie(score, counting) < std::tie(found_.score, counting_)) return;
    const bool is_equal = score == found_.score && counting == counting_;
    if (!is_equal) found_.guessed = 0;
    for (int segment = 0; is_equal && segment < 7; ++segment)
      found_.guessed |= order_[segment] != found_.order[segment] ? 1U << segment : 0;
    if (is_equal && usual <= usual_) return;
    found_.order = order_;
    found_.score = score;
    counting_ = counting;
    usual_ = usual;
  }

  const OrderEvidence& evidence_;
  std::vector<Pattern> patterns_;
  std::vector<int> pins_;
  std::vector<Shapes> wanted_;
  std::array<int, kShapes> worth_{};
  std::array<char32_t, kShapes> character_{};
  /// By the segments placed, their part of a shape, and the lit pins left: the most that it may yet be worth.
  std::array<std::array<std::array<int, 8>, kShapes>, 8> bounds_{};
  SegmentOrder order_{};
  OrderFound found_;
  int counting_ = 0;
  int usual_ = 0;
};

}  // namespace

unsigned shape_under(const SegmentOrder& order, Pattern pattern) {
  unsigned shape = 0;
  for (int segment = 0; segment < 7; ++segment) shape |= (pattern >> order[segment] & 1U) << segment;
  return shape;
}

bool is_character(unsigned shape) { return character_of(shape, false) != '?'; }

bool reads_as(unsigned shape, char32_t character) {
  const std::optional<unsigned> usual = shape_of(character, false);
  return usual && (shape == *usual ||
                   (is_character(shape) && character_of(shape, false) == character_of(*usual, false)));
}

OrderFound find_segment_order(const OrderEvidence& evidence) {
  return evidence.pins < 7 ? OrderFound() : OrderSearch(evidence).find();
}

}  // namespace segscope
