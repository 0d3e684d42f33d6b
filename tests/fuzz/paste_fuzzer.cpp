// The recognisers of pastes. Every edit that they offer must lie inside the text.
#include <cstdlib>

#include "base/encoding.hpp"
#include "paste/paste.hpp"
#include "run/script_source.hpp"
#include "script/reader.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace segscope;
  constexpr std::int64_t kSteps = 300;
  const SetupChoice choice{.chip = all_chips()[size % all_chips().size()]->name};
  ScriptSource source(read_script({reinterpret_cast<const char*>(data), size}, choice));
  source.run(kSteps);
  const std::string& text = source.script()->text;
  Diagnostics diagnostics = source.diagnostics();
  recognise_pastes(text, *source.script(), diagnostics);
  for (const Diagnostic& found : diagnostics) {
    for (const Edit& edit : found.fixes.empty() ? std::vector<Edit>() : found.fixes[0].edits) {
      std::size_t at = 0;
      for (int line = 1; line < edit.place.line; ++line) at = text.find('\n', at) + 1;
      for (int count = 1; count < edit.place.column + edit.place.length; ++count) {
        if (at == text.size()) std::abort();
        next_character(text, at);
      }
    }
  }
  return 0;
}
