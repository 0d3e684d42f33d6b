#include "formats/text_reader.hpp"

#include <algorithm>
#include <climits>

#include "base/encoding.hpp"
#include "base/format.hpp"
#include "formats/foreign.hpp"

namespace segscope {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t kLongestRecord = 1U << 20U;
constexpr std::string_view kUtf8Mark = "\xEF\xBB\xBF";
constexpr std::array kWideMarks{"\xFF\xFE\0\0"sv, "\0\0\xFE\xFF"sv, "\xFF\xFE"sv, "\xFE\xFF"sv};

constexpr Rule kRecordTooLong = capture_rule("A line is over 1 MB long, so this is no capture", kFormatsRead);
constexpr Rule kCutInLastLine = capture_rule("The file is cut short in its last line. {0}",
                                             "Copy or export it again, or delete that line.");

}  // namespace

std::string_view wide_mark(std::string_view head) {
  for (const std::string_view mark : kWideMarks) {
    if (head.starts_with(mark)) return mark;
  }
  // Without a mark, the first characters are ASCII: one byte of each unit, the rest zeros.
  constexpr std::size_t kTested = 16;
  for (const std::string_view mark : kWideMarks) {
    const std::size_t low = mark.find('\xFF');
    bool fits = head.size() >= kTested;
    for (std::size_t at = 0; fits && at < kTested; ++at) fits = (head[at] != 0) == (at % mark.size() == low);
    if (fits) return mark;
  }
  return {};
}

void TextReader::feed(std::string_view bytes) {
  offset_ += bytes.size();
  const bool last = offset_ >= input_.size;
  mark_.empty() ? feed_narrow(bytes) : feed_wide(bytes, last);
  if (!last || stopped()) return;
  // DOS ends a text file with Ctrl-Z, which counts as a space here.
  in_unfinished_record_ = !trimmed(partial_).empty();
  feed_narrow("\n");
  in_unfinished_record_ = false;
  if (!stopped()) finish();
}

void TextReader::feed_wide(std::string_view bytes, bool last) {
  undecoded_ += bytes;
  const std::size_t width = mark_.size();
  std::size_t size = undecoded_.size() / width * width;
  if (!last && size > 0) {
    // Neither CRLF nor a surrogate pair may be split.
    const char* unit = &undecoded_[size - width];
    if (unit[mark_.find('\xFF')] == '\r' || (unit[mark_.find('\xFE')] & 0xFC) == 0xD8) size -= width;
  }
  feed_narrow(decode_text(std::string(mark_).append(undecoded_, 0, size)).text);
  undecoded_.erase(0, size);
}

void TextReader::feed_narrow(std::string_view text) {
  const std::size_t first = text.find_first_of(breaks_);
  if (first != std::string_view::npos) {
    const std::size_t last = text.find_last_of(breaks_);
    partial_ += text.substr(0, first + 1);
    if (!begun_ && partial_.starts_with(kUtf8Mark)) partial_.erase(0, kUtf8Mark.size());
    begun_ = true;
    read(partial_);
    partial_.clear();
    if (last > first && !stopped()) read(text.substr(first + 1, last - first));
    text.remove_prefix(last + 1);
  }
  partial_ += text;
  if (partial_.size() > kLongestRecord) fail_here(kRecordTooLong);
}

void LineReader::read(std::string_view text) {
  for (std::size_t at = 0; at < text.size() && !stopped(); ++at) {
    const std::size_t start = at;
    while (text[at] != '\n' && text[at] != '\r') ++at;
    const bool ends_crlf = after_return_ && at == start && text[at] == '\n';
    after_return_ = text[at] == '\r';
    if (!ends_crlf) read_line(text.substr(start, at - start));
  }
}

bool TextReader::fail_here(const Rule& rule, Values args, bool latest_record) {
  Diagnostic reason(rule, args);
  if (in_unfinished_record_ && latest_record) reason = {kCutInLastLine, {reason.as_phrase()}};
  reason.place = {static_cast<int>(std::min<std::int64_t>(line_, INT_MAX)), 1};
  return fail(std::move(reason));
}

}  // namespace segscope
