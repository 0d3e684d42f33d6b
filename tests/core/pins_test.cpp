// Drives each chip's pins with no host and no script, and checks each row of the timing tables.
#include "diagnostics/wording.hpp"
#include "wanted.hpp"

namespace segscope {
namespace {

/// One chip, and open-drain wires to it.
class Wires {
 public:
  explicit Wires(const char* name)
      : spec_(*find_chip(name)), chip(spec_.create(spec_, {})), recorder({&info_, 1}, Keep::Summary, {}) {
    chip->assume_levels(levels());
  }

  void wait(Nanos time) {
    const Nanos end = recorder.now + time;
    while (chip->next_timer() <= end) {
      recorder.now = chip->next_timer();
      chip->on_timer(recorder);
      chip->set_pins(recorder, levels());
    }
    recorder.now = end;
  }
  void set(const char* line, bool high, Nanos then_wait) {
    set_bits(low_, pin(find_line(spec_, line)), !high);
    chip->set_pins(recorder, levels());
    wait(then_wait);
  }
  void set(const char* line, bool high) { set(line, high, half); }
  [[nodiscard]] bool get(const char* line) const { return bit_of(levels(), find_line(spec_, line)); }

  /// Leaves the clock high, and returns the data line's level there.
  bool clock(bool data) {
    set("CLK", false, 0);
    set("DIO", data);
    set("CLK", true);
    return get("DIO");
  }
  /// Sending FF reads a byte.
  int shift(unsigned value, bool high_first = false) {
    int read = 0;
    for (int count = 0; count < 8; ++count) {
      const int bit = high_first ? 7 - count : count;
      read |= (clock(bit_of(value, bit)) ? 1 : 0) << bit;
    }
    return read;
  }
  bool acked(unsigned value, bool high_first) {
    shift(value, high_first);
    return !clock(true);
  }
  void strobed(std::initializer_list<unsigned> bytes) {
    set("STB", false);
    for (const unsigned value : bytes) shift(value);
    set("STB", true);
  }
  void stop() {
    clock(false);
    set("DIO", true);
  }
  void touch(const char* key, Nanos then_wait) {
    chip->set_key(recorder, find_name(key_names(spec_), key), true);
    wait(then_wait);
  }

  [[nodiscard]] int ram(int address) const { return chip->display().ram[address]; }
  [[nodiscard]] std::string faults() const { return codes_in_order(recorder.diagnostics(), false); }

 private:
  [[nodiscard]] Pins levels() const { return ~(low_ | chip->pulled_low()); }

  const ChipSpec& spec_;
  ModuleInfo info_{.chip = spec_.name, .sections = &spec_.sections};
  Pins low_ = 0;

 public:
  std::unique_ptr<Chip> chip;
  Recorder recorder;
  Nanos half = 10 * kMicro;
};

constexpr std::array kThreeWire{"TM1638", "TT1638X", "TTR38OA1F", "TM1649", "TM1628"};

TEST(ThreeWirePins, BitsGoLowFirstAndAreSampledAsTheClockRises_TM1638_IX) {
  for (const char* name : kThreeWire) {
    Wires wires(name);
    wires.strobed({0xC2, 0x1D, 0x02});
    wires.strobed({0x8B});
    EXPECT_EQ(hex_bytes(std::span(wires.chip->display().ram).first(4)), "00 00 1D 02") << name;
    EXPECT_EQ(wires.chip->display().duty, 10);
    EXPECT_EQ(wires.faults(), "");
  }
}

TEST(ThreeWirePins, TheClockMayIdleLow_TM1638_IV) {
  for (const char* name : kThreeWire) {
    Wires wires(name);
    wires.set("CLK", false);
    wires.set("STB", false);
    wires.shift(0xC0);
    wires.shift(0x5B);
    wires.set("CLK", false);
    wires.set("STB", true);
    EXPECT_EQ(wires.ram(0), 0x5B) << name;
    EXPECT_EQ(wires.faults(), "");
  }
}

TEST(ThreeWirePins, TheClockIsIgnoredWhileTheStrobeIsHigh_TM1638_IV) {
  for (const char* name : kThreeWire) {
    Wires wires(name);
    wires.strobed({0xC0});
    wires.shift(0xFF);
    EXPECT_EQ(wires.ram(0), 0) << name;
    EXPECT_EQ(wires.recorder.history().idle_clocks.count, 8);
  }
}

TEST(ThreeWirePins, TheChipPullsLowIn100nsAndReleasesIn300ns_TM1638_XII) {
  Wires wires("TM1638");
  wires.touch("K2-KS1", 5 * kMilli);
  wires.set("STB", false);
  wires.shift(0x42);
  wires.set("DIO", true);
  for (const auto& [level, delay] : {std::pair{false, 100}, {true, 300}}) {
    wires.set("CLK", false, delay - 1);
    EXPECT_NE(wires.get("DIO"), level);
    wires.wait(1);
    EXPECT_EQ(wires.get("DIO"), level);
    wires.wait(kMicro);
    wires.set("CLK", true);
  }
}

TEST(ThreeWirePins, TheStrobeEndsAReadAndFreesTheLine_TM1638_V) {
  Wires wires("TM1638");
  wires.set("STB", false);
  wires.shift(0x42);
  EXPECT_EQ(wires.shift(0xFF), 0);
  wires.set("STB", true);
  EXPECT_TRUE(wires.get("DIO"));
  EXPECT_EQ(wires.faults(), "");
}

TEST(ThreeWirePins, AHostMayPullTheLineLowBetweenKeyBytes) {
  Wires wires("TM1638");
  wires.touch("K3-KS3", 5 * kMilli);
  wires.set("STB", false);
  wires.shift(0x42);
  wires.shift(0xFF);
  wires.set("DIO", false);
  EXPECT_EQ(wires.shift(0xFF), 1);
  EXPECT_EQ(wires.faults(), "");
}

TEST(Tm1637Pins, TheAckLastsFromTheEighthFallToTheNinth_InterfaceInterpretation) {
  Wires wires("TM1637");
  wires.set("DIO", false);
  wires.shift(0xC1);
  EXPECT_TRUE(wires.get("DIO"));
  wires.set("CLK", false);
  EXPECT_FALSE(wires.get("DIO"));
  wires.set("CLK", true);
  EXPECT_FALSE(wires.get("DIO"));
  wires.set("CLK", false);
  EXPECT_TRUE(wires.get("DIO"));
  EXPECT_TRUE(wires.acked(0x1D, false));
  wires.stop();
  EXPECT_EQ(wires.ram(1), 0x1D);
  EXPECT_EQ(wires.faults(), "");
}

TEST(Tm1640Pins, ThereIsNoAckAndTheChipNeverDrives_VI) {
  Wires wires("TM1640");
  wires.set("DIO", false);
  EXPECT_EQ(wires.shift(0xCF), 0xCF);
  EXPECT_EQ(wires.shift(0x1D), 0x1D);
  wires.stop();
  EXPECT_EQ(wires.ram(15), 0x1D);
  EXPECT_EQ(wires.faults(), "");
}

TEST(Tm1650Pins, BitsGoHighFirstBothWays_V) {
  Wires wires("TM1650");
  wires.set("DIO", false);
  EXPECT_TRUE(wires.acked(0x6C, true) && wires.acked(0x1D, true));
  wires.stop();
  wires.set("DIO", false);
  EXPECT_TRUE(wires.acked(0x4F, true));
  EXPECT_EQ(wires.shift(0xFF, true), 0x2E);
  EXPECT_EQ(wires.ram(2), 0x1D);
  EXPECT_EQ(wires.faults(), "");
}

TEST(Tm1748Pins, OnlyA0AndA1AreAcknowledged_6) {
  for (unsigned address = 0; address < 256; ++address) {
    Wires wires("TM1748");
    wires.set("SDA", false);
    EXPECT_EQ(wires.acked(address, true), address == 0xA0 || address == 0xA1) << address;
  }
}

TEST(Tm1748Pins, TheClockIsHeldLowFor10usAfterAnAck_6) {
  Wires wires("TM1748");
  wires.set("SDA", false);
  wires.acked(0xA0, true);
  wires.set("SCL", false, 1);
  wires.set("SCL", true, 10 * kMicro - 2);
  EXPECT_FALSE(wires.get("SCL"));
  wires.wait(1);
  EXPECT_TRUE(wires.get("SCL"));
}

TEST(Tm1748Pins, TheInterfaceResetsAfter63msWithNoClock_6) {
  for (const Nanos pause : {62 * kMilli, 63 * kMilli}) {
    Wires wires("TM1748");
    wires.set("SDA", false);
    wires.acked(0xA0, true);
    wires.acked(0xC0, true);
    wires.set("SCL", false, pause);
    const bool in_time = pause < 63 * kMilli;
    EXPECT_EQ(wires.acked(0x1D, true), in_time);
    EXPECT_EQ(wires.ram(0), in_time ? 0x1D : 0);
    EXPECT_EQ(wires.faults(), in_time ? "" : "bus-timeout");
  }
}

unsigned touch_bits(Wires& wires, int count) {
  unsigned word = 0;
  for (int bit = 0; bit < count; ++bit) {
    wires.set("BIN2", false, 20 * kMicro);
    wires.set("BIN2", true, 20 * kMicro);
    set_bits(word, 1U << bit, wires.get("BIN3"));
  }
  return word;
}

TEST(Tm1649Pins, TheDataLineCallsTheHostAndThenShiftsTheWord_SerialInterface) {
  Wires wires("TM1649");
  wires.touch("KEY2", 125 * kMilli - 1);
  EXPECT_TRUE(wires.get("BIN3"));
  wires.wait(1);
  EXPECT_FALSE(wires.get("BIN3"));
  EXPECT_EQ(touch_bits(wires, 16), 0xA1FDU);
  EXPECT_TRUE(wires.get("BIN3"));
  EXPECT_EQ(wires.faults(), "");
}

TEST(Tm1649Pins, ABrokenTouchReadStartsAgainAfter6ms_SerialInterface) {
  Wires wires("TM1649");
  touch_bits(wires, 8);
  wires.wait(5900 * kMicro);
  EXPECT_EQ(touch_bits(wires, 4), 0U);
  wires.wait(6 * kMilli);
  EXPECT_EQ(touch_bits(wires, 16), 0xA0FFU);
  EXPECT_EQ(wires.faults(), "bus-timeout");
}

/// The datasheets' figures, restated here so that a slip in the models' own tables shows.
struct Limit {
  const char* chips;
  const char* setting;
  Nanos minimum;
  const char* code;
  const char* traffic = "C0 55 AA\n40";
  const char* ram = "55 AA";
};

void expect_limits(std::initializer_list<Limit> limits) {
  for (const Limit& limit : limits) {
    for (const std::string& chip : split(limit.chips, ' ')) {
      const auto script = [&](Nanos time) {
        return format("timing {} {}ns\n{}", {limit.setting, time, limit.traffic});
      };
      expect_on(chip, script(limit.minimum), {.ram = limit.ram});
      expect_on(chip, script(limit.minimum - 1), {.ram = limit.ram, .faults = limit.code});
    }
  }
}

TEST(Timing, EachThreeWireLimitHoldsOnBothSidesAndTheDataLands_TM1638_XII_TTR38OA1F_13_TM1628_XIII) {
  constexpr const char* kAll = "TM1638 TT1638X TTR38OA1F TM1649 TM1628";
  expect_limits({{"TM1638 TT1638X TTR38OA1F TM1649", "period", 1000, "clock-rate"},
                 {"TM1628", "period", 1000, "clock-rate clock-width"},
                 {"TM1638 TT1638X TTR38OA1F TM1649", "pulse", 400, "clock-width"},
                 {"TM1628", "pulse", 500, "clock-width"},
                 {kAll, "setup", 100, "setup-time"},
                 {kAll, "hold", 100, "hold-time"},
                 {kAll, "gap", 1000, "strobe-width"},
                 {kAll, "strobe-lag", 1000, "clock-to-strobe"},
                 {kAll, "sample", 300, "early-sample", "42 read 1", ""},
                 {"TM1638 TT1638X TM1649 TM1628", "twait", 2000, "read-wait", "42 read 1", ""},
                 {"TTR38OA1F", "twait", 1000, "read-wait", "42 read 1", ""}});
  expect_run("timing pulse 1600ns\nC0 55");
  expect_run("timing pulse 1601ns\nC0 55", {.faults = "clock-width"});
}

TEST(Timing, EachTm1637AndTm1640LimitHoldsOnBothSides_TM1637_TimingCharacter_TM1640_V) {
  expect_limits({{"TM1637", "period", 2000, "clock-rate"},
                 {"TM1637", "period", 4000, "clock-rate", "42 read 1", ""},
                 {"TM1637", "twait", 1000, "read-wait", "42 read 1", ""},
                 {"TM1640", "period", 1000, "clock-rate"},
                 {"TM1637 TM1640", "pulse", 400, "clock-width"},
                 {"TM1637 TM1640", "setup", 100, "setup-time"},
                 {"TM1637 TM1640", "hold", 100, "hold-time"}});
}

TEST(Timing, EachTm1650LimitHoldsOnBothSides_VIII) {
  constexpr const char* kTwo = "68 55\n6A AA";
  expect_limits({{"TM1650", "period", 250, "clock-rate", kTwo},
                 {"TM1650", "pulse", 100, "clock-width", kTwo},
                 {"TM1650", "setup", 30, "setup-time", kTwo},
                 {"TM1650", "hold", 10, "hold-time", kTwo},
                 {"TM1650", "start-hold", 100, "hold-time", kTwo},
                 {"TM1650", "strobe-lag", 100, "setup-time", kTwo},
                 {"TM1650", "gap", 100, "frame-gap", kTwo},
                 {"TM1650", "start-setup", 100, "setup-time", "68 55 restart 6A AA"},
                 {"TM1650", "sample", 40, "early-sample", "49 read 1", ""}});
}

TEST(Timing, EachTm1748LimitAndPauseHoldsOnBothSides_5_2_And_6) {
  constexpr const char* kWrite = "A0 C0 55 AA";
  expect_limits({{"TM1748", "period", 10'000, "clock-rate clock-width", kWrite},
                 {"TM1748", "pulse", 5000, "clock-width", kWrite},
                 {"TM1748", "setup", 250, "setup-time", kWrite},
                 {"TM1748", "gap", kMilli, "frame-gap", "A0 C0 55\nA0 C1 AA"},
                 {"TM1748", "gap", 200 * kMicro, "frame-gap", "A0 BF 97\nA0 C0 55 AA"},
                 {"TM1748", "gap", 10 * kMilli, "frame-gap", "repeat 2\nA0 F0 restart A1 read 1\nend", ""}});
}

TEST(Timing, EachTouchPortLimitHoldsOnBothSides_TM1649_SwitchingCharacteristics) {
  expect_limits({{"TM1649", "touch-pulse", 20'000, "clock-width", "read touch", ""},
                 {"TM1649", "touch-period", 40'000, "clock-rate clock-width", "read touch", ""}});
  expect_on("TM1649", "clock touch 50kHz\nread touch",
            {.reads = "FF A0", .faults = "clock-rate clock-width"});
}

TEST(Timing, AClockOneHertzTooFastIsTooFast) {
  expect_run("clock 1MHz\nC0 3F\n42 read 4");
  expect_run("clock 1000001Hz\nC0 3F", {.faults = "clock-rate"});
  expect_on("TM1748", "clock 0.1MHz\nA0 C0 3F");
}

TEST(Timing, DataLandsOnEveryChipHoweverFastOrSlowTheClock) {
  for (const ChipSpec* chip : all_chips()) {
    for (const char* rate : {"20Hz", "2MHz", "10MHz", "100MHz"}) {
      std::string script = format("chip {}\nclock {}\n", {chip->name, rate});
      for (const Bytes& frame : chip->write_ram(0, Bytes{0x55, 0xFF, 0x01}))
        script += hex_bytes(frame) + "\n";
      EXPECT_EQ(Scripted(script).ram(), "55 FF 01") << script;
    }
  }
}

TEST(Timing, AHostThatSamplesEarlyReadsTheOldLevel) {
  const std::string held = "press S5\nwait 10ms\n";
  expect_run(held + "timing sample 300ns\n42 read 1", {.reads = "10"});
  expect_run(held + "timing sample 50ns\n42 read 1", {.reads = "21", .faults = "early-sample"});
}

TEST(Timing, AWarningGivesTheValueTheLimitAndTheSectionAndRepeatsAreFolded) {
  const Diagnostic found = Scripted("40\ntiming twait 1500ns\n42 read 4\n42 read 4").diagnostics().at(0);
  EXPECT_EQ(message_of(found),
            "The wait before a read (tWAIT) is 1.5 µs; the minimum is 2 µs (the datasheet's text says 2 µs, "
            "its table 1 µs)");
  EXPECT_EQ(source_of(found), "TM1638 datasheet, §XII");
  EXPECT_EQ(found.place.line, 3);
  EXPECT_EQ(found.count, 2);
}

TEST(SlowEdges, ALineNeeds069RCToRise) {
  const std::string module = "pull-up 10k 10nF\n";
  expect_on("TM1637", module + "C0 3F", {.ram = "", .faults = "slow-edge"});
  expect_on("TM1637", module + "clock 7.3kHz\nC0 3F", {.ram = "", .faults = "slow-edge"});
  expect_on("TM1637", module + "clock 7.1kHz\ntiming setup 70.4us\nC0 3F\n42 read 1",
            {.ram = "3F", .reads = "FF"});
  expect_on("TM1637", module + "pull-up ideal\nC0 3F", {.ram = "3F"});
}

TEST(SlowEdges, ASlowClockShortensTheWaitsButTheReadIsStillARead) {
  expect_run("pull-up 10k 100pF\n42 read 1",
             {.reads = "00", .faults = "clock-to-strobe clock-width read-wait"});
}

TEST(Contention, IsReportedWheneverTheHostDrivesHighAgainstTheChip) {
  for (const char* chip : kThreeWire) expect_on(chip, "42 FF", {.faults = "bus-contention"});
  expect_on("TM1637", "ack high\nC0 3F", {.ram = "3F", .notes = "bus-contention display-off"});
  expect_on("TM1650", "ack high\n68 3F", {.ram = "3F", .notes = "bus-contention display-off"});
  expect_on("TM1748", "ack high\nA0 C0 3F", {.ram = "3F", .notes = "bus-contention display-off"});
  expect_on("TM1649", "strap OMS gnd\npress KEY1\nwait 1s\npin BIN3 1", {.faults = "bus-contention"});
}

}  // namespace
}  // namespace segscope
