// A PinSource whose pins and keys go by name, and whose calls are checked. The C++ and the JavaScript Device
// are both this.
#pragma once

#include "advice/advise.hpp"
#include "render/result.hpp"
#include "run/pin_source.hpp"

namespace segscope {

/// A call that fails does nothing, returns false or -1, and sets error().
class NamedPins {
 public:
  NamedPins(std::string_view script, SetupChoice choice, Nanos run_for, bool with_frames);

  bool set_pin(std::string_view name, Drive drive);
  /// 0 or 1.
  int pin(std::string_view name);
  bool advance(Nanos time);
  bool set_key(std::string_view name, bool down);

  /// Leaves out this many reads and frames from the start, which the caller already has.
  [[nodiscard]] RunResult result(std::size_t known_reads, std::size_t known_frames) const;
  [[nodiscard]] std::span<const Byte> latest_read() const { return source_.bus().recorder().reads.latest(); }
  [[nodiscard]] const std::string& error() const { return error_; }

 private:
  int find_line(std::string_view name);
  void refuse_name(const char* what, std::string_view name, const Names& known);

  [[nodiscard]] Diagnostics diagnostics() const;

  AdviceOptions advice_options_;
  PinSource source_;
  /// Fixes hold only for as long as the script is all that has happened.
  std::int64_t revision_of_script_;
  mutable std::optional<Diagnostics> advised_;
  bool with_frames_;
  bool usable_;
  std::string error_;
  /// The names that were last looked up, since a driver uses the same few for every edge.
  std::vector<std::pair<std::string, int>> known_lines_;
};

}  // namespace segscope
