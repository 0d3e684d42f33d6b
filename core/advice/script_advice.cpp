#include "advice/script_advice.hpp"

#include "advice/apply.hpp"
#include "advice/trial_runs.hpp"

namespace segscope {
namespace {

/// Lower than the command's, since someone waits on this advice as they type.
constexpr std::int64_t kInteractiveEffort = 100'000;

}  // namespace

ProblemKey key_of(const Diagnostic& found) { return {name_of(found.code), found.place.line}; }

ScriptAdvice::ScriptAdvice(std::string_view script, const SetupChoice& choice) : script_(script) {
  const AdviceOptions options{.choice = choice, .effort = kInteractiveEffort};
  const std::unique_ptr<ScriptSource> source = TrialRuns(options).run(script, Keep::Summary);
  if (!source) return;
  Diagnostics plain = source->diagnostics();
  for (Diagnostic& found : advised(*source, options)) {
    const auto same = std::find_if(plain.begin(), plain.end(), [&](const Diagnostic& other) {
      return other.rule == found.rule && key_of(other) == key_of(found);
    });
    (same == plain.end() ? added_ : reported_).push_back(std::move(found));
    if (same != plain.end()) plain.erase(same);
  }
  for (const Diagnostic& found : plain) explained_.push_back(key_of(found));
}

std::vector<MergedProblem> ScriptAdvice::merge(std::span<const ProblemKey> live, bool edited) const {
  // Each is taken once, so that two problems with one key keep their own fixes.
  std::vector<const Diagnostic*> untaken;
  for (const Diagnostic& found : reported_) untaken.push_back(&found);
  if (edited) {
    for (const Diagnostic& found : added_) untaken.push_back(&found);
  }
  std::vector<MergedProblem> rows;
  for (int index = 0; index < std::ssize(live); ++index) {
    if (!edited && std::count(explained_.begin(), explained_.end(), live[index]) > 0) continue;
    const auto same = std::find_if(untaken.begin(), untaken.end(),
                                   [&](const Diagnostic* found) { return key_of(*found) == live[index]; });
    rows.push_back({index, same == untaken.end() ? nullptr : *same});
    if (same != untaken.end()) untaken.erase(same);
  }
  if (edited) return rows;
  for (const Diagnostic& found : added_) {
    const auto later = std::find_if(rows.begin(), rows.end(), [&](const MergedProblem& row) {
      return (row.live < 0 ? row.advised->place.line : live[row.live].line) > found.place.line;
    });
    rows.insert(later, {-1, &found});
  }
  return rows;
}

Diagnostics ScriptAdvice::merged(const Diagnostics& live) const {
  std::vector<ProblemKey> keys;
  for (const Diagnostic& found : live) keys.push_back(key_of(found));
  Diagnostics all;
  for (const MergedProblem& row : merge(keys, false)) {
    all.push_back(row.live < 0 ? *row.advised : live[row.live]);
    if (row.advised != nullptr) all.back().fixes = row.advised->fixes;
  }
  return all;
}

std::string ScriptAdvice::fixed(const ProblemKey& problem, std::string_view title) const {
  for (const Diagnostics* list : {&added_, &reported_}) {
    for (const Diagnostic& found : *list) {
      for (const Fix& fix : found.fixes) {
        if (fix.title == title && key_of(found) == problem) return with_edits(script_, fix.edits);
      }
    }
  }
  return script_;
}

}  // namespace segscope
