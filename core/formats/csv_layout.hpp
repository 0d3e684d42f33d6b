// Works out from a CSV file's first lines what its columns hold.
#pragma once

#include "formats/reader.hpp"
#include "formats/table/cells.hpp"

namespace segscope {

struct CsvLayout {
  enum class Clock : Byte {
    Rows,     ///< No time column: a row is a sample.
    Samples,  ///< The time column counts samples.
    Scaled,   ///< It is in units of 10 to the `power` nanoseconds.
    Dates,
  };

  char separator = ',';
  std::size_t first_row = 0;  ///< Indexes the lines.
  std::size_t columns = 0;
  Clock clock = Clock::Rows;
  std::size_t time_column = 0;
  int power = 9;
  std::vector<std::size_t> channel_columns;
  bool in_volts = false;
  std::vector<int> volt_powers;  ///< For each channel: its unit is 10 to this power of microvolts.
};

bool is_comment(std::string_view line);
/// `X` or `Z`.
bool is_unknown_level(std::string_view cell);

/// Fills in `layout`, and the channels and sample rate of `info`. Returns why it cannot, if so.
std::optional<Diagnostic> find_layout(const Names& lines, CsvLayout& layout, CaptureInfo& info);

}  // namespace segscope
