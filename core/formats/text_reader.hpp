// The part that the text formats share: encodings, and pieces that never split a record.
#pragma once

#include "formats/reader.hpp"
#include "formats/table/cells.hpp"

namespace segscope {

/// The byte-order mark that a file in UTF-16 or UTF-32 has or ought to have; empty for other files.
std::string_view wide_mark(std::string_view head);

class TextReader : public Reader {
 public:
  /// A record ends at any one of `breaks`.
  TextReader(const ReaderInput& input, std::string_view mark, std::string_view breaks)
      : Reader(input), mark_(mark), breaks_(breaks) {}

  [[nodiscard]] std::uint64_t wanted_offset() const final { return offset_; }
  void feed(std::string_view bytes) final;
  [[nodiscard]] double progress() const final {
    return static_cast<double>(offset_) / static_cast<double>(input_.size);
  }

 protected:
  /// Whole records: the last character is a break.
  virtual void read(std::string_view text) = 0;
  virtual void finish() = 0;

  /// Fails at the present line. In a last record that has no line end, the cause is a file cut short.
  bool fail_here(const Rule& rule, Values args = {}, bool latest_record = true);
  [[nodiscard]] bool in_last_line() const { return in_unfinished_record_; }

  std::int64_t line_ = 1;

 private:
  void feed_wide(std::string_view bytes, bool last);
  void feed_narrow(std::string_view text);

  std::string_view mark_;
  std::string_view breaks_;
  std::uint64_t offset_ = 0;
  std::string undecoded_;
  std::string partial_;
  bool begun_ = false;
  bool in_unfinished_record_ = false;
};

class LineReader : public TextReader {
 public:
  LineReader(const ReaderInput& input, std::string_view mark) : TextReader(input, mark, "\r\n") {}

 protected:
  /// Without its line end.
  virtual void read_line(std::string_view line) = 0;

 private:
  void read(std::string_view text) final;

  bool after_return_ = false;
};

std::unique_ptr<Reader> make_decoded_reader(const ReaderInput& input, std::string_view mark);
std::unique_ptr<Reader> make_vcd_reader(const ReaderInput& input, std::string_view mark);
std::unique_ptr<Reader> make_csv_reader(const ReaderInput& input, std::string_view mark);

}  // namespace segscope
