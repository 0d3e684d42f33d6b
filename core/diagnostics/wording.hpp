// The one place where a diagnostic is put into words. A rule's patterns may hold:
//
//   {0} to {9}, {last}   an argument; a list of names is joined with commas
//   {0 byte}             a count with its noun: "1 byte", "3 bytes"
//   {0?yes|no}           `yes` unless the argument is zero or empty; `|no` may be left out
//   {script?…}, {cli?…}  the same, by the diagnostic's Context
#pragma once

#include "diagnostics/diagnostic.hpp"

namespace segscope {

std::string message_of(const Diagnostic& found);
std::string hint_of(const Diagnostic& found);
/// The message and the hint as one text.
std::string text_of(const Diagnostic& found);
std::string source_of(const Diagnostic& found);
/// The page that explains it, relative to the site's root; empty if there is none.
std::string link_of(const Diagnostic& found);

}  // namespace segscope
