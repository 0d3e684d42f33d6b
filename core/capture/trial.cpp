#include "capture/trial.hpp"

#include <algorithm>

#include "bus/bus.hpp"

namespace segscope {
namespace {

constexpr std::size_t kEdgesInAByte = 15;
constexpr std::size_t kPairsTried = 6 + kMaxModules;
constexpr std::size_t kEdgesCounted = 4096;

/// A clock, and the line that frames it: the strobe, or else the data line with its STARTs and STOPs.
struct Pair {
  int clock;
  int framer;
  int frames;
};

/// How many frames hold a whole number of bytes. Far cheaper than the model, so it can try every pair.
int count_frames(const Protocol& protocol, const Survey::Track& clock, const Survey::Track& framer) {
  const std::size_t per_byte = protocol.ack ? 9 : 8;
  int frames = 0;
  std::size_t ticks = 0;
  std::optional<std::size_t> opened;
  for (std::size_t index = 0; index < std::min(framer.edges.size(), kEdgesCounted); ++index) {
    const std::uint32_t edge = framer.edges[index];
    while (ticks < clock.edges.size() && clock.edges[ticks] < edge) ++ticks;
    const bool clock_high = clock.starts_high == (ticks % 2 == 0);
    const bool together = ticks < clock.edges.size() && clock.edges[ticks] == edge;
    if (!protocol.three_wire() && (!clock_high || together)) continue;
    const bool fell = framer.starts_high == (index % 2 == 0);
    const std::size_t rises = (ticks + (clock.starts_high ? 0 : 1) + (together && !fell ? 1 : 0)) / 2;
    // On two wires, the rise before a STOP or a repeated START is no bit.
    const std::size_t bits = opened ? rises - std::min(rises, *opened) : 0;
    if (bits >= per_byte && bits % per_byte <= (protocol.three_wire() ? 0 : 1)) ++frames;
    opened = fell ? std::optional(rises) : std::nullopt;
  }
  return frames;
}

}  // namespace

Trial try_wiring(const ChipSpec& chip, const Survey& survey, const ChannelMap& map) {
  Trial trial{.map = map};
  const std::vector<Change> changes = survey.changes(map);
  if (changes.empty()) return trial;
  Bus bus(Circuit::of({.chip = &chip}), Keep::Summary);
  const Pins serial = pin(chip.protocol.strobe) | pin(chip.protocol.clock) | pin(chip.protocol.data);
  bus.begin_capture(changes[0].time, serial, changes[0].levels, kSecond);
  std::int64_t faults_before = 0;
  std::int64_t broken = 0;
  const auto judge_frame = [&] {
    if (bus.recorder().frame_count() == trial.frames) return;
    std::int64_t faults = 0;
    for (const Diagnostic& found : bus.recorder().diagnostics()) {
      // A missing ACK is the chip's doing, and a dead chip is a good reason to make a capture.
      if (!is_protocol_fault(found.code)) continue;
      if (found.code != Code::Nack) faults += found.count;
      if (found.code == Code::PartialByte) broken = found.count;
      if (trial.first_fault.empty()) trial.first_fault = found.message;
    }
    trial.clean += faults == faults_before ? 1 : 0;
    trial.frames = bus.recorder().frame_count();
    faults_before = faults;
  };
  for (const Change& change : std::span(changes).subspan(1)) {
    bus.observe(change.time, change.levels);
    judge_frame();
  }
  bus.end_capture(bus.now());
  judge_frame();

  const History& history = bus.recorder().history(0);
  trial.sensible = std::max(history.sensible_frames, history.sensible_reversed_frames);
  trial.reversed = history.sensible_reversed_frames > history.sensible_frames;
  if (broken > 1 + trial.frames / 10) return trial;
  if (trial.reversed) {
    trial.convincing = trial.sensible >= 2 && trial.sensible * 10 >= trial.frames * 9;
  } else {
    // Stray pulses often spell a one-byte command, but seldom data. An addressed chip may share its bus
    // with busier devices.
    const bool has_data = bus.module().display().written != 0 || bus.recorder().reads.size() > 0;
    const bool most = trial.sensible * 2 >= trial.frames || chip.protocol.repeated_start;
    trial.convincing = has_data && most && trial.sensible > 0 && trial.clean > 0;
  }
  return trial;
}

std::vector<Trial> find_wirings(const ChipSpec& chip, const Survey& survey, const ChannelMap& given) {
  const Protocol& protocol = chip.protocol;
  const auto may_be = [&](int line, const Survey::Track& track) {
    if (given[line] >= 0) return given[line] == track.channel;
    return !track.edges.empty() && std::find(given.begin(), given.end(), track.channel) == given.end();
  };
  const int framing_line = protocol.three_wire() ? protocol.strobe : protocol.data;
  std::vector<Pair> pairs;
  for (const Survey::Track& clock : survey.tracks()) {
    if (clock.edges.size() < kEdgesInAByte || !may_be(protocol.clock, clock)) continue;
    for (const Survey::Track& framer : survey.tracks()) {
      const int frames =
          &framer != &clock && may_be(framing_line, framer) ? count_frames(protocol, clock, framer) : 0;
      if (frames > 0) pairs.push_back({clock.channel, framer.channel, frames});
    }
  }
  std::stable_sort(pairs.begin(), pairs.end(),
                   [](const Pair& a, const Pair& b) { return a.frames > b.frames; });
  pairs.resize(std::min(pairs.size(), kPairsTried));

  std::vector<Trial> found;
  for (const Pair& pair : pairs) {
    ChannelMap map = given;
    map[protocol.clock] = pair.clock;
    map[framing_line] = pair.framer;
    for (const Survey::Track& data : survey.tracks()) {
      const bool is_framer = data.channel == pair.framer;
      if (!may_be(protocol.data, data) || data.channel == pair.clock || is_framer == protocol.three_wire())
        continue;
      map[protocol.data] = data.channel;
      Trial trial = try_wiring(chip, survey, map);
      if (trial.convincing) found.push_back(std::move(trial));
    }
  }
  std::stable_sort(found.begin(), found.end(), [](const Trial& a, const Trial& b) {
    return a.sensible + a.clean > b.sensible + b.clean;
  });
  return found;
}

}  // namespace segscope
