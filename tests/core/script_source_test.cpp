// Time after the script's end, rewinding, and properties that hold for any script.
#include <rapidcheck.h>
#include <rapidcheck/detail/TestListenerAdapter.h>

#include "diagnostics/wording.hpp"
#include "examples/examples.hpp"
#include "wanted.hpp"

namespace segscope {
namespace {

Key key_of(const ScriptSource& source, const char* name) { return source.bus().circuit().find_key(name); }
void pass_time(ScriptSource& source, Nanos time) { source.run_until(source.bus().now() + time); }

TEST(LiveScript, WithNoLoopTheHostReadsOnceForEachChangeOfAKey) {
  struct Row {
    const char* script;
    const char* key;
    const char* reads;
  };
  for (const Row& row : {Row{"", "S1", "01 00 00 00 / 00 00 00 00"},
                         {"chip TT1638X", "S8", "00 00 00 10 / 00 00 00 00"},
                         {"chip TTR38OA1F", "TP3", "08 / 00"},
                         {"chip TM1649", "K0-KS1", "08 00 00 00 / 00 00 00 00"},
                         {"chip TM1649", "KEY1", "FE A1 / FF A0"},
                         {"chip TM1649\nstrap OMS gnd", "KEY3", "05 / 0F"},
                         {"chip TM1748", "KEY2", "02 / 00"},
                         {"chip TM1637", "K1-KS1", "F7 / FF"},
                         {"chip TM1650\n48 01", "KI1-DIG1", "44 / 04"},
                         {"chip TM1628", "K1-KS1", "01 00 00 00 00 / 00 00 00 00 00"}}) {
    Scripted run(row.script);
    for (const bool down : {true, false}) {
      run.set_key(key_of(run, row.key), down);
      pass_time(run, kSecond);
    }
    EXPECT_EQ(run.reads(), row.reads) << row.script;
    EXPECT_EQ(run.faults(), Names{});
  }
}

TEST(LiveScript, ALoopRepeatsAndSeesKeysAndItsChecksCountOnlyOnce) {
  Scripted run("8F\nloop\n42 read 1\n40\nif BYTE1 & 01\nC0 06\nend\nexpect read 00\nwait 10ms\nend");
  run.set_key(key_of(run, "S1"), true);
  pass_time(run, 100 * kMilli);
  EXPECT_EQ(run.text(), "1       ");
  EXPECT_EQ(run.bus().recorder().reads.size(), 11U);
  EXPECT_EQ(run.activity().line, 9);
  EXPECT_EQ(run.faults(), Names{});
}

TEST(LiveScript, NothingIsDueWhileNothingCanChange) {
  Scripted run("loop\nend");
  const std::int64_t revision = run.bus().revision();
  pass_time(run, 3600 * kSecond);
  EXPECT_EQ(run.bus().now(), 3600 * kSecond);
  EXPECT_EQ(run.bus().revision(), revision);
  EXPECT_EQ(run.activity().next_event, kNever);
}

TEST(LiveScript, TheConsoleSendsToTheRunningChipOrSendsNothing) {
  Scripted run("C0 06\nloop\n[0x40 D:5]\nend");
  pass_time(run, kMilli);
  EXPECT_TRUE(run.send("C2 5B").empty());
  EXPECT_THAT(run.send("C0 7F\nC0 3G"), testing::HasSubstr("is not a byte"));
  EXPECT_THAT(run.send("chip TM1637"), testing::HasSubstr("after the traffic has begun"));
  EXPECT_EQ(run.ram(), "06 00 5B");
  EXPECT_EQ(run.faults(), Names{});
}

TEST(LiveScript, MemoryStaysBoundedAndTheRecentPastCanStillBeRewound) {
  Scripted run("clock 2MHz\nloop\n42 read 1\nwait 1ms\nend");
  run.bus().limit_trace(4000);
  pass_time(run, 2500 * kMilli);
  const Trace& trace = run.bus().trace();
  EXPECT_GT(run.bus().forgotten(), 50'000U);
  EXPECT_LT(trace.samples().size(), 5000U);
  EXPECT_LT(trace.bytes.size() + trace.frames.size() + trace.marks.size(), 10'000U);
  EXPECT_LE(run.bus().recorder().reads.size(), 2000U);
  EXPECT_LT(run.diagnostics().size(), 5U);
  EXPECT_TRUE(run.bus().at(trace.frames.back().start)[0].chip->port().in_frame());
}

TEST(ScriptSource, ALoopTooLongForItsTimeIsRefusedAfterTwoPasses) {
  const Scripted run("loop\n40\nend", {}, 1000 * kSecond);
  EXPECT_EQ(run.faults(), Names{"limit"});
  EXPECT_EQ(run.bus().recorder().frame_count(), 2);
}

std::string state_of(const ModuleState& module) {
  const Chip& chip = *module.chip;
  const Sample& wires = module.pins;
  const Insides insides = chip.inspector().insides();
  std::string state = format("{} | on {} duty {} address {} shift {}/{} keys {}/{} wires {}/{}",
                             {hex_bytes(chip.display().ram), chip.display().on ? 1 : 0, chip.display().duty,
                              insides.address, chip.port().shift_register(), chip.port().bits_shifted(),
                              chip.inspector().keys_seen(), module.keys, wires.level, chip.pulled_low()});
  for (const Fact& fact : insides.facts) append(state, " {} {}", {fact.name, fact.value});
  return state;
}

TEST(Rewinding, GivesTheStateThatAFreshRunOfAnyExampleHasAtThatTime) {
  int compared = 0;
  for (const Example& example : all_examples()) {
    const Scripted whole(example.script);
    ScriptSource fresh(read_script(example.script));
    while (!fresh.run(3)) {
      // Several steps may share an instant, and rewinding gives the last of them.
      const Bus& bus = fresh.bus();
      const Nanos time = bus.now();
      const std::size_t index = whole.bus().trace().samples_until(time) - 1;
      for (int module = 0; module < bus.circuit().size(); ++module) {
        const Sample& last = whole.bus().trace().samples(module)[index];
        if (last.level != bus.module(module).pins.level ||
            whole.bus().trace().tracks[module].keys_at(index) != bus.module(module).keys)
          continue;
        ASSERT_EQ(state_of(whole.bus().at(time)[module]), state_of(bus.module(module)))
            << example.id << " at " << time;
        ++compared;
      }
    }
  }
  EXPECT_GT(compared, 1000);
}

/// Runs a RapidCheck property on a fixed seed, so that a failure can be repeated.
void expect_property(int runs, const std::function<void()>& property) {
  rc::detail::TestParams settings;
  settings.seed = 1638;
  settings.maxSuccess = runs;
  rc::detail::TestListenerAdapter quiet;
  const rc::detail::TestResult result =
      rc::detail::checkProperty(rc::detail::toProperty([&] { property(); }), {}, settings, quiet, {});
  std::ostringstream message;
  rc::detail::printResultMessage(result, message);
  EXPECT_TRUE(result.is<rc::detail::SuccessResult>()) << message.str();
}

int any_below(std::size_t end) {
  return *rc::gen::resize(rc::kNominalSize, rc::gen::inRange(0, static_cast<int>(end)));
}
template <typename List>
auto any_of(const List& list) {
  return list[static_cast<std::size_t>(any_below(list.size()))];
}

TEST(Properties, AnySpellingOfAByteReadsAsThatByte) {
  expect_property(200, [] {
    Bytes bytes(1 + any_below(12));
    std::string script = "AB";  // Bare hex, so that no other bare digits may be decimal.
    for (Byte& value : bytes) {
      value = static_cast<Byte>(any_below(256));
      std::string binary;
      for (int bit = 7; bit >= 0; --bit) binary += bit_of(value, bit) ? '1' : '0';
      const std::string word = format(
          any_of(std::array{"{0}", "0x{0}", "{0}H", "0{0}H", "${0}", "0b{1}", "B{1}"}), {Hex{value}, binary});
      script +=
          any_of(std::array{" ", ", ", "\t", " /* ; */ ", "，"}) + (any_below(2) == 0 ? word : lower(word));
    }
    const Script program = read_script(script);
    Bytes read;
    for (const Op& op : program.ops) {
      if (op.kind == Op::Kind::Write && op.place.column > 1) read.push_back(op.value);
    }
    RC_ASSERT(hex_bytes(read) == hex_bytes(bytes));
  });
}

TEST(Properties, AnyJumbleOfWordsEitherRunsOrGetsErrorsThatPointIntoIt) {
  const Names words = split(
      "\n \n \n \n 40 C0 3F 42 A0 A1 F0 0x10 63 FF.3 00:9 read r:2 4 restart [ ] { } = D d:2 repeat loop if "
      "BYTE1 & else end press "
      "release all S1 KEY1 wait 1ms text \"1\" \" pin CLK DIO 0 z clock 2MHz timing hold expect ram chip "
      "TM1748 board define digit "
      "GRID1 answer /* */ # \xFF",
      ' ');
  expect_property(500, [&] {
    std::string script;
    for (int count = any_below(12); count > 0; --count) script += any_of(words) + " ";
    const Scripted run(script);
    RC_ASSERT(run.ended());
    RC_ASSERT(run.script()->errors.empty() || run.bus().edges() == 0);
    for (const Diagnostic& error : run.script()->errors) {
      RC_ASSERT(error.place.line >= 1 && error.place.line <= std::ssize(split(script, '\n')));
      RC_ASSERT(error.place.column >= 1 && !message_of(error).empty() && !hint_of(error).empty());
    }
  });
}

TEST(Properties, WhatTheHostWritesAtAnyLegalClockLandsInRamWithNoWarning) {
  expect_property(150, [] {
    const ChipSpec& chip = *any_of(all_chips());
    std::string script =
        format("chip {}\ntiming period {}ns\n",
               {chip.name, chip.protocol.limits.clock_period->minimum + any_below(3) * any_below(50'000)});
    Ram wanted{};
    for (int writes = 1 + any_below(3); writes > 0; --writes) {
      const int address = any_below(chip.ram_size);
      Bytes data(1 + any_below(chip.ram_size - address));
      for (Byte& value : data) value = static_cast<Byte>(any_below(256));
      std::copy(data.begin(), data.end(), wanted.begin() + address);
      for (const Bytes& frame : chip.write_ram(address, data)) script += hex_bytes(frame) + "\n";
    }
    const Scripted run(script);
    RC_ASSERT(hex_bytes(run.bus().module().display().ram) == hex_bytes(wanted));
    RC_ASSERT(run.faults().empty());
  });
}

TEST(Properties, AnySetOfTm1638KeysComesBackAtAnyLegalClock) {
  expect_property(100, [] {
    std::string script =
        format("board matrix\ntiming period {}ns\n", {1000 + any_below(3) * any_below(5000)});
    Bytes wanted(4);
    for (int count = any_below(10); count > 0; --count) {
      const int input = 1 + any_below(3);
      const int scan = any_below(8);
      append(script, "press K{}-KS{}\n", {input, scan + 1});
      set_bits(wanted[scan / 2], 1U << (scan % 2 * 4 + 3 - input), true);
    }
    const Scripted run(script + "wait 4.7ms\n42 read 4");
    RC_ASSERT(run.reads() == hex_bytes(wanted));
    RC_ASSERT(run.codes().empty());
  });
}

}  // namespace
}  // namespace segscope
