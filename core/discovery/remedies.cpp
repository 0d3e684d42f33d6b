#include "discovery/remedies.hpp"

#include <algorithm>

#include "discovery/channel_names.hpp"
#include "discovery/flaws.hpp"
#include "discovery/time_grid.hpp"

namespace segscope {
namespace {

/// With more channels than this, they are only inverted all together.
constexpr std::size_t kChannelsInvertedApart = 3;
constexpr Nanos kLongestRinging = 2 * kMicro;

constexpr Rule kInvertedLines =
    capture_rule("The traffic makes sense with {0} inverted, and is replayed so",
                 "That is right if the probes are before an inverting level shifter. If they are on the "
                 "chip's own pins, the firmware drives them upside down.",
                 Code::InvertedLines);
constexpr Rule kPulsesLeftOut = capture_rule(
    "The traffic makes sense only without its pulses under {0}, which are left out",
    "They are ringing or noise, which the chip may have seen too. Shorten the wires and the probes' ground "
    "lead. To replay with no warning, ask for them to be left out{cli?: `--ignore-pulses {1}`}.",
    Code::Glitch);
constexpr Rule kNoisyStart = capture_rule(
    "The first {0} of the capture is noise, and is skipped",
    "Lines float while the supply comes up, until the firmware drives them. Pull-ups keep them quiet.",
    Code::PartialCapture);
constexpr Rule kUndersampled = capture_rule(
    "The sample rate is too low: {1}% of the pulses on {2} last one sample of {3}, so others were missed",
    kSampleFaster, Code::LowSampleRate);

int busiest_channel(const Survey& survey) {
  const std::vector<int> active = survey.active_channels();
  const auto busiest = std::max_element(
      active.begin(), active.end(), [&](int a, int b) { return survey.edges_of(a) < survey.edges_of(b); });
  return busiest == active.end() ? -1 : *busiest;
}

}  // namespace

std::vector<Treatment> inversions_to_try(const Survey& survey) {
  const std::vector<int> active = survey.active_channels();
  std::vector<Treatment> treatments{{active}};
  for (unsigned chosen = 1; active.size() <= kChannelsInvertedApart && chosen + 1 < 1U << active.size();
       ++chosen) {
    Treatment some;
    for (std::size_t index = 0; index < active.size(); ++index) {
      if (bit_of(chosen, static_cast<int>(index))) some.inverted.push_back(active[index]);
    }
    // The clock alone, inverted, is a host that uses the wrong edge.
    if (some.inverted != std::vector{busiest_channel(survey)}) treatments.push_back(std::move(some));
  }
  // Fewer first, so that no line is blamed which makes no difference.
  std::stable_sort(treatments.begin() + 1, treatments.end(), [](const Treatment& a, const Treatment& b) {
    return a.inverted.size() < b.inverted.size();
  });
  return treatments;
}

// Ringing leaves a wide gap among the lengths of the pulses.
std::vector<Treatment> pulse_filters_to_try(const Survey& survey) {
  constexpr std::size_t kMostTried = 3;
  std::vector<Nanos> pulses;
  for (const int channel : survey.active_channels()) {
    const std::vector<Nanos> more = survey.pulses_of(channel);
    pulses.insert(pulses.end(), more.begin(), more.end());
  }
  std::sort(pulses.begin(), pulses.end());
  std::vector<Treatment> treatments;
  for (std::size_t at = 1;
       at < pulses.size() && pulses[at - 1] <= kLongestRinging && treatments.size() < kMostTried; ++at) {
    const Nanos limit = round_times_about(pulses[at - 1]).second;
    if (pulses[at] >= 3 * pulses[at - 1] && limit <= pulses[at])
      treatments.push_back({.shortest_pulse = limit});
  }
  return treatments;
}

Survey treated(Survey survey, const Treatment& treatment) {
  for (const int channel : treatment.inverted) survey.invert(channel);
  survey.drop_pulses(treatment.shortest_pulse);
  return survey;
}

Diagnostics notes_on(const Treatment& treatment, const ChipSpec& chip, const ChannelMap& map) {
  Diagnostics notes;
  Names inverted;
  for (const int line : bus_lines(chip)) {
    if (std::count(treatment.inverted.begin(), treatment.inverted.end(), map[line]) > 0)
      inverted.push_back(expand_names(chip.lines)[line]);
  }
  if (!inverted.empty()) notes.push_back({kInvertedLines, {inverted}});
  if (treatment.shortest_pulse != 0)
    notes.push_back({kPulsesLeftOut, {Time{treatment.shortest_pulse}, flag_time(treatment.shortest_pulse)}});
  if (treatment.start != 0) notes.push_back({kNoisyStart, {Time{treatment.start}}});
  return notes;
}

std::optional<Diagnostic> undersampling(const ChipSpec& chip, const CaptureInfo& info, const Survey& survey) {
  constexpr std::size_t kLeastPulses = 24;
  const std::vector<int> active = survey.active_channels();
  const int clock = busiest_channel(survey);
  const std::vector<Nanos> pulses = survey.pulses_of(clock);
  const auto has_name = [&](int channel) {
    return likeness(chip, chip.protocol.clock, info.channels[channel]) == Likeness::Exact;
  };
  const bool may_be_bus =
      active.size() >= 2 && (active.size() <= 4 || std::any_of(active.begin(), active.end(), has_name));
  if (info.decoded || !may_be_bus || pulses.size() < kLeastPulses) return std::nullopt;
  const std::vector<Change> changes = survey.changes(active);
  TimeGrid grid;
  for (std::size_t at = 2; at < changes.size(); ++at) grid.add(changes[at].time - changes[at - 1].time);
  const Nanos sample =
      std::max(info.tick, info.sample_rate > 0 ? resolution_at(info.sample_rate) : grid.period());
  const Nanos shortest = *std::min_element(pulses.begin(), pulses.end());
  // The times may be rounded to a finer unit than the samples.
  if (shortest > 2 * sample || sample > kMilli) return std::nullopt;
  const auto brief =
      std::count_if(pulses.begin(), pulses.end(), [&](Nanos pulse) { return pulse <= sample + sample / 2; });

  // Data that is sampled well changes at one of the clock's edges at most. Here it does so at both.
  const Levels clock_bit = Levels{1} << (std::find(active.begin(), active.end(), clock) - active.begin());
  std::array<std::size_t, 2> together{};
  for (std::size_t at = 1; at < changes.size(); ++at) {
    const Levels flips = changes[at].levels ^ changes[at - 1].levels;
    if ((flips & clock_bit) != 0 && flips != clock_bit)
      ++together[(changes[at].levels & clock_bit) != 0 ? 1 : 0];
  }
  if (brief * 5 < std::ssize(pulses) || std::min(together[0], together[1]) < 2 + pulses.size() / 200)
    return std::nullopt;
  return Diagnostic(kUndersampled, {rate_needed(chip.protocol, sample), brief * 100 / std::ssize(pulses),
                                    info.channels[clock].name, Time{sample}});
}

}  // namespace segscope
