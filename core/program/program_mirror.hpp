// Shows a program that runs on another thread, by repeating its events on a bus of its own. The model is
// deterministic, so the two buses agree.
#pragma once

#include <deque>

#include "program/program_source.hpp"

namespace segscope {

class ProgramMirror final : public ProgramSource {
 public:
  struct KeyRequest {
    Key key;
    bool down;
  };

  using ProgramSource::ProgramSource;

  bool paused = false;
  /// No more events will come.
  bool abandoned = false;

  /// Queues the next events. Time runs no further than the last of them.
  void feed(std::span<const ProgramEvent> events) {
    ahead_.insert(ahead_.end(), events.begin(), events.end());
  }
  [[nodiscard]] std::size_t events_ahead() const { return ahead_.size(); }
  /// The time that it has been asked to reach twice running. A clock that jumps, as after a sleep, asks only
  /// once.
  [[nodiscard]] Nanos wanted() const { return wanted_; }
  /// A key must go to the program, and comes back among its events.
  std::vector<KeyRequest> take_key_requests() { return std::exchange(requests_, {}); }

  void run_until(Nanos time, std::int64_t steps) override {
    constexpr std::int64_t kEventsPerStep = 24;
    if (paused) return;
    wanted_ = std::min(time, std::exchange(asked_, time));
    std::int64_t applied = 0;
    for (; !ahead_.empty() && ahead_.front().time <= time; ahead_.pop_front()) {
      if (applied++ / kEventsPerStep >= steps) return;
      apply(ahead_.front());
    }
    if (!ahead_.empty()) apply({.time = time});
  }
  [[nodiscard]] Activity activity() const override {
    return abandoned ? Activity{.live = true} : ProgramSource::activity();
  }
  void set_key(Key key, bool down) override { requests_.push_back({key, down}); }

 private:
  std::deque<ProgramEvent> ahead_;
  std::vector<KeyRequest> requests_;
  Nanos asked_ = 0;
  Nanos wanted_ = 0;
};

}  // namespace segscope
