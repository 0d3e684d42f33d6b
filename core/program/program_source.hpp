// A user's program as the host of a bus, with a test bench beside it. The program itself runs elsewhere, in
// web/src/mcu, and tells this what it does with its pins.
#pragma once

#include <bitset>
#include <functional>
#include <utility>

#include "program/pin_survey.hpp"
#include "program/test_bench.hpp"
#include "run/source.hpp"

namespace segscope {

/// What a ProgramSource is told about its program, for its diagnostics.
struct ProgramWords {
  Names files;  ///< The program's, to which the test bench's is added.
  std::string bench_file;
  Names pin_names;
  /// How to slow this program down: the end of the hint of a timing warning.
  std::string slowing;
};

/// One thing that happened to a program's bus. A run's events, given to another source, repeat it there.
struct ProgramEvent {
  enum class Kind : Byte {
    Time,   ///< Only time passed.
    Pin,    ///< Pin `subject` took PinMode `value`.
    Key,    ///< Key `subject` of `module` went down or up, as `value` says.
    Stuck,  ///< The program has waited on line `subject` for too long.
  };

  Nanos time = 0;
  std::int32_t origin = 0;  ///< A file's index × 2²⁰ + a line; 0 for none.
  Kind kind = Kind::Time;
  Byte subject = 0;
  Byte value = 0;
  Byte module = 0;
};

constexpr Rule program_rule(Code code, const char* message, const char* hint) {
  return {.code = code, .message = message, .hint = hint, .source = "Segscope's running of programs"};
}
/// An error in a compiler's or an interpreter's own words.
inline constexpr Rule kProgramFailed = program_rule(Code::ProgramError, "{0}", "{1}");

class ProgramSource : public Source {
 public:
  ProgramSource(Script bench, ProgramWords words, Keep keep);

  // Before the program starts.
  /// Wires a pin to a line. Returns false, and is refused from then on, if it cannot.
  bool connect(std::string_view line, int pin);
  /// Keeps the events, for take_events().
  void start_log() { logging_ = true; }
  /// Called after every thousand or so edges.
  std::function<void()> after_edges;
  /// Makes this a trial run, for find_pins().
  void start_survey() { survey_ = std::make_unique<PinSurvey>(); }

  // For the program. Times never go back.
  void drive(Nanos time, int pin, PinMode mode, std::int32_t origin);
  bool read(Nanos time, int pin, std::int32_t origin);
  /// A read that the program is not known to have asked for.
  bool glance(Nanos time, int pin);
  /// The program does not load, or cannot go on.
  void refuse(Diagnostic diagnostic);

  /// Reports a check of the test bench that the run has ended before.
  void finish();
  std::vector<ProgramEvent> take_events() { return std::exchange(log_, {}); }
  [[nodiscard]] std::size_t events_held() const { return log_.size(); }
  [[nodiscard]] const PinWiring& wiring() const { return wiring_; }
  [[nodiscard]] const PinSurvey* survey() const { return survey_.get(); }
  [[nodiscard]] Nanos bench_due() const { return bench_.due(); }
  [[nodiscard]] Bus& bus() { return bench_.bus(); }

  bool work() override { return true; }
  [[nodiscard]] const Bus& bus() const override { return bench_.bus(); }
  [[nodiscard]] Diagnostics diagnostics() const override;
  [[nodiscard]] Activity activity() const override;
  void run_until(Nanos time, std::int64_t steps = INT64_MAX) override;
  void set_key(Key key, bool down) override;
  std::string send(std::string_view /*lines*/) override {
    return "The program is the host of this bus, so it takes no other frames.";
  }

 protected:
  void apply(const ProgramEvent& event);

 private:
  /// Reads of one line since it, or any pin that is wired, last changed.
  struct Polling {
    Nanos since = 0;
    std::int64_t reads = 0;
    std::int64_t changes = -1;
  };

  [[nodiscard]] bool level_of(int pin) const;
  void note_poll(int line, std::int32_t origin);
  void report_stuck(int line);
  [[nodiscard]] std::optional<Diagnostic> remark_on_wiring() const;

  ProgramWords words_;
  TestBench bench_;
  Diagnostics refusals_;
  PinWiring wiring_;
  std::array<int, kMcuPins> line_of_{};
  PinModes modes_ = all_inputs();
  std::bitset<kMcuPins> driven_;
  std::int64_t drives_ = 0;
  std::vector<Polling> polling_;
  std::unique_ptr<PinSurvey> survey_;
  bool logging_ = false;
  std::vector<ProgramEvent> log_;
};

}  // namespace segscope
