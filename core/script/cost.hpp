#pragma once

#include "script/script.hpp"
#include "syntax/lexer.hpp"

namespace segscope {

/// Refuses a program that is sure to pass a limit, whatever it reads.
void check_cost(const Script& script, Errors& errors);

inline constexpr Rule kTooMuchWork{.code = Code::Limit,
                                   .message = "The run would take over {0} million {1?edges|statements}",
                                   .hint = "Lower the counts, or run for less time.",
                                   .source = "Segscope's limits"};
inline constexpr Rule kTooLongARun{.code = Code::Limit,
                                   .message = "The run would last over 100 days",
                                   .hint = "Shorten the waits.",
                                   .source = kTooMuchWork.source};

/// For a run that passes the limit on its edges, or else that on its statements.
Diagnostic too_much_work(bool edges, Place place);

}  // namespace segscope
