// Replays a logic analyser's capture on a chip. The caller owns the file, and hands over the pieces asked
// for:
//
//   Replay replay(size, board, {.keep = Keep::Everything});
//   while (!replay.done()) replay.feed(read(replay.wanted_offset(), Replay::kBlock));
//
// It surveys the start of the file to find the bus, and then reads it from the top.
#pragma once

#include "capture/mapping.hpp"
#include "capture/time_grid.hpp"
#include "run/machine.hpp"

namespace segscope {

/// With Keep::Everything each change takes memory, so a longer capture is refused.
inline constexpr std::int64_t kMaxKeptChanges = 16'000'000;

struct ReplayOptions {
  Keep keep = Keep::Summary;
  std::string map;         ///< Such as `STB=D0,CLK=D1`. Lines left out are found by name or behaviour.
  double sample_rate = 0;  ///< In Hz, in place of the file's; 0 for none.
};

class Replay final : private Listener {
 public:
  /// A good size for a piece: each takes a few milliseconds.
  static constexpr std::size_t kBlock = 1U << 18U;

  Replay(std::uint64_t size, Board board, ReplayOptions options = {});
  Replay(const Replay&) = delete;
  Replay& operator=(const Replay&) = delete;
  ~Replay() = default;

  [[nodiscard]] std::uint64_t wanted_offset() const;
  /// Any number of the file's bytes from wanted_offset() on; it may use only some. None means that the
  /// file could not be read, and ends the replay.
  void feed(std::string_view bytes);
  /// From 0 to 1. It never goes back.
  [[nodiscard]] double progress() const { return done() ? 1 : progress_; }
  [[nodiscard]] bool done() const { return stage_ == Stage::Done; }
  [[nodiscard]] bool refused() const { return mapping_.refusal.has_value(); }

  /// Until done(), feed() may replace the machine. After a refusal it is as at power-on.
  [[nodiscard]] const Machine& machine() const { return *machine_; }
  [[nodiscard]] Machine& machine() { return *machine_; }
  /// The refusal alone, or what the chip reported.
  [[nodiscard]] Diagnostics diagnostics() const;

  // These hold after a refusal too, as far as the file could be read.
  [[nodiscard]] const CaptureInfo& info() const { return info_; }
  [[nodiscard]] const ChannelMap& map() const { return mapping_.map; }
  /// The sample period that timing was judged by.
  [[nodiscard]] Nanos resolution() const { return resolution_; }

 private:
  enum class Stage : Byte { Sniffing, Surveying, Surveyed, Playing, Done };

  std::vector<int> watch(const CaptureInfo& info) override;
  void take(std::span<const Change> changes) override;

  void read_from_top();
  void survey(std::span<const Change> changes);
  void end_survey();
  /// Learns the time grid, and which lines are ever low.
  void measure(std::span<const Change> changes);
  /// Returns whether what was measured changes the resolution or the power-on state.
  bool update_assumptions();
  void play(std::span<const Change> changes);
  void make_room();
  void end_pass();
  void refuse(Diagnostic reason);

  std::uint64_t size_;
  Board board_;
  ReplayOptions options_;
  Stage stage_ = Stage::Sniffing;
  std::string head_;
  std::unique_ptr<Reader> reader_;
  CaptureInfo info_;
  ChannelMap given_;
  std::optional<Survey> survey_;
  std::int64_t changes_ = 0;  ///< In this pass.
  std::int64_t next_choice_ = 0;
  bool survey_grew_ = false;
  Mapping mapping_;
  TimeGrid grid_;
  Levels ever_low_ = 0;
  Nanos last_time_ = 0;
  Nanos resolution_ = 0;
  PowerOn power_on_;
  bool repeated_ = false;
  std::optional<Machine> machine_;
  double progress_ = 0;
  double progress_before_pass_ = 0;
};

/// The result JSON, with a `capture` member that lists the channels and the map.
std::string replay_json(const Replay& replay, bool with_frames);
/// "VCD, STB=D0,CLK=D1,DIO=D2, timing to within 125 ns"
std::string replay_summary(const Replay& replay);

}  // namespace segscope
