#include "paste/bus_calls.hpp"

#include <utility>

#include "syntax/lexer.hpp"
#include "base/numbers.hpp"
#include "formats/table/cells.hpp"

namespace segscope {
namespace {

constexpr const char* kHasVariables = "it has variables";
constexpr int kFixedAddress = 0x44;
constexpr int kFirstAddressCommand = 0xC0;
constexpr std::int64_t kLongestPastedRead = 256;

bool is_one_of(std::string_view name, std::string_view names) {
  return has(format(" {} ", {names}), format(" {} ", {name}));
}

/// A driver may put its chip's name in front: `TM1637_start`.
bool ends_in_one_of(std::string_view name, std::string_view endings) {
  const Names all = split(endings, ' ');
  return std::any_of(all.begin(), all.end(), [&](const std::string& ending) {
    const std::string_view front = name.substr(0, name.size() - std::min(name.size(), ending.size()));
    return name.ends_with(ending) &&
           (front.empty() || is_digit(front.back()) || is_one_of(front, "tm i2c iic spi"));
  });
}

std::string spelling_of(CodeTokens tokens) {
  std::string text;
  for (const CodeToken& token : tokens) text += token.text;
  return text;
}

std::optional<std::int64_t> shell_number(const std::string& word) {
  return lower(word).starts_with("0x") ? parse_digits(word.substr(2), 16)
                                       : parse_digits(word, word.starts_with('0') ? 8 : 10);
}

}  // namespace

bool BusCalls::fail(const char* pattern, Values args) {
  if (fault_.empty()) fault_ = phrase(pattern, args);
  return false;
}

bool BusCalls::open() {
  if (!words_) words_.emplace();
  return true;
}

bool BusCalls::write(std::optional<std::int64_t> value) {
  if (!value) return fail(kHasVariables);
  if (!words_) return fail("nothing in it says where a frame begins, as a write to the strobe would");
  bytes_.push_back(static_cast<Byte>(*value));
  words_->push_back(format("{}", {Hex{bytes_.back()}}));
  reading_ = 0;
  return true;
}

bool BusCalls::write_all(CodeTokens tokens) {
  const std::optional<Bytes> list = constants_.bytes(tokens);
  if (!list) return write(constants_.number(tokens));
  return std::all_of(list->begin(), list->end(), [&](Byte value) { return write(value); });
}

bool BusCalls::read(std::optional<std::int64_t> count) {
  if (!count || *count < 1 || *count > kLongestPastedRead) return fail(kHasVariables);
  if (!words_ || words_->empty()) return fail("it reads outside a frame");
  if (reading_ > 0) words_->pop_back();
  words_->push_back(format("read {}", {reading_ += *count}));
  bytes_.resize(bytes_.size() + static_cast<std::size_t>(*count));
  return true;
}

bool BusCalls::address(std::optional<std::int64_t> seven_bits, bool reads) {
  used_i2c_ = true;
  if (words_ && !words_->empty()) words_->emplace_back("restart");
  open();
  return write(seven_bits ? std::optional(*seven_bits * 2 + (reads ? 1 : 0)) : std::nullopt);
}

bool BusCalls::close() {
  if (words_ && !words_->empty()) {
    // The script sends the bits in the order that the code does, right or wrong.
    const bool other_order = msb_first_.value_or(protocol_.msb_first) != protocol_.msb_first;
    if (other_order) lines_.emplace_back(protocol_.msb_first ? "order lsb" : "order msb");
    lines_.push_back(join(*words_, " "));
    if (other_order) lines_.emplace_back(protocol_.msb_first ? "order msb" : "order lsb");
    frames_.push_back(std::exchange(bytes_, {}));
  }
  words_.reset();
  reading_ = 0;
  return true;
}

bool BusCalls::finish() {
  if (words_ && !words_->empty()) return fail("its last frame never ends");
  return !frames_.empty() || fail("it sends no bytes by calls that are known");
}

Names BusCalls::take_lines() { return std::exchange(lines_, {}); }

bool BusCalls::set_pin(const std::string& pin, CodeTokens level) {
  const std::optional<std::int64_t> high = constants_.number(level);
  if (!high) return fail(kHasVariables);
  const std::string name = lower(pin);
  if (has(name, "cl") || has(name, "sck") || has(name, "dio") || has(name, "dat") || has(name, "sda") ||
      has(name, "din"))
    return !words_ || fail("it sets the clock or data pin by itself");
  if (*high != 0 && pin != strobe_) return true;
  if (!strobe_.empty() && pin != strobe_)
    return fail("it takes more than one pin low, and only one can be the strobe");
  strobe_ = pin;
  return *high != 0 ? close() : open();
}

BusCalls::Outcome BusCalls::pin_call(const std::string& object, const std::string& name,
                                     const Arguments& arguments) {
  if (is_one_of(name, "digitalwrite digitalwritefast output gpioput gpiosetlevel halgpiowritepin") &&
      arguments.size() >= 2)
    return set_pin(spelling_of(arguments[arguments.size() - 2]), arguments.back());
  if (name == "value" && arguments.size() == 1) return set_pin(object, arguments[0]);
  if (object.empty() && is_one_of(name, "stb cs strobe") && arguments.size() == 1)
    return set_pin(name, arguments[0]);
  if (object.empty() || !arguments.empty() || !is_one_of(name, "on off high low")) return std::nullopt;
  const CodeToken level{CodeToken::Kind::Number, is_one_of(name, "on high") ? "1" : "0", 0};
  return set_pin(object, {&level, 1});
}

BusCalls::Outcome BusCalls::i2c_call(const std::string& name, const Arguments& arguments) {
  const auto number = [&](std::size_t index) {
    return index < arguments.size() ? constants_.number(arguments[index]) : std::nullopt;
  };
  const auto stop_unless_told = [&](std::size_t index) {
    if (index >= arguments.size()) return close();
    const std::optional<std::int64_t> stop =
        constants_.number(arguments[index].last(std::min<std::size_t>(arguments[index].size(), 1)));
    return stop ? *stop == 0 || close() : fail(kHasVariables);
  };
  if (name == "endtransmission") return stop_unless_told(0);
  if (arguments.empty()) return std::nullopt;
  if (name == "begintransmission") return address(number(0), false);
  if (is_one_of(name, "requestfrom readfrom"))
    return address(number(0), true) && read(number(1)) && stop_unless_told(2);
  if (name == "readbyte") return address(number(0), true) && read(1) && close();
  if (arguments.size() < 2) return std::nullopt;
  if (name == "writeto") return address(number(0), false) && write_all(arguments[1]) && stop_unless_told(2);
  if (is_one_of(name, "readfrommem readbytedata readi2cblockdata")) {
    return address(number(0), false) && write(number(1)) && address(number(0), true) &&
           read(arguments.size() > 2 ? number(2) : 1) && close();
  }
  if (!is_one_of(name, "writetomem writebyte writebytedata writei2cblockdata")) return std::nullopt;
  return address(number(0), false) &&
         std::all_of(arguments.begin() + 1, arguments.end(),
                     [&](CodeTokens data) { return write_all(data); }) &&
         close();
}

BusCalls::Outcome BusCalls::serial_call(const std::string& name, const Arguments& arguments) {
  for (const CodeTokens argument : arguments) {
    for (const CodeToken& token : argument) {
      if (token.is("MSBFIRST") || token.is("LSBFIRST")) msb_first_ = token.is("MSBFIRST");
    }
  }
  if (name == "shiftout" && arguments.size() == 4) return write(constants_.number(arguments[3]));
  if (name == "shiftin") return read(1);
  if (arguments.empty() && ends_in_one_of(name, "start")) return close() && open();
  if (arguments.empty() && ends_in_one_of(name, "stop")) return close();
  // The maker's sample code, and the libraries that follow it, write one address in fixed mode.
  if (arguments.size() == 2 && !words_ && !protocol_.msb_first &&
      ends_in_one_of(name, "senddata writedata")) {
    const std::optional<std::int64_t> at = constants_.number(arguments[0]);
    if (!at) return fail(kHasVariables);
    return open() && write(kFixedAddress) && close() && open() && write(*at | kFirstAddressCommand) &&
           write(constants_.number(arguments[1])) && close();
  }
  if (arguments.size() != 1) return std::nullopt;
  if (ends_in_one_of(name, "write send transfer writebyte sendbyte wrbyte writedata senddata writevalue"))
    return write_all(arguments[0]);
  if (!name.ends_with("command") && !name.ends_with("cmd") && !ends_in_one_of(name, "writecom xfer xfer2"))
    return std::nullopt;
  if (words_) return write_all(arguments[0]);
  open();
  return write_all(arguments[0]) && close();
}

BusCalls::Outcome BusCalls::pause_call(const std::string& name, const Arguments& arguments) {
  const char* unit = is_one_of(name, "delay delayms sleepms haldelay")      ? "ms"
                     : is_one_of(name, "delaymicroseconds delayus sleepus") ? "us"
                     : name == "sleep"                                      ? "s"
                                                                            : nullptr;
  if (unit == nullptr || arguments.size() != 1) return std::nullopt;
  const std::optional<std::int64_t> whole = constants_.number(arguments[0]);
  const std::string amount = whole ? format("{}", {*whole}) : spelling_of(arguments[0]);
  if (!parse_time(amount + unit)) return fail(kHasVariables);
  // Inside a frame, the script's host keeps the chip's limits by itself.
  if (!words_) lines_.push_back(format("wait {}{}", {amount, unit}));
  return true;
}

bool BusCalls::call(const std::string& function, const Arguments& arguments) {
  const std::size_t dot = function.rfind('.');
  const std::string object = dot == std::string::npos ? "" : function.substr(0, dot);
  std::string name = lower(function.substr(dot + 1));
  std::erase(name, '_');
  if (object.starts_with("Serial") || is_one_of(name, "print println pinmode pin i2c softi2c smbus spidev"))
    return true;
  const bool is_spi = lower(object).starts_with("spi");
  // A method of a display library may send anything.
  const bool is_bus = is_spi || object.empty() || has(lower(object), "wire") || has(lower(object), "i2c") ||
                      has(lower(object), "bus");
  Outcome outcome = pin_call(object, name, arguments);
  if (!outcome && !is_spi && !object.empty()) outcome = i2c_call(name, arguments);
  if (!outcome && (is_bus || name.ends_with("command"))) outcome = serial_call(name, arguments);
  if (!outcome) outcome = pause_call(name, arguments);
  if (outcome) return *outcome;
  const bool sets_up = is_one_of(name,
                                 "begin end setclock setbitorder setdatamode setclockdivider "
                                 "begintransaction endtransaction scan available");
  return (is_bus && !object.empty() && (sets_up || (name == "read" && !is_spi))) ||
         ends_in_one_of(name, "ack ask waitack") || fail("what {0} sends is not known", {Quoted{function}});
}

bool BusCalls::shell(const Names& words) {
  Names values;
  std::copy_if(words.begin() + 1, words.end(), std::back_inserter(values),
               [](const std::string& word) { return word[0] != '-'; });
  if (values.size() < 2) return fail("it names no bus and address");
  if (words[0] == "i2ctransfer") {
    std::optional<std::int64_t> chip;
    for (const std::string& word : std::span(values).subspan(1)) {
      const std::size_t at = word.find('@');
      if (at != std::string::npos) chip = shell_number(word.substr(at + 1));
      const bool reads = word[0] == 'r';
      const bool done = reads || word[0] == 'w'
                            ? address(chip, reads) && (!reads || read(shell_number(word.substr(1, at - 1))))
                            : write(shell_number(word));
      if (!done) return false;
    }
    return close();
  }
  const char mode = is_letter(values.back()[0]) ? values.back()[0] : 'b';
  if (is_letter(values.back()[0])) values.pop_back();
  if (values.size() < 2 || !has("bciw", {&mode, 1}) || find_name(words, "-m") >= 0)
    return fail("its options are not known");
  const std::optional<std::int64_t> chip = shell_number(values[1]);
  const bool gets = words[0] == "i2cget";
  if ((!gets || values.size() > 2) && !address(chip, false)) return false;
  for (std::size_t at = 2; at < values.size(); ++at) {
    const std::optional<std::int64_t> value = shell_number(values[at]);
    if (!write(value) || (mode == 'w' && at > 2 && !write(*value >> 8))) return false;
  }
  if (gets && mode == 'c') close();
  return (!gets || (address(chip, true) && read(mode == 'w' ? 2 : 1))) && close();
}

}  // namespace segscope
