// Fixes. An embed loads these calls as a module of their own, when a fix is first wanted.
#include "advice/advise.hpp"
#include "bindings/boundary.hpp"
#include "render/result.hpp"

namespace segscope {
namespace {

/// A script's problems with their fixes; none if the script is too long to try fixes on.
DiagnosticList advice(std::string_view script, const std::string& chip, const std::string& board,
                      const std::string& board_text) {
  return {advice_for(script, {.choice = {chip, board, board_text}, .effort = kInteractiveEffort})
              .value_or(Diagnostics())};
}

}  // namespace

SEGSCOPE_BOUNDARY(AdviceCalls) { boundary::function<advice>("advice"); }

}  // namespace segscope
