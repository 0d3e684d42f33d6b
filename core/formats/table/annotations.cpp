// The words of sigrok's I²C and SPI decoders, as sigrok-cli prints them and as PulseView and DSView export
// them.
#include <utility>

#include "syntax/lexer.hpp"
#include "base/numbers.hpp"
#include "formats/table/listing.hpp"

namespace segscope {
namespace {

std::optional<Byte> annotated_byte(std::string_view word) {
  if (word.starts_with("0x")) word.remove_prefix(2);
  const std::optional<std::int64_t> value = word.size() == 2 ? parse_digits(word, 16) : std::nullopt;
  return value ? std::optional(static_cast<Byte>(*value)) : std::nullopt;
}

}  // namespace

bool Listing::split_annotation(std::string_view line, std::string& decoder, std::string_view& text) {
  line = trimmed(line);
  // The range of samples.
  line.remove_prefix(std::min(line.find_first_not_of("0123456789- \""), line.size()));
  std::size_t colon = line.find(':');
  if (colon == std::string_view::npos) return false;
  decoder = lower(printable(line.substr(0, colon)));
  if (decoder.starts_with("i²c")) decoder.replace(0, 4, "i2c");
  const bool numbered = decoder.size() > 4 && decoder[3] == '-' && parse_digits(decoder.substr(4), 10);
  if ((!decoder.starts_with("i2c") && !decoder.starts_with("spi")) || (decoder.size() > 3 && !numbered))
    return false;
  if (!numbered) {
    // PulseView also names the row.
    const std::size_t second = line.find(':', colon + 1);
    if (second == std::string_view::npos) return false;
    if (decoder == "spi") decoder += lower(line.substr(colon + 1, second - colon - 1));
    colon = second;
  }
  text = trimmed(line.substr(colon + 1));
  if (text.starts_with('"')) text.remove_prefix(1);
  if (text.ends_with('"')) text.remove_suffix(1);
  return true;
}

bool Listing::read_annotation(const std::string& decoder, std::string_view text) {
  if (decoder.starts_with("spi")) return read_spi_words(decoder, text);
  if (!follows(decoder)) return true;
  i2c_ = true;
  return read_i2c_words(text);
}

bool Listing::read_i2c_words(std::string_view text) {
  const std::string words = lower(printable(text));
  if (words.starts_with("start")) restarting_ = true;
  if (words == "start" || words == "stop") close();
  if (words == "nack" && !open_.bytes.empty()) open_.bytes.back().acked = false;
  const bool is_address = words.starts_with("address ");
  if (!is_address && !words.starts_with("data ")) return true;
  const std::optional<Byte> value = annotated_byte(std::string_view(words).substr(words.rfind(' ') + 1));
  if (!value) return fail("{0} ends in no byte", {Quoted{printable(text)}});
  bounded_ = bounded_ || is_address;
  return add({.value = *value, .is_address = is_address, .reads = has(words, "read")});
}

bool Listing::read_spi_words(const std::string& decoder, std::string_view text) {
  const bool is_transfer = has(decoder, "transfer");
  const bool names_row = !decoder.starts_with("spi-");
  if (names_row && !is_transfer) unbounded_ = true;
  if ((names_row && (!is_transfer || (has(decoder, "miso") && !has(decoder, "mosi")))) || !follows(decoder))
    return true;
  // With every annotation on, a byte's own line follows its bits, and its frame comes later.
  if (text.size() == 1)
    return ++bit_lines_ <= 8 || fail("The listing mixes MOSI and MISO, or its words are not bytes");
  if (std::exchange(bit_lines_, 0) > 0) {
    unbounded_ = true;
    return true;
  }
  for (const std::string& word : split(printable(text), ' ')) {
    if (word.empty()) continue;
    const std::optional<Byte> value = annotated_byte(word);
    if (!value) return fail("{0} is no byte", {Quoted{word}});
    if (!add({.value = *value})) return false;
  }
  Bytes bytes;
  for (const ListedByte& byte : open_.bytes) bytes.push_back(byte.value);
  if (bytes.size() > 1 && lone_bytes_.size() >= bytes.size() &&
      std::equal(bytes.rbegin(), bytes.rend(), lone_bytes_.rbegin()))
    return fail(
        "The listing has each byte twice, alone and in its transfer. List only the `mosi-transfer` row");
  if (bytes.size() != 1 || lone_bytes_.size() == kLongestListedFrame) lone_bytes_.clear();
  if (bytes.size() == 1) lone_bytes_.push_back(bytes[0]);
  // A line for each byte looks just like frames of one byte.
  (is_transfer || open_.bytes.size() > 1 ? bounded_ : unbounded_) = true;
  close();
  return true;
}

}  // namespace segscope
