// Fixes. An embed loads the `studio` module for these calls, when a fix is first wanted.
#include "advice/script_advice.hpp"
#include "bindings/boundary.hpp"
#include "render/result.hpp"

namespace segscope {
namespace {

struct RawAdvice : ScriptAdvice {
  RawAdvice(std::string_view script, const std::string& chip, const std::string& board,
            const std::string& board_text)
      : ScriptAdvice(script, {chip, board, board_text}) {}
};

struct LiveProblems {
  emscripten::val js;
  [[maybe_unused]] static constexpr const char* kTypeScript = "{ code: string; line: number | null }[]";
};

/// A MergedProblem. `advised` has one diagnostic or none.
struct MergedRow {
  int live;
  DiagnosticList advised;
  SEGSCOPE_PAYLOAD(MergedRow, live, advised)
};

std::vector<MergedRow> merge(const RawAdvice& advice, const LiveProblems& live, bool edited) {
  std::vector<ProblemKey> keys;
  for (const emscripten::val& found : emscripten::vecFromJSArray<emscripten::val>(live.js))
    keys.push_back({found["code"].as<std::string>(), found["line"].isNull() ? 0 : found["line"].as<int>()});
  std::vector<MergedRow> rows;
  for (const MergedProblem& row : advice.merge(keys, edited))
    rows.push_back({row.live, {row.advised != nullptr ? Diagnostics{*row.advised} : Diagnostics()}});
  return rows;
}

std::string fixed(const RawAdvice& advice, const std::string& code, int line, std::string_view title) {
  return advice.fixed({code, line}, title);
}

}  // namespace

SEGSCOPE_BOUNDARY(AdviceCalls) {
  boundary::Class<RawAdvice>("RawAdvice")
      .constructor<std::string, std::string, std::string, std::string>()
      .method<merge>("merge")
      .method<fixed>("fixed");
}

}  // namespace segscope
