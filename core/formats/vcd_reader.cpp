// Value change dumps (IEEE 1364), as logic analysers and simulators write them.
#include <bit>
#include <cstring>
#include <numeric>

#include "base/numbers.hpp"
#include "formats/text_reader.hpp"
#include "formats/vcd_header.hpp"
#include "syntax/lexer.hpp"

namespace segscope {
namespace {

constexpr std::int64_t kFemtosPerNano = 1'000'000;
constexpr std::size_t kMostWords = 1000;
constexpr const char* kDamaged = "The file is damaged. Export it again.";
constexpr Rule kBadDeclaration =
    capture_rule("{0}", "Export the capture again, with only the bus's signals.");
constexpr Rule kNoTimescale = capture_rule("The VCD has no $timescale, so its times have no unit",
                                           "Add a line such as `$timescale 1 ns $end` at the top.");
constexpr Rule kStrayWord = capture_rule("{0} is neither a time nor a value", kDamaged);
constexpr Rule kBadTimestamp = capture_rule("{0} is no time that can be read", kDamaged);
constexpr Rule kTimeGoesBack = capture_rule("Time goes back from #{0} to #{1}", kDamaged);
constexpr Rule kUndeclaredCode = capture_rule("No $var declares the code {0}", kDamaged);
constexpr Rule kVcdCutShort =
    capture_rule("The VCD is cut short: it ends {0?before $enddefinitions|{1?inside a value|before an $end}}",
                 "Copy or export it again.");

/// Reads up to eight digits at once, and moves past them. Eight bytes must be readable.
[[gnu::always_inline]] inline std::int64_t take_digits(const char*& at, std::int64_t before) {
  static_assert(std::endian::native == std::endian::little);
  constexpr std::array<std::int64_t, 9> kPowers{1,       10,        100,        1'000,      10'000,
                                                100'000, 1'000'000, 10'000'000, 100'000'000};
  std::uint64_t word = 0;
  std::memcpy(&word, at, sizeof word);
  word ^= 0x3030303030303030U;
  const int count = std::countr_zero(((word + 0x0606060606060606U) | word) & 0xF0F0F0F0F0F0F0F0U) / 8;
  if (count == 0) return before;
  at += count;
  word <<= 64 - 8 * count;
  word = (word * 10 + (word >> 8U)) & 0x00FF00FF00FF00FFU;
  word = (word * 100 + (word >> 16U)) & 0x0000FFFF0000FFFFU;
  return before * kPowers[count] + static_cast<std::int64_t>((word * 10'000 + (word >> 32U)) & 0xFFFFFFFFU);
}

class VcdReader final : public TextReader {
 public:
  VcdReader(const ReaderInput& input, std::string_view mark) : TextReader(input, mark, " \t\r\n") {
    info_.format = "VCD";
  }

 private:
  enum class State : Byte { Header, Declaration, Changes, Comment, Code };

  void read(std::string_view text) override {
    const char* at = text.data();
    const char* const end = at + text.size();
    while (at < end && !stopped()) {
      if (state_ == State::Changes && timed_ && valued_) at = read_plain_changes(at, end);
      if (is_space(*at)) {
        line_ += *at++ == '\n' ? 1 : 0;
        continue;
      }
      const char* const start = at;
      while (!is_space(*at)) ++at;
      read_word({start, static_cast<std::size_t>(at - start)});
    }
  }

  /// The fast path, for nearly all of any file: times, and single bits with a one-character code.
  /// Returns at the first thing that it leaves to read_word().
  const char* read_plain_changes(const char* at, const char* end) {
    constexpr std::ptrdiff_t kLookAhead = 20;
    Levels levels = levels_;
    std::int64_t ticks = ticks_;
    std::int64_t line = line_;
    while (end - at > kLookAhead) {
      if (*at == '#') {
        const char* after = at + 1;
        std::int64_t next = take_digits(after, 0);
        if (!is_space(*after)) next = take_digits(after, next);
        if (!is_space(*after) || next <= ticks || next > most_ticks_) break;
        emit(nanos(ticks), levels);
        ticks = next;
        at = after;
      } else if ((*at | 1) == '1' && is_space(at[2]) && short_declared_[static_cast<Byte>(at[1])]) {
        const Levels bits = short_bits_[static_cast<Byte>(at[1])];
        levels = (levels & ~bits) | (bits & (0 - static_cast<Levels>(*at & 1)));
        at += 2;
      } else if (!is_space(*at)) {
        break;
      }
      line += *at++ == '\n' ? 1 : 0;
    }
    levels_ = levels;
    ticks_ = ticks;
    line_ = line;
    return at;
  }

  [[nodiscard]] Nanos nanos(std::int64_t ticks) const {
    return divisor_ == 1 ? ticks * multiplier_ : (ticks * multiplier_ + divisor_ / 2) / divisor_;
  }

  void read_word(std::string_view word) {
    switch (state_) {
      case State::Header:
        if (word[0] != '$' || word == "$end") return;
        keyword_ = word;
        words_.clear();
        state_ = State::Declaration;
        return;
      case State::Declaration:
        if (word == "$end") return end_declaration();
        if (words_.size() < kMostWords) words_.emplace_back(word.substr(0, kMostWords));
        return;
      case State::Changes: return read_change(word);
      case State::Comment:
        if (word == "$end") state_ = State::Changes;
        return;
      case State::Code: state_ = State::Changes; return set(word, value_);
    }
  }

  void end_declaration() {
    state_ = State::Header;
    if (keyword_ == "$enddefinitions") return end_header();
    const Value fault = header_.declare(keyword_, words_, info_);
    if (!fault.empty()) fail_here(kBadDeclaration, {fault});
  }

  void end_header() {
    if (header_.femtoseconds == 0) {
      fail_here(kNoTimescale);
      return;
    }
    const std::int64_t common = std::gcd(header_.femtoseconds, kFemtosPerNano);
    multiplier_ = header_.femtoseconds / common;
    divisor_ = kFemtosPerNano / common;
    most_ticks_ = (4 * kHuge) / multiplier_;
    info_.tick = (multiplier_ + divisor_ - 1) / divisor_;
    VcdHeader::shorten_names(info_);
    bits_ = begin_changes();
    for (const auto& [code, variable] : header_.variables) {
      if (code.size() != 1 || variable.width != 1) continue;
      short_declared_[static_cast<Byte>(code[0])] = true;
      short_bits_[static_cast<Byte>(code[0])] = bits_[variable.first_channel];
    }
    state_ = State::Changes;
  }

  void read_change(std::string_view word) {
    const char kind = lower(word[0]);
    if (kind == '#') return read_time(word);
    if (kind == '$') {
      if (!word.starts_with("$dump") && word != "$end") state_ = State::Comment;
    } else if (kind == 'b' || kind == 'r' || kind == 's') {
      value_ = kind == 'b' ? word.substr(1) : "x";
      state_ = State::Code;
    } else if (std::string_view("01xzhluw-").find(kind) == std::string_view::npos) {
      fail_here(kStrayWord, {Quoted{printable(word)}});
    } else if (word.size() == 1) {
      value_ = word;
      state_ = State::Code;
    } else {
      set(word.substr(1), word.substr(0, 1));
    }
  }

  void read_time(std::string_view word) {
    // Some writers give whole times a fraction: #12.0.
    const std::size_t point = std::min(word.find('.'), word.size());
    const bool whole = word.find_first_not_of('0', point + 1) == std::string_view::npos;
    const std::optional<std::int64_t> ticks = parse_digits(word.substr(1, point - 1), 10);
    if (!ticks || !whole || *ticks > most_ticks_ || *ticks == kHuge) {
      fail_here(kBadTimestamp, {Quoted{printable(word)}});
    } else if (*ticks < ticks_) {
      fail_here(kTimeGoesBack, {ticks_, *ticks});
    } else {
      if (*ticks > ticks_ && valued_) emit(nanos(ticks_), levels_);
      ticks_ = *ticks;
      timed_ = true;
    }
  }

  /// A floating line is pulled up, and an unknown one keeps its level.
  void set(std::string_view code, std::string_view value) {
    const auto found = header_.variables.find(std::string(code));
    if (found == header_.variables.end() || value.empty()) {
      fail_here(kUndeclaredCode, {Quoted{printable(code)}});
      return;
    }
    const VcdVariable& variable = found->second;
    const Levels was_undefined = undefined_;
    const char padding = value[0] == '1' ? '0' : value[0];
    for (std::size_t bit = 0; bit < variable.width; ++bit) {
      const char state = lower(bit < value.size() ? value[value.size() - 1 - bit] : padding);
      const Levels bits = bits_[variable.first_channel + bit];
      const bool low = state == '0' || state == 'l';
      const bool high = state == '1' || state == 'h' || state == 'z';
      if (low || high) levels_ = high ? levels_ | bits : levels_ & ~bits;
      undefined_ = low || high ? undefined_ & ~bits : undefined_ | bits;
      // The fast path would not notice that it is defined again.
      if (code.size() == 1 && variable.width == 1)
        short_declared_[static_cast<Byte>(code[0])] = (undefined_ & bits) == 0;
    }
    if (undefined_ != was_undefined) emit_undefined(nanos(ticks_), undefined_);
    valued_ = true;
  }

  void finish() override {
    if (state_ != State::Changes) {
      const bool header = state_ == State::Header || state_ == State::Declaration;
      fail({kVcdCutShort, {header, state_ == State::Code}});
      return;
    }
    if (valued_) emit(nanos(ticks_), levels_);
    end_changes(nanos(ticks_));
  }

  State state_ = State::Header;
  VcdHeader header_;
  std::string keyword_;
  Names words_;
  std::string value_;  ///< Read, and waiting for its code.
  std::vector<Levels> bits_;
  std::array<Levels, 256> short_bits_{};
  std::array<bool, 256> short_declared_{};
  std::int64_t multiplier_ = 1;
  std::int64_t divisor_ = 1;
  std::int64_t most_ticks_ = 0;
  std::int64_t ticks_ = 0;
  Levels levels_ = ~Levels{0};
  Levels undefined_ = 0;
  bool timed_ = false;
  bool valued_ = false;
};

}  // namespace

std::unique_ptr<Reader> make_vcd_reader(const ReaderInput& input, std::string_view mark) {
  return std::make_unique<VcdReader>(input, mark);
}

}  // namespace segscope
