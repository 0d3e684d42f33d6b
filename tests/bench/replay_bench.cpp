// usage: segscope_bench [Google Benchmark's flags] CAPTURE
#include <benchmark/benchmark.h>

#include "in_memory.hpp"
#include "render/wave_view.hpp"

namespace segscope {
namespace {

constexpr double kWidth = 1920;

void time_replay(benchmark::State& state, std::string_view file, Keep keep) {
  while (state.KeepRunning()) benchmark::DoNotOptimize(replay_all(file, keep));
  state.SetBytesProcessed(state.iterations() * std::ssize(file));
}

void time_index(benchmark::State& state, const Bus* bus) {
  while (state.KeepRunning()) WaveView().update(*bus, kWidth);
}

/// The argument is how far the view is zoomed in from the whole capture.
void time_layout(benchmark::State& state, const Bus* bus) {
  WaveView view;
  view.update(*bus, kWidth);
  view.fit();
  view.zoom(static_cast<double>(state.range()), kWidth / 2);
  for (double step = 7; state.KeepRunning(); step = -step) {
    view.pan(step);
    view.update(*bus, kWidth);
    benchmark::DoNotOptimize(view.draw(*bus));
  }
}

}  // namespace
}  // namespace segscope

int main(int count, char** words) {
  using namespace segscope;
  benchmark::Initialize(&count, words);
  if (count != 2) give_up("usage: segscope_bench [flags] CAPTURE");
  const std::string file = read_whole(words[1]);
  const std::unique_ptr<Replay> replay = replay_all(file, Keep::Everything);
  const Bus* bus = &replay->bus();
  benchmark::SetDefaultTimeUnit(benchmark::kMillisecond);
  benchmark::RegisterBenchmark("replay/summary", time_replay, std::string_view(file), Keep::Summary);
  benchmark::RegisterBenchmark("replay/whole_trace", time_replay, std::string_view(file), Keep::Everything);
  benchmark::RegisterBenchmark("index", time_index, bus);
  benchmark::RegisterBenchmark("layout/zoom", time_layout, bus)
      ->RangeMultiplier(2)
      ->Range(1, 1 << 20)
      ->MinTime(0.1);
  benchmark::RunSpecifiedBenchmarks();
}
