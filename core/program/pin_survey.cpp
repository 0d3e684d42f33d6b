#include "program/pin_survey.hpp"

namespace segscope {
namespace {

constexpr std::size_t kMostPerTrack = 40'000;
constexpr int kPollsPerLevel = 4;

}  // namespace

void PinSurvey::note_change(int pin, PinMode mode) {
  Track& track = tracks_[pin];
  const bool is_edge = (mode == PinMode::Low) != (modes_[pin] == PinMode::Low);
  modes_[pin] = mode;
  if (track.changes.size() == kMostPerTrack) return;
  if (is_edge) polls_.fill(0);
  track.edges += is_edge ? 1 : 0;
  track.changes.push_back({++order_, track.edges, mode});
}

void PinSurvey::note_read(int pin, bool chip_is_sending) {
  Track& track = tracks_[pin];
  polls_[pin] = (polls_[pin] + 1) % (2 * kPollsPerLevel);
  if (track.reads.size() == kMostPerTrack || (!track.reads.empty() && track.reads.back() == order_)) return;
  if (track.reads.empty()) track.first_read = pins_read_++;
  track.reads.push_back(order_);
  track.reads_of_answers += chip_is_sending ? 1 : 0;
}

bool PinSurvey::stand_in_level(int pin) const {
  if (modes_[pin] == PinMode::Low || modes_[pin] == PinMode::High) return modes_[pin] == PinMode::High;
  return polls_[pin] < kPollsPerLevel;
}

std::uint32_t PinSurvey::complete_until(int pin) const {
  const std::vector<Change>& changes = tracks_[pin].changes;
  return changes.size() == kMostPerTrack ? changes.back().order : UINT32_MAX;
}

}  // namespace segscope
