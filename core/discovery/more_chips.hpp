// Finds further chips of the same kind in a capture: each has a strobe, or a data line, of its own.
#pragma once

#include <map>

#include "discovery/channel_names.hpp"

namespace segscope {

/// The channel that tells one chip's frames from another's.
int framing_channel(const ChipSpec& chip, const ChannelMap& map);
/// Whether two chips could be wired so at once.
bool fit_beside(const ChipSpec& chip, const ChannelMap& one, const ChannelMap& other);

/// How many chips are chained behind each framing channel.
using ChainLengths = std::map<int, int>;
/// Adds the lengths that `chains` lacks, as the survey shows them.
void find_chains(const ChipSpec& chip, const Survey& survey, const std::vector<ChannelMap>& maps,
                 ChainLengths& chains);

/// Adds to `maps` the convincing wirings that fit beside them all. Returns whether there were any.
bool add_more_chips(const ChipSpec& chip, const Survey& survey, const ChannelMap& given,
                    std::vector<ChannelMap>& maps);

/// A chip may get its first frame long after the survey of a capture's start. This watches the channels that
/// were quiet then, and surveys again when one of them changes.
class LateChips {
 public:
  /// `bus` has the channel of each line that is replayed.
  LateChips(const Survey& start, ChannelMap bus);

  /// The channels for a reader to watch: those of the bus, and then the quiet ones.
  [[nodiscard]] const ChannelMap& watched() const { return watched_; }
  /// Takes a reader's changes, and returns those in which the bus's lines change.
  std::span<const Change> take(std::span<const Change> changes);
  /// Judges a survey that is long enough, or with `at_end` any. Returns whether it added to `maps`.
  bool look(const ChipSpec& chip, const ChannelMap& given, bool at_end, std::vector<ChannelMap>& maps,
            ChainLengths& chains);
  /// The bus has gained lines.
  void rewire(ChannelMap bus);
  /// For another pass over the file.
  void restart();

 private:
  void watch(ChannelMap bus, const std::vector<int>& quiet);

  ChannelMap watched_;
  Levels bus_bits_ = 0;
  Levels quiet_bits_ = 0;
  std::optional<Change> last_;
  std::optional<Survey> survey_;
  std::size_t surveyed_ = 0;
  std::vector<Change> on_bus_;
};

}  // namespace segscope
