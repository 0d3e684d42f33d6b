// One run of a script, and the time that goes on after it.
#pragma once

#include "run/interpreter.hpp"

namespace segscope {

struct RunOptions {
  Keep keep = Keep::Summary;
  /// The `loop` repeats, or the bench idles, until this time.
  Nanos run_for = 0;
};

class Session {
 public:
  explicit Session(Program program, RunOptions options = {});
  Session(const Session&) = delete;
  Session& operator=(const Session&) = delete;
  ~Session() = default;

  /// Runs the script for at most this many steps, each about a byte. Returns true when it has ended.
  bool run(std::int64_t steps = INT64_MAX);
  [[nodiscard]] bool ended() const { return ended_; }

  // After the script has ended.
  /// Lets time run on: the `loop` repeats, and unless it reads, the host reads the keys when one changes.
  void advance(Nanos until, std::int64_t steps = INT64_MAX);
  void set_key(int key, bool down);
  /// Runs more script lines now. Returns their errors, with which nothing is sent.
  Diagnostics send(std::string_view lines);
  /// When something will next happen by itself.
  [[nodiscard]] Nanos next_event() const;
  [[nodiscard]] bool looping() const { return looping_; }
  /// The line that the script is on; 0 when it has none left to run.
  [[nodiscard]] int current_line() const;

  [[nodiscard]] const Program& program() const { return program_; }
  [[nodiscard]] const Machine& machine() const { return machine_; }
  [[nodiscard]] Machine& machine() { return machine_; }
  [[nodiscard]] Diagnostics diagnostics() const;

 private:
  void end_pass();
  void end_script();
  void refuse(Diagnostic diagnostic);
  void poll_if_due();
  Diagnostics run_aside(std::string_view lines, Place place);

  Program program_;
  RunOptions options_;
  Machine machine_;
  Host host_;
  Interpreter script_;
  std::int64_t statements_ = 0;
  // At the start of the loop's present pass.
  Nanos pass_time_ = -1;
  std::int64_t pass_edges_ = 0;
  std::int64_t pass_statements_ = 0;
  bool ended_ = false;
  bool looping_ = false;
  bool polls_ = true;
  Keys awaited_ = 0;  ///< Changed by hand, and not yet answered.
  Keys handled_ = 0;  ///< Ever changed by hand. The script reads its own keys when it wants to.
  Keys last_seen_ = 0;
  /// The script's last read on the bus and on a side port, which the host's own reads count as.
  Place bus_read_;
  Place side_read_;
};

}  // namespace segscope
