#include "discovery/survey.hpp"

#include <algorithm>
#include <bit>

namespace segscope {
namespace {

constexpr std::size_t kEdgesKept = 16'384;

}  // namespace

Survey::Survey(const std::vector<int>& channels) {
  for (const int channel : channels) {
    open_ |= Levels{1} << tracks_.size();
    tracks_.push_back({.channel = channel});
  }
}

bool Survey::add(std::span<const Change> changes) {
  const std::size_t before = times_.size();
  if (times_.empty()) {
    times_.push_back(changes[0].time);
    levels_ = changes[0].levels;
    for (std::size_t bit = 0; bit < tracks_.size(); ++bit)
      tracks_[bit].starts_high = (levels_ >> bit & 1U) != 0;
  }
  for (const Change& change : changes) {
    Levels changed = (change.levels ^ levels_) & open_;
    levels_ = change.levels;
    if (changed != 0) times_.push_back(change.time);
    for (; changed != 0; changed &= changed - 1) {
      const int bit = std::countr_zero(changed);
      tracks_[bit].edges.push_back(static_cast<std::uint32_t>(times_.size() - 1));
      if (tracks_[bit].edges.size() < kEdgesKept) continue;
      open_ &= ~(Levels{1} << bit);
      tracks_[bit].horizon = tracks_[bit].edges.back();
    }
  }
  return times_.size() > before;
}

void Survey::invert(int channel) {
  for (Track& track : tracks_) track.starts_high = track.starts_high != (track.channel == channel);
}

void Survey::drop_pulses(Nanos shorter_than) {
  for (Track& track : tracks_) {
    std::vector<std::uint32_t> kept;
    for (const std::uint32_t edge : track.edges)
      !kept.empty() && times_[edge] - times_[kept.back()] < shorter_than ? kept.pop_back()
                                                                         : kept.push_back(edge);
    track.edges = std::move(kept);
  }
}

bool Survey::has_full_track() const {
  return std::any_of(tracks_.begin(), tracks_.end(),
                     [](const Track& track) { return track.horizon != UINT32_MAX; });
}

std::vector<int> Survey::active_channels() const {
  std::vector<int> channels;
  for (const Track& track : tracks_) {
    if (!track.edges.empty()) channels.push_back(track.channel);
  }
  return channels;
}

std::vector<Nanos> Survey::pulses_of(int channel) const {
  std::vector<Nanos> pulses;
  const Track* track = find(channel);
  for (std::size_t at = 1; track != nullptr && at < track->edges.size(); ++at)
    pulses.push_back(times_[track->edges[at]] - times_[track->edges[at - 1]]);
  return pulses;
}

const Survey::Track* Survey::find(int channel) const {
  const auto found = std::find_if(tracks_.begin(), tracks_.end(),
                                  [&](const Track& track) { return track.channel == channel; });
  return found == tracks_.end() ? nullptr : &*found;
}

std::size_t Survey::edges_of(int channel) const {
  const Track* track = find(channel);
  return track == nullptr ? 0 : track->edges.size();
}

std::uint32_t Survey::horizon(const ChannelMap& map) const {
  std::uint32_t last = UINT32_MAX;
  for (const int channel : map) {
    if (const Track* track = find(channel)) last = std::min(last, track->horizon);
  }
  return last;
}

std::size_t Survey::edges_beside(int channel, const ChannelMap& map) const {
  const Track* track = find(channel);
  if (track == nullptr) return 0;
  return static_cast<std::size_t>(std::upper_bound(track->edges.begin(), track->edges.end(), horizon(map)) -
                                  track->edges.begin());
}

bool Survey::holds_all(const ChannelMap& map) const { return horizon(map) == UINT32_MAX; }

std::vector<Change> Survey::changes(const ChannelMap& map) const {
  if (times_.empty()) return {};
  Levels levels = 0;
  const std::uint32_t last = horizon(map);
  std::vector<std::pair<std::uint32_t, Levels>> flips;
  for (std::size_t bit = 0; bit < map.size(); ++bit) {
    const Track* track = find(map[bit]);
    if (track == nullptr) continue;
    if (track->starts_high) levels |= Levels{1} << bit;
    const std::ptrdiff_t merged = std::ssize(flips);
    for (const std::uint32_t edge : track->edges) flips.emplace_back(edge, Levels{1} << bit);
    std::inplace_merge(flips.begin(), flips.begin() + merged, flips.end());
  }
  std::vector<Change> changes{{times_[0], levels}};
  std::uint32_t latest = 0;
  for (const auto& [edge, bit] : flips) {
    if (edge > last) break;
    if (edge != latest) changes.push_back({times_[edge], changes.back().levels});
    changes.back().levels ^= bit;
    latest = edge;
  }
  return changes;
}

}  // namespace segscope
