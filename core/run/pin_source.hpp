// A bus whose lines the caller drives one by one, from where a script leaves it. The public Device is one.
#pragma once

#include "run/script_source.hpp"

namespace segscope {

class PinSource final : public Source {
 public:
  PinSource(Script opening, RunOptions options) : opening_(std::move(opening), std::move(options)) {
    opening_.run();
    opening_.bus().recorder().origin = {};
  }

  void drive(int line, Drive drive) { opening_.bus().drive(line, drive); }
  /// The module that a pin or key with no id is on: the first in use at the end of the script.
  [[nodiscard]] int first_in_use() const { return opening_.first_in_use(); }
  [[nodiscard]] const ScriptSource& opening() const { return opening_; }

  bool work() override { return true; }
  [[nodiscard]] const Bus& bus() const override { return opening_.bus(); }
  [[nodiscard]] Diagnostics diagnostics() const override { return opening_.diagnostics(); }
  [[nodiscard]] Activity activity() const override {
    return {.live = true, .next_event = bus().next_event()};
  }
  [[nodiscard]] Origin origin_of(int op) const override { return opening_.origin_of(op); }
  void run_until(Nanos time, std::int64_t /*steps*/) override { opening_.bus().advance_to(time); }
  void set_key(Key key, bool down) override { opening_.bus().set_key(key, down); }

 private:
  ScriptSource opening_;
};

}  // namespace segscope
