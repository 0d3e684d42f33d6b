#include "diagnostics/diagnostic.hpp"

#include <algorithm>

namespace segscope {

const char* name_of(Severity severity) {
  return severity == Severity::Error ? "error" : severity == Severity::Warning ? "warning" : "note";
}

Diagnostic::Diagnostic(const Rule& broken, Values values, Place where)
    : rule(&broken), args(copy_of(values)), code(broken.code), place(where) {}

Severity Diagnostic::severity() const {
  const Category category = category_of(code);
  if (category == Category::Refusal || category == Category::Failure) return Severity::Error;
  return (category == Category::Note && !caused_warning) || rule->harmless ? Severity::Note
                                                                           : Severity::Warning;
}

const Value* Diagnostic::suggestion() const {
  const auto found = std::find_if(args.begin(), args.end(), [](const Value& arg) { return arg.suggested; });
  return found == args.end() ? nullptr : &*found;
}

bool has_severity(const Diagnostics& diagnostics, Severity severity) {
  return std::any_of(diagnostics.begin(), diagnostics.end(),
                     [&](const Diagnostic& found) { return found.severity() == severity; });
}

bool was_refused(const Diagnostics& diagnostics) {
  return std::any_of(diagnostics.begin(), diagnostics.end(),
                     [](const Diagnostic& found) { return category_of(found.code) == Category::Refusal; });
}

}  // namespace segscope
