#include "base/numbers.hpp"
#include "replay/replay.hpp"

namespace segscope {
namespace {

constexpr Rule kBadRate = command_line_rule("The sample rate {0} is no frequency", "Write it like 8MHz.");
constexpr Rule kBadPulseLength = command_line_rule(
    "The length {0} of the pulses to leave out is no time up to 1 ms", "Write it like 100ns.");
constexpr Rule kBadThreshold = command_line_rule("The threshold {0} is no voltage", "Write it like 1.6V.");

}  // namespace

std::optional<Diagnostic> TypedSettings::apply_to(ReplayOptions& options) const {
  options.sample_rate = parse_rate(rate);
  if (options.sample_rate == 0 && !rate.empty()) return Diagnostic(kBadRate, {Quoted{rate}});

  const std::optional<Nanos> pulses = ignored_pulses.empty() ? 0 : parse_time(trimmed(ignored_pulses));
  if (!pulses || *pulses > kLongestIgnoredPulse) return Diagnostic(kBadPulseLength, {Quoted{ignored_pulses}});
  options.ignored_pulses = *pulses;

  if (threshold.empty()) return std::nullopt;
  const bool negative = trimmed(threshold).starts_with('-');
  const std::optional<double> volts =
      parse_quantity(trimmed(threshold).substr(negative ? 1 : 0), {{"", 1}, {"V", 1}, {"mV", 1e-3}});
  if (!volts || *volts > 1e6) return Diagnostic(kBadThreshold, {Quoted{threshold}});
  options.threshold = negative ? -*volts : *volts;
  return std::nullopt;
}

}  // namespace segscope
