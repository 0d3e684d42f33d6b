// Rebuilds the chips as they were at any earlier time, from copies taken now and then and a short replay.
#pragma once

#include "bus/module_state.hpp"

namespace segscope {

class Rewind {
 public:
  /// Call it after each sample. It also keeps the trace within its limit.
  void follow(const ModuleStates& modules, Trace& trace);
  void clear() { snapshots_.clear(); }

  /// `present` is returned for a time at or after the recorder's.
  [[nodiscard]] ModuleStates at(Nanos time, const ModuleStates& present, const Recorder& recorder) const;

  /// Past this many samples, counted over all modules, the older half of the trace is dropped.
  std::size_t limit = SIZE_MAX;
  /// How many of each module's samples have been dropped.
  [[nodiscard]] std::size_t forgotten() const { return forgotten_; }

 private:
  struct Snapshot {
    std::size_t sample;  ///< The chips have seen this sample and none after it.
    ModuleStates modules;
  };

  std::vector<Snapshot> snapshots_;
  std::size_t forgotten_ = 0;
};

}  // namespace segscope
