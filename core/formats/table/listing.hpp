// Reads what an analyser's SPI or I²C decoder lists, a line at a time, into frames. listing.cpp has the
// tables of Saleae Logic, and annotations.cpp the words of sigrok's decoders, which DSView shares.
#pragma once

#include <array>

#include "base/names.hpp"
#include "diagnostics/value.hpp"
#include "formats/table/values.hpp"

namespace segscope {

inline constexpr std::size_t kLongestListedFrame = 65'536;

struct ListedByte {
  Byte value = 0;
  Byte miso = 0;
  std::optional<Byte> other_half;  ///< Of the word that it was listed in.
  bool is_address = false;         ///< It follows a START. It may have 7 bits or 8.
  bool reads = false;              ///< The address's direction.
  bool acked = true;
};

struct ListedFrame {
  std::vector<ListedByte> bytes;
  std::optional<Nanos> time;
};

/// What is said of a listing whose values have 16 bits, and suit no chip.
inline constexpr const char* kStrangeWords =
    "Its values have 16 bits, and are no words of any chip. Set the analyser to 8 bits for each transfer.";

class Listing {
 public:
  /// Whether this is a listing's header, or one of its lines where it has none.
  static bool begins(std::string_view line);

  explicit Listing(Notation notation = {}) : notation_(notation), values_(notation.radix) {}

  /// Lines before the listing begins are passed over. Returns false at a fault.
  bool read(std::string_view line);
  void finish() { close(); }

  /// Whose listing it is, such as "a table from Saleae Logic 2".
  [[nodiscard]] const char* kind() const { return kind_; }
  [[nodiscard]] bool is_i2c() const { return i2c_; }
  /// Whether the lines so far tell where their frames end.
  [[nodiscard]] bool has_boundaries() const { return bounded_ || !unbounded_; }
  /// No later line can put that in doubt.
  [[nodiscard]] bool boundaries_are_certain() const { return bounded_; }
  /// Each line had one word, and was taken for a frame. The words of a chain's frames may be listed so too.
  [[nodiscard]] bool assumes_boundaries() const { return !bounded_ && lone_words_; }
  /// How to export a listing that has them.
  [[nodiscard]] Value boundaries_hint() const;
  /// Only the first decoder in a listing is followed.
  [[nodiscard]] bool has_other_decoders() const { return has_other_decoders_; }
  [[nodiscard]] const Value& fault() const { return fault_; }
  /// After a fault: another notation in which to read the listing again, if a value has shown one.
  [[nodiscard]] std::optional<Notation> better_notation() const;

  /// Those that are complete. The caller may take them away.
  std::vector<ListedFrame> frames;

 private:
  enum class Form : Byte { None, Events, Packets, Results, Annotations, AnnotationTable };
  enum class Column : Byte {
    Name,
    Type,
    Time,
    Packet,
    Mosi,
    Miso,
    Address,
    Data,
    Direction,
    Ack,
    Text,
    Count
  };

  bool read_header(std::string_view line);
  [[nodiscard]] std::string_view cell(Column column) const;
  bool read_row(std::string_view line);
  bool read_event();
  bool read_packet();
  bool read_result();
  bool read_spi_cells();

  /// Splits `12-34 i2c-1: Start` into its decoder and its text.
  static bool split_annotation(std::string_view line, std::string& decoder, std::string_view& text);
  bool read_annotation(const std::string& decoder, std::string_view text);
  bool read_i2c_words(std::string_view text);
  bool read_spi_words(const std::string& decoder, std::string_view text);

  bool follows(std::string_view decoder);
  bool add(std::string_view value, ListedByte byte);
  bool add(std::optional<std::int64_t> value, std::string_view spelling, ListedByte byte);
  bool add(ListedByte byte);
  void close();
  bool fail(const char* pattern, Values args = {});

  Notation notation_;
  ValueCells values_;
  Form form_ = Form::None;
  const char* kind_ = "";
  char separator_ = ',';
  std::string header_;
  std::array<int, static_cast<std::size_t>(Column::Count)> columns_{};
  int time_power_ = 9;
  Cells cells_;
  std::optional<Nanos> time_;
  std::optional<std::string> decoder_;
  std::string table_decoder_;
  std::optional<std::string> packet_;
  std::string packet_address_;
  ListedFrame open_;
  Bytes lone_bytes_;  ///< Those of the latest lines that had one value each.
  int bit_lines_ = 0;
  bool has_other_decoders_ = false;
  bool seen_byte_ = false;  ///< A value from 1 to 255, which a table of words seldom starts with.
  bool seen_word_ = false;
  bool lone_words_ = false;
  bool restarting_ = false;
  bool i2c_ = false;
  bool bounded_ = false;    ///< A boundary between frames was stated.
  bool unbounded_ = false;  ///< Two bytes came with nothing to say whether they share a frame.
  Value fault_;
};

}  // namespace segscope
