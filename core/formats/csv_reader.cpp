// Tables of logic levels or of volts: a row for each change, or for each sample.
#include <algorithm>
#include <cmath>

#include "base/numbers.hpp"
#include "formats/csv_layout.hpp"
#include "formats/first_pass.hpp"
#include "formats/text_reader.hpp"
#include "syntax/lexer.hpp"

namespace segscope {
namespace {

using Clock = CsvLayout::Clock;

constexpr std::size_t kLinesSurveyed = 400;
constexpr std::size_t kBytesSurveyed = 1U << 20U;
constexpr const char* kMend = "Mend that line, or export the capture again.";

constexpr Rule kAllTimesZero =
    capture_rule("The levels change, but every row has the time 0",
                 "Save the times with all their digits, or delete their column if each row is a sample.");
constexpr Rule kShortRow = capture_rule("The row has {0 value}, but the first has {1}", kMend);
constexpr Rule kCellIsNoLevel = capture_rule("{0} in the column {1} is neither 0 nor 1", kMend);
constexpr Rule kCellIsNoVoltage = capture_rule("{0} in the column {1} is no voltage", kMend);
constexpr Rule kCellIsNoTime = capture_rule("{0} is no time that can be read", kMend);
constexpr Rule kRowOutOfOrder =
    capture_rule("The time {0} is earlier than the row before",
                 "Keep the rows in time order, and their numbers free of thousands separators.");

class CsvReader final : public LineReader {
 public:
  CsvReader(const ReaderInput& input, std::string_view mark) : LineReader(input, mark) {
    info_.format = "CSV";
    info_.sample_rate = input.sample_rate;
  }

 private:
  void read_line(std::string_view line) override {
    if (laid_out_) {
      read_row(line);
      ++line_;
      return;
    }
    first_lines_.emplace_back(line);
    first_bytes_ += line.size();
    if (first_lines_.size() == kLinesSurveyed || first_bytes_ > kBytesSurveyed || in_last_line()) lay_out();
  }

  [[nodiscard]] bool learning() const { return layout_.in_volts && !input_.first_pass->done; }

  void lay_out() {
    laid_out_ = true;
    if (std::optional<Diagnostic> fault = find_layout(first_lines_, layout_, info_)) {
      fail(std::move(*fault));
      return;
    }
    if (layout_.in_volts) info_.format = "oscilloscope CSV";
    if (layout_.in_volts && info_.sample_rate == 0) info_.sample_rate = input_.first_pass->sample_rate;
    voltages_.resize(learning() ? info_.channels.size() : 0);
    bits_ = learning() ? std::vector<Levels>(info_.channels.size(), 1) : begin_changes();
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

  bool refuse(const Rule& rule, Values args) { return fail_here(rule, args, !rows_follow_); }

  bool read_row(std::string_view line) {
    if (layout_.clock == Clock::Rows && rows_ > 0 && !learning() && line == previous_) {
      ++rows_;
      return true;
    }
    split_cells(line, layout_.separator, cells_);
    if (cells_.empty() || is_comment(line) || cells_[0].starts_with(';')) return true;
    // An oscilloscope may give times past the end of its samples.
    if (layout_.in_volts && cells_.size() == 1 && !in_last_line() && parse_scaled(cells_[0], 0)) return true;
    if (cells_.size() < layout_.columns) return refuse(kShortRow, {cells_.size(), layout_.columns});
    Levels levels = 0;
    Levels undefined = 0;
    if (!(layout_.in_volts ? read_volts(levels) : read_levels(levels, undefined))) return false;
    if (layout_.clock == Clock::Rows) {
      previous_ = line;
      time_ = time_of_sample(rows_);
    } else if (!read_time(cells_[layout_.time_column], levels)) {
      return false;
    }
    if (rows_++ == 0) first_time_ = time_;
    levels_ = levels;
    if (learning()) return true;
    if (undefined != undefined_) emit_undefined(time_, undefined_ = undefined);
    emit(time_, levels);
    return true;
  }

  bool refuse_cell(std::size_t channel, const Rule& rule) {
    return refuse(rule, {Quoted{printable(cells_[layout_.channel_columns[channel]])},
                         Quoted{info_.channels[channel].name}});
  }

  /// A floating line is pulled up, and an unknown one keeps its level.
  bool read_levels(Levels& levels, Levels& undefined) {
    for (const std::size_t channel : watched_) {
      const std::string_view cell = cells_[layout_.channel_columns[channel]];
      const std::optional<bool> level = parse_level(cell);
      if (!level && !is_unknown_level(cell)) return refuse_cell(channel, kCellIsNoLevel);
      if (!level && lower(cell[0]) == 'x') undefined |= bits_[channel];
      if (level.value_or(true)) levels |= bits_[channel];
    }
    levels = (levels & ~undefined) | (levels_ & undefined);
    return true;
  }

  bool read_volts(Levels& levels) {
    for (const std::size_t channel : watched_) {
      const std::optional<Reading> reading =
          parse_scaled(cells_[layout_.channel_columns[channel]], layout_.volt_powers[channel]);
      if (!reading) return refuse_cell(channel, kCellIsNoVoltage);
      if (learning()) {
        voltages_[channel].add(reading->value);
        continue;
      }
      const auto [falls_below, rises_above] = input_.first_pass->thresholds[channel];
      const Microvolts limit = rows_ == 0                        ? (falls_below + rises_above) / 2
                               : (levels_ & bits_[channel]) != 0 ? falls_below
                                                                 : rises_above;
      if (reading->value > limit) levels |= bits_[channel];
    }
    return true;
  }

  void end_first_pass() {
    FirstPass& learnt = *input_.first_pass;
    learnt.thresholds = thresholds_of(voltages_, input_.threshold);
    if (time_ > first_time_) {
      // The times have few digits, and so has a real rate.
      const double rate = static_cast<double>(rows_ - 1) * 1e9 / static_cast<double>(time_ - first_time_);
      const double unit = std::pow(10, std::floor(std::log10(rate)) - 3);
      learnt.sample_rate = std::max(1.0, std::round(rate / unit) * unit);
    }
    learnt.done = true;
    start_again();
  }

  bool read_time(std::string_view cell, Levels levels) {
    const bool samples = layout_.clock == Clock::Samples;
    std::optional<Reading> time =
        layout_.clock == Clock::Dates ? parse_date(cell) : parse_scaled(cell, samples ? 0 : layout_.power);
    if (!time) return refuse(kCellIsNoTime, {Quoted{printable(cell)}});
    if (samples) time->value = time_of_sample(time->value);
    if (rows_ > 0 && time->value < time_) return refuse(kRowOutOfOrder, {Quoted{printable(cell)}});
    if (rows_ > 0) notice_rounding(*time, levels ^ levels_);
    time_ = time->value;
    return true;
  }

  /// Two changes at one time show that the times were rounded, as a spreadsheet does. A zero does not show to
  /// what, so the next time has to. Zero may also hold both the starting levels and a first change.
  void notice_rounding(const Reading& time, Levels changed) {
    if (time.value == 0) {
      pulsed_at_zero_ = pulsed_at_zero_ || (changed & changed_at_zero_) != 0;
      changed_at_zero_ |= changed;
      return;
    }
    const bool shares_a_time = time.value == time_ && changed != 0;
    const bool follows_rounded_zeros = time_ == 0 && pulsed_at_zero_;
    if (shares_a_time || follows_rounded_zeros) info_.tick = std::max(info_.tick, time.step);
  }

  [[nodiscard]] Nanos time_of_sample(std::int64_t sample) const {
    constexpr auto kFurthest = static_cast<double>(kHuge);
    return std::llround(
        std::clamp(static_cast<double>(sample) * 1e9 / info_.sample_rate, -kFurthest, kFurthest));
  }

  void finish() override {
    if (!laid_out_) lay_out();
    if (stopped()) return;
    if (pulsed_at_zero_ && time_ == first_time_) {
      fail(kAllTimesZero);
      return;
    }
    learning() ? end_first_pass() : end_changes(layout_.clock == Clock::Rows ? time_of_sample(rows_) : time_);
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
  Nanos first_time_ = 0;
  Levels levels_ = ~Levels{0};
  Levels undefined_ = 0;
  Levels changed_at_zero_ = 0;
  std::vector<VoltageCounts> voltages_;
  bool pulsed_at_zero_ = false;
  bool laid_out_ = false;
  bool rows_follow_ = false;
};

}  // namespace

std::unique_ptr<Reader> make_csv_reader(const ReaderInput& input, std::string_view mark) {
  return std::make_unique<CsvReader>(input, mark);
}

}  // namespace segscope
