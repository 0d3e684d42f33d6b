// Replays a logic analyser's capture on the chips that it shows. The caller owns the file, and hands over the
// pieces asked for:
//
//   Replay replay(size, board, {.keep = Keep::Everything});
//   while (!replay.done()) replay.feed(read(replay.wanted_offset(), Replay::kBlock));
//
// It surveys the start of the file to find the bus, and then reads it from the top.
#pragma once

#include "discovery/bus_finder.hpp"
#include "discovery/flaws.hpp"
#include "discovery/more_chips.hpp"
#include "discovery/time_grid.hpp"
#include "formats/first_pass.hpp"
#include "run/source.hpp"

namespace segscope {

/// With Keep::Everything each change takes memory, so a longer capture is refused.
inline constexpr std::int64_t kMaxKeptChanges = 16'000'000;

struct ReplayOptions {
  Keep keep = Keep::Summary;
  std::string map;           ///< Such as `STB=D0,CLK=D1`. Lines left out are found by name or behaviour.
  int chain = 0;             ///< How many chips are chained; 0 to find that from the frames.
  double sample_rate = 0;    ///< In Hz, in place of the file's; 0 for none.
  Nanos ignored_pulses = 0;  ///< Shorter pulses are left out. At most kLongestIgnoredPulse.
  std::optional<double> threshold;  ///< In volts, for analog channels.
  std::string file_name;            ///< It only helps to name a format that is not read.
  bool names_flags = false;         ///< Hints may speak of the command's flags.
};

/// The settings of a replay as a person types them. Any may be empty.
struct TypedSettings {
  std::string rate;
  std::string ignored_pulses;
  std::string threshold;

  /// Returns what is wrong with them, if anything.
  std::optional<Diagnostic> apply_to(ReplayOptions& options) const;
};

class Replay final : public Source, private Listener {
 public:
  /// A good size for a piece: each takes a few milliseconds.
  static constexpr std::size_t kBlock = 1U << 18U;

  /// It is replayed on the one of `boards` whose chip fits best: see boards_for().
  Replay(std::uint64_t size, std::vector<Board> boards, ReplayOptions options = {});
  Replay(std::uint64_t size, Board board, ReplayOptions options = {})
      : Replay(size, std::vector{std::move(board)}, std::move(options)) {}

  [[nodiscard]] std::uint64_t wanted_offset() const;
  /// Any number of the file's bytes from wanted_offset() on; it may use only some. None means that the
  /// file could not be read, and ends the replay.
  void feed(std::string_view bytes);
  /// From 0 to 1. It never goes back.
  [[nodiscard]] double progress() const { return done() ? 1 : progress_; }
  [[nodiscard]] bool done() const { return stage_ == Stage::Done; }
  [[nodiscard]] bool refused() const { return done() && refusal_.has_value(); }
  /// Whether it was refused for want of ReplayOptions::sample_rate.
  [[nodiscard]] bool needs_rate() const {
    return refusal_ && (refusal_->rule == &kTableWithoutRate || refusal_->rule == &kSessionWithoutRate);
  }

  /// The work is done in feed().
  bool work() override { return done(); }
  /// Until done(), feed() may replace the bus. After a refusal it is as at power-on.
  [[nodiscard]] const Bus& bus() const override { return *bus_; }
  [[nodiscard]] Bus& bus() { return *bus_; }
  /// The refusal; or the capture's own flaws, and then what the chips reported.
  [[nodiscard]] Diagnostics diagnostics() const override;

  // These hold after a refusal too, as far as the file could be read.
  [[nodiscard]] const CaptureInfo& info() const { return info_; }
  /// The channel of each line of the bus.
  [[nodiscard]] const ChannelMap& map() const { return map_; }
  /// The same as `--map` takes it.
  [[nodiscard]] std::string map_text() const;
  /// The sample period that timing was judged by.
  [[nodiscard]] Nanos resolution() const { return resolution_; }

 private:
  enum class Stage : Byte { Sniffing, Surveying, Playing, Done };

  std::vector<int> watch(const CaptureInfo& info) override;
  void take(std::span<const Change> changes) override;
  void take_undefined(std::span<const Change> changes) override;

  void read_from_top();
  void pass_on(std::span<const Change> changes);
  void wire(CapturedCircuit circuit);
  void end_survey();
  /// Returns whether a chip was found, and the file is being read again.
  bool look_for_late_chips(bool at_end);
  /// Learns the time grid, and which lines are ever low.
  void measure(std::span<const Change> changes);
  /// Returns whether what was measured changes the resolution or the power-on state.
  bool update_assumptions();
  void play(std::span<const Change> changes);
  void make_room();
  void end_pass();
  void refuse(const Diagnostic& reason);

  std::uint64_t size_;
  std::vector<Board> boards_;
  std::vector<const ChipSpec*> chips_;  ///< The chip of each board.
  ReplayOptions options_;
  Stage stage_ = Stage::Sniffing;
  std::string head_;
  std::unique_ptr<Reader> reader_;
  CaptureInfo info_;
  FirstPass first_pass_;
  std::optional<BusFinder> finder_;
  Treatment treatment_;
  std::optional<Conditioner> conditioner_;
  std::deque<Change> undefined_;
  bool saw_undefined_ = false;
  std::int64_t changes_ = 0;  ///< In this pass.
  CapturedCircuit circuit_;
  ChainLengths chains_;
  ChannelMap map_;
  std::optional<LateChips> late_chips_;
  std::optional<Diagnostic> refusal_;
  Nanos usual_pulse_ = 0;
  TimeGrid grid_;
  Levels ever_low_ = 0;
  std::optional<Nanos> last_time_;  ///< Of the last change. The starting levels do not count.
  Nanos resolution_ = 0;
  bool repeated_ = false;
  std::optional<Bus> bus_;
  std::optional<FlawWatch> flaws_;
  double progress_ = 0;
  double progress_before_pass_ = 0;
};

/// The result JSON, with a `capture` member that lists the channels and the map.
std::string replay_json(const Replay& replay, bool with_frames);
/// "VCD, STB=D0,CLK=D1,DIO=D2, timing to within 125 ns"
std::string replay_summary(const Replay& replay);

}  // namespace segscope
