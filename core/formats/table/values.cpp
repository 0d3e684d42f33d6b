#include "formats/table/values.hpp"

#include "base/names.hpp"
#include "base/numbers.hpp"

namespace segscope {
namespace {

using CellValue = std::optional<std::int64_t>;

/// `0x40`, `0b 0100 0000`, or Saleae's `@ (0x40)`.
CellValue prefixed_value(std::string_view cell) {
  if (const std::size_t open = cell.rfind("(0x"); open != std::string_view::npos && cell.ends_with(')'))
    cell = cell.substr(open + 1, cell.size() - open - 2);
  std::string digits = lower(cell);
  std::erase(digits, ' ');
  if (digits.starts_with("0x")) return parse_digits(digits.substr(2), 16);
  return digits.starts_with("0b") ? parse_digits(digits.substr(2), 2) : std::nullopt;
}

/// Logic 1 gives what it cannot print as `'192'`, and Logic 2 as `\xC0`.
CellValue ascii_value(std::string_view cell) {
  if (cell.size() == 1) return static_cast<Byte>(cell[0]);
  if (cell == "COMMA") return ',';
  if (cell.starts_with("\\x")) return parse_digits(cell.substr(2), 16);
  if (cell.size() == 2 && cell[0] == '\\') {
    const std::size_t index = std::string_view("0tnr").find(cell[1]);
    return index == std::string_view::npos ? CellValue() : "\0\t\n\r"[index];
  }
  if (cell.starts_with('\'')) cell.remove_prefix(1);
  return cell.ends_with('\'') ? parse_digits(cell.substr(0, cell.size() - 1), 10) : std::nullopt;
}

CellValue value_in(Radix radix, std::string_view cell) {
  if (radix == Radix::Ascii) return ascii_value(cell);
  if (radix == Radix::Hex) return cell.size() <= 2 ? parse_digits(cell, 16) : std::nullopt;
  // A spreadsheet may add a fraction of zeros.
  const std::size_t point = std::min(cell.find_first_of(".,"), cell.size());
  const bool whole = cell.find_first_not_of('0', point + 1) == std::string_view::npos;
  return whole ? parse_digits(cell.substr(0, point), 10) : std::nullopt;
}

}  // namespace

CellValue ValueCells::read(std::string_view cell) {
  CellValue value = prefixed_value(cell);
  seen_prefix_ = seen_prefix_ || value;
  if (!value) value = value_in(radix_, cell);
  if (!value && radix_ == Radix::Decimal && !seen_prefix_) {
    if (value_in(Radix::Ascii, cell)) better_ = Radix::Ascii;
    if (cell.size() == 2 && value_in(Radix::Hex, cell)) better_ = Radix::Hex;
  }
  return value;
}

}  // namespace segscope
