// The script that runs beside a program: it sets up the chips, waits, presses keys and checks.
#pragma once

#include "run/interpreter.hpp"

namespace segscope {

class TestBench {
 public:
  /// `file` is the script's place in Recorder::files.
  TestBench(Script script, Keep keep, int file);

  /// Lets the bus's time pass, and carries out the lines that fall due up to and at `time`.
  void advance_to(Nanos time) {
    if (time >= due_) run_lines(time);
    bus_.advance_to(time);
  }
  /// When its next line is due; kNever after its last.
  [[nodiscard]] Nanos due() const { return due_; }
  /// The first check that has not been made yet, or null.
  [[nodiscard]] const Op* check_ahead() const;

  [[nodiscard]] Bus& bus() { return bus_; }
  [[nodiscard]] const Bus& bus() const { return bus_; }
  /// Why it cannot run, if so.
  [[nodiscard]] const Diagnostics& errors() const { return script_.errors; }

 private:
  void run_lines(Nanos time);

  Script script_;
  Bus bus_;
  Host host_;
  Interpreter interpreter_;
  Nanos due_ = 0;
};

}  // namespace segscope
