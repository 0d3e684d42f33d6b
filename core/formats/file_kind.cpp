#include "formats/file_kind.hpp"

#include "base/encoding.hpp"
#include "board/description.hpp"
#include "formats/foreign.hpp"

namespace segscope {
namespace {

/// Rows of levels would also read as lines of bytes, but nobody writes a script so.
bool is_table_of_levels(const std::string& text) {
  constexpr int kLeastRows = 8;
  int rows = 0;
  int others = 0;
  for (const std::string& line : split(text, '\n')) {
    const std::size_t last = line.find_last_not_of("\" \r");
    if (last == std::string::npos || line[0] == ';' || line[0] == '#') continue;
    const std::size_t before = last == 0 ? std::string::npos : line.find_last_not_of("\" ", last - 1);
    const bool level = (line[last] == '0' || line[last] == '1') && before != std::string::npos &&
                       (line[before] == ',' || line[before] == ';' || line[before] == '\t');
    ++(level ? rows : others);
  }
  return rows >= kLeastRows && rows > 2 * others;
}

}  // namespace

const char* file_kind(std::string_view head, std::string_view name) {
  const std::string text = decode_text(head).text;
  const std::string ending = lower(name.substr(std::min(name.rfind('.'), name.size())));
  if (refusal_of_start(head.substr(0, kSniffedBytes)) || head.starts_with("PK") ||
      text.find("$enddefinitions") != std::string::npos || foreign_name(name))
    return "capture";
  Errors errors;
  BoardDescription::read(text, errors);
  if (errors.found.empty()) return "board";
  if (ending == ".seg") return "script";
  return ending == ".csv" || ending == ".vcd" || ending == ".sr" || is_table_of_levels(text) ||
                 is_listing(text)
             ? "capture"
             : "script";
}

}  // namespace segscope
