#include "advice/trial_runs.hpp"

namespace segscope {
namespace {

/// What it takes to set up a chip and its board, and to read text, counted as bytes sent.
constexpr std::int64_t kEffortToSetUp = 100;
constexpr std::int64_t kTextBytesPerEffort = 3;
constexpr std::int64_t kStepsAtOnce = 64;
/// With this many, diagnostics fold across lines, or errors go uncounted, so one edit cannot be expected to
/// clear one.
constexpr std::size_t kCrowded = 200;

std::int64_t occurrences(const Diagnostics& diagnostics, const Diagnostic& like, bool on_its_chip) {
  std::int64_t count = 0;
  for (const Diagnostic& found : diagnostics) {
    if (found.code == like.code &&
        (on_its_chip ? found.module == like.module : found.severity() == like.severity()))
      count += found.count;
  }
  return count;
}

}  // namespace

std::unique_ptr<ScriptSource> TrialRuns::run(std::string_view file, Keep keep, bool lists_every_line) {
  effort_left_ -= kEffortToSetUp + std::ssize(file) / kTextBytesPerEffort;
  if (exhausted()) return nullptr;
  auto source = std::make_unique<ScriptSource>(
      read_script(file, options_.choice),
      RunOptions{.keep = keep, .run_for = options_.run_for, .lists_every_line = lists_every_line});
  while (!source->run(kStepsAtOnce)) {
    effort_left_ -= kStepsAtOnce * source->bus().circuit().size();
    if (exhausted()) return nullptr;
  }
  return source;
}

bool is_worse(const Diagnostics& before, const Diagnostics& after) {
  // A script that could not be read had no run, so whatever its run now finds was there all along.
  if (was_refused(before)) return was_refused(after) && after.size() > before.size();
  return std::any_of(after.begin(), after.end(), [&](const Diagnostic& found) {
    // An `expect` line may fail because it expects the fault that was fixed.
    if (found.severity() == Severity::Note || found.code == Code::ExpectFailed) return false;
    // A timing warning is one diagnostic however often it occurs, so only a new one counts as worse.
    const std::int64_t was = occurrences(before, found, false);
    return found.limit != nullptr ? was == 0 : occurrences(after, found, false) > was;
  });
}

bool is_cured(const Diagnostic& found, const Diagnostics& before, const Diagnostics& after) {
  if (was_refused(before) && was_refused(after) && after.size() >= before.size()) return false;
  const std::int64_t fewer = occurrences(before, found, true) - occurrences(after, found, true);
  return fewer >= (before.size() < kCrowded ? found.count : 1);
}

}  // namespace segscope
