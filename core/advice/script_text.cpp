#include "advice/script_text.hpp"

#include "base/encoding.hpp"
#include "edit/spelling.hpp"

namespace segscope {
namespace {

std::string_view before_comment(std::string_view line) {
  bool quoted = false;
  for (std::size_t at = 0; at < line.size(); ++at) {
    quoted = quoted != (line[at] == '"');
    if (!quoted && (line[at] == '#' || line[at] == ';' || line.substr(at, 2) == "//"))
      return line.substr(0, at);
  }
  return line;
}

int depth_after(std::string_view code, int depth) {
  for (const char c : code) depth = std::max(depth + (c == '{' ? 1 : c == '}' ? -1 : 0), 0);
  return depth;
}

}  // namespace

ScriptText::ScriptText(std::string_view text) {
  int depth = 0;
  for (std::size_t start = 0; start <= text.size();) {
    const std::size_t end = std::min(text.find('\n', start), text.size());
    lines_.push_back({text.substr(start, end - start), depth > 0});
    depth = depth_after(before_comment(lines_.back().text), depth);
    start = end + 1;
  }
}

std::size_t ScriptText::offset_in_line(int number, int column) const {
  const std::string_view text = line(number);
  std::size_t offset = 0;
  for (; column > 1 && offset < text.size(); --column) next_character(text, offset);
  return offset;
}

std::string_view ScriptText::at(Place place) const {
  const std::size_t from = offset_in_line(place.line, place.column);
  return line(place.line).substr(from, offset_in_line(place.line, place.column + place.length) - from);
}

Place ScriptText::code_of(int number) const {
  std::string_view code = before_comment(line(number));
  code = code.substr(0, code.find_last_not_of(" \t") + 1);
  const int indent = static_cast<int>(std::min(code.find_first_not_of(" \t"), code.size()));
  return {number, indent + 1, characters_in(code) - indent};
}

bool ScriptText::in_array(Place word) const {
  const std::string_view before = line(word.line).substr(0, offset_in_line(word.line, word.column));
  return depth_after(before, lines_[word.line - 1].starts_in_array ? 1 : 0) > 0;
}

std::string ScriptText::indented(int like, const Names& lines) const {
  const std::string indent(line(like).substr(0, code_of(like).column - 1));
  return indent + join(lines, "\n" + indent);
}

Edit ScriptText::insert_before(int number, const Names& lines) const {
  while (number > 1 && lines_[number - 1].starts_in_array) --number;
  return {{number, 1, 0}, indented(number, lines) + "\n"};
}

Edit ScriptText::insert_after(int number, const Names& lines) const {
  int last = number;
  while (last < line_count() && lines_[last].starts_in_array) ++last;
  return {{last, characters_in(line(last)) + 1, 0}, "\n" + indented(number, lines)};
}

Place ScriptText::gap_before(Place word) const {
  const std::string_view before = line(word.line).substr(0, offset_in_line(word.line, word.column));
  const int gap = static_cast<int>(before.size() - (before.find_last_not_of(" \t,") + 1));
  return {word.line, word.column - gap, gap};
}

Edit ScriptText::remove(Place word) const {
  Place whole = gap_before(word);
  whole.length += word.length;
  return {whole, ""};
}

Edit ScriptText::remove_statement(Place statement) const {
  const std::string_view whole = line(statement.line);
  const bool alone = before_comment(whole) == whole && statement.length == code_of(statement.line).length;
  if (!alone || statement.line == line_count()) return {statement, ""};
  return {{statement.line, 1, characters_in(whole) + 1}, ""};
}

Edit ScriptText::split_before(Place word, const Bytes& header) const {
  std::string text = in_array(word) ? "}, {"
                     : before_comment(line(word.line)).find('[') != std::string_view::npos
                         ? "] ["
                         : "\n" + indented(word.line, {});
  for (const Byte value : header) text += spelt(word, value) + separator(word);
  return {gap_before(word), text};
}

std::string ScriptText::spelt(Place word, Byte value) const {
  return respelt(at(word), in_array(word) ? "{" : before_comment(line(word.line)), value);
}

Edit ScriptText::respell(const Op& write, Byte value, std::int64_t count) const {
  std::string text = spelt(write.place, value);
  if (write.arg < 8) append(text, ".{}", {write.arg});
  if (count > 1) append(text, ":{}", {count});
  return {write.place, text};
}

std::string time_word(Nanos time) {
  Nanos step = 1;
  while (time > 100 * step) step *= 10;
  time = (time + step - 1) / step * step;
  std::string word;
  append_decimal(word, time, time >= kSecond ? 9 : time >= kMilli ? 6 : time >= kMicro ? 3 : 0);
  return word + (time >= kSecond ? "s" : time >= kMilli ? "ms" : time >= kMicro ? "us" : "ns");
}

}  // namespace segscope
