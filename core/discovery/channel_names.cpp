#include "discovery/channel_names.hpp"

#include <algorithm>

#include "base/numbers.hpp"
#include "bus/circuit.hpp"
#include "formats/text_reader.hpp"

namespace segscope {
namespace {

constexpr std::size_t kMostListed = 40;

constexpr const char* kMapHint = "Write it like `{2}=D0`, with commas between; the {3}'s lines are {4}.";
constexpr Rule kMapWithoutEquals = capture_rule("The channel map has no = in {0}", kMapHint);
constexpr Rule kMapUnknownLine =
    capture_rule("The channel map names {0}, which is no line of the {3}", kMapHint);
constexpr Rule kMapUnknownChannel = capture_rule(
    "The channel map names {0}, which is not one channel of the capture{1?; did you mean \"{1}\"?}",
    kMapHint);
constexpr Rule kMapAnalogChannel =
    capture_rule("The channel map names {0}, which holds no logic levels", kMapHint);
constexpr Rule kMapRepeatsLine = capture_rule("The channel map sets {0} twice", kMapHint);
constexpr Rule kMapRepeatsChannel = capture_rule("The channel map uses {0} for two lines", kMapHint);

bool contains(const std::vector<int>& items, int item) {
  return std::find(items.begin(), items.end(), item) != items.end();
}

/// By name; else by an alias, or by the number that ends a name, if just one channel has it.
int find_channel(const CaptureInfo& info, const std::string& name) {
  const int named = find_name(names_in(info.channels), name);
  if (named >= 0) return named;
  const auto tail = [](std::string_view text) {
    return text.substr(text.find_last_not_of("0123456789") + 1);
  };
  const std::string number(tail(name));
  const bool numbered = !number.empty() && find_name({"", "D", "CH", "Channel"},
                                                     name.substr(0, name.size() - number.size())) >= 0;
  std::vector<int> found;
  for (int index = 0; index < std::ssize(info.channels); ++index) {
    const Channel& channel = info.channels[index];
    if (find_name(channel.aliases, name) >= 0 ||
        (numbered && !channel.analog && tail(channel.name) == number))
      found.push_back(index);
  }
  return found.size() == 1 ? found[0] : -1;
}

}  // namespace

std::vector<int> bus_lines(const ChipSpec& chip) {
  std::vector<int> lines{chip.protocol.strobe, chip.protocol.clock, chip.protocol.data};
  std::erase(lines, -1);
  return lines;
}

std::vector<int> input_lines(const ChipSpec& chip) {
  std::vector<int> lines = bus_lines(chip);
  for (const SidePort& port : chip.side_ports) {
    if (port.clock >= 0) lines.push_back(port.clock);
    for (int bit = 0; bit < (port.clock >= 0 ? 1 : port.bits); ++bit) lines.push_back(port.data + bit);
  }
  return lines;
}

bool has_bus(const ChipSpec& chip, const ChannelMap& map) {
  const std::vector<int> lines = bus_lines(chip);
  return std::all_of(lines.begin(), lines.end(), [&](int line) { return map[line] >= 0; });
}

std::optional<Diagnostic> parse_map(std::string_view text, const ChipSpec& chip, const CaptureInfo& info,
                                    ChannelMap& map) {
  const Names lines = expand_names(chip.lines);
  map.assign(lines.size(), -1);
  for (const std::string& pair : split(text, ',')) {
    if (trimmed(pair).empty()) continue;
    const std::size_t equals = pair.find('=');
    const auto refuse = [&](const Rule& rule, ValueRef word, std::string_view nearest = "") {
      return Diagnostic(rule, {word, nearest, lines[0], chip.name, lines});
    };
    if (equals == std::string::npos) return refuse(kMapWithoutEquals, Quoted{printable(pair)});
    const std::string line_name = printable(pair.substr(0, equals));
    const std::string name = printable(pair.substr(equals + 1));
    const int line = find_line(chip, line_name);
    const int channel = find_channel(info, name);
    if (line < 0) return refuse(kMapUnknownLine, Quoted{line_name});
    if (channel < 0)
      return refuse(kMapUnknownChannel, Quoted{name}, nearest_name(names_in(info.channels), name, 2));
    if (info.channels[channel].analog) return refuse(kMapAnalogChannel, Quoted{name});
    if (map[line] >= 0) return refuse(kMapRepeatsLine, lines[line]);
    if (contains(map, channel)) return refuse(kMapRepeatsChannel, Quoted{name});
    map[line] = channel;
  }
  return std::nullopt;
}

std::vector<ChipMapText> split_map_by_chip(std::string_view text) {
  std::vector<ChipMapText> chips;
  std::string common;
  for (const std::string& pair : split(text, ',')) {
    const std::size_t dot = pair.substr(0, pair.find('=')).find('.');
    const std::string id(trimmed(std::string_view(pair).substr(0, dot)));
    if (dot == std::string::npos || !is_valid_id(id)) {
      common += pair + ",";
      continue;
    }
    auto chip = std::find_if(chips.begin(), chips.end(),
                             [&](const ChipMapText& known) { return same_name(known.id, id); });
    if (chip == chips.end()) chip = chips.insert(chip, {id});
    chip->text += pair.substr(dot + 1) + ",";
  }
  if (chips.empty()) chips.emplace_back();
  for (ChipMapText& chip : chips) chip.text += common;
  return chips;
}

std::string map_text(const ChipSpec& chip, const CaptureInfo& info, const ChannelMap& map) {
  const Names lines = expand_names(chip.lines);
  Names pairs;
  for (std::size_t line = 0; line < map.size(); ++line) {
    if (map[line] >= 0) pairs.push_back(lines[line] + "=" + info.channels[map[line]].name);
  }
  return join(pairs, ",");
}

Likeness likeness(const ChipSpec& chip, int line, const Channel& channel) {
  if (channel.analog) return Likeness::None;
  const std::string own = expand_names(chip.lines)[line];
  if (same_name(channel.name, own) || find_name(channel.aliases, own) >= 0) return Likeness::Exact;
  std::string words = channel.aliases.empty() ? channel.name : channel.aliases[0];
  std::replace_if(words.begin(), words.end(), [](char c) { return !is_letter(c) && !is_digit(c); }, ' ');
  for (const std::string& word : split(words, ' ')) {
    if (!word.empty() && find_line(chip, word) == line) return Likeness::Similar;
  }
  return Likeness::None;
}

ChannelMap with_named(const ChipSpec& chip, const CaptureInfo& info, ChannelMap map, Likeness least) {
  for (const int line : input_lines(chip)) {
    std::vector<int> found;
    for (int channel = 0; map[line] < 0 && channel < std::ssize(info.channels); ++channel) {
      if (!contains(map, channel) && likeness(chip, line, info.channels[channel]) >= least)
        found.push_back(channel);
    }
    if (found.size() == 1) map[line] = found[0];
  }
  return map;
}

std::vector<int> channels_to_survey(const ChipSpec& chip, const CaptureInfo& info, const ChannelMap& given) {
  std::vector<int> chosen;
  const auto choose = [&](int channel) {
    if (channel >= 0 && chosen.size() < kMaxWatched && !info.channels[channel].analog &&
        !contains(chosen, channel))
      chosen.push_back(channel);
  };
  for (const int channel :
       with_named(chip, info, with_named(chip, info, given, Likeness::Exact), Likeness::Similar))
    choose(channel);
  const int count = static_cast<int>(info.channels.size());
  for (const int line : bus_lines(chip)) {
    for (int channel = 0; channel < count; ++channel) {
      if (likeness(chip, line, info.channels[channel]) != Likeness::None) choose(channel);
    }
  }
  for (int channel = 0; channel < count; ++channel) {
    if (!info.channels[channel].name.ends_with(']')) choose(channel);
  }
  for (int channel = 0; channel < count; ++channel) choose(channel);
  return chosen;
}

Value channel_list(const CaptureInfo& info) {
  Names names;
  for (const Channel& channel : std::span(info.channels).first(std::min(info.channels.size(), kMostListed)))
    names.push_back(channel.name + (channel.analog ? " (analog)" : ""));
  return phrase("Channels: {0}{1?, and {1} more}", {names, info.channels.size() - names.size()});
}

}  // namespace segscope
