// Runs a script for a test.
#pragma once

#include <gmock/gmock.h>

#include "run/script_source.hpp"
#include "script/reader.hpp"

namespace segscope {

inline Names codes_of(const Diagnostics& diagnostics, Severity least = Severity::Note) {
  Names codes;
  for (const Diagnostic& found : diagnostics) {
    if (found.severity() <= least) codes.push_back(name_of(found.code));
  }
  return codes;
}

class Scripted : public ScriptSource {
 public:
  explicit Scripted(std::string_view script, SetupChoice choice = {}, Nanos run_for = 0)
      : ScriptSource(read_script(script, std::move(choice)), {Keep::Everything, run_for}) {
    run();
  }

  [[nodiscard]] Names codes() const { return codes_of(diagnostics()); }
  /// The codes of the warnings and errors.
  [[nodiscard]] Names faults() const { return codes_of(diagnostics(), Severity::Warning); }
  [[nodiscard]] std::string text() const {
    return bus().module().board().read_text(bus().module().glowing());
  }
  /// In hex, without the zeros at its end.
  [[nodiscard]] std::string ram() const {
    std::span<const Byte> bytes = bus().module().display().ram;
    while (!bytes.empty() && bytes.back() == 0) bytes = bytes.first(bytes.size() - 1);
    return hex_bytes(bytes);
  }
  /// In hex, with " / " between reads.
  [[nodiscard]] std::string reads() const {
    Names all;
    const Reads& recorded = bus().recorder().reads;
    for (std::size_t index = 0; index < recorded.size(); ++index) all.push_back(hex_bytes(recorded[index]));
    return join(all, " / ");
  }
};

}  // namespace segscope
