// Tables of logic levels: a row for each change, or for each sample.
#include <algorithm>
#include <cmath>

#include "base/lexer.hpp"
#include "base/numbers.hpp"
#include "capture/csv_layout.hpp"
#include "capture/text_reader.hpp"

namespace segscope {
namespace {

using Clock = CsvLayout::Clock;

constexpr std::size_t kLinesSurveyed = 400;
constexpr std::size_t kBytesSurveyed = 1U << 20U;
constexpr const char* kMend = "Mend that line, or export the capture again.";

class CsvReader final : public TextReader {
 public:
  CsvReader(const ReaderInput& input, std::string_view mark) : TextReader(input, mark, "\r\n") {
    info_.format = "CSV";
    info_.sample_rate = input.sample_rate;
  }

 private:
  void read(std::string_view text) override {
    for (std::size_t at = 0; at < text.size() && !stopped(); ++at) {
      const std::size_t start = at;
      while (text[at] != '\n' && text[at] != '\r') ++at;
      const bool ends_crlf = after_return_ && at == start && text[at] == '\n';
      after_return_ = text[at] == '\r';
      if (ends_crlf) continue;
      const std::string_view line = text.substr(start, at - start);
      if (laid_out_) {
        read_row(line);
        ++line_;
      } else {
        first_lines_.emplace_back(line);
        first_bytes_ += line.size();
        if (first_lines_.size() == kLinesSurveyed || first_bytes_ > kBytesSurveyed || in_last_line())
          lay_out();
      }
    }
  }

  void lay_out() {
    laid_out_ = true;
    if (std::optional<Diagnostic> fault = find_layout(first_lines_, layout_, info_)) {
      fail(std::move(*fault));
      return;
    }
    bits_ = begin_changes();
    for (std::size_t channel = 0; channel < bits_.size(); ++channel) {
      if (bits_[channel] != 0) watched_.push_back(channel);
    }
    for (std::size_t row = layout_.first_row; row < first_lines_.size() && !stopped(); ++row) {
      line_ = static_cast<std::int64_t>(row) + 1;
      rows_follow_ = row + 1 < first_lines_.size();
      read_row(first_lines_[row]);
    }
    rows_follow_ = false;
    ++line_;
    first_lines_ = {};
  }

  bool refuse(std::string message, const char* hint = kMend) {
    return fail_here(std::move(message), hint, !rows_follow_);
  }

  bool read_row(std::string_view line) {
    if (layout_.clock == Clock::Rows && rows_ > 0 && line == previous_) {
      ++rows_;
      return true;
    }
    split_cells(line, layout_.separator, cells_);
    if (cells_.empty() || is_comment(line) || cells_[0].starts_with(';')) return true;
    if (cells_.size() < layout_.columns) {
      return refuse(format("The row has {}, but the first has {}",
                           {counted(std::ssize(cells_), "value"), layout_.columns}));
    }
    Levels levels = 0;
    for (const std::size_t channel : watched_) {
      const std::string_view cell = cells_[layout_.channel_columns[channel]];
      const std::optional<bool> level = parse_level(cell);
      if (!level) {
        return refuse(format("{} in the column {} is neither 0 nor 1",
                             {quoted(printable(cell)), quoted(info_.channels[channel].name)}));
      }
      if (*level) levels |= bits_[channel];
    }
    if (layout_.clock == Clock::Rows) {
      previous_ = line;
      time_ = time_of_sample(rows_);
    } else if (!read_time(cells_[layout_.time_column], levels)) {
      return false;
    }
    ++rows_;
    levels_ = levels;
    emit(time_, levels);
    return true;
  }

  bool read_time(std::string_view cell, Levels levels) {
    const bool samples = layout_.clock == Clock::Samples;
    std::optional<Reading> time =
        layout_.clock == Clock::Dates ? parse_date(cell) : parse_scaled(cell, samples ? 0 : layout_.power);
    if (!time) return refuse(format("{} is no time that can be read", {quoted(printable(cell))}));
    if (samples) time->value = time_of_sample(time->value);
    if (rows_ > 0 && time->value < time_) {
      return refuse(format("The time {} is earlier than the row before", {quoted(printable(cell))}),
                    "Keep the rows in time order, and their numbers free of thousands separators.");
    }
    // Two changes at one time show that the times were rounded, as a spreadsheet does.
    if (rows_ > 0 && time->value == time_ && levels != levels_ && time_ != 0)
      info_.tick = std::max(info_.tick, time->step);
    time_ = time->value;
    return true;
  }

  [[nodiscard]] Nanos time_of_sample(std::int64_t sample) const {
    constexpr auto kFurthest = static_cast<double>(kHuge);
    return std::llround(
        std::clamp(static_cast<double>(sample) * 1e9 / info_.sample_rate, -kFurthest, kFurthest));
  }

  void finish() override {
    if (!laid_out_) lay_out();
    if (!stopped()) end_changes(layout_.clock == Clock::Rows ? time_of_sample(rows_) : time_);
  }

  Names first_lines_;
  std::size_t first_bytes_ = 0;
  CsvLayout layout_;
  std::vector<Levels> bits_;
  std::vector<std::size_t> watched_;
  Cells cells_;
  std::string previous_;
  std::int64_t rows_ = 0;
  Nanos time_ = 0;
  Levels levels_ = 0;
  bool laid_out_ = false;
  bool after_return_ = false;
  bool rows_follow_ = false;
};

}  // namespace

std::unique_ptr<Reader> make_csv_reader(const ReaderInput& input, std::string_view mark) {
  return std::make_unique<CsvReader>(input, mark);
}

}  // namespace segscope
