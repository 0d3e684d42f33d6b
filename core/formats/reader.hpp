// What every capture format is read into: named channels, and their levels at each change.
#pragma once

#include <array>
#include <memory>
#include <optional>
#include <span>

#include "diagnostics/diagnostic.hpp"
#include "signal/pins.hpp"

namespace segscope {

inline constexpr std::uint64_t kMaxCaptureBytes = std::uint64_t{4} << 30U;
inline constexpr std::size_t kMaxChannels = 100'000;
inline constexpr std::size_t kMaxWatched = 64;

struct ChipSpec;
struct FirstPass;

struct Channel {
  std::string name;  ///< Unique in the capture.
  Names aliases;     ///< Other names for the same signal, with and without their scopes.
  bool analog = false;
};

struct CaptureInfo {
  const char* format = "";
  std::vector<Channel> channels;
  double sample_rate = 0;  ///< In Hz; 0 when the file does not say.
  Nanos tick = 1;          ///< The step in which the file's times are written.
  /// What was taken off the file's times so that they start at 0: it is negative, or a date, or else 0.
  Nanos origin = 0;
  bool decoded = false;   ///< The edges were made from a list of bytes, so their times say nothing.
  Diagnostics notes;      ///< On how the file was read.
  bool exported = false;  ///< Segscope wrote the file.
  Names setup;            ///< The set-up lines of the script that it came from.
};

class Listener {
 public:
  /// The header has been read. Returns the channels to follow, at most kMaxWatched; -1 skips a bit.
  virtual std::vector<int> watch(const CaptureInfo& info) = 0;
  /// The very first change holds the starting levels.
  virtual void take(std::span<const Change> changes) = 0;
  /// From each of these times on, the channels in `levels` are undefined. They come before the changes that
  /// they cover.
  virtual void take_undefined(std::span<const Change> changes) = 0;

 protected:
  ~Listener() = default;
};

struct ReaderInput {
  std::uint64_t size;
  double sample_rate;  ///< From the user, in place of the file's; or 0.
  Listener* listener;
  FirstPass* first_pass;
  std::optional<double> threshold;         ///< From the user, in volts.
  std::span<const ChipSpec* const> chips;  ///< Those that the capture may be of.
};

inline constexpr Rule kTableWithoutRate =
    capture_rule("The table has no times and states no sample rate",
                 "Give the rate{cli?, as in `--rate 8MHz`}, or add a first line `; Sample rate: 8 MHz`.");
inline constexpr Rule kSessionWithoutRate =
    capture_rule("The session states no sample rate", "Give the rate{cli?, as in `--rate 8MHz`}.");

class Reader {
 public:
  explicit Reader(const ReaderInput& input) : input_(input) {}
  Reader(const Reader&) = delete;
  Reader& operator=(const Reader&) = delete;
  virtual ~Reader() = default;

  [[nodiscard]] virtual std::uint64_t wanted_offset() const = 0;
  /// One or more of the file's bytes from wanted_offset() on. It may use only some.
  virtual void feed(std::string_view bytes) = 0;
  [[nodiscard]] virtual double progress() const = 0;

  [[nodiscard]] bool stopped() const { return ended_ || again_ || failure_; }
  /// It has added to the FirstPass, and a new reader must take the file from the top.
  [[nodiscard]] bool wants_new_start() const { return again_; }
  [[nodiscard]] const std::optional<Diagnostic>& failure() const { return failure_; }
  [[nodiscard]] const CaptureInfo& info() const { return info_; }
  [[nodiscard]] Nanos end_time() const { return end_time_; }

 protected:
  /// Ends the header. Returns the bit of each channel in Levels, or 0 where it is not watched.
  std::vector<Levels> begin_changes();
  /// Times never go back. Levels that repeat the last are dropped.
  [[gnu::always_inline]] void emit(Nanos time, Levels levels) {
    if (levels == last_levels_ && begun_) return;
    begun_ = true;
    last_levels_ = levels;
    batch_[batched_] = {time, levels};
    if (++batched_ == batch_.size()) flush();
  }
  void emit_undefined(Nanos time, Levels channels);
  void end_changes(Nanos time);
  void start_again() { again_ = true; }
  /// Keeps the first failure. Returns false, so that a parser can `return fail(…)`.
  bool fail(Diagnostic reason);

  ReaderInput input_;
  CaptureInfo info_;

 private:
  void flush();
  bool within_time_limit(Nanos time);

  std::array<Change, 1024> batch_{};
  std::size_t batched_ = 0;
  std::vector<Change> undefined_batch_;
  Levels last_levels_ = 0;
  Nanos end_time_ = 0;
  bool begun_ = false;
  bool flushed_ = false;
  bool ended_ = false;
  bool again_ = false;
  std::optional<Diagnostic> failure_;
};

/// How much of a file's start open_reader() needs, unless the file is shorter.
inline constexpr std::size_t kSniffedBytes = 8192;
/// Why a file that starts so is no capture, if its start shows that.
std::optional<Diagnostic> refusal_of_start(std::string_view head);
/// Chooses the reader by content.
std::unique_ptr<Reader> open_reader(std::string_view head, const ReaderInput& input);
/// Whether the text holds an analyser's decoded bytes.
bool is_listing(std::string_view text);

/// The first frequency in `text`, such as `8 MHz` or `1,5MHz`, in Hz; a bare number is in Hz. 0 if none.
double parse_rate(std::string_view text);
/// The sample rate that a comment states, in any tool's words; 0 if none.
double stated_rate(std::string_view comment);

}  // namespace segscope
