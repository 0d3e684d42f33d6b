// What to say of a chip that has no model.
#pragma once

#include "syntax/lexer.hpp"

namespace segscope {

/// Adds an error that names the chip's family, says that it is another kind, or corrects a typo.
void report_unknown_chip(const Token& name, Errors& errors);

}  // namespace segscope
