// The declarations at the top of a VCD file.
#pragma once

#include <unordered_map>

#include "formats/reader.hpp"

namespace segscope {

/// A variable's channels: one for each bit, lowest first.
struct VcdVariable {
  std::size_t first_channel = 0;
  std::size_t width = 0;
};

struct VcdHeader {
  /// Takes one `$keyword … $end`. Returns what is wrong with it, or nothing.
  Value declare(std::string_view keyword, const Names& words, CaptureInfo& info);
  /// Gives each channel its short name where no other has it.
  static void shorten_names(CaptureInfo& info);

  std::unordered_map<std::string, VcdVariable> variables;  ///< By identifier code.
  std::int64_t femtoseconds = 0;                           ///< The timescale; 0 until declared.

 private:
  Value declare_variable(const Names& words, CaptureInfo& info);

  Names scopes_;
  std::size_t name_bytes_ = 0;
};

}  // namespace segscope
