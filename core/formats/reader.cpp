#include "formats/reader.hpp"

#include <algorithm>
#include <unordered_map>

#include "base/format.hpp"
#include "base/numbers.hpp"
#include "formats/text_reader.hpp"

namespace segscope {
namespace {

constexpr Nanos kLatestStart = 86'400 * kSecond;

constexpr Rule kCaptureTooLong = capture_rule(
    "The capture lasts over 100 days", "Check the unit of its times, or its sample rate.", Code::Limit);
constexpr Rule kNoSamples =
    capture_rule("The capture has a header but no samples", "Record or export it again.");

void make_names_unique(std::vector<Channel>& channels) {
  std::unordered_map<std::string, int> uses;
  for (Channel& channel : channels) {
    const std::string plain = channel.name;
    for (int& count = uses[lower(plain)]; ++count > 1;) {
      channel.name = format("{}#{}", {plain, count});
      if (uses[lower(channel.name)]++ != 0) continue;
      channel.aliases.push_back(plain);
      break;
    }
  }
}

}  // namespace

std::vector<Levels> Reader::begin_changes() {
  make_names_unique(info_.channels);
  if (input_.sample_rate > 0) info_.sample_rate = input_.sample_rate;
  std::vector<Levels> bits(info_.channels.size());
  Levels bit = 1;
  for (const int channel : input_.listener->watch(info_)) {
    if (channel >= 0 && channel < std::ssize(bits)) bits[channel] |= bit;
    bit <<= 1U;
  }
  return bits;
}

bool Reader::within_time_limit(Nanos time) { return time <= kMaxTime || fail(kCaptureTooLong); }

void Reader::flush() {
  const std::span<Change> changes = std::span(batch_).first(batched_);
  batched_ = 0;
  if (changes.empty() || failure_) return;
  if (!flushed_ && (changes[0].time < 0 || changes[0].time > kLatestStart)) info_.origin = changes[0].time;
  flushed_ = true;
  if (info_.origin != 0) {
    for (Change& change : changes) change.time -= info_.origin;
  }
  for (Change& change : undefined_batch_) change.time -= info_.origin;
  if (!undefined_batch_.empty()) input_.listener->take_undefined(undefined_batch_);
  undefined_batch_.clear();
  if (within_time_limit(changes.back().time)) input_.listener->take(changes);
}

void Reader::emit_undefined(Nanos time, Levels channels) {
  // What comes and goes between two changes is never sampled.
  const bool unseen = !undefined_batch_.empty() &&
                      (batched_ == 0 || undefined_batch_.back().time > batch_[batched_ - 1].time);
  if (unseen) undefined_batch_.pop_back();
  undefined_batch_.push_back({time, channels});
}

void Reader::end_changes(Nanos time) {
  if (!begun_) fail(kNoSamples);
  flush();
  end_time_ = time - info_.origin;
  ended_ = within_time_limit(end_time_);
}

bool Reader::fail(Diagnostic reason) {
  if (!failure_) failure_ = std::move(reason);
  return false;
}

double parse_rate(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(" \t:=,;\""), text.size()));
  std::string number(text.substr(0, text.find_first_not_of("0123456789.,")));
  text.remove_prefix(number.size());
  while (number.ends_with(',')) number.pop_back();
  std::replace(number.begin(), number.end(), ',', '.');
  while (text.starts_with(' ')) text.remove_prefix(1);
  const std::string unit =
      lower(text.substr(0, std::find_if_not(text.begin(), text.end(), is_letter) - text.begin()));
  const std::size_t prefix = unit.empty() ? std::string::npos : std::string_view("kmg").find(unit[0]);
  const std::string rest = unit.substr(prefix == std::string::npos ? 0 : 1);
  if (!rest.empty() && rest != "hz" && rest != "s" && rest != "sa" && rest != "sps") return 0;
  constexpr std::array kScales{1e3, 1e6, 1e9};
  const double rate = parse_decimal(number).value_or(0) * (prefix == std::string::npos ? 1 : kScales[prefix]);
  return rate >= 1 && rate <= 1e12 ? rate : 0;
}

double stated_rate(std::string_view comment) {
  const std::string text = lower(printable(comment));
  for (const std::string_view lead : {"sample rate", "samplerate", "channels at"}) {
    const std::size_t at = text.find(lead);
    if (at != std::string::npos) return parse_rate(std::string_view(text).substr(at + lead.size()));
  }
  return 0;
}

}  // namespace segscope
