// Carries out a script's operations on a host, in steps of at most a few bytes.
#pragma once

#include "run/host.hpp"

namespace segscope {

class Interpreter {
 public:
  Interpreter(const Script& script, Bus& bus, Host& host) : script_(script), bus_(bus), host_(host) {}

  /// Takes one step. A wait that would pass `horizon` stops there, and goes on in a later step.
  void step(Nanos horizon = kNever);
  [[nodiscard]] bool done() const { return next_ >= script_.ops.size(); }
  /// The operation that the next step works on.
  [[nodiscard]] const Op& op() const { return script_.ops[next_]; }
  [[nodiscard]] bool at_loop_end() const;
  /// Whether the script has reached its `loop`.
  [[nodiscard]] bool in_loop() const { return loop_.has_value(); }
  /// The end of a wait that is under way; otherwise now.
  [[nodiscard]] Nanos resumes_at() const {
    return op().kind == Op::Kind::Wait && progress_ > 0 ? wait_end_ : bus_.now();
  }
  /// Goes to the first operation of the script's `loop`. False if it has none.
  bool enter_loop();

  bool checks = true;
  /// The script's place in Recorder::files, if there are any.
  int file = 0;
  /// Set for lines that are no part of the script, so that what they cause has this origin instead.
  std::optional<Origin> stand_in;

 private:
  [[nodiscard]] bool holds(const Op& condition);
  void set_keys(const Op& op);
  void send_text(const std::string& text);
  /// Returns whether the operation is complete.
  bool act(const Op& op, Nanos horizon);

  const Script& script_;
  Bus& bus_;
  Host& host_;
  std::size_t next_ = 0;
  std::int64_t progress_ = 0;  ///< Bytes sent of this operation.
  Nanos wait_end_ = kNever;
  std::optional<std::size_t> loop_;
  std::vector<std::int64_t> repeats_left_;
};

}  // namespace segscope
