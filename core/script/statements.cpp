#include "script/statements.hpp"

#include "base/numbers.hpp"
#include "board/catalogue.hpp"

namespace segscope {
namespace {

constexpr Nanos kLongestSetting = 100 * kSecond;
/// Each `answer again` copies the answer, so the script's own size does not bound the number of operations.
constexpr std::size_t kMostOps = kMaxScriptBytes / 2;
/// Only a line of frames is read in steps, so any other must be short enough to read at once.
constexpr std::size_t kMostWords = 5000;
constexpr double kLn2 = 0.693147;

constexpr Rule kTooManyWords =
    script_rule("A statement has at most {0} words", "Split it over several lines.", Code::Limit);
constexpr Rule kNotATime = usage_rule("{0} is not a time in ns, us, ms or s");
constexpr Rule kNotInAnswer =
    script_rule("`{0}` is not allowed in an answer", "An answer does its work by sending frames.");
constexpr Rule kLateSetup =
    script_rule("`{0}` comes after the traffic has begun", "Move this line to the top of the script.");
constexpr Rule kNoSharedClock = script_rule("{0} and {1} share no clock, so one frame cannot reach both",
                                            "Give each a `use` line and frames of its own.");
constexpr Rule kNoTouchPort = usage_rule("The {0} has no touch port", Code::UnknownName);
constexpr Rule kNotAFrequency = usage_rule("{0} is not a frequency from 0.01 Hz to 500 MHz");
constexpr Rule kTimingTooLong = usage_rule("A timing is at most 100 s", Code::Limit);
constexpr Rule kNotAResistance = usage_rule("{0} is not a resistance");
constexpr Rule kNotACapacitance = usage_rule("{0} is not a capacitance in pF, nF or uF");
constexpr Rule kRiseTooLong = usage_rule("A rise time is at most 100 s", Code::Limit);
constexpr Rule kNotAByteName = usage_rule("{0} is not BYTE1, BYTE2 or a later byte");
constexpr Rule kNotAComparison = usage_rule("{0} is not &, == or !=");
constexpr Rule kTestOfBits = usage_rule("A test takes one whole byte");
constexpr Rule kNoAnswerYet = script_rule("There is no finished answer to run again",
                                          "Put this line after the `end` of the `answer` block.");
constexpr Rule kAnswerTooLong =
    script_rule("The answer is too long to run so many times",
                "Shorten it, or put one `answer again` in a `repeat`.", Code::Limit);
constexpr Rule kNestedTooDeep =
    script_rule("Blocks are nested over {0} deep", "Flatten the script.", Code::Limit);
constexpr Rule kBadRepeatCount = usage_rule("{0} is not a decimal count");
constexpr Rule kSecondBlock =
    script_rule("A script has one `{0}`, outside any other block",
                "{1?Use `repeat N` here|Remove this block. `answer again` runs the first once more}.");
constexpr Rule kStrayElse = script_rule("This `else` has no `if`", "Put it between an `if` and its `end`.");
constexpr Rule kStrayEnd =
    script_rule("This `end` closes nothing", "Remove it, or open a `repeat`, `loop` or `if`.");
constexpr Rule kOpenBlock = script_rule("This `{0}` has no `end`", "Close the block with a line `end`.");
constexpr Rule kUnknownStatement = script_rule(
    "{0} is neither a byte nor a statement{1?; did you mean \"{1}\"?}",
    "Write hex bytes such as `C0 3F`, or a statement such as `wait 10ms`. Start a comment with #.");
constexpr Rule kMisspeltStatement =
    script_rule(kUnknownStatement.message, kUnknownStatement.hint, Code::UnknownName);
constexpr Rule kTextNotShown = script_rule("{0}",
                                           "Change the text{1?; or, if your module is like it, use `board "
                                           "{1}`, which can show this|, or send the segments as bytes}.{2? "
                                           "If more modules are chained, say how many, as in `chain 4`.}");

constexpr Keyword kKeywords[] = {
    {"chip", "chip TM1638", "Choose the chip, or add one with `as` and an id"},
    {"board", "board led-and-key", "Choose the board"},
    {"chain", "chain 4", "Chain chips, each fed by the one before"},
    {"define", "define board my-board", "Describe a board"},
    {"strap", "strap OMS gnd", "Tie an option pin"},
    {"power-on", "power-on random 7", "Set the state at power-on"},
    {"format", "format 1", "The script format"},
    {"use", "use left right", "Choose the chips that frames go to"},
    {"press", "press S1", "Hold keys down"},
    {"release", "release all", "Let keys go"},
    {"wait", "wait 10ms", "Let time pass"},
    {"text", "text \"12.34\"", "Send the frames that show a text"},
    {"read", "read touch", "Read bytes, or a touch port"},
    {"clock", "clock 500kHz", "Set the clock rate"},
    {"order", "order msb", "Choose which bit goes first"},
    {"timing", "timing twait 2us", "Set one of the host's times"},
    {"ack", "ack high", "Drive the data line during ACK"},
    {"pull-up", "pull-up 10k 10nF", "Give lines a rise time"},
    {"pin", "pin STB 0", "Drive one pin"},
    {"repeat", "repeat 3", "Repeat a block"},
    {"loop", "loop", "Repeat a block for ever"},
    {"if", "if BYTE1 & 01", "Test a byte of the latest read"},
    {"else", "else", "Otherwise"},
    {"end", "end", "Close a block"},
    {"expect", "expect text \"12\"", "Check the state here"},
    {"task", "task \"Show a 7.\"", "State an exercise"},
    {"hint", "hint \"7 is segments a, b and c.\"", "Give an exercise a hint"},
    {"answer", "answer", "Open the student's block, or run it again"},
};

/// A quantity, whose unit may be a word of its own.
std::optional<std::string> take_quantity(Cursor& cursor, const char* what) {
  const Token* token = cursor.need(what);
  if (token == nullptr) return std::nullopt;
  const bool unit_follows = parse_decimal(token->text) && !cursor.done() && !is_digit(cursor.peek().text[0]);
  return unit_follows ? token->text + cursor.take().text : token->text;
}

std::optional<Nanos> take_time(Cursor& cursor) {
  const std::optional<std::string> text = take_quantity(cursor, "a time");
  const std::optional<Nanos> time = text ? parse_time(*text) : std::nullopt;
  if (text && !time) cursor.fail(kNotATime, {Quoted{*text}});
  return time;
}

bool take_quoted(Cursor& cursor, std::string& text) {
  const Token* token = cursor.need("a text in quotes");
  if (token == nullptr) return false;
  text = token->text;
  return token->kind == Token::Kind::Quoted || cursor.fail(kUnquotedText);
}

}  // namespace

std::span<const Keyword> keywords() { return kKeywords; }

int read_line_name(Cursor& cursor, const Circuit& circuit, ChipsInUse& in_use, Errors& errors) {
  const Token* name = cursor.need("a pin");
  if (name == nullptr) return -1;
  const int bare = circuit.is_qualified(name->text) ? 0 : in_use.first(name->place);
  const int line = circuit.find_line(name->text, bare);
  if (line < 0) errors.unknown(*name, "pin", circuit.lines_like(name->text, bare));
  return line;
}

bool Statements::read_on(std::size_t words) {
  if (frames_ && frames_->read(words)) frames_.reset();
  return !frames_;
}

void Statements::read(Line line) {
  if (starts_frame(line)) {
    // A repeated START is refused only if no chip that may be in use takes one.
    const ChipSpec* chip = nullptr;
    for (int module = 0; circuit_known_ && module < circuit().size(); ++module) {
      if (bit_of(in_use_.possible(), module) &&
          (chip == nullptr || !chip->protocol.family->traits.frames_on_data))
        chip = &circuit()[module].spec();
    }
    frames_.emplace(std::move(line), chip, in_use_.possible(), script_.ops, errors_);
    return;
  }
  line_ = &line;
  const Token& word = line[0];
  for (const Keyword& keyword : kKeywords) {
    if (!word.is(keyword.name)) continue;
    Cursor cursor(line, errors_, keyword.usage);
    if (line.size() <= kMostWords) return read_keyword(word, cursor);
    return void(errors_.add(kTooManyWords, word.place, {kMostWords}));
  }
  if (errors_.found.size() >= Errors::kMost) return;
  Names names;
  for (const Keyword& keyword : kKeywords) names.emplace_back(keyword.name);
  const std::string near =
      word.text.size() < 3 ? "" : nearest_name(names, word.text, word.text.size() < 5 ? 1 : 2);
  errors_.add(near.empty() ? kUnknownStatement : kMisspeltStatement, word.place,
              {Quoted{word.text}, near, suggest(likely_names(names, word.text))});
}

void Statements::add(Cursor& cursor, Op op) {
  op.place = span_of(line_->front(), line_->back());
  if (cursor.finish()) script_.ops.push_back(op);
}

void Statements::read_keyword(const Token& word, Cursor& cursor) {
  const auto among = [&](const char* words) { return find_name(split(words, ' '), word.text) >= 0; };
  const bool in_answer = script_.exercise.answer_line > script_.exercise.end_line;
  if (in_answer && among("text press release expect task hint")) {
    errors_.add(kNotInAnswer, word.place, {lower(word.text)});
  } else if (word.is("wait")) {
    if (const std::optional<Nanos> time = take_time(cursor))
      add(cursor, {.kind = Op::Kind::Wait, .amount = *time});
  } else if (word.is("end")) {
    read_end(cursor);
  } else if (word.is("else")) {
    read_else(cursor);
  } else if (word.is("answer") && cursor.accept("again")) {
    repeat_answer(cursor);
  } else if (among("repeat loop if answer")) {
    open_block(word, cursor);
  } else if (word.is("task") || word.is("hint")) {
    if (take_quoted(cursor, word.is("task") ? script_.exercise.task : script_.exercise.hint)) cursor.finish();
  } else if (word.is("order") || word.is("ack")) {
    const bool order = word.is("order");
    const int choice = cursor.choose(order ? "bit order" : "ACK behaviour",
                                     order ? Names{"lsb", "msb"} : Names{"release", "high"});
    if (choice >= 0) add(cursor, {.kind = order ? Op::Kind::Order : Op::Kind::AckHigh, .flag = choice == 1});
  } else if (word.is("clock")) {
    read_clock(cursor);
  } else if (word.is("timing")) {
    read_timing(cursor);
  } else if (among("chip board chain define strap power-on format")) {
    errors_.add(kLateSetup, word.place, {lower(word.text)});
  } else if (!circuit_known_) {
    return;
  } else if (word.is("press") || word.is("release")) {
    read_keys(cursor, word.is("press"));
  } else if (word.is("use")) {
    read_use(cursor);
  } else if (word.is("text")) {
    read_text(cursor);
  } else if (word.is("read")) {
    read_side_port(cursor);
  } else if (word.is("pull-up")) {
    read_pull_up(cursor);
  } else if (word.is("pin")) {
    read_pin(cursor);
  } else if (Expectation expectation; read_expectation(*line_, circuit(), in_use_, expectation, errors_)) {
    script_.ops.push_back({.kind = Op::Kind::Expect,
                           .place = span_of(line_->front(), line_->back()),
                           .link = static_cast<int>(script_.expectations.size())});
    script_.expectations.push_back(std::move(expectation));
  }
}

void Statements::read_keys(Cursor& cursor, bool down) {
  if (!down && cursor.accept("all"))
    return add(
        cursor,
        {.kind = Op::Kind::Key, .amount = -1, .modules = static_cast<Modules>((1U << circuit().size()) - 1)});
  do {
    const Token* name = cursor.need("a key");
    if (name == nullptr || errors_.found.size() >= Errors::kMost) return;
    const int bare = circuit().is_qualified(name->text) ? in_use_.likely_first() : in_use_.first(name->place);
    const Key key = circuit().find_key(name->text, bare);
    if (key.number < 0) {
      errors_.unknown(*name, "key", circuit().keys_like(name->text, bare));
    } else {
      // One operation for each key, since some chips report only the key that came first.
      script_.ops.push_back({.kind = Op::Kind::Key,
                             .place = name->place,
                             .amount = static_cast<std::int64_t>(key_bit(key.number)),
                             .flag = down,
                             .modules = module_bit(key.module)});
    }
  } while (!cursor.done());
}

void Statements::read_use(Cursor& cursor) {
  Op op{.kind = Op::Kind::Use, .modules = 0};
  do {
    const int module = cursor.choose("chip id", circuit().ids());
    if (module < 0) return;
    if (op.modules == 0) op.arg = static_cast<Byte>(module);
    if (circuit()[module].clock_line() != circuit()[op.arg].clock_line()) {
      return void(
          errors_.add(kNoSharedClock, cursor.last().place, {circuit()[op.arg].id, circuit()[module].id}));
    }
    op.modules |= module_bit(module);
  } while (!cursor.done());
  in_use_.use(op.modules, op.arg);
  add(cursor, op);
}

void Statements::read_text(Cursor& cursor) {
  std::string text;
  const int module = in_use_.first(cursor.last().place);
  if (!take_quoted(cursor, text)) return;
  const int chain = circuit()[module].chain.length;
  std::vector<Ram> rams(chain);
  const Board& board = circuit()[module].board;
  if (const Value fault = board.write_text(text, rams); !fault.empty()) {
    errors_.add(kTextNotShown, cursor.last().place,
                {fault, board_for_text(board, text, chain), board.chip->protocol.chains()});
    return;
  }
  // The bytes suit one board, so the other chips in use are left out meanwhile.
  Op use{.kind = Op::Kind::Use, .arg = static_cast<Byte>(module), .modules = module_bit(module)};
  const bool narrows = in_use_.possible() != use.modules;
  if (narrows) add(cursor, use);
  add(cursor,
      {.kind = Op::Kind::Text, .link = static_cast<int>(script_.texts.size()), .modules = use.modules});
  script_.texts.push_back(std::move(text));
  use.modules = in_use_.possible();
  if (narrows && cursor.done()) add(cursor, use);
}

void Statements::read_clock(Cursor& cursor) {
  const bool side = cursor.accept("touch");
  const std::vector<Module>& modules = circuit().modules();
  if (side && circuit_known_ && std::all_of(modules.begin(), modules.end(), [](const Module& module) {
        return module.spec().side_ports.empty();
      })) {
    return void(cursor.fail(kNoTouchPort, {modules[0].spec().name}));
  }
  const std::optional<std::string> text = take_quantity(cursor, "a frequency");
  if (!text) return;
  const double rate = parse_quantity(*text, {{"Hz", 1}, {"kHz", 1e3}, {"MHz", 1e6}}).value_or(0);
  if (rate < 0.01 || rate > 5e8) return void(cursor.fail(kNotAFrequency, {Quoted{*text}}));
  // Rounded down, past the error of the division, so that a rate just over a limit stays over it.
  add(cursor, {.kind = Op::Kind::Timing,
               .amount = static_cast<Nanos>(1e9 / rate + 1e-6),
               .arg = static_cast<Byte>(side ? Setting::SidePeriod : Setting::Period)});
}

void Statements::read_timing(Cursor& cursor) {
  const int setting = cursor.choose("timing", names_in(kSettings));
  const std::optional<Nanos> time = setting < 0 ? std::nullopt : take_time(cursor);
  if (!time) return;
  if (*time > kLongestSetting) return void(cursor.fail(kTimingTooLong));
  add(cursor, {.kind = Op::Kind::Timing, .amount = *time, .arg = static_cast<Byte>(setting)});
}

void Statements::read_pull_up(Cursor& cursor) {
  double rise = 0;
  if (!cursor.accept("ideal")) {
    std::optional<std::string> text = take_quantity(cursor, "a resistance");
    if (!text) return;
    for (const std::string_view ohm : {"Ω", "\u2126", "ohm", "Ohm", "R"}) {
      if (text->ends_with(ohm)) text->resize(text->size() - ohm.size());
    }
    const std::optional<double> ohms = parse_quantity(*text, {{"", 1}, {"k", 1e3}, {"M", 1e6}});
    if (!ohms) return void(cursor.fail(kNotAResistance, {Quoted{*text}}));
    text = take_quantity(cursor, "a capacitance");
    if (!text) return;
    const std::optional<double> nanofarads = parse_quantity(*text, {{"pF", 1e-3}, {"nF", 1}, {"uF", 1e3}});
    if (!nanofarads) return void(cursor.fail(kNotACapacitance, {Quoted{*text}}));
    rise = kLn2 * *ohms * *nanofarads;
    if (rise > static_cast<double>(kLongestSetting)) return void(cursor.fail(kRiseTooLong));
  }
  std::vector<bool> chosen(circuit().lines().size());
  for (const Module& module : circuit().modules()) {
    if (module.is_head()) chosen[module.clock_line()] = chosen[module.data_line()] = cursor.done();
  }
  while (!cursor.done()) {
    if (const int line = read_line_name(cursor, circuit(), in_use_, errors_); line >= 0) chosen[line] = true;
  }
  for (std::size_t line = 0; line < chosen.size(); ++line) {
    if (chosen[line])
      add(cursor,
          {.kind = Op::Kind::PullUp, .amount = static_cast<Nanos>(rise), .arg = static_cast<Byte>(line)});
  }
}

void Statements::read_pin(Cursor& cursor) {
  const int line = read_line_name(cursor, circuit(), in_use_, errors_);
  const int drive = line < 0 ? -1 : cursor.choose("level", names_in(kDrives));
  if (drive >= 0)
    add(cursor, {.kind = Op::Kind::Pin, .value = static_cast<Byte>(drive), .arg = static_cast<Byte>(line)});
}

void Statements::read_side_port(Cursor& cursor) {
  const int module = in_use_.first(cursor.last().place);
  const ChipSpec& chip = circuit()[module].spec();
  const int port = cursor.choose(format("{} port", {chip.name}), names_in(chip.side_ports));
  if (port >= 0)
    add(cursor, {.kind = Op::Kind::ReadSide, .arg = static_cast<Byte>(port), .modules = module_bit(module)});
}

void Statements::read_condition(Cursor& cursor, Op& op) {
  const Token* name = cursor.need("a byte of the read");
  if (name == nullptr) return;
  const std::string_view text = name->text;
  op.amount = (same_name(text.substr(0, 4), "byte") ? parse_digits(text.substr(4), 10).value_or(0) : 0) - 1;
  if (op.amount < 0) return void(cursor.fail(kNotAByteName, {Quoted{text}}));
  if (cursor.need("&, == or !=") == nullptr) return;
  const int test = find_name(names_in(kTests), cursor.last().text);
  if (test < 0) return void(cursor.fail(kNotAComparison, {Quoted{cursor.last().text}}));
  const Token* value = cursor.need("a byte");
  ByteReader reader(errors_);
  reader.survey(*line_);
  const std::optional<ByteItem> item = value == nullptr ? std::nullopt : reader.read(*value);
  if (!item) return;
  if (item->count != 1 || item->bits != 8) return void(cursor.fail(kTestOfBits));
  op.arg = static_cast<Byte>(test);
  op.value = item->value;
  cursor.finish();
}

void Statements::repeat_answer(Cursor& cursor) {
  std::vector<Op>& ops = script_.ops;
  const Place place = span_of(line_->front(), cursor.last());
  if (script_.exercise.end_line == 0) {
    errors_.add(kNoAnswerYet, place);
    return;
  }
  if (ops.size() + answer_to_ - answer_from_ > kMostOps) {
    errors_.add(kAnswerTooLong, place);
    return;
  }
  if (!cursor.finish()) return;
  const int shift = static_cast<int>(ops.size()) - answer_from_;
  for (int index = answer_from_; index < answer_to_; ++index) {
    Op op = ops[index];
    // A `loop` repeats for ever only in the original answer. In a copy it makes one pass.
    if (op.kind == Op::Kind::Loop)
      op = {.kind = Op::Kind::Repeat, .place = op.place, .amount = 1, .link = op.link};
    if (op.kind >= Op::Kind::Repeat && op.kind <= Op::Kind::End) op.link += shift;
    if (op.kind == Op::Kind::Use) in_use_.use(op.modules, op.arg);
    ops.push_back(op);
  }
}

// A faulty line still opens its block, so that its `end` does not cause a second error.
void Statements::open_block(const Token& word, Cursor& cursor) {
  if (blocks_.size() == kMaxNesting) errors_.add(kNestedTooDeep, word.place, {kMaxNesting});
  Op op{Op::Kind::Loop, span_of(word, line_->back())};
  if (word.is("if")) {
    op.kind = Op::Kind::If;
    read_condition(cursor, op);
  } else if (word.is("repeat")) {
    op.kind = Op::Kind::Repeat;
    if (const Token* token = cursor.need("a count")) {
      const std::optional<std::int64_t> count = parse_digits(token->text, 10);
      op.amount = count.value_or(0);
      count ? cursor.finish() : cursor.fail(kBadRepeatCount, {Quoted{token->text}});
    }
  } else if (cursor.finish()) {
    const bool loop = word.is("loop");
    // A `loop` may stand in the answer.
    const bool inside = blocks_.size() > (loop && !blocks_.empty() && blocks_[0].op < 0 ? 1U : 0U);
    if (inside || (loop ? has_loop_ : script_.exercise.answer_line != 0))
      errors_.add(kSecondBlock, word.place, {lower(word.text), loop});
    has_loop_ = has_loop_ || loop;
  }
  const int index = word.is("answer") ? -1 : static_cast<int>(script_.ops.size());
  blocks_.push_back({word, index, index});
  in_use_.open_block();
  if (index < 0) {
    script_.exercise.answer_line = word.place.line;
    answer_from_ = static_cast<int>(script_.ops.size());
  } else {
    script_.ops.push_back(op);
  }
}

void Statements::read_else(Cursor& cursor) {
  if (blocks_.empty() || blocks_.back().op < 0 || script_.ops[blocks_.back().op].kind != Op::Kind::If) {
    errors_.add(kStrayElse, cursor.last().place);
    return;
  }
  in_use_.open_else();
  Block& block = blocks_.back();
  script_.ops[block.op].link = static_cast<int>(script_.ops.size());
  block.op = static_cast<int>(script_.ops.size());
  script_.ops.push_back({Op::Kind::Else, cursor.last().place});
  cursor.finish();
}

void Statements::read_end(Cursor& cursor) {
  if (blocks_.empty()) {
    errors_.add(kStrayEnd, cursor.last().place);
    return;
  }
  const Block& block = blocks_.back();
  const Op opening = block.op < 0 ? Op{.kind = Op::Kind::Repeat, .amount = 1} : script_.ops[block.first_op];
  const bool has_count = opening.kind == Op::Kind::Repeat;
  in_use_.close_block(has_count ? opening.amount > 1 : opening.kind == Op::Kind::Loop,
                      has_count ? opening.amount == 0 : opening.kind == Op::Kind::If);
  if (block.op < 0) {
    script_.exercise.end_line = cursor.last().place.line;
    answer_to_ = static_cast<int>(script_.ops.size());
  } else {
    script_.ops[block.op].link = static_cast<int>(script_.ops.size());
    script_.ops.push_back({.kind = Op::Kind::End, .place = cursor.last().place, .link = block.first_op});
  }
  blocks_.pop_back();
  cursor.finish();
}

void Statements::finish() {
  for (const Block& block : blocks_) {
    errors_.add(kOpenBlock, block.word.place, {lower(block.word.text)});
  }
}

}  // namespace segscope
