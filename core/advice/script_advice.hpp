// The fixes that an editor offers for its script. Finding them takes trial runs, so it is done once for each
// text. The run on show goes on after that, with keys and loops, so its problems are merged with the advice.
#pragma once

#include "advice/advise.hpp"

namespace segscope {

/// Names a problem across runs of a script. It is plain data, since an embed's run is in another module.
struct ProblemKey {
  std::string code;
  int line = 0;

  bool operator==(const ProblemKey&) const = default;
};

/// A row of the merged list.
struct MergedProblem {
  int live;                   ///< Its index among the run's problems, or -1 if only the advice has it.
  const Diagnostic* advised;  ///< The advice's own copy, which has the fixes; or null.
};

class ScriptAdvice {
 public:
  /// Gives no advice for a script that takes too long to run again.
  explicit ScriptAdvice(std::string_view script, const SetupChoice& choice = {});

  /// The run's problems, each with the advice that has its key. The name of a paste takes the place of the
  /// errors that the paste caused. Once the script has been `edited`, only the fixes are still offered.
  [[nodiscard]] std::vector<MergedProblem> merge(std::span<const ProblemKey> live, bool edited) const;
  /// The same as whole diagnostics, for a run of the unedited script.
  [[nodiscard]] Diagnostics merged(const Diagnostics& live) const;

  /// The script with the fix of this title for this problem; unchanged if there is none.
  [[nodiscard]] std::string fixed(const ProblemKey& problem, std::string_view title) const;

 private:
  std::string script_;
  Diagnostics reported_;               ///< Those that a plain run reports too.
  Diagnostics added_;                  ///< Those that only the advice finds, such as the names of pastes.
  std::vector<ProblemKey> explained_;  ///< A plain run's problems that `added_` replaces.
};

ProblemKey key_of(const Diagnostic& found);

}  // namespace segscope
