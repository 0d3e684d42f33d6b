#include "bus/rewind.hpp"

namespace segscope {
namespace {

constexpr std::size_t kSamplesPerSnapshot = 512;

ModuleStates copy_of(const ModuleStates& modules) {
  ModuleStates copy;
  for (const ModuleState& state : modules)
    copy.push_back({state.module, state.chip->clone(), state.pins, state.keys});
  return copy;
}

void run_timers(Chip& chip, Recorder& recorder, Nanos until) {
  while (chip.next_timer() <= until) {
    recorder.now = chip.next_timer();
    chip.on_timer(recorder);
  }
  recorder.now = until;
}

void replay_sample(ModuleState& state, Recorder& recorder, const Sample& sample, Keys keys) {
  run_timers(*state.chip, recorder, sample.time);
  for (Keys changed = keys ^ state.keys; changed != 0; changed &= changed - 1) {
    const int key = std::countr_zero(changed);
    state.chip->set_key(recorder, key, bit_of(keys, key));
  }
  state.chip->set_pins(recorder, sample.level);
  state.pins = sample;
  state.keys = keys;
}

}  // namespace

void Rewind::follow(const ModuleStates& modules, Trace& trace) {
  const std::size_t samples = trace.samples().size();
  if (samples == 0 || (!snapshots_.empty() && samples <= snapshots_.back().sample + kSamplesPerSnapshot))
    return;
  snapshots_.push_back({samples - 1, copy_of(modules)});
  if (samples * modules.size() <= limit || snapshots_.size() < 3) return;
  const auto kept = snapshots_.begin() + std::ssize(snapshots_) / 2;
  const std::size_t dropped = kept->sample;
  snapshots_.erase(snapshots_.begin(), kept);
  for (Snapshot& snapshot : snapshots_) snapshot.sample -= dropped;
  trace.forget_before(dropped);
  forgotten_ += dropped;
}

ModuleStates Rewind::at(Nanos time, const ModuleStates& present, const Recorder& recorder) const {
  if (time >= recorder.now || snapshots_.empty()) return copy_of(present);
  const std::size_t end = std::max<std::size_t>(recorder.trace.samples_until(time), 1);
  const auto after = std::partition_point(snapshots_.begin(), snapshots_.end(),
                                          [&](const Snapshot& snapshot) { return snapshot.sample < end; });
  const Snapshot& start = *(after - 1);
  ModuleStates modules = copy_of(start.modules);
  Recorder unheard = recorder.scratch();
  for (ModuleState& state : modules) {
    const Track& track = recorder.trace.tracks[unheard.module];
    for (std::size_t index = start.sample + 1; index < end; ++index)
      replay_sample(state, unheard, track.samples[index], track.keys_at(index));
    run_timers(*state.chip, unheard, time);
    ++unheard.module;
  }
  return modules;
}

}  // namespace segscope
