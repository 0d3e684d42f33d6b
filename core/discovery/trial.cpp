#include "discovery/trial.hpp"

#include <algorithm>
#include <utility>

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

FrameCount count_frames(const Protocol& protocol, const Survey::Track& clock, const Survey::Track& framer) {
  std::vector<FramingEdge> edges;
  edges.reserve(std::min(framer.edges.size(), kEdgesCounted));
  std::size_t ticks = 0;
  for (std::size_t index = 0; index < std::min(framer.edges.size(), kEdgesCounted); ++index) {
    const std::uint32_t edge = framer.edges[index];
    while (ticks < clock.edges.size() && clock.edges[ticks] < edge) ++ticks;
    const bool together = ticks < clock.edges.size() && clock.edges[ticks] == edge;
    const bool fell = framer.starts_high == (index % 2 == 0);
    edges.push_back({.fell = fell,
                     .clock_was_high = clock.starts_high == (ticks % 2 == 0),
                     .clock_changes_too = together,
                     .rises = (ticks + (clock.starts_high ? 0 : 1) + (together && !fell ? 1 : 0)) / 2});
  }
  return protocol.family->count_frames(protocol, edges);
}

struct Verdict {
  Nanos start = 0;
  bool has_bytes = false;
  bool has_data = false;  ///< More than a command.
  bool sensible = false;
  bool sensible_reversed = false;
  bool clean = false;
  bool broken = false;
};

/// How many frames at the start are noise: nearly all of them broken, and then sound traffic.
std::ptrdiff_t noise_in(const std::vector<Verdict>& verdicts, bool starts_unpowered) {
  std::ptrdiff_t noise = 0;
  std::ptrdiff_t seen = 0;
  std::ptrdiff_t balance = 0;
  std::ptrdiff_t best = 0;
  bool has_bytes = false;
  for (const Verdict& verdict : verdicts) {
    const bool sound = verdict.clean && (verdict.sensible || verdict.sensible_reversed);
    if (sound && balance > best && (balance >= 3 || (starts_unpowered && !has_bytes))) {
      best = balance;
      noise = seen;
    }
    balance += verdict.broken ? 1 : sound ? -3 : 0;
    has_bytes = has_bytes || verdict.has_bytes;
    ++seen;
  }
  return seen - noise >= 2 ? noise : 0;
}

void count_verdicts(const ChipSpec& chip, std::vector<Verdict> verdicts, bool starts_unpowered,
                    Trial& trial) {
  const std::ptrdiff_t noise = noise_in(verdicts, starts_unpowered);
  if (noise > 0) trial.noise_until = verdicts[noise].start;
  verdicts.erase(verdicts.begin(), verdicts.begin() + noise);
  // The supply may go down as noisily as it came up.
  const std::ptrdiff_t last_noise = noise_in(std::vector(verdicts.rbegin(), verdicts.rend()), false);
  verdicts.erase(verdicts.end() - last_noise, verdicts.end());

  const auto count = [&](bool Verdict::* flag) {
    return std::count_if(verdicts.begin(), verdicts.end(), [&](const Verdict& it) { return it.*flag; });
  };
  trial.reversed = count(&Verdict::sensible_reversed) > count(&Verdict::sensible);
  if (chip.protocol.ack && chip.protocol.msb_first && count(&Verdict::sensible) > 0) {
    // Another device's address may be this chip's, bit-reversed.
    trial.reversed = trial.reversed && trial.written == 0;
    if (!trial.reversed)
      trial.foreign = static_cast<std::int64_t>(
          std::erase_if(verdicts, [](const Verdict& it) { return !it.sensible && !it.broken; }));
  }
  trial.frames = std::ssize(verdicts);
  trial.sensible = count(trial.reversed ? &Verdict::sensible_reversed : &Verdict::sensible);
  trial.clean = count(&Verdict::clean);
  trial.broken = count(&Verdict::broken);
  // What the noise wrote is no evidence.
  const auto carries_data = [](const Verdict& it) { return it.has_data && it.sensible && it.clean; };
  if (noise + last_noise > 0 && std::none_of(verdicts.begin(), verdicts.end(), carries_data) &&
      !trial.reversed)
    trial.sensible = 0;
}

/// The chip, or a chain of them, with no board. Its timing is not judged.
class TrialBus : public Bus {
 public:
  TrialBus(const ChipSpec& chip, int chain, Keep keep, const Change& start)
      : Bus(Circuit(chain_of({.board = {.chip = &chip}, .power_on = {.already_running = true}}, chain)), keep,
            capture_vantage(kMaxTime)) {
    begin_capture(start.time, chip.protocol.bus_pins(), start.levels);
  }
};

Trial listen(const ChipSpec& chip, Trial trial, std::span<const Change> changes) {
  TrialBus bus(chip, trial.chain, Keep::Summary, changes[0]);
  const BusWires wires = BusWires::of(bus, 0);
  std::vector<Verdict> verdicts;
  std::array<std::int64_t, 3> frames{};  // All, those that make sense, and those that would bit-reversed.
  std::array<std::int64_t, 2> counts{};  // Of faults, and of partial bytes.
  Nanos start = 0;
  int rises = 0;
  const auto judge_frame = [&] {
    if (bus.recorder().frame_count() == std::ssize(verdicts)) return;
    std::array<std::int64_t, 2> now{};
    for (const Diagnostic& found : bus.recorder().diagnostics()) {
      // A missing ACK is the chip's doing, and a dead chip is a good reason to make a capture.
      if (!is_protocol_fault(found.code)) continue;
      if (found.code != Code::Nack) now[0] += found.count;
      if (found.code == Code::PartialByte) now[1] += found.count;
      if (trial.first_fault.empty()) trial.first_fault = found.as_phrase();
    }
    const History& history = bus.recorder().history(0);
    const std::array later{history.frames, history.sensible_frames, history.sensible_reversed_frames};
    verdicts.push_back({start, later[0] > frames[0], std::exchange(rises, 0) >= 16, later[1] > frames[1],
                        later[2] > frames[2], now[0] == counts[0], now[1] > counts[1]});
    frames = later;
    counts = now;
  };
  for (std::size_t at = 1; at < changes.size(); ++at) {
    const Change& change = changes[at];
    start = wires.port->frame_start();
    rises += wires.port->in_frame() && (change.levels & ~changes[at - 1].levels & wires.clock) != 0 ? 1 : 0;
    if (const Levels second = trial.order.later_edges(wires, changes[at - 1].levels, change))
      bus.observe(Change{change.time, change.levels ^ second});
    bus.observe(change);
    judge_frame();
  }
  bus.end_capture(bus.now());
  judge_frame();

  trial.varied = bus.recorder().history(0).sensible_commands.count() > 1;
  for (const ModuleState& state : bus.modules()) trial.written |= state.display().written;
  count_verdicts(chip, std::move(verdicts),
                 (changes[0].levels & (wires.clock | wires.data | wires.strobe)) == 0, trial);
  if (trial.broken > 1 + trial.frames / 10) return trial;
  if (trial.reversed) {
    trial.convincing = trial.sensible >= 2 && trial.sensible * 10 >= trial.frames * 9;
  } else {
    // With its bits reversed, an I²C device's address may be an address command, but no driver sends only
    // those.
    const bool is_lone_command = chip.protocol.ack && !chip.protocol.msb_first &&
                                 bus.module().display().on_assumed && trial.sensible < trial.frames;
    // Stray pulses often spell a one-byte command, but seldom data. Any device may be read.
    const bool has_data =
        (trial.written != 0 && !is_lone_command) || (bus.recorder().reads.size() > 0 && trial.foreign == 0);
    const bool most = trial.sensible * 2 >= trial.frames || chip.protocol.repeated_start;
    trial.convincing = has_data && most && trial.sensible > 0 && trial.clean > 0;
  }
  return trial;
}

bool may_carry(const ChannelMap& given, int line, const Survey::Track& track) {
  if (given[line] >= 0) return given[line] == track.channel;
  return !track.edges.empty() && std::find(given.begin(), given.end(), track.channel) == given.end();
}

std::vector<Pair> likely_pairs(const Protocol& protocol, const Survey& survey, const ChannelMap& given) {
  std::vector<Pair> pairs;
  for (const Survey::Track& clock : survey.tracks()) {
    if (clock.edges.size() < kEdgesInAByte || !may_carry(given, protocol.clock, clock)) continue;
    for (const Survey::Track& framer : survey.tracks()) {
      const bool may_frame = &framer != &clock && may_carry(given, protocol.framing_pin(), framer);
      const int frames = may_frame ? count_frames(protocol, clock, framer).whole : 0;
      if (frames > 0) pairs.push_back({clock.channel, framer.channel, frames});
    }
  }
  std::stable_sort(pairs.begin(), pairs.end(),
                   [](const Pair& a, const Pair& b) { return a.frames > b.frames; });
  pairs.resize(std::min(pairs.size(), kPairsTried));
  return pairs;
}

}  // namespace

int chain_length(const ChipSpec& chip, const Survey& survey, const ChannelMap& map) {
  const Survey::Track* clock = survey.find(map[chip.protocol.clock]);
  const Survey::Track* framer = survey.find(map[chip.protocol.framing_pin()]);
  if (!chip.protocol.chains() || clock == nullptr || framer == nullptr) return 1;
  return count_frames(chip.protocol, *clock, *framer).chain;
}

Trial try_wiring(const ChipSpec& chip, const Survey& survey, const ChannelMap& map) {
  const std::vector<Change> changes = survey.changes(map);
  if (changes.empty()) return {.map = map};
  Trial blank{.map = map, .chain = chain_length(chip, survey, map)};
  Trial usual = listen(chip, blank, changes);
  if (usual.order.with_rise == 0 || chip.protocol.family->traits.frames_on_data) return usual;
  blank.order.clock_first = true;
  Trial other = listen(chip, blank, changes);
  const bool changes_late = usual.order.while_high > usual.order.while_low;
  const bool better = other.score() > usual.score() ? changes_late || other.is_strong()
                                                    : other.score() == usual.score() && changes_late;
  return other.convincing && better ? other : usual;
}

std::vector<Trial> find_wirings(const ChipSpec& chip, const Survey& survey, const ChannelMap& given) {
  const Protocol& protocol = chip.protocol;
  // Among many busy channels, some three make a frame or two by chance.
  const int least_frames = survey.active_channels().size() > 4 ? 3 : 1;
  std::vector<Trial> found;
  for (const Pair& pair : likely_pairs(protocol, survey, given)) {
    ChannelMap map = given;
    map[protocol.clock] = pair.clock;
    map[protocol.framing_pin()] = pair.framer;
    for (const Survey::Track& data : survey.tracks()) {
      const bool is_framer = data.channel == pair.framer;
      if (!may_carry(given, protocol.data, data) || data.channel == pair.clock ||
          is_framer != protocol.family->traits.frames_on_data)
        continue;
      map[protocol.data] = data.channel;
      Trial trial = try_wiring(chip, survey, map);
      if (trial.convincing && (trial.varied || trial.sensible >= least_frames))
        found.push_back(std::move(trial));
    }
  }
  std::stable_sort(found.begin(), found.end(),
                   [](const Trial& a, const Trial& b) { return a.score() > b.score(); });
  return found;
}

Bytes answered_addresses(const Survey& survey) {
  const auto chips = all_chips();
  const ChipSpec& chip = **std::find_if(chips.begin(), chips.end(),
                                        [](const ChipSpec* it) { return it->protocol.repeated_start; });
  ChannelMap map(expand_names(chip.lines).size(), -1);
  const std::vector<Pair> pairs = likely_pairs(chip.protocol, survey, map);
  if (pairs.empty()) return {};
  map[chip.protocol.clock] = pairs[0].clock;
  map[chip.protocol.data] = pairs[0].framer;
  const std::vector<Change> changes = survey.changes(map);
  TrialBus bus(chip, 1, Keep::Frames, changes[0]);
  bus.observe(changes);
  Bytes addresses;
  std::size_t sound = 0;
  for (const Frame& frame : bus.trace().frames) {
    const std::vector<ByteRecord> bytes = bus.trace().bytes_of(frame);
    if (bytes.size() < 2 || bytes[0].ack != Ack::Given || bytes.back().bits != 8) continue;
    ++sound;
    addresses.push_back(bytes[0].value >> 1U);
  }
  std::sort(addresses.begin(), addresses.end());
  addresses.erase(std::unique(addresses.begin(), addresses.end()), addresses.end());
  constexpr std::size_t kMostDevices = 8;
  return sound * 2 > bus.trace().frames.size() && addresses.size() <= kMostDevices ? addresses : Bytes();
}

}  // namespace segscope
