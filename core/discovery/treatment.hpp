// What is done to a capture's levels before a chip sees them.
#pragma once

#include <deque>

#include "formats/reader.hpp"

namespace segscope {

/// The longest pulses that may be left out. Changes are held for that long.
inline constexpr Nanos kLongestIgnoredPulse = kMilli;

struct Treatment {
  std::vector<int> inverted;  ///< Channels.
  Nanos shortest_pulse = 0;   ///< Shorter ones are left out.
  Nanos start = 0;            ///< What comes earlier is skipped.

  [[nodiscard]] bool changes_nothing() const { return inverted.empty() && shortest_pulse == 0 && start == 0; }
};

/// Applies a treatment to one pass over a file.
class Conditioner {
 public:
  /// `watched` has the channel of each bit.
  Conditioner(const Treatment& treatment, const std::vector<int>& watched);

  /// The result may be empty, and holds until the next call.
  std::span<const Change> take(std::span<const Change> changes);
  /// What was held back, at the end of the file.
  std::span<const Change> rest();

 private:
  void add(Change change);
  void release_until(Nanos time);

  Levels inverted_ = 0;
  Nanos shortest_pulse_;
  Nanos start_;
  std::optional<Change> first_;  ///< The starting levels, until they are given out.
  bool begun_ = false;
  Levels taken_ = 0;
  Levels given_ = 0;
  /// Changes that a later one may yet cancel. Their `levels` are the lines that flip.
  std::deque<Change> held_;
  std::int64_t released_ = 0;
  /// For each line, 1 more than the number of its latest edge among all that were ever held; or 0.
  std::array<std::int64_t, kMaxWatched> latest_{};
  std::vector<Change> out_;
};

}  // namespace segscope
