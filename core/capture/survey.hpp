// The first edges of each channel, from which the bus is found. A busy channel cannot crowd out the others.
#pragma once

#include "capture/reader.hpp"

namespace segscope {

/// For each of a chip's pins, or of a bus's lines, the index of the channel that carries it, or -1.
using ChannelMap = std::vector<int>;

class Survey {
 public:
  struct Track {
    int channel = -1;
    bool starts_high = true;
    /// Indexes into the survey's times, so that changes at one time keep their order.
    std::vector<std::uint32_t> edges;
  };

  explicit Survey(const std::vector<int>& channels);

  /// Returns whether any edge was kept.
  bool add(std::span<const Change> changes);

  [[nodiscard]] const std::vector<Track>& tracks() const { return tracks_; }
  [[nodiscard]] std::size_t edges_of(int channel) const;
  /// How many edges `channel` had for as long as those of `map` were all kept.
  [[nodiscard]] std::size_t edges_beside(int channel, const ChannelMap& map) const;
  /// Whether every edge so far on these channels was kept.
  [[nodiscard]] bool holds_all(const ChannelMap& map) const;
  /// The changes of these channels, bit n for map[n], for as long as all of them were kept.
  [[nodiscard]] std::vector<Change> changes(const ChannelMap& map) const;

 private:
  [[nodiscard]] const Track* find(int channel) const;
  /// The index of the last time until which every edge of these channels was kept.
  [[nodiscard]] std::uint32_t horizon(const ChannelMap& map) const;

  std::vector<Track> tracks_;
  std::vector<Nanos> times_;
  Levels levels_ = 0;
  Levels open_ = 0;  ///< The tracks that still have room.
};

}  // namespace segscope
