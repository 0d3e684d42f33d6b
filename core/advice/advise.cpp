#include "advice/advise.hpp"

#include <set>
#include <utility>

#include "advice/apply.hpp"
#include "advice/proposals.hpp"
#include "advice/trial_runs.hpp"
#include "paste/paste.hpp"

namespace segscope {
namespace {

constexpr std::size_t kMostFixesOffered = 3;
/// With more diagnostics than this, their first proposals are tried all at once before they are tried one by
/// one.
constexpr std::size_t kManyDiagnostics = 12;
constexpr int kMostRounds = 1000;
constexpr int kEdgesInAByte = 20;

Proposals proposals_for(const Fault& fault) {
  Proposals all;
  for (const Fixer fixer : fault.found.rule->fixers) {
    for (const auto propose : {propose_for_errors, propose_for_frames, propose_for_display,
                               propose_for_registers, propose_for_timing}) {
      for (Proposal& proposal : propose(fixer, fault)) {
        if (!proposal.empty()) all.push_back(std::move(proposal));
      }
    }
  }
  return all;
}

bool is_exercise(const Script& script) {
  return script.exercise.answer_line != 0 || !script.exercise.task.empty();
}

/// A script that has been run, and for which fixes can be tried.
class Adviser {
 public:
  Adviser(std::string_view file, const AdviceOptions& options)
      : trials_(options),
        source_(trials_.run(file, Keep::Frames)),
        text_(source_ ? std::string_view(script().text) : "") {
    if (!source_) return;
    plain_ = source_->diagnostics();
    first_bytes_ = first_bytes_of(script(), source_->bus().trace());
  }

  [[nodiscard]] bool has_run() const { return source_ != nullptr; }
  [[nodiscard]] const Script& script() const { return *source_->script(); }
  /// The run's diagnostics, with no fixes.
  [[nodiscard]] const Diagnostics& plain() const { return plain_; }

  /// Adds the fixes that work, up to `most`.
  void find_fixes(Diagnostic& found, std::size_t most) {
    if (!found.fixes.empty() || trials_.exhausted()) return;
    for (const Proposal& proposal : proposals_for({found, script(), text_, source_->bus(), first_bytes_})) {
      const auto works = std::find_if(proposal.begin(), proposal.end(),
                                      [&](const Fix& fix) { return cures(fix.edits, found); });
      if (works != proposal.end()) found.fixes.push_back(*works);
      if (found.fixes.size() == most) return;
    }
  }

  /// The first proposal for each diagnostic, one to a line, if together they leave fewer and none is new.
  Edits many_at_once(const Diagnostics& diagnostics) {
    Edits all;
    int last_line = 0;
    for (const Diagnostic& found : line_by_line(diagnostics)) {
      const Proposals proposals = found.fixes.empty()
                                      ? proposals_for({found, script(), text_, source_->bus(), first_bytes_})
                                      : Proposals{found.fixes};
      if (proposals.empty() || proposals[0][0].is_a_choice) continue;
      const Edits& edits = proposals[0][0].edits;
      const bool local = std::all_of(edits.begin(), edits.end(),
                                     [&](const Edit& edit) { return edit.place.line == found.place.line; });
      if (!local || found.place.line <= last_line) continue;
      last_line = found.place.line;
      all.insert(all.end(), edits.begin(), edits.end());
    }
    const std::unique_ptr<ScriptSource> trial =
        all.empty() ? nullptr : trials_.run(with_edits(script().text, all), Keep::Summary);
    if (!trial) return {};
    const Diagnostics after = trial->diagnostics();
    const bool helps = was_refused(plain_) ? !was_refused(after) || after[0].place.line > plain_[0].place.line
                                           : total(after) < total(plain_);
    return helps && !is_worse(plain_, after) ? all : Edits();
  }

 private:
  /// A long list folds repeats across lines. This runs the script again to get one diagnostic for each line.
  Diagnostics line_by_line(const Diagnostics& listed) {
    const bool pasted = std::any_of(listed.begin(), listed.end(),
                                    [](const Diagnostic& found) { return !found.fixes.empty(); });
    const std::unique_ptr<ScriptSource> again =
        pasted || was_refused(listed) ? nullptr : trials_.run(script().text, Keep::Summary, true);
    if (!again) return listed;
    Codes codes;
    for (const Diagnostic& found : listed) codes.add(found.code);
    Diagnostics all = again->bus().recorder().diagnostics();
    std::erase_if(all, [&](const Diagnostic& found) { return found.withdrawn || !codes.has(found.code); });
    return all;
  }

  static std::int64_t total(const Diagnostics& diagnostics) {
    std::int64_t count = 0;
    for (const Diagnostic& found : diagnostics) count += found.code == Code::ExpectFailed ? 0 : found.count;
    return count;
  }

  bool cures(const Edits& edits, const Diagnostic& found) {
    const std::unique_ptr<ScriptSource> trial = trials_.run(with_edits(script().text, edits), Keep::Summary);
    if (!trial) return false;
    const Diagnostics after = trial->diagnostics();
    return is_cured(found, plain_, after) && !is_worse(plain_, after);
  }

  TrialRuns trials_;
  std::unique_ptr<ScriptSource> source_;
  ScriptText text_;
  Diagnostics plain_;
  std::vector<int> first_bytes_;
};

/// Names what was pasted. Returns whether any fix may be offered.
bool name_pastes(const Script& script, Diagnostics& diagnostics) {
  recognise_pastes(script.text, script, diagnostics);
  if (!is_exercise(script)) return true;
  for (Diagnostic& found : diagnostics) found.fixes.clear();
  return false;
}

/// The edits of one round of with_every_fix(); none when it is done.
Edits next_edits(std::string_view file, const AdviceOptions& options) {
  Adviser adviser(file, options);
  if (!adviser.has_run()) return {};
  Diagnostics diagnostics = adviser.plain();
  if (!name_pastes(adviser.script(), diagnostics)) return {};
  if (diagnostics.size() > kManyDiagnostics) {
    if (Edits many = adviser.many_at_once(diagnostics); !many.empty()) return many;
  }
  // What was pasted goes first, since the rest may only be its echo.
  std::stable_partition(diagnostics.begin(), diagnostics.end(),
                        [](const Diagnostic& found) { return !found.fixes.empty(); });
  for (Diagnostic& found : diagnostics) {
    adviser.find_fixes(found, 1);
    if (!found.fixes.empty() && !found.fixes[0].is_a_choice) return found.fixes[0].edits;
  }
  return {};
}

}  // namespace

Diagnostics advised(const ScriptSource& source, const AdviceOptions& options) {
  Diagnostics diagnostics = source.diagnostics();
  const auto may_have_a_fix = [](const Diagnostic& found) {
    return found.fixes.empty() && found.rule->fixers[0] != Fixer::None;
  };
  if (!name_pastes(*source.script(), diagnostics) ||
      std::none_of(diagnostics.begin(), diagnostics.end(), may_have_a_fix))
    return diagnostics;
  // A fix takes at least two more runs: one to propose it, and one to try it.
  if (2 * source.bus().edges() / kEdgesInAByte > options.effort) return diagnostics;
  Adviser adviser(source.script()->text, options);
  for (Diagnostic& found : diagnostics) {
    if (adviser.has_run()) adviser.find_fixes(found, kMostFixesOffered);
  }
  return diagnostics;
}

std::string with_every_fix(std::string file, const AdviceOptions& options) {
  std::set<std::size_t> seen;
  for (int round = 0; round < kMostRounds && seen.insert(std::hash<std::string>()(file)).second; ++round) {
    const Edits edits = next_edits(file, options);
    if (edits.empty()) break;
    file = with_edits(file, edits);
  }
  return file;
}

}  // namespace segscope
