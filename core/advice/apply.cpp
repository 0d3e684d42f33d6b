#include "advice/apply.hpp"

#include "base/encoding.hpp"

namespace segscope {
namespace {

/// The first line end in the file, or LF.
std::string line_end_of(std::string_view file) {
  TextDecoder decoder(file);
  while (!decoder.done()) {
    const char32_t character = decoder.next_as_stored();
    if (character == '\n') break;
    if (character == '\r') return !decoder.done() && decoder.next_as_stored() == '\n' ? "\r\n" : "\r";
  }
  return "\n";
}

}  // namespace

std::string with_edits(std::string_view file, Edits edits) {
  const auto position = [](const Place& place) { return std::pair(place.line, place.column); };
  std::stable_sort(edits.begin(), edits.end(),
                   [&](const Edit& a, const Edit& b) { return position(a.place) < position(b.place); });
  const std::string line_end = line_end_of(file);
  TextDecoder decoder(file);
  Place here{1, 1};
  const auto step = [&] {
    here = decoder.next() == '\n' ? Place{here.line + 1, 1} : Place{here.line, here.column + 1};
  };
  std::string out;
  std::size_t copied = 0;
  for (const Edit& edit : edits) {
    if (position(edit.place) < position(here)) continue;
    while (!decoder.done() && position(here) < position(edit.place)) step();
    out += file.substr(copied, decoder.offset() - copied);
    std::string text;
    for (const char c : edit.text) c == '\n' ? text += line_end : text += c;
    out += decoder.encode(text);
    for (int count = 0; count < edit.place.length && !decoder.done(); ++count) step();
    copied = decoder.offset();
  }
  return out.append(file.substr(copied));
}

}  // namespace segscope
