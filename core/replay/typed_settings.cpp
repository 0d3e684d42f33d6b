#include "base/lexer.hpp"
#include "base/numbers.hpp"
#include "replay/replay.hpp"

namespace segscope {

std::optional<Diagnostic> TypedSettings::apply_to(ReplayOptions& options) const {
  const auto refuse = [](const char* pattern, const std::string& typed, const char* hint) {
    return bad_capture(format(pattern, {quoted(typed)}), hint, Code::Syntax);
  };
  options.sample_rate = parse_rate(rate);
  if (options.sample_rate == 0 && !rate.empty())
    return refuse("The sample rate {} is no frequency", rate, "Write it like 8MHz.");

  const std::optional<Nanos> pulses = ignored_pulses.empty() ? 0 : parse_time(trimmed(ignored_pulses));
  if (!pulses || *pulses > kLongestIgnoredPulse)
    return refuse("The length {} of the pulses to leave out is no time up to 1 ms", ignored_pulses,
                  "Write it like 100ns.");
  options.ignored_pulses = *pulses;

  if (threshold.empty()) return std::nullopt;
  const bool negative = trimmed(threshold).starts_with('-');
  const std::optional<double> volts =
      parse_quantity(trimmed(threshold).substr(negative ? 1 : 0), {{"", 1}, {"V", 1}, {"mV", 1e-3}});
  if (!volts || *volts > 1e6)
    return refuse("The threshold {} is no voltage", threshold, "Write it like 1.6V.");
  options.threshold = negative ? -*volts : *volts;
  return std::nullopt;
}

}  // namespace segscope
