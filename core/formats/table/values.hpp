// Values as an analyser's table spells them.
#pragma once

#include "formats/table/cells.hpp"

namespace segscope {

/// What a value with no `0x` or `0b` is written in.
enum class Radix : Byte { Decimal, Hex, Ascii };

/// How a table writes its values. It does not say, so this is found as it is read.
struct Notation {
  Radix radix = Radix::Decimal;
  bool words = false;  ///< A value has 16 bits, and stands for two bytes.
};

class ValueCells {
 public:
  explicit ValueCells(Radix radix) : radix_(radix) {}

  std::optional<std::int64_t> read(std::string_view cell);
  /// Decimal is only the first guess. After a cell that shows another radix, the table must be read again.
  [[nodiscard]] std::optional<Radix> better_radix() const { return better_; }
  /// Whether an empty cell may be a space or an apostrophe that was trimmed away.
  [[nodiscard]] bool may_hide_bytes() const { return radix_ == Radix::Ascii; }

 private:
  Radix radix_;
  std::optional<Radix> better_;
  bool seen_prefix_ = false;
};

}  // namespace segscope
