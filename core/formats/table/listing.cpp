#include "formats/table/listing.hpp"

#include <utility>

#include "syntax/lexer.hpp"
#include "base/numbers.hpp"

namespace segscope {
namespace {

/// Lower-case letters and digits only, so that `Time [s]` and `time[s]` are one name.
std::string squeezed(std::string_view name) {
  std::string plain = lower(name);
  std::erase_if(plain, [](char c) { return !is_letter(c) && !is_digit(c); });
  return plain;
}

bool says_yes(std::string_view cell) { return same_name(cell, "true") || cell == "1"; }

}  // namespace

bool Listing::begins(std::string_view line) {
  std::string decoder;
  std::string_view text;
  return split_annotation(line, decoder, text) || Listing().read_header(line);
}

bool Listing::read_header(std::string_view line) {
  if (!has(lower(line), "time")) return false;
  constexpr std::array kSpellings{"name analyzername",
                                  "type",
                                  "starttime time times timens",
                                  "packetid",
                                  "mosi",
                                  "miso",
                                  "address",
                                  "data",
                                  "read readwrite",
                                  "ack acknak",
                                  "decodedprotocolresult"};
  const auto found = [&](Column column) { return columns_[static_cast<std::size_t>(column)] >= 0; };
  for (const char separator : {',', ';', '\t', '|'}) {
    split_cells(line, separator, cells_);
    columns_.fill(-1);
    for (int index = 0; index < std::ssize(cells_); ++index) {
      const std::string name = squeezed(cells_[index]);
      for (std::size_t column = 0; column < kSpellings.size(); ++column) {
        if (columns_[column] < 0 && find_name(split(kSpellings[column], ' '), name) >= 0)
          columns_[column] = index;
      }
      // DSView heads a column with its decoder and row: `1:SPI: MOSI transfer`.
      if (!found(Column::Text) && has(cells_[index], ":") && (has(name, "spi") || has(name, "addressdata"))) {
        columns_[static_cast<std::size_t>(Column::Text)] = index;
        table_decoder_ = has(name, "spi") ? name.substr(name.find("spi")) : "i2c";
      }
    }
    if (!found(Column::Time)) continue;
    const bool has_bytes = found(Column::Mosi) || found(Column::Miso) || found(Column::Address);
    form_ = found(Column::Type) && has_bytes     ? Form::Events
            : found(Column::Packet) && has_bytes ? Form::Packets
            : !found(Column::Text)               ? Form::None
            : table_decoder_.empty()             ? Form::Results
                                                 : Form::AnnotationTable;
    if (form_ == Form::None) continue;
    kind_ = form_ == Form::Events            ? "a table from Saleae Logic 2"
            : form_ == Form::AnnotationTable ? "a table from DSView"
                                             : "a table from Saleae Logic";
    time_power_ = squeezed(cell(Column::Time)) == "timens" ? 0 : 9;
    i2c_ = form_ == Form::Packets && found(Column::Address);
    separator_ = separator;
    header_ = trimmed(line);
    return true;
  }
  return false;
}

bool Listing::read(std::string_view line) {
  // A table that was copied from a post may have its fences.
  if (trimmed(line).empty() || line.starts_with("```") || (form_ == Form::None && read_header(line)))
    return true;
  if (form_ != Form::None && form_ != Form::Annotations) return trimmed(line) == header_ || read_row(line);
  std::string decoder;
  std::string_view text;
  if (!split_annotation(line, decoder, text)) {
    // Another decoder's lines, and sigrok's own messages, have a colon too.
    return form_ == Form::None || has(line, ": ") ||
           fail("{0} is no line of a decoder", {Quoted{printable(line)}});
  }
  form_ = Form::Annotations;
  kind_ = "a listing from sigrok";
  return read_annotation(decoder, text);
}

std::string_view Listing::cell(Column column) const {
  const int index = columns_[static_cast<std::size_t>(column)];
  return index >= 0 && index < std::ssize(cells_) ? cells_[index] : "";
}

bool Listing::read_row(std::string_view line) {
  split_cells(line, separator_, cells_);
  if (cells_.empty() || cells_[0].starts_with("# ") || cells_[0].starts_with("//")) return true;
  // A row of units.
  if (!time_ && std::none_of(line.begin(), line.end(), is_digit)) return true;
  std::optional<Reading> time = parse_scaled(cell(Column::Time), time_power_);
  if (!time) time = parse_date(cell(Column::Time));
  if (!time) return fail("{0} is no time that can be read", {Quoted{printable(cell(Column::Time))}});
  if (time_ && time->value < *time_ && form_ == Form::Packets)
    return fail("The time {0} is earlier than the row before", {Quoted{printable(cell(Column::Time))}});
  time_ = time->value;
  switch (form_) {
    case Form::Events: return read_event();
    case Form::Packets: return read_packet();
    case Form::Results: return read_result();
    default: return read_annotation(table_decoder_, cell(Column::Text));
  }
}

bool Listing::read_spi_cells() {
  const std::string_view mosi = cell(Column::Mosi);
  const std::string_view miso = cell(Column::Miso);
  unbounded_ = true;
  return add(mosi.empty() ? miso : mosi, {.miso = miso.empty() ? Byte{} : values_.read(miso).value_or(0)});
}

bool Listing::read_event() {
  const std::string type = lower(cell(Column::Type));
  const bool spi = type == "enable" || type == "result" || type == "disable";
  const bool i2c = type == "start" || type == "address" || type == "stop" || (type == "data" && i2c_);
  if (type.empty()) return fail("The row has no type");
  if ((!spi && !i2c) || !follows(lower(cell(Column::Name)))) return true;
  i2c_ = i2c;
  if (type == "result") return read_spi_cells();
  const bool acked = cell(Column::Ack).empty() || says_yes(cell(Column::Ack));
  if (type == "data") return add(cell(Column::Data), {.acked = acked});
  if (type == "address")
    return add(cell(Column::Address),
               {.is_address = true, .reads = says_yes(cell(Column::Direction)), .acked = acked});
  bounded_ = true;
  restarting_ = type == "start";
  if (!restarting_) close();
  return true;
}

// A row is a byte. On I²C it repeats its frame's address.
bool Listing::read_packet() {
  const bool new_packet = packet_ && *packet_ != cell(Column::Packet);
  packet_ = cell(Column::Packet);
  // An export that does not number its packets gives them all 0, or nothing.
  bounded_ = bounded_ || new_packet || parse_digits(*packet_, 10) > 0;
  if (new_packet) close();
  if (!i2c_) return read_spi_cells();
  const bool reads = same_name(cell(Column::Direction), "read");
  if (!reads && !same_name(cell(Column::Direction), "write"))
    return fail("The row says neither Read nor Write");
  const bool acked = !has(lower(cell(Column::Ack)), "n");
  const bool has_data = !cell(Column::Data).empty() || (acked && values_.may_hide_bytes());
  const std::string address = format("{} {}", {cell(Column::Address), reads ? 1 : 0});
  if (std::exchange(packet_address_, address) != address || open_.bytes.empty() || !has_data) {
    if (!add(cell(Column::Address), {.is_address = true, .reads = reads, .acked = acked || has_data}))
      return false;
  } else {
    unbounded_ = true;
  }
  if (has_data) return add(cell(Column::Data), {.acked = acked});
  close();
  return true;
}

// `Setup Write to [0x48] + ACK` and `0x11 + ACK`. SPI's rows never tell where a frame ends.
bool Listing::read_result() {
  const std::string_view text = cell(Column::Text);
  const std::size_t plus = text.rfind(" + ");
  if (plus == std::string_view::npos) {
    unbounded_ = unbounded_ || !i2c_;
    return true;
  }
  if (!follows(cell(Column::Name))) return true;
  i2c_ = bounded_ = true;
  const bool acked = text.substr(plus + 3) == "ACK";
  const std::size_t open = text.find(" to [");
  if (open > plus) return add(text.substr(0, plus), {.acked = acked});
  return add(text.substr(open + 5, plus - std::min(plus, open + 6)),
             {.is_address = true, .reads = has(text.substr(0, open), "Read"), .acked = acked});
}

bool Listing::follows(std::string_view decoder) {
  if (!decoder_) decoder_ = decoder;
  has_other_decoders_ = has_other_decoders_ || *decoder_ != decoder;
  return *decoder_ == decoder;
}

bool Listing::add(std::string_view value, ListedByte byte) {
  const std::optional<Byte> read = values_.read(value);
  if (value.empty()) return fail("The row has no byte");
  if (!read) return fail("{0} is no byte", {Quoted{printable(value)}});
  byte.value = *read;
  return add(byte);
}

bool Listing::add(ListedByte byte) {
  if (byte.is_address && !std::exchange(restarting_, false)) close();
  // The listing began inside a frame.
  if (i2c_ && open_.bytes.empty() && !byte.is_address) {
    unbounded_ = true;
    return true;
  }
  if (open_.bytes.size() == kLongestListedFrame) return fail("A frame has over 65,536 bytes");
  if (open_.bytes.empty()) open_.time = time_;
  open_.bytes.push_back(byte);
  return true;
}

void Listing::close() {
  if (!open_.bytes.empty()) frames.push_back(std::exchange(open_, {}));
}

bool Listing::fail(const char* pattern, Values args) {
  fault_ = phrase(pattern, args);
  return false;
}

Value Listing::boundaries_hint() const {
  if (form_ == Form::Annotations || form_ == Form::AnnotationTable) {
    return phrase(i2c_ ? "List the decoder's addresses as well as its data."
                       : "Give the SPI decoder the strobe as its CS, and list only its `mosi-transfer` row.");
  }
  return phrase(i2c_ ? "In Logic 2, export the data table, which has START and STOP. Or export the raw data."
                     : "Give the SPI analyser the strobe as its Enable line and export its data table, or "
                       "export the raw data.");
}

}  // namespace segscope
