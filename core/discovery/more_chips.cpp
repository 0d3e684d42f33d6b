#include "discovery/more_chips.hpp"

#include <algorithm>

#include "discovery/trial.hpp"

namespace segscope {
namespace {

/// A channel with fewer edges has framed too little to be judged by.
constexpr std::size_t kEdgesToJudge = 8;
constexpr std::size_t kChangesSurveyedLate = 8192;

bool is_mapped(const std::vector<ChannelMap>& maps, int channel) {
  return std::any_of(maps.begin(), maps.end(), [&](const ChannelMap& map) {
    return std::find(map.begin(), map.end(), channel) != map.end();
  });
}

}  // namespace

int framing_channel(const ChipSpec& chip, const ChannelMap& map) { return map[chip.protocol.framing_pin()]; }

bool fit_beside(const ChipSpec& chip, const ChannelMap& one, const ChannelMap& other) {
  for (const int pin : bus_lines(chip)) {
    for (const int other_pin : bus_lines(chip)) {
      if (pin != other_pin && one[pin] == other[other_pin]) return false;
    }
  }
  return framing_channel(chip, one) != framing_channel(chip, other);
}

void find_chains(const ChipSpec& chip, const Survey& survey, const std::vector<ChannelMap>& maps,
                 ChainLengths& chains) {
  for (const ChannelMap& map : maps)
    chains.try_emplace(framing_channel(chip, map), chain_length(chip, survey, map));
}

bool add_more_chips(const ChipSpec& chip, const Survey& survey, const ChannelMap& given,
                    std::vector<ChannelMap>& maps) {
  const auto is_spare = [&](const Survey::Track& track) {
    return track.edges.size() >= 2 && !is_mapped(maps, track.channel);
  };
  if (framing_channel(chip, given) >= 0 ||
      std::none_of(survey.tracks().begin(), survey.tracks().end(), is_spare))
    return false;
  const std::size_t before = maps.size();
  for (const Trial& trial : find_wirings(chip, survey, given)) {
    const bool sound = !trial.reversed && trial.sensible * 10 >= trial.frames * 9 &&
                       (trial.sensible >= 2 || trial.clean == trial.frames);
    const auto fits = [&](const ChannelMap& map) { return fit_beside(chip, map, trial.map); };
    if (sound && maps.size() < kMaxModules && std::all_of(maps.begin(), maps.end(), fits))
      maps.push_back(trial.map);
  }
  return maps.size() > before;
}

LateChips::LateChips(const Survey& start, ChannelMap bus) {
  std::vector<int> quiet;
  for (const Survey::Track& track : start.tracks()) {
    if (start.edges_beside(track.channel, bus) < kEdgesToJudge) quiet.push_back(track.channel);
  }
  watch(std::move(bus), quiet);
}

void LateChips::rewire(ChannelMap bus) {
  std::vector<int> quiet;
  for (Levels rest = quiet_bits_; rest != 0; rest &= rest - 1)
    quiet.push_back(watched_[std::countr_zero(rest)]);
  watch(std::move(bus), quiet);
}

void LateChips::watch(ChannelMap bus, const std::vector<int>& quiet) {
  watched_ = std::move(bus);
  bus_bits_ = watched_.size() < kMaxWatched ? (Levels{1} << watched_.size()) - 1 : ~Levels{0};
  quiet_bits_ = 0;
  for (const int channel : quiet) {
    if (watched_.size() == kMaxWatched || is_mapped({watched_}, channel)) continue;
    quiet_bits_ |= Levels{1} << watched_.size();
    watched_.push_back(channel);
  }
}

void LateChips::restart() {
  last_.reset();
  survey_.reset();
}

std::span<const Change> LateChips::take(std::span<const Change> changes) {
  if (static_cast<std::size_t>(std::popcount(bus_bits_)) == watched_.size()) return changes;
  on_bus_.clear();
  for (const Change& change : changes) {
    const Levels changed = last_ ? last_->levels ^ change.levels : bus_bits_;
    if (!survey_ && (changed & quiet_bits_) != 0) {
      survey_.emplace(watched_).add({&*last_, 1});
      surveyed_ = 0;
    }
    if (survey_ && surveyed_++ < kChangesSurveyedLate) survey_->add({&change, 1});
    if ((changed & bus_bits_) != 0) on_bus_.push_back(change);
    last_ = change;
  }
  return on_bus_;
}

bool LateChips::look(const ChipSpec& chip, const ChannelMap& given, bool at_end,
                     std::vector<ChannelMap>& maps, ChainLengths& chains) {
  if (!survey_ || (!at_end && surveyed_ < kChangesSurveyedLate)) return false;
  const bool found = add_more_chips(chip, *survey_, given, maps);
  find_chains(chip, *survey_, maps, chains);
  for (std::size_t bit = 0; bit < watched_.size(); ++bit) {
    if (survey_->edges_of(watched_[bit]) >= kEdgesToJudge) quiet_bits_ &= ~(Levels{1} << bit);
  }
  survey_.reset();
  return found;
}

}  // namespace segscope
