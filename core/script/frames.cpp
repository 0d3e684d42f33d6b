#include "script/frames.hpp"

#include <algorithm>

#include "base/numbers.hpp"

namespace segscope {
namespace {

constexpr Rule kOpenBrace = script_rule("This { is never closed", "End the array with }.");
constexpr Rule kOpenBracket = script_rule("This [ is never closed", "End the frame with ] on the same line.");
constexpr Rule kOutsideBrackets =
    script_rule("{0} is outside [ ]", "On a line with [ ], every byte goes inside a pair.");
constexpr Rule kNoRestart =
    script_rule("The {0}'s bus has no repeated START", "End this frame and start another.");
constexpr Rule kReadWithoutCount = script_rule("`read` needs a count", "Say how many bytes, as in `read 4`.");
constexpr Rule kCountOrByte =
    script_rule("{0} after `r` may be a count or a byte", "Write a count as `r:4`, or a byte as 0x04.");
constexpr Rule kStrayCloser = script_rule("This {0} closes nothing", "Remove it, or add the one that opens.");

bool is_short_read(const Token& token) {
  return token.kind == Token::Kind::Word &&
         (token.is("r") || same_name(std::string_view(token.text).substr(0, 2), "r:"));
}

/// The tokens after a C declaration, if the line starts with one.
std::span<const Token> without_declaration(const Line& line) {
  const auto brace = std::find_if(line.begin(), line.end(), [](const Token& token) { return token.is('{'); });
  if (brace == line.end() || brace == line.begin()) return line;
  const bool declares =
      (brace - 1)->is('=') || (line[0].kind == Token::Kind::Word && !looks_like_byte(line[0]) &&
                               !line[0].is("read") && !is_short_read(line[0]) && brace - line.begin() > 1);
  return std::span(line).subspan(declares ? static_cast<std::size_t>(brace - line.begin()) : 0);
}

}  // namespace

FrameReader::FrameReader(Line line, const ChipSpec* chip, Modules modules, std::vector<Op>& ops,
                         Errors& errors)
    : line_(std::move(line)),
      tokens_(without_declaration(line_)),
      chip_(chip),
      modules_(modules),
      ops_(ops),
      errors_(errors),
      bytes_(errors) {}

bool FrameReader::read(std::size_t most) {
  if (surveyed_ < tokens_.size()) {
    const std::size_t count = std::min(tokens_.size() - surveyed_, most);
    bytes_.survey(tokens_.subspan(surveyed_, count));
    surveyed_ += count;
    most -= count;
  }
  // One bad byte does not hide the next, but a line's structure is reported once.
  for (; next_ < tokens_.size(); --most) {
    if (most == 0) return false;
    if (!read_item(tokens_[next_++]) || errors_.found.size() >= Errors::kMost) return true;
  }
  if (bytes_.brace_depth() > 0) {
    errors_.add(kOpenBrace, tokens_.front().place);
  } else if (first_ != nullptr && bytes_.has_brackets()) {
    errors_.add(kOpenBracket, first_->place);
  }
  close();
  return true;
}

void FrameReader::open(const Token& token) {
  first_ = &token;
  opened_at_ = ops_.size();
  ops_.push_back({.kind = Op::Kind::Open, .place = token.place, .modules = modules_});
}

void FrameReader::close() {
  if (first_ == nullptr) return;
  ops_[opened_at_].place = span_of(*first_, *last_);
  ops_.push_back({Op::Kind::Close, ops_[opened_at_].place});
  first_ = nullptr;
}

bool FrameReader::add(const Token& token, const Op& op) {
  if (first_ == nullptr && bytes_.has_brackets())
    return errors_.add(kOutsideBrackets, token.place, {Quoted{token.text}});
  if (first_ == nullptr) open(token);
  last_ = &tokens_[next_ - 1];
  ops_.push_back(op);
  ops_.back().modules = modules_;
  return true;
}

bool FrameReader::add_restart(const Token& token) {
  if (chip_ != nullptr && !chip_->protocol.family->traits.frames_on_data)
    return errors_.add(kNoRestart, token.place, {chip_->name});
  return add(token, {Op::Kind::Restart, token.place});
}

bool FrameReader::add_read(const Token& token) {
  std::optional<std::int64_t> count = 1;
  if (token.is("read")) {
    if (next_ == tokens_.size() || tokens_[next_].kind != Token::Kind::Word)
      return errors_.add(kReadWithoutCount, token.place);
    count = bytes_.read_count(tokens_[next_], tokens_[next_].text);
    ++next_;
  } else if (token.text.size() > 1) {
    count = bytes_.read_count(token, std::string_view(token.text).substr(2));
  } else if (next_ < tokens_.size() && tokens_[next_].kind == Token::Kind::Word &&
             parse_digits(tokens_[next_].text, 10)) {
    return errors_.add(kCountOrByte, tokens_[next_].place, {Quoted{tokens_[next_].text}});
  }
  if (!count || !add(token, {Op::Kind::Read, span_of(token, tokens_[next_ - 1]), *count})) return false;
  ops_[opened_at_].flag = true;
  std::size_t before = ops_.size() - 2;
  while (ops_[before].kind == Op::Kind::Wait) --before;
  if (ops_[before].kind == Op::Kind::Read) {
    ops_[before].arg = 1;
    ops_.back().flag = true;
  }
  return true;
}

void FrameReader::add_delay(const Token& token) {
  const std::int64_t count =
      token.text.size() == 1 ? 1 : bytes_.read_count(token, token.text.substr(2)).value_or(0);
  const Nanos unit = token.text[0] == 'd' ? kMicro : kMilli;
  ops_.push_back({Op::Kind::Wait, token.place, std::min(count, kHuge / unit) * unit});
}

bool FrameReader::read_item(const Token& token) {
  if (bytes_.take_brace(token)) {
    if (token.is('{') && next_ > 1 && tokens_[next_ - 2].is('}') && !bytes_.has_brackets()) close();
  } else if (token.is('[') && first_ == nullptr) {
    open(token);
    last_ = &token;
  } else if (token.is('[') || token.is("restart")) {
    return add_restart(token);
  } else if (token.is(']') || token.is('}')) {
    if (first_ == nullptr || token.is('}') || !bytes_.has_brackets())
      return errors_.add(kStrayCloser, token.place, {token.text});
    last_ = &token;
    close();
  } else if (token.is("read") || is_short_read(token)) {
    return add_read(token);
  } else if (bytes_.is_delay(token)) {
    add_delay(token);
  } else if (const std::optional<ByteItem> item = bytes_.read(token)) {
    return add(token, {Op::Kind::Write, token.place, item->count, item->value, item->bits});
  } else {
    // After a stray word the rest is likely prose.
    return looks_like_byte(token);
  }
  return true;
}

bool array_continues(const Line& line, int& open_braces) {
  for (const Token& token : line) open_braces += token.is('{') ? 1 : token.is('}') ? -1 : 0;
  return open_braces > 0 || line.back().is('=');
}

bool starts_frame(const Line& line) {
  const Token& first = line[0];
  if (first.is("expect")) return false;
  if (first.is("read")) return line.size() < 2 || !is_letter(line[1].text[0]);
  return looks_like_byte(first) || first.is('[') || first.is("restart") || is_short_read(first) ||
         std::any_of(line.begin(), line.end(), [](const Token& token) { return token.is('{'); });
}

}  // namespace segscope
