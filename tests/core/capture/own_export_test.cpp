// A chip behaves the same whatever drives it: a script, or the replay of that script's own VCD.
#include <random>
#include <set>

#include "replayed.hpp"
#include "run/rules.hpp"

namespace segscope {
namespace {

constexpr int kScriptsForEachChip = 25;

/// Mostly the chip's own commands, with stray bytes, broken frames and hasty timing among them.
class ScriptMaker {
 public:
  ScriptMaker(const ChipSpec& chip, unsigned seed) : chip_(chip), random_(seed) {
    for (const ByteFormat* each : chip.formats) {
      for (const std::string& sample : split(each->samples, '|')) samples_.push_back(sample);
    }
    samples_.push_back(display_on_line(chip));
    for (const Bytes& frame : chip.write_ram(0, Bytes{0x3F, 0x06})) samples_.push_back(hex_bytes(frame));
  }

  std::string make() {
    std::string script = format("chip {}\n", {chip_.name});
    chain_ = chip_.protocol.chains() ? 1 + below(3) : 1;
    append(script, "chain {}\nwait 100ms\n{}\n", {chain_, frame()});
    for (int count = 3 + below(10); count > 0; --count) script += line() + "\n";
    return script;
  }

 private:
  int below(std::size_t limit) { return static_cast<int>(random_() % limit); }
  template <typename List>
  auto any_of(const List& list) {
    return list[below(std::size(list))];
  }
  std::string any_byte() { return format("{}", {Hex{below(256)}}); }

  std::string frame() {
    Names words;
    for (int chip = 0; chip < chain_; ++chip) words.push_back(any_of(samples_));
    return join(words, " ");
  }

  std::string line() {
    const Names keys = load_board(chip_).key_names();
    switch (below(16)) {
      case 0: return any_byte();
      case 1: return any_byte() + " " + any_byte();
      case 2: return frame() + " " + any_byte();
      case 3: return format("{} {}.{}", {frame(), any_byte(), 1 + below(7)});
      case 4: return below(4) == 0 ? "order " + any_of(Names{"lsb", "msb"}) : frame();
      case 5: {
        const TimingLimit& limit = *any_of(limits_of(chip_));
        return format("timing {} {}ns", {limit.setting, std::max<Nanos>(limit.minimum / (1 + below(3)), 4)});
      }
      case 6: return keys.empty() ? frame() : format("release all\npress {}\nwait 300ms", {any_of(keys)});
      case 7: return chip_.key_read.exists() ? key_read_line(chip_) : frame();
      case 8: return chip_.protocol.family->traits.frames_on_data ? frame() + " restart " + frame() : frame();
      case 9: return format("pin {} {}", {expand_names(chip_.lines)[below(2)], below(2)});
      case 10: return below(3) == 0 ? any_of(Names{"ack high", "pull-up 10k 100pF", "clock 5MHz"}) : frame();
      case 11: return format("wait {}ms", {below(200)});
      default: return frame();
    }
  }

  const ChipSpec& chip_;
  std::mt19937 random_;
  Names samples_;
  int chain_ = 1;
};

/// A script's host also reports what it meant to do, which no wire shows.
bool needs_the_hosts_intent(const Diagnostic& found) {
  return found.code == Code::ReadWithoutCommand || found.code == Code::BusContention ||
         found.code == Code::EarlySample || found.rule == &kWritesOverChip || found.rule == &kUnheard ||
         found.rule == &kStopIsEighthBit || found.code == Code::SlowEdge;
}

/// Each protocol or timing fault that the chips reported, with how often.
std::map<std::string, std::int64_t> faults_in(const Bus& bus) {
  std::map<std::string, std::int64_t> counts;
  for (const Diagnostic& found : bus.findings()) {
    const bool is_fault = is_protocol_fault(found.code) || is_timing_fault(found.code);
    if (is_fault && !found.withdrawn && !needs_the_hosts_intent(found))
      counts[name_of(found.code)] += found.count;
  }
  return counts;
}

Names chips_and_rams(const Bus& bus) {
  Names all;
  for (const ModuleState& state : bus.modules())
    all.push_back(format("{} {}", {state.spec().name,
                                   hex_bytes(std::span(state.display().ram).first(state.spec().ram_size))}));
  return all;
}

/// Whether the host took for an answer what the chip did not send, or not yet.
bool misreads(const Scripted& run) {
  const Diagnostics found = run.bus().findings();
  return !run.bus().trace().misreads.empty() ||
         std::any_of(found.begin(), found.end(),
                     [](const Diagnostic& each) { return needs_the_hosts_intent(each); });
}

TEST(OwnExport, ReplaysToTheSameChipRamReadsAndFaults) {
  const std::vector<Board> any_chip = boards_of("");
  std::set<std::string> codes_met;
  int reads_compared = 0;
  for (const ChipSpec* chip : all_chips()) {
    ScriptMaker maker(*chip, 21);
    for (int round = 0; round < kScriptsForEachChip && !HasFailure(); ++round) {
      const std::string script = maker.make();
      SCOPED_TRACE(script);
      const Scripted run(script);
      ASSERT_THAT(run.script()->errors, testing::IsEmpty());
      const Replayed replay(exported(run.bus()), any_chip, {}, Replay::kBlock);
      ASSERT_FALSE(replay->refused()) << replay.outcome();
      EXPECT_EQ(chips_and_rams(replay->bus()), chips_and_rams(run.bus()));
      EXPECT_EQ(faults_in(replay->bus()), faults_in(run.bus()));
      for (const auto& [code, count] : faults_in(run.bus())) codes_met.insert(code);
      if (misreads(run)) continue;
      EXPECT_EQ(reads_of(replay->bus()), run.reads());
      reads_compared += run.reads().empty() ? 0 : 1;
    }
  }
  EXPECT_GT(codes_met.size(), 15U);
  EXPECT_GT(reads_compared, 50);
}

TEST(OwnExport, AStrayCommandIsNoOtherDevice) {
  const Scripted run("chip TM1650\n68 3F 6A 00\n70 66\n48 11");
  EXPECT_THAT(Replayed(exported(run.bus()), "").codes(),
              testing::ElementsAre("extra-bytes", "unknown-command"));
}

TEST(OwnExport, AnotherAnalysersCaptureCannotTellAStrayCommandFromAnotherDevice) {
  const Replayed replay(vcd_of(changes_of("chip TM1650\n68 3F\n70 66\n48 11"), {"SCL", "SDA"}), "TM1650");
  EXPECT_THAT(replay.codes(), testing::ElementsAre("other-device"));
  EXPECT_THAT(replay.said(), testing::HasSubstr("stray command"));
}

}  // namespace
}  // namespace segscope
