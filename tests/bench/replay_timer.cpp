// The same replay natively and in WebAssembly, where Google Benchmark does not run. Prints the best times.
#include <chrono>

#include "in_memory.hpp"

int main(int count, char** words) {
  using namespace segscope;
  using Clock = std::chrono::steady_clock;
  constexpr int kRuns = 15;
  if (count != 2) give_up("usage: replay_timer CAPTURE");
  const std::string file = read_whole(words[1]);
  for (const Keep keep : {Keep::Summary, Keep::Everything}) {
    auto best = Clock::duration::max();
    for (int run = 0; run < kRuns; ++run) {
      const Clock::time_point start = Clock::now();
      replay_all(file, keep);
      best = std::min(best, Clock::now() - start);
    }
    std::printf("%s: %.1f ms\n", keep == Keep::Summary ? "summary" : "whole trace",
                std::chrono::duration<double, std::milli>(best).count());
  }
}
