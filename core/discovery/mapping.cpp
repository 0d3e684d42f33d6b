#include "discovery/mapping.hpp"

#include <algorithm>

#include "base/format.hpp"
#include "discovery/more_chips.hpp"

namespace segscope {
namespace {

/// So many frames settle the matter, for or against.
constexpr std::int64_t kEnoughFrames = 8;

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

  /// Among wirings that are close to the best, keeps those that the names bear out most.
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
        mapping.note = bad_capture(format("The channel named {} behaves as {}, and is replayed as that",
                                          {info_.channels[channel].name, lines_[line]}),
                                   "If the names are right, the wires to the chip are crossed." +
                                       with_flag(" `--map` sets the channels by hand."),
                                   Code::CrossedChannels);
        return mapping;
      }
    }
    return mapping;
  }

  [[nodiscard]] std::string map_hint() const {
    Names pairs;
    for (const int line : bus_lines(chip_)) pairs.push_back(lines_[line] + "=…");
    return format("Check the chip, the probes and the sample rate, or set the channels by hand{}.",
                  {with_flag(format(": `--map {}`", {join(pairs, ",")}))});
  }

  [[nodiscard]] Mapping refuse_ambiguous(const std::vector<Trial>& found) const {
    return {
        .map = found[0].map,
        .refusal = bad_capture(
            format("More than one set of channels carries {} traffic: {} and {}",
                   {chip_.name, map_text(chip_, info_, found[0].map), map_text(chip_, info_, found[1].map)}),
            format("Set the channels by hand{}.",
                   {with_flag(format(", as in `--map \"{}\"`", {map_text(chip_, info_, found[0].map)}))})),
        .settled = found[0].sensible >= kEnoughFrames,
        .trial = found[0]};
  }

  [[nodiscard]] Mapping refuse_for(const ChipSpec& other) const {
    return {.map = named_,
            .refusal = bad_capture(
                format("The traffic is not a {}'s: it looks like a {}'s", {chip_.name, other.name}),
                format("Choose that chip{}. {}",
                       {with_flag(format(" with `--chip {}`", {other.name})), map_hint()})),
            .names_other_chip = true};
  }

  [[nodiscard]] std::string cause(const Trial& trial) const {
    const std::vector<int> bus = bus_lines(chip_);
    if (!has_bus(chip_, trial.map)) {
      const auto& tracks = survey_.tracks();
      const auto active = std::count_if(tracks.begin(), tracks.end(),
                                        [](const Survey::Track& it) { return !it.edges.empty(); });
      if (tracks.size() < kMaxWatched && active < std::ssize(bus))
        return format("The {} has {} bus lines, but the capture has edges on {}",
                      {chip_.name, bus.size(), counted(active, "channel")});
      return format("No {} channels {}carry {} traffic, so this looks like another protocol",
                    {bus.size(), tracks.size() == kMaxWatched ? "among the 64 likeliest " : "", chip_.name});
    }
    for (const int line : bus) {
      if (trial.frames == 0 && survey_.edges_of(trial.map[line]) == 0)
        return format("The capture holds no frame: {} (channel {}) never changes",
                      {lines_[line], info_.channels[trial.map[line]].name});
    }
    const std::string map = map_text(chip_, info_, trial.map);
    if (trial.frames == 0) return format("The capture holds no {} frame on {}", {chip_.name, map});
    return format("The traffic on {} looks like another protocol: {} of its {} fit the {}{}",
                  {map, std::min(trial.sensible, trial.clean), counted(trial.frames, "frame"), chip_.name,
                   trial.first_fault.empty() ? "" : " (" + trial.first_fault + ")"});
  }

  [[nodiscard]] Mapping refuse(const Trial& trial) const {
    return {.map = trial.map,
            .refusal = bad_capture(cause(trial) + other_i2c_devices(survey_), map_hint()),
            .trial = trial};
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
    if (chip->original == nullptr && std::find(chips.begin(), chips.end(), chip) == chips.end())
      chips.push_back(chip);
  }
  return chips;
}

// The export's scope is the name of its chip.
bool is_export_of(const ChipSpec& chip, const CaptureInfo& info) {
  const std::string clock = format("{}.{}", {chip.name, expand_names(chip.lines)[chip.protocol.clock]});
  return info.exported &&
         std::any_of(info.channels.begin(), info.channels.end(),
                     [&](const Channel& channel) { return find_name(channel.aliases, clock) >= 0; });
}

std::string other_i2c_devices(const Survey& survey) {
  Names addresses;
  for (const Byte address : answered_addresses(survey)) addresses.push_back(format("0x{}", {Hex{address}}));
  if (addresses.empty()) return {};
  return format("; it is I²C, to the 7-bit address{} {}",
                {addresses.size() > 1 ? "es" : "", join(addresses, ", ")});
}

Mapping choose_mapping(const ChipSpec& chip, const CaptureInfo& info, const Survey& survey,
                       const ChannelMap& given) {
  return Chooser(chip, info, survey, given).choose();
}

}  // namespace segscope
