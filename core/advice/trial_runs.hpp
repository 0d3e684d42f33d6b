// Runs edited scripts to see what an edit does, within a bound on the effort.
#pragma once

#include "advice/advise.hpp"
#include "run/script_source.hpp"

namespace segscope {

class TrialRuns {
 public:
  explicit TrialRuns(const AdviceOptions& options) : options_(options), effort_left_(options.effort) {}

  /// Null once the effort is spent.
  std::unique_ptr<ScriptSource> run(std::string_view file, Keep keep, bool lists_every_line = false);
  [[nodiscard]] bool exhausted() const { return effort_left_ <= 0; }

 private:
  const AdviceOptions& options_;
  std::int64_t effort_left_;
};

/// Whether going from one list of diagnostics to the other has brought an error or a warning that was not
/// there.
bool is_worse(const Diagnostics& before, const Diagnostics& after);
/// Whether `found`, which is one of `before`, is gone from `after`.
bool is_cured(const Diagnostic& found, const Diagnostics& before, const Diagnostics& after);

}  // namespace segscope
