#include "formats/vcd_header.hpp"

#include <cmath>

#include "base/numbers.hpp"
#include "formats/text_reader.hpp"
#include "syntax/lexer.hpp"

namespace segscope {
namespace {

/// Wider vectors are memories and counters, not pins.
constexpr std::int64_t kWidestVector = 32;
constexpr std::size_t kDeepestScope = 200;
constexpr std::size_t kMostNameBytes = 16U << 20U;
constexpr std::string_view kSetup = "segscope set-up ";

/// The lowest bit's index and the step to the next, from the `[7:0]` that is taken off `name`.
std::pair<std::int64_t, int> take_range(std::string& name) {
  const std::size_t open = name.rfind('[');
  const std::size_t colon = name.rfind(':');
  if (open == std::string::npos || colon == std::string::npos || colon < open || !name.ends_with(']'))
    return {0, 1};
  const std::int64_t left = parse_digits(name.substr(open + 1, colon - open - 1), 10).value_or(0);
  const std::int64_t right = parse_digits(name.substr(colon + 1, name.size() - colon - 2), 10).value_or(0);
  name.resize(open);
  return {right, left < right ? -1 : 1};
}

}  // namespace

Value VcdHeader::declare(std::string_view keyword, const Names& words, CaptureInfo& info) {
  if (keyword == "$var") return declare_variable(words, info);
  const std::string text = join(words, " ");
  if (keyword == "$scope") {
    if (scopes_.size() == kDeepestScope) return phrase("Scopes are nested over 200 deep");
    scopes_.push_back(words.empty() ? "" : printable(words.back()));
  } else if (keyword == "$upscope") {
    if (!scopes_.empty()) scopes_.pop_back();
  } else if (keyword == "$timescale") {
    const double scale =
        parse_quantity(
            text, {{"fs", 1}, {"ps", 1e3}, {"ns", 1e6}, {"us", 1e9}, {"µs", 1e9}, {"ms", 1e12}, {"s", 1e15}})
            .value_or(0);
    if (scale < 1 || scale > 1e18) return phrase("The timescale {0} is no time", {Quoted{printable(text)}});
    femtoseconds = std::llround(scale);
  } else if (keyword == "$version") {
    info.exported = text.starts_with("Segscope ");
  } else if (keyword == "$comment" && text.starts_with(kSetup)) {
    if (info.setup.size() < kDeepestScope) info.setup.push_back(printable(text.substr(kSetup.size())));
  } else if (keyword == "$comment" && info.sample_rate == 0) {
    info.sample_rate = stated_rate(text);
  }
  return {};
}

Value VcdHeader::declare_variable(const Names& words, CaptureInfo& info) {
  const std::int64_t width = words.size() < 4 ? 0 : parse_digits(words[1], 10).value_or(-1);
  if (words.size() < 4 || width < 0) return phrase("A $var needs a type, a width, a code and a name");
  std::string name = words[3];
  for (const std::string& word : std::span(words).subspan(4)) name += (word[0] == '[' ? "" : " ") + word;
  name = printable(name);
  const auto [lowest, step] = take_range(name);

  const bool analog = words[0].starts_with("real");
  const bool pins =
      width <= kWidestVector && find_name({"integer", "parameter", "event", "string", "time"}, words[0]) < 0;
  const auto channels = static_cast<std::size_t>(analog ? 1 : pins ? width : 0);
  const auto [entry, is_new] = variables.try_emplace(words[2], VcdVariable{info.channels.size(), channels});
  const VcdVariable& variable = entry->second;
  if (is_new) info.channels.resize(info.channels.size() + channels, {.analog = analog});

  const std::string scope = scopes_.empty() ? "" : join(scopes_, ".") + ".";
  for (std::size_t bit = 0; bit < std::min(channels, variable.width); ++bit) {
    const std::string own =
        channels == 1 ? name : format("{}[{}]", {name, lowest + step * static_cast<std::int64_t>(bit)});
    Names& aliases = info.channels[variable.first_channel + bit].aliases;
    aliases.push_back(own);
    aliases.push_back(scope + own);
    name_bytes_ += scope.size() + 2 * own.size() + 2 * sizeof(std::string);
  }
  if (std::max(info.channels.size(), variables.size()) > kMaxChannels || name_bytes_ > kMostNameBytes)
    return phrase("The file declares too many signals: the most is 100,000, with 16 MB of names");
  return {};
}

void VcdHeader::shorten_names(CaptureInfo& info) {
  std::unordered_map<std::string, int> uses;
  for (const Channel& channel : info.channels) ++uses[lower(channel.aliases[0])];
  for (Channel& channel : info.channels)
    channel.name = channel.aliases[uses[lower(channel.aliases[0])] == 1 ? 0 : 1];
}

}  // namespace segscope
