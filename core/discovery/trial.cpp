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
    const bool fell = framer.starts_high == (index % 2 == 0);
    // A START may share its sample with the clock's first fall.
    if (!protocol.three_wire() && (!clock_high || (together && (opened || !fell)))) continue;
    const std::size_t rises = (ticks + (clock.starts_high ? 0 : 1) + (together && !fell ? 1 : 0)) / 2;
    // On two wires, the rise before a STOP or a repeated START is no bit.
    const std::size_t bits = opened ? rises - std::min(rises, *opened) : 0;
    if (bits >= per_byte && bits % per_byte <= (protocol.three_wire() ? 0 : 1)) ++frames;
    opened = fell ? std::optional(rises) : std::nullopt;
  }
  return frames;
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

void begin_trial(Bus& bus, const Change& start) {
  const Protocol& protocol = bus.module().spec().protocol;
  bus.begin_capture(start.time, pin(protocol.strobe) | pin(protocol.clock) | pin(protocol.data), start.levels,
                    kMaxTime);
}

Trial listen(const ChipSpec& chip, const ChannelMap& map, std::span<const Change> changes, bool clock_first) {
  Trial trial{.map = map};
  trial.order.clock_first = clock_first;
  Bus bus(Circuit::of({.chip = &chip}), Keep::Summary);
  begin_trial(bus, changes[0]);
  const BusWires wires = BusWires::of(bus, 0);
  std::vector<Verdict> verdicts;
  History history;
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
    const History& later = bus.recorder().history(0);
    verdicts.push_back({start, later.frames > history.frames, std::exchange(rises, 0) >= 16,
                        later.sensible_frames > history.sensible_frames,
                        later.sensible_reversed_frames > history.sensible_reversed_frames,
                        now[0] == counts[0], now[1] > counts[1]});
    history = later;
    counts = now;
  };
  for (std::size_t at = 1; at < changes.size(); ++at) {
    const Change& change = changes[at];
    start = wires.port->frame_start();
    rises += wires.port->in_frame() && (change.levels & ~changes[at - 1].levels & wires.clock) != 0 ? 1 : 0;
    if (const Levels second = trial.order.later_edges(wires, changes[at - 1].levels, change))
      bus.observe(change.time, change.levels ^ second);
    bus.observe(change.time, change.levels);
    judge_frame();
  }
  bus.end_capture(bus.now());
  judge_frame();

  trial.written = bus.module().display().written;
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

int framing_pin(const Protocol& protocol) { return protocol.three_wire() ? protocol.strobe : protocol.data; }

std::vector<Pair> likely_pairs(const Protocol& protocol, const Survey& survey, const ChannelMap& given) {
  std::vector<Pair> pairs;
  for (const Survey::Track& clock : survey.tracks()) {
    if (clock.edges.size() < kEdgesInAByte || !may_carry(given, protocol.clock, clock)) continue;
    for (const Survey::Track& framer : survey.tracks()) {
      const bool may_frame = &framer != &clock && may_carry(given, framing_pin(protocol), framer);
      const int frames = may_frame ? count_frames(protocol, clock, framer) : 0;
      if (frames > 0) pairs.push_back({clock.channel, framer.channel, frames});
    }
  }
  std::stable_sort(pairs.begin(), pairs.end(),
                   [](const Pair& a, const Pair& b) { return a.frames > b.frames; });
  pairs.resize(std::min(pairs.size(), kPairsTried));
  return pairs;
}

}  // namespace

Trial try_wiring(const ChipSpec& chip, const Survey& survey, const ChannelMap& map) {
  const std::vector<Change> changes = survey.changes(map);
  if (changes.empty()) return {.map = map};
  Trial usual = listen(chip, map, changes, false);
  if (usual.order.with_rise == 0 || !chip.protocol.three_wire()) return usual;
  Trial other = listen(chip, map, changes, true);
  const bool changes_late = usual.order.while_high > usual.order.while_low;
  const bool better = other.score() > usual.score() ? changes_late || other.is_strong()
                                                    : other.score() == usual.score() && changes_late;
  return other.convincing && better ? other : usual;
}

std::vector<Trial> find_wirings(const ChipSpec& chip, const Survey& survey, const ChannelMap& given) {
  const Protocol& protocol = chip.protocol;
  std::vector<Trial> found;
  for (const Pair& pair : likely_pairs(protocol, survey, given)) {
    ChannelMap map = given;
    map[protocol.clock] = pair.clock;
    map[framing_pin(protocol)] = pair.framer;
    for (const Survey::Track& data : survey.tracks()) {
      const bool is_framer = data.channel == pair.framer;
      if (!may_carry(given, protocol.data, data) || data.channel == pair.clock ||
          is_framer == protocol.three_wire())
        continue;
      map[protocol.data] = data.channel;
      Trial trial = try_wiring(chip, survey, map);
      if (trial.convincing) found.push_back(std::move(trial));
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
  Bus bus(Circuit::of({.chip = &chip}), Keep::Frames);
  begin_trial(bus, changes[0]);
  for (const Change& change : changes) bus.observe(change.time, change.levels);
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
