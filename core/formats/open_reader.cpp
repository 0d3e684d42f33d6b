// Tells a file's format from its first bytes.
#include <algorithm>

#include "base/encoding.hpp"
#include "base/format.hpp"
#include "formats/foreign.hpp"
#include "formats/session_reader.hpp"
#include "formats/table/listing.hpp"
#include "formats/text_reader.hpp"

namespace segscope {
namespace {

constexpr Rule kUnknownBinary =
    capture_rule("The file holds binary data in no known capture format", kFormatsRead);

bool is_binary(std::string_view text) {
  const auto controls = std::count_if(text.begin(), text.end(), [](char c) {
    return is_space(c) && c != ' ' && c != '\n' && c != '\t' && c != '\f' && c != '\x1A';
  });
  return controls * 50 > std::ssize(text);
}

bool is_vcd(std::string_view text) {
  // Some tools print a line or two of their own first.
  for (const std::string& line : split(text, '\n')) {
    for (const char* keyword : {"$date", "$version", "$comment", "$timescale", "$scope", "$var"}) {
      if (trimmed(line).starts_with(keyword)) return true;
    }
  }
  return false;
}

bool is_zip(std::string_view head) {
  return head.starts_with("PK\x03\x04") || head.starts_with("PK\x05\x06");
}

/// By the name of the zip's first member.
bool is_dsview(std::string_view head) {
  const std::string_view name = head.substr(std::min<std::size_t>(30, head.size()));
  constexpr std::array kStarts{"header", "decoders", "session", "L-", "O-"};
  return std::any_of(kStarts.begin(), kStarts.end(),
                     [&](const char* start) { return name.starts_with(start); });
}

}  // namespace

bool is_listing(std::string_view text) {
  const Names lines = split(text, '\n');
  return std::any_of(lines.begin(), lines.end(), Listing::begins);
}

std::optional<Diagnostic> refusal_of_start(std::string_view head) {
  if (is_zip(head)) return std::nullopt;
  if (std::optional<Diagnostic> foreign = foreign_file(head)) return foreign;
  if (!is_binary(decode_text(head).text) && (!wide_mark(head).empty() || !has(head, {"\0", 1})))
    return std::nullopt;
  return Diagnostic(kUnknownBinary);
}

std::unique_ptr<Reader> open_reader(std::string_view head, const ReaderInput& input) {
  if (is_zip(head)) return is_dsview(head) ? make_dsview_reader(input) : make_sigrok_reader(input);
  const std::string text = decode_text(head).text;
  const std::string_view mark = wide_mark(head);
  if (is_vcd(text)) return make_vcd_reader(input, mark);
  return is_listing(text) ? make_decoded_reader(input, mark) : make_csv_reader(input, mark);
}

}  // namespace segscope
