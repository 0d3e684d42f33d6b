// Makes captures from scripts, and replays them for a test.
#pragma once

#include <cmath>

#include "board/catalogue.hpp"
#include "diagnostics/wording.hpp"
#include "export/vcd.hpp"
#include "replay/replay.hpp"
#include "scripted.hpp"

namespace segscope {

inline constexpr const char* kTraffic = "40\nC0 3F 00 06\n8F\npress S1\nwait 10ms\n42 read 4\n";

inline std::string reads_of(const Bus& bus) {
  Names all;
  const Reads& reads = bus.recorder().reads;
  for (std::size_t index = 0; index < reads.size(); ++index) all.push_back(hex_bytes(reads[index]));
  return join(all, " / ");
}

/// With "" the replay finds the chip.
inline std::vector<Board> boards_of(const char* chip) {
  Diagnostics errors;
  return boards_for({.chip = chip}, errors);
}

class Replayed {
 public:
  explicit Replayed(std::string_view file, const char* chip = "TM1638", ReplayOptions options = {},
                    std::size_t piece = Replay::kBlock)
      : Replayed(file, boards_of(chip), std::move(options), piece) {}
  Replayed(std::string_view file, Board board, ReplayOptions options, std::size_t piece = Replay::kBlock)
      : Replayed(file, std::vector{std::move(board)}, std::move(options), piece) {}
  Replayed(std::string_view file, std::vector<Board> boards, ReplayOptions options, std::size_t piece)
      : replay_(file.size(), std::move(boards), std::move(options)) {
    while (!replay_.done()) {
      const double before = replay_.progress();
      replay_.feed(file.substr(replay_.wanted_offset(), piece));
      EXPECT_GE(replay_.progress(), before);
    }
  }

  const Replay* operator->() const { return &replay_; }
  const Replay& operator*() const { return replay_; }
  [[nodiscard]] Names codes() const { return codes_of(replay_.diagnostics()); }
  [[nodiscard]] Names faults() const { return codes_of(replay_.diagnostics(), Severity::Warning); }
  [[nodiscard]] std::string chip() const { return replay_.bus().module().spec().name; }
  /// Every message and hint.
  [[nodiscard]] std::string said() const {
    std::string text;
    for (const Diagnostic& each : replay_.diagnostics())
      append(text, "{}. {}\n", {message_of(each), hint_of(each)});
    return text;
  }
  [[nodiscard]] std::string map() const { return replay_.map_text(); }
  /// The refusal's code and message; else the display and the reads.
  [[nodiscard]] std::string outcome() const {
    if (replay_.refused()) return codes()[0] + ": " + message_of(replay_.diagnostics()[0]);
    const Bus& bus = replay_.bus();
    return bus.module().board().read_text(bus.module().glowing()) + "|" + reads_of(bus);
  }

 private:
  Replay replay_;
};

inline constexpr const char* kOutcome = "01      |01 00 00 00";

/// The levels that a script puts on the wires, a bit for each line, and a last row for the end.
inline std::vector<Change> changes_of(std::string_view script) {
  const Scripted run(script);
  EXPECT_THAT(run.script()->errors, testing::IsEmpty());
  std::vector<Change> changes;
  for (const Sample& sample : run.bus().trace().samples()) {
    if (!changes.empty() && changes.back().time == sample.time) changes.pop_back();
    if (changes.empty() || changes.back().levels != sample.level)
      changes.push_back({sample.time, sample.level});
  }
  changes.push_back({changes.back().time + 10 * kMicro, changes.back().levels});
  return changes;
}

/// As an analyser at this rate would record them.
inline std::vector<Change> sampled(std::vector<Change> changes, double rate) {
  for (Change& change : changes)
    change.time = std::llround(std::ceil(static_cast<double>(change.time) * rate / 1e9) * 1e9 / rate);
  return changes;
}

inline const Names kBus{"STB", "CLK", "DIO"};
inline const Names kUnnamed{"D0", "D1", "D2"};

/// A plain VCD with the codes a, b, c and so on.
inline std::string vcd_of(const std::vector<Change>& changes, const Names& names, const char* comment = "") {
  std::string text = format("$comment {} $end\n$timescale 1 ns $end\n", {comment});
  const auto code = [](std::size_t bit) { return std::string(1, static_cast<char>('a' + bit)); };
  for (std::size_t bit = 0; bit < names.size(); ++bit)
    append(text, "$var wire 1 {} {} $end\n", {code(bit), names[bit]});
  text += "$enddefinitions $end\n";
  for (const Change& change : changes) {
    append(text, "#{}\n", {change.time});
    for (std::size_t bit = 0; bit < names.size(); ++bit)
      append(text, "{}{}\n", {change.levels >> bit & 1U, code(bit)});
  }
  return text;
}

inline std::string exported(const Bus& bus) {
  std::string text;
  write_vcd(bus, [&](std::string_view piece) { text += piece; });
  return text;
}

inline std::string replaced(std::string text, std::string_view from, std::string_view to) {
  for (std::size_t at = 0; (at = text.find(from, at)) != std::string::npos; at += to.size())
    text.replace(at, from.size(), to);
  return text;
}

}  // namespace segscope
