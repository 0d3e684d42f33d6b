// The first edges of each channel, from which the bus is found. A busy channel cannot crowd out the others.
#pragma once

#include "formats/reader.hpp"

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
    /// The last time until which every edge was kept, once the track is full.
    std::uint32_t horizon = UINT32_MAX;
  };

  explicit Survey(const std::vector<int>& channels);

  /// Returns whether any edge was kept.
  bool add(std::span<const Change> changes);

  void invert(int channel);
  void drop_pulses(Nanos shorter_than);

  [[nodiscard]] bool has_full_track() const;
  /// The channels that have edges.
  [[nodiscard]] std::vector<int> active_channels() const;
  /// The time from each of a channel's edges to the next.
  [[nodiscard]] std::vector<Nanos> pulses_of(int channel) const;
  [[nodiscard]] const std::vector<Track>& tracks() const { return tracks_; }
  /// Null for a channel that is not surveyed.
  [[nodiscard]] const Track* find(int channel) const;
  [[nodiscard]] std::size_t edges_of(int channel) const;
  /// How many edges `channel` had for as long as those of `map` were all kept.
  [[nodiscard]] std::size_t edges_beside(int channel, const ChannelMap& map) const;
  /// Whether every edge so far on these channels was kept.
  [[nodiscard]] bool holds_all(const ChannelMap& map) const;
  /// The changes of these channels, bit n for map[n], for as long as all of them were kept.
  [[nodiscard]] std::vector<Change> changes(const ChannelMap& map) const;

 private:
  /// The index of the last time until which every edge of these channels was kept.
  [[nodiscard]] std::uint32_t horizon(const ChannelMap& map) const;

  std::vector<Track> tracks_;
  std::vector<Nanos> times_;
  Levels levels_ = 0;
  Levels open_ = 0;  ///< The tracks that still have room.
};

}  // namespace segscope
