#include "discovery/treatment.hpp"

#include <algorithm>
#include <utility>

namespace segscope {

Conditioner::Conditioner(const Treatment& treatment, const std::vector<int>& watched)
    : shortest_pulse_(treatment.shortest_pulse), start_(treatment.start) {
  for (std::size_t bit = 0; bit < watched.size(); ++bit) {
    if (std::count(treatment.inverted.begin(), treatment.inverted.end(), watched[bit]) > 0)
      inverted_ |= Levels{1} << bit;
  }
}

std::span<const Change> Conditioner::take(std::span<const Change> changes) {
  if (inverted_ == 0 && shortest_pulse_ == 0 && start_ == 0) return changes;
  out_.clear();
  for (const Change& change : changes) add({change.time, change.levels ^ inverted_});
  return out_;
}

void Conditioner::add(Change change) {
  if (!begun_ && (!first_ || change.time < start_)) {
    first_ = change;
    taken_ = given_ = change.levels;
    return;
  }
  if (!std::exchange(begun_, true)) out_.push_back(*first_);
  release_until(change.time - shortest_pulse_);
  Levels flips = std::exchange(taken_, change.levels) ^ change.levels;
  for (Levels rest = flips; rest != 0; rest &= rest - 1) {
    const int line = std::countr_zero(rest);
    if (latest_[line] > released_) {
      held_[static_cast<std::size_t>(std::exchange(latest_[line], 0) - released_ - 1)].levels ^= Levels{1}
                                                                                                 << line;
      flips ^= Levels{1} << line;
    } else {
      latest_[line] = released_ + std::ssize(held_) + 1;
    }
  }
  // A file may give any number of changes one time.
  constexpr std::size_t kMostHeld = 1U << 20U;
  if (flips != 0) held_.push_back({change.time, flips});
  if (held_.size() > kMostHeld) release_until(change.time);
}

void Conditioner::release_until(Nanos time) {
  for (; !held_.empty() && held_.front().time <= time; held_.pop_front(), ++released_) {
    if (held_.front().levels != 0) out_.push_back({held_.front().time, given_ ^= held_.front().levels});
  }
}

std::span<const Change> Conditioner::rest() {
  out_.clear();
  if (first_ && !std::exchange(begun_, true)) out_.push_back(*first_);
  release_until(kNever);
  return out_;
}

}  // namespace segscope
