// Recognises what people paste into a script: code, analysers' listings, sniffed reads and font tables.
#pragma once

#include "script/script.hpp"

namespace segscope {

/// Replaces the diagnostics of each paste with one that says what it is, with the fix that converts it, and
/// adds `commented-bytes`. `text` is decoded, and `diagnostics` are those of running `script`.
void recognise_pastes(std::string_view text, const Script& script, Diagnostics& diagnostics);

}  // namespace segscope
