#include "discovery/mapping.hpp"

#include <algorithm>

#include "base/format.hpp"
#include "discovery/more_chips.hpp"

namespace segscope {
namespace {

/// So many frames settle the matter, for or against.
constexpr std::int64_t kEnoughFrames = 8;

constexpr Rule kCrossedChannels = capture_rule(
    "The channel named {0} behaves as {1}, and is replayed as that",
    "If the names are right, the wires to the chip are crossed.{cli? `--map` sets the channels by hand.}",
    Code::CrossedChannels);
constexpr Rule kAmbiguousChannels =
    capture_rule("More than one set of channels carries {0} traffic: {1} and {2}",
                 "Set the channels by hand{cli?, as in `--map \"{1}\"`}.");
constexpr Rule kTrafficOfOtherChip = capture_rule("The traffic is not a {0}'s: it looks like a {1}'s",
                                                  "Choose that chip{cli? with `--chip {1}`}. {2}");

// In these, {0} is the form of a map, {1} the chip, and {2} a remark on any I²C devices.
constexpr const char* kSetChannels =
    "Check the chip, the probes and the sample rate, or set the channels by hand{cli?: `--map {0}`}.";
constexpr Rule kTooFewLines =
    capture_rule("The {1} has {3} bus lines, but the capture has edges on {4 channel}{2}", kSetChannels);
constexpr Rule kNoChannelsFit = capture_rule(
    "No {3} channels {4?among the 64 likeliest }carry {1} traffic, so this looks like another protocol{2}",
    kSetChannels);
constexpr Rule kLineNeverChanges =
    capture_rule("The capture holds no frame: {3} (channel {4}) never changes{2}", kSetChannels);
constexpr Rule kNoFrames = capture_rule("The capture holds no {1} frame on {3}{2}", kSetChannels);
constexpr Rule kOtherProtocol = capture_rule(
    "The traffic on {3} looks like another protocol: {4} of its {5 frame} fit the {1}{6? ({6})}{2}",
    kSetChannels);

class Chooser {
 public:
  Chooser(const ChipSpec& chip, const CaptureInfo& info, const Survey& survey, const ChannelMap& given)
      : chip_(chip),
        info_(info),
        survey_(survey),
        given_(given),
        exact_(with_named(chip, info, given, Likeness::Exact)),
        named_(with_named(chip, info, exact_, Likeness::Similar)),
        lines_(expand_names(chip.lines)) {}

  Mapping choose() {
    const Trial by_name = has_bus(chip_, named_) ? try_wiring(chip_, survey_, named_) : Trial{.map = named_};
    if (has_bus(chip_, given_))
      return by_name.frames > 0 || has_side_traffic() ? accept(by_name, true) : refuse(by_name);
    if (has_bus(chip_, exact_) && is_export_of(chip_, info_)) return accept(by_name, true);
    if (by_name.convincing && has_bus(chip_, exact_) && !other_chip(by_name)) return accept(by_name);

    std::vector<Trial> found = find_wirings(chip_, survey_, given_);
    prefer_named(found);
    if (found.size() > 1 && rivals(found[0], found[1])) return refuse_ambiguous(found);
    const Trial& best = found.empty() ? by_name : found[0];
    if (const ChipSpec* other = other_chip(best)) return refuse_for(*other);
    if (best.convincing) return with_note(accept(best));
    // Channels with the pins' own names are believed even when the traffic is broken, since that is what
    // people capture; but not when a long capture holds no sensible frame at all.
    const bool believed =
        by_name.frames > 0 ? by_name.sensible > 0 || by_name.frames < kEnoughFrames : has_side_traffic();
    return has_bus(chip_, exact_) && believed ? accept(by_name) : refuse(by_name);
  }

 private:
  [[nodiscard]] bool has_side_traffic() const {
    const std::vector<int> bus = bus_lines(chip_);
    for (int line = 0; line < std::ssize(named_); ++line) {
      if (std::find(bus.begin(), bus.end(), line) == bus.end() && survey_.edges_of(named_[line]) > 0)
        return true;
    }
    return false;
  }

  [[nodiscard]] int named_lines(const Trial& trial) const {
    int count = 0;
    for (const int line : bus_lines(chip_))
      count += likeness(chip_, line, info_.channels[trial.map[line]]) != Likeness::None ? 1 : 0;
    return count;
  }

  /// Among wirings that are close to the best, keeps those that agree most with the channels' names.
  void prefer_named(std::vector<Trial>& found) const {
    if (found.empty()) return;
    const Trial best = found[0];
    std::erase_if(found, [&](const Trial& trial) { return trial.map != best.map && !rivals(best, trial); });
    int most = 0;
    for (const Trial& trial : found) most = std::max(most, named_lines(trial));
    std::erase_if(found, [&](const Trial& trial) { return named_lines(trial) < most; });
  }

  /// Whether `other` is as good as `best`, and cannot be a second chip beside it.
  [[nodiscard]] bool rivals(const Trial& best, const Trial& other) const {
    return !fit_beside(chip_, best.map, other.map) && other.score() >= best.score();
  }

  /// A chip that explains the capture far better than this one does with `ours`.
  [[nodiscard]] const ChipSpec* other_chip(const Trial& ours) const {
    if (ours.convincing && !ours.reversed && std::min(ours.sensible, ours.clean) * 10 >= ours.frames * 8)
      return nullptr;
    Names tried{chip_.protocol.name};
    for (const ChipSpec* other : chips_by_preference()) {
      if (find_name(tried, other->protocol.name) >= 0) continue;
      tried.emplace_back(other->protocol.name);
      const std::vector<Trial> found =
          find_wirings(*other, survey_, ChannelMap(expand_names(other->lines).size(), -1));
      // Another chip's frames among this one's are only a shared bus.
      if (!found.empty() && found[0].is_strong() && (found[0].foreign == 0 || ours.sensible == 0))
        return other;
    }
    return nullptr;
  }

  [[nodiscard]] Mapping accept(const Trial& trial, bool certain = false) const {
    ChannelMap map = with_named(chip_, info_, trial.map, Likeness::Exact);
    return {.map = with_named(chip_, info_, std::move(map), Likeness::Similar),
            .settled = certain || (trial.sensible >= kEnoughFrames),
            .trial = trial};
  }

  /// Crossed labels may be crossed wires, and so the very fault that is being looked for.
  [[nodiscard]] Mapping with_note(Mapping mapping) const {
    for (const int line : bus_lines(chip_)) {
      const int channel = mapping.map[line];
      for (const int other : bus_lines(chip_)) {
        if (other == line || exact_[other] != channel) continue;
        mapping.note = Diagnostic(kCrossedChannels, {info_.channels[channel].name, lines_[line]});
        return mapping;
      }
    }
    return mapping;
  }

  [[nodiscard]] std::string blank_map() const {
    Names pairs;
    for (const int line : bus_lines(chip_)) pairs.push_back(lines_[line] + "=…");
    return join(pairs, ",");
  }

  [[nodiscard]] Mapping refuse_ambiguous(const std::vector<Trial>& found) const {
    return {.map = found[0].map,
            .refusal = Diagnostic(kAmbiguousChannels, {chip_.name, map_text(chip_, info_, found[0].map),
                                                       map_text(chip_, info_, found[1].map)}),
            .settled = found[0].sensible >= kEnoughFrames,
            .trial = found[0]};
  }

  [[nodiscard]] Mapping refuse_for(const ChipSpec& other) const {
    return {.map = named_,
            .refusal = Diagnostic(kTrafficOfOtherChip,
                                  {chip_.name, other.name, phrase(kSetChannels, {blank_map()})}),
            .names_other_chip = true};
  }

  [[nodiscard]] Diagnostic cause(const Trial& trial) const {
    const auto because = [&](const Rule& rule, Values details) {
      Diagnostic found(rule, {blank_map(), chip_.name, other_i2c_devices(survey_)});
      for (const ValueRef& detail : details) found.args.push_back(detail.copy());
      return found;
    };
    const std::vector<int> bus = bus_lines(chip_);
    if (!has_bus(chip_, trial.map)) {
      const auto& tracks = survey_.tracks();
      const auto active = std::count_if(tracks.begin(), tracks.end(),
                                        [](const Survey::Track& it) { return !it.edges.empty(); });
      if (tracks.size() < kMaxWatched && active < std::ssize(bus))
        return because(kTooFewLines, {bus.size(), active});
      return because(kNoChannelsFit, {bus.size(), tracks.size() == kMaxWatched});
    }
    for (const int line : bus) {
      if (trial.frames == 0 && survey_.edges_of(trial.map[line]) == 0)
        return because(kLineNeverChanges, {lines_[line], info_.channels[trial.map[line]].name});
    }
    const std::string map = map_text(chip_, info_, trial.map);
    if (trial.frames == 0) return because(kNoFrames, {map});
    return because(kOtherProtocol,
                   {map, std::min(trial.sensible, trial.clean), trial.frames, trial.first_fault});
  }

  [[nodiscard]] Mapping refuse(const Trial& trial) const {
    return {.map = trial.map, .refusal = cause(trial), .trial = trial};
  }

  const ChipSpec& chip_;
  const CaptureInfo& info_;
  const Survey& survey_;
  const ChannelMap& given_;
  ChannelMap exact_;
  ChannelMap named_;
  Names lines_;
};

}  // namespace

std::vector<const ChipSpec*> chips_by_preference() {
  std::vector<const ChipSpec*> chips{find_chip("TM1638"), find_chip("TM1637"), find_chip("TM1650"),
                                     find_chip("TM1628")};
  for (const ChipSpec* chip : all_chips()) {
    if (std::find(chips.begin(), chips.end(), chip) == chips.end()) chips.push_back(chip);
  }
  std::stable_partition(chips.begin(), chips.end(),
                        [](const ChipSpec* chip) { return chip->original == nullptr; });
  return chips;
}

// The export's scope is the name of its chip.
bool is_export_of(const ChipSpec& chip, const CaptureInfo& info) {
  const std::string clock = format("{}.{}", {chip.name, expand_names(chip.lines)[chip.protocol.clock]});
  return info.exported &&
         std::any_of(info.channels.begin(), info.channels.end(),
                     [&](const Channel& channel) { return find_name(channel.aliases, clock) >= 0; });
}

Value other_i2c_devices(const Survey& survey) {
  Names addresses;
  for (const Byte address : answered_addresses(survey)) addresses.push_back(format("0x{}", {Hex{address}}));
  if (addresses.empty()) return {};
  return phrase("; it is I²C, to the 7-bit address{1?es} {0}", {addresses, addresses.size() > 1});
}

Mapping choose_mapping(const ChipSpec& chip, const CaptureInfo& info, const Survey& survey,
                       const ChannelMap& given) {
  return Chooser(chip, info, survey, given).choose();
}

}  // namespace segscope
