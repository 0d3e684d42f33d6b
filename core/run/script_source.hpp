// One run of a script, and the time that goes on after it.
#pragma once

#include "run/interpreter.hpp"
#include "run/key_poller.hpp"
#include "run/source.hpp"
#include "script/reader.hpp"

namespace segscope {

struct RunOptions {
  Keep keep = Keep::Summary;
  /// The `loop` repeats, or the bus idles, until this time.
  Nanos run_for = 0;
  /// Keys that are down from the start. Those that the boards lack are passed over.
  Names held_keys;
  /// Bounds on the trace while the script runs, and for what is added after its end.
  std::size_t samples_kept = SIZE_MAX;
  std::size_t live_samples_kept = SIZE_MAX;
  /// See Recorder::lists_every_line.
  bool lists_every_line = false;
};

class ScriptSource : public Source {
 public:
  explicit ScriptSource(Script script, RunOptions options = {});
  /// Reads the text too, as part of work().
  ScriptSource(std::string_view text, SetupChoice choice, RunOptions options);

  /// Runs a script that has been read, for at most this many steps of about a byte each. Returns true when it
  /// has ended.
  bool run(std::int64_t steps = INT64_MAX);
  [[nodiscard]] bool ended() const { return ended_; }
  [[nodiscard]] Bus& bus() { return running_->bus; }
  [[nodiscard]] int first_in_use() const { return running_->host.first_in_use(); }

  bool work() override;
  [[nodiscard]] const Bus& bus() const override { return running_->bus; }
  [[nodiscard]] Diagnostics diagnostics() const override;
  [[nodiscard]] Activity activity() const override;
  [[nodiscard]] Origin origin_of(int op) const override { return {op, script_.ops[op].place}; }
  [[nodiscard]] const Script* script() const override { return &script_; }
  /// The `loop` repeats, and unless it reads, the host reads the keys when one changes.
  void run_until(Nanos time, std::int64_t steps = INT64_MAX) override;
  void set_key(Key key, bool down) override;
  std::string send(std::string_view lines) override;

 private:
  struct Running {
    Running(const Script& script, Keep keep)
        : bus(script.circuit, keep), host(bus), interpreter(script, bus, host) {}

    Bus bus;
    Host host;
    Interpreter interpreter;
  };

  void begin(Script script);
  void hold_keys();
  void end_pass();
  void end_script();
  void refuse(Diagnostic diagnostic);
  void answer_keys();
  /// Runs lines that are no part of the script, as if they came from `origin`. Returns their errors.
  Diagnostics run_aside(std::string_view lines, Origin origin);

  std::unique_ptr<ScriptReader> reader_;
  Script script_;
  RunOptions options_;
  std::unique_ptr<Running> running_;
  KeyPoller poller_;
  std::int64_t statements_ = 0;
  // At the start of the loop's present pass.
  Nanos pass_time_ = -1;
  std::int64_t pass_edges_ = 0;
  std::int64_t pass_statements_ = 0;
  bool ended_ = false;
  bool looping_ = false;
};

}  // namespace segscope
