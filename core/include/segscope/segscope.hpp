// Segscope's public C++ API. See docs/api.md. Nothing here throws, apart from std::bad_alloc.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace segscope {
inline namespace v1 {

/// What is given here wins over the script's own lines.
struct Options {
  std::string chip{};
  std::string board{};
  std::string board_description{};  ///< The text of a board file, in place of `board`.
  std::int64_t run_for_ns = 0;      ///< The `loop` repeats, or the bench idles, until this time.
  bool frames = false;              ///< Whether Result::json lists the frames.
};

struct Problem {
  /// Replaces `length` characters from `line` and `column`, which count from 1. A line end is one character.
  struct Edit {
    int line = 0;
    int column = 0;
    int length = 0;
    std::string text;
  };
  /// A change to the script that cures it. All its edits refer to the text before them.
  struct Fix {
    std::string title;
    std::vector<Edit> edits;
    bool choice = false;  ///< It picks a reading, a chip or a board, which is for a person to do.
  };

  std::string code;
  std::string severity;  ///< "error", "warning" or "note"
  int line = 0;          ///< 0 when it belongs to no line.
  int column = 0;
  std::int64_t time_ns = 0;
  std::int64_t count = 0;
  std::string message;
  std::string hint;
  std::string source;
  std::string chip_id;       ///< The chip that it is about, when there are several.
  std::vector<Fix> fixes{};  ///< Best first.
};

/// One of several chips on a bus.
struct ChipResult {
  std::string id;
  std::string chip;
  std::string board;
  std::vector<std::uint8_t> ram;
  bool display_on = false;
  std::optional<int> duty;  ///< In sixteenths.
  std::string text;
  std::vector<std::string> leds;
};

struct Result {
  bool ok = false;  ///< No diagnostic is an error.
  std::string chip;
  std::string board;
  std::int64_t time_ns = 0;
  std::vector<std::uint8_t> ram;
  bool display_on = false;
  std::optional<int> duty;  ///< In sixteenths.
  std::string text;
  std::vector<std::string> leds;
  std::vector<std::vector<std::uint8_t>> reads;
  std::vector<Problem> diagnostics;
  std::string json;               ///< All of the result, as the command line prints it.
  std::vector<ChipResult> chips;  ///< When there are several. The fields above are the first one's.
};

Result run(std::string_view script, const Options& options = {});

enum class Level { Low, High, Released };

/// Chips on their boards, for a driver to bit-bang. Among several, a pin or a key is named like "left.STB".
/// A call that fails does nothing and sets error().
class Device {
 public:
  /// Starts where `script` ends. If the options or the script have errors, every later call fails.
  explicit Device(const Options& options = {}, std::string_view script = {});
  Device(Device&& other) noexcept;
  Device& operator=(Device&& other) noexcept;
  ~Device();

  bool set_pin(std::string_view name, Level level);
  /// Whether the line is high.
  std::optional<bool> pin(std::string_view name);
  bool advance(std::int64_t nanoseconds);
  bool press(std::string_view key);
  bool release(std::string_view key);

  /// It copies every read so far. After each read of a long run, latest_read() costs less.
  [[nodiscard]] Result result() const;
  /// The bytes that a chip sent last; empty before the first.
  [[nodiscard]] std::vector<std::uint8_t> latest_read() const;
  /// Why the latest failure happened; empty before the first.
  [[nodiscard]] const std::string& error() const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace v1
}  // namespace segscope
