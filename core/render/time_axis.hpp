// Time with its long idle stretches folded. A place on the axis is in nanoseconds of unfolded time.
#pragma once

#include "bus/bus.hpp"

namespace segscope {

class TimeAxis {
 public:
  struct Fold {
    Nanos start;
    Nanos end;
    double place;
    double width;
  };

  /// Catches up with the bus's trace, at a cost that follows what is new in it.
  void update(const Bus& bus, bool folding);

  [[nodiscard]] double place_of(Nanos time) const;
  [[nodiscard]] Nanos time_at(double place) const;
  [[nodiscard]] double length() const { return length_; }
  /// How long a byte usually takes here.
  [[nodiscard]] double byte_length() const { return byte_length_; }
  /// The first fold that ends after this place, or null.
  [[nodiscard]] const Fold* fold_from(double place) const;
  /// The pins of a module whose level changes in samples `first` up to `end`.
  [[nodiscard]] Pins changes(const Trace& trace, int module, std::size_t first, std::size_t end) const;

 private:
  static constexpr std::size_t kBlock = 32;

  void fold_if_idle(const Bus& bus, Nanos start, Nanos end);

  std::vector<Fold> folds_;
  /// For each block of samples and then each module, how many blocks before it have a change on each pin.
  std::vector<std::uint32_t> busy_blocks_;
  std::size_t pins_ = 0;  ///< How many counts each module has for a block.
  std::size_t samples_ = 0;
  std::size_t forgotten_ = 0;
  std::size_t byte_ = 0;
  Nanos start_ = 0;
  double length_ = 1;
  double byte_length_ = 1;
  bool folding_ = true;
  bool open_fold_ = false;  ///< The last fold runs from the last sample to now.
};

}  // namespace segscope
