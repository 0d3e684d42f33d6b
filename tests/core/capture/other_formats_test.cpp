// Decoded tables, oscilloscopes' CSV, DSView sessions, and the formats that are only named.
#include <random>

#include "formats/file_kind.hpp"
#include "replayed.hpp"
#include "zip_writer.hpp"

namespace segscope {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::StartsWith;

using Frames = std::vector<Bytes>;
using Spell = std::string (*)(Byte);

const Frames kSpiFrames{{0x40}, {0xC0, 0x3F, 0x00, 0x06}, {0x8F}, {0x42, 0x01, 0x00, 0x00, 0x00}};
const Frames kTm1650Frames{{0x48, 0x01}, {0x68, 0x06}, {0x6A, 0x5B}, {0x6A, 0x4F}, {0x49, 0x54}};

std::string in_hex(Byte value) { return format("0x{}", {Hex{value}}); }
std::string in_decimal(Byte value) { return format("{}", {value}); }
std::string in_ascii(Byte value) {
  return value > '\'' && value < 0x7F ? std::string(1, static_cast<char>(value)) : format("'{}'", {value});
}
std::string in_both(Byte value) { return format("{} ({})", {in_ascii(value), in_hex(value)}); }

Frames bit_reversed(Frames frames) {
  for (Bytes& frame : frames) std::transform(frame.begin(), frame.end(), frame.begin(), reversed);
  return frames;
}

/// Every layout of an SPI decoder's output.
Names spi_tables(const Frames& frames, Spell spell) {
  Names tables{"name,type,start_time,duration,\"mosi\",\"miso\"\n",
               "Time [s],Packet ID,MOSI,MISO\n",
               "Time [s],Packet ID,MOSI,MISO\n",
               "",
               "",
               "Id,Time[ns],1:SPI: MOSI transfer\n"};
  for (std::size_t index = 0; index < frames.size(); ++index) {
    append(tables[0], "\"SPI\",\"enable\",{}.0,4e-08,,\n", {index});
    for (const Byte value : frames[index]) {
      append(tables[0], "\"SPI\",\"result\",{}.1,0.00008,{},{}\n", {index, spell(value), spell(0xFF)});
      append(tables[1], "{0}.1,{0},{1},\n", {index, spell(value)});
      append(tables[2], "{0}.1,{0},{1},{2}\n", {index, spell(0), spell(value)});
    }
    append(tables[0], "\"SPI\",\"disable\",{}.2,4e-08,,\n", {index});
    append(tables[3], "spi-1: {}\n", {hex_bytes(frames[index])});
    append(tables[4], "{0}00-{0}99 SPI: MOSI transfers: {1}\n", {index, hex_bytes(frames[index])});
    append(tables[5], "{0},{0}000000.00,{1}\n", {index, hex_bytes(frames[index])});
  }
  return tables;
}

/// The same for I²C. With `shift` 1 the addresses have 7 bits.
Names i2c_tables(const Frames& frames, Spell spell, unsigned shift) {
  Names tables{"name,type,start_time,duration,\"ack\",\"address\",\"read\",\"data\"\n",
               "Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK\n",
               "Time [s], Analyzer Name, Decoded Protocol Result\n", "", ""};
  for (std::size_t index = 0; index < frames.size(); ++index) {
    const bool reads = bit_of(frames[index][0], 0);
    const auto address = static_cast<Byte>(frames[index][0] >> shift);
    const char* way = reads ? "read" : "write";
    append(tables[0], "\"I2C\",\"start\",{0}.0,1e-7,,,,\n\"I2C\",\"address\",{0}.1,1e-4,true,{1},{2},\n",
           {index, spell(address), reads ? "true" : "false"});
    append(tables[2], "{}.1,I2C,Setup {} to [{}] + ACK\n", {index, reads ? "Read" : "Write", spell(address)});
    append(tables[3], "i2c-1: Start\ni2c-1: 0\ni2c-1: Address {}: {}\ni2c-1: ACK\n", {way, Hex{address}});
    append(tables[4], "i2c-1: Address {}: {}\n", {way, Hex{address}});
    for (const Byte value : std::span(frames[index]).subspan(1)) {
      append(tables[0], "\"I2C\",\"data\",{}.2,1e-4,true,,,{}\n", {index, spell(value)});
      append(tables[1], "{0}.2,{0},{1},{2},{3},ACK\n",
             {index, spell(address), spell(value), reads ? "Read" : "Write"});
      append(tables[2], "{}.2,I2C,{} + ACK\n", {index, spell(value)});
      append(tables[3], "i2c-1: Data {}: {}\ni2c-1: ACK\n", {way, Hex{value}});
      append(tables[4], "i2c-1: Data {}: {}\n", {way, Hex{value}});
    }
    append(tables[0], "\"I2C\",\"stop\",{}.3,1e-7,,,,\n", {index});
    tables[3] += "i2c-1: Stop\n";
  }
  return tables;
}

TEST(DecodedTable, ReadsSpiInAnyLayoutRadixAndBitOrder) {
  for (const Spell spell : {in_hex, in_decimal, in_ascii, in_both}) {
    for (const std::string& table : spi_tables(kSpiFrames, spell)) {
      const Replayed replay(table, "TM1638", {}, 41);
      EXPECT_EQ(replay.outcome(), kOutcome) << table;
      EXPECT_THAT(replay.codes(), IsEmpty()) << table;
      EXPECT_STREQ(replay->info().format, "decoded table");
    }
    for (const std::string& table : spi_tables(bit_reversed(kSpiFrames), spell)) {
      EXPECT_EQ(Replayed(table, "").outcome(), kOutcome) << table;
      EXPECT_THAT(Replayed(table).codes(), ElementsAre("bit-order")) << table;
    }
  }
}

const Frames kMax7219Frames{{0x0B, 0x01}, {0x09, 0x03}, {0x01, 0x02}, {0x02, 0x04}, {0x0C, 0x01}};

/// The same words to each of two chained chips in turn, the nearer first.
Frames for_two_chips(const Frames& frames) {
  Frames chained;
  for (const Bytes& word : frames) {
    chained.push_back({0, 0, word[0], word[1]});
    chained.push_back({word[0], word[1], 0, 0});
  }
  return chained;
}

/// The layouts of a decoder that is set to 16 bits. sigrok's pads a word to only two digits.
Names word_tables(const Frames& frames, bool low_bit_first) {
  Names tables{"name,type,start_time,duration,\"mosi\"\n", "Time [s],Packet ID,MOSI,MISO\n", ""};
  for (std::size_t index = 0; index < frames.size(); ++index) {
    append(tables[0], "\"SPI\",\"enable\",{}.0,4e-08,\n", {index});
    tables[2] += "spi-1:";
    for (std::size_t at = 0; at < frames[index].size(); at += 2) {
      const Byte high = low_bit_first ? reversed(frames[index][at + 1]) : frames[index][at];
      const Byte low = low_bit_first ? reversed(frames[index][at]) : frames[index][at + 1];
      const std::string digits = format("{}{}", {Hex{high}, Hex{low}});
      append(tables[0], "\"SPI\",\"result\",{}.1,0.00008,0x{}\n", {index, digits});
      append(tables[1], "{0}.1,{0},{1},65535\n", {index, high << 8 | low});
      tables[2] += " " + digits.substr(std::min<std::size_t>(digits.find_first_not_of('0'), 2));
    }
    append(tables[0], "\"SPI\",\"disable\",{}.2,4e-08,\n", {index});
    tables[2] += "\n";
  }
  return tables;
}

TEST(DecodedTable, ReadsAMax7219sBytesOrWordsInEitherBitOrder) {
  for (const Frames& frames : {kMax7219Frames, for_two_chips(kMax7219Frames)}) {
    for (const bool low_bit_first : {false, true}) {
      Names tables = word_tables(frames, low_bit_first);
      tables.push_back(spi_tables(low_bit_first ? bit_reversed(frames) : frames, in_hex)[0]);
      for (const std::string& table : tables) {
        const Replayed replay(table, "");
        ASSERT_EQ(replay.outcome(), "      42|") << table;
        EXPECT_EQ(replay.chip(), "MAX7219") << table;
        EXPECT_EQ(replay->bus().circuit().size() * 2, frames[0].size()) << table;
        EXPECT_THAT(replay.faults(), IsEmpty()) << table;
        EXPECT_EQ(has(replay.said(), "take the high bit (MSB) first"), low_bit_first) << table;
      }
    }
  }
}

TEST(DecodedTable, SaysWhatItCannotKnowOfWords) {
  EXPECT_THAT(Replayed(word_tables(kMax7219Frames, false)[2], "").said(), HasSubstr("If chips are chained"));
  EXPECT_THAT(Replayed("spi-1: 3FC0 600\nspi-1: 5BC4 4F00\n", "").said(),
              HasSubstr("Set the analyser to 8 bits"));
  EXPECT_THAT(Replayed("spi-1: C01\nspi-1: B07\nspi-1: C01 B07\n", "").said(), HasSubstr("each byte twice"));
}

TEST(DecodedTable, ReadsI2cWithAddressesOfEitherWidth) {
  for (const Spell spell : {in_hex, in_decimal, in_ascii}) {
    for (const unsigned shift : {0U, 1U}) {
      for (const std::string& table : i2c_tables(kTm1650Frames, spell, shift)) {
        const Replayed replay(table, "");
        EXPECT_EQ(replay.outcome(), "13  |54") << table;
        EXPECT_THAT(replay.faults(), IsEmpty()) << table;
      }
    }
  }
}

TEST(DecodedTable, TurnsRoundATm1637sBytesFromAnI2cDecoder) {
  for (const unsigned shift : {0U, 1U}) {
    for (const std::string& table :
         i2c_tables(bit_reversed({{0x40}, {0xC0, 0x06, 0x5B}, {0x8F}}), in_hex, shift)) {
      const Replayed replay(table, "");
      EXPECT_EQ(replay.chip(), "TM1637") << table;
      EXPECT_EQ(replay.outcome(), "12  |") << table;
      EXPECT_THAT(replay.said(), HasSubstr("bit-reversed")) << table;
      EXPECT_THAT(replay.faults(), IsEmpty()) << table;
    }
  }
}

TEST(DecodedTable, NamesWhatIsWrong) {
  for (const char* table :
       {"spi-1: 40\nspi-1: C0\nspi-1: 3F\n", "Time [s],Packet ID,MOSI,MISO\n0.1,0,0x40,\n0.2,0,0xC0,\n",
        "Time [s],Packet "
        "ID,Address,Data,Read/Write,ACK/NAK\n0.1,,0x50,0xC0,Write,ACK\n0.2,,0x50,0x06,Write,ACK\n"})
    EXPECT_THAT(Replayed(table).outcome(), HasSubstr("where each frame ends")) << table;
  const std::string table = spi_tables(kSpiFrames, in_hex)[1];
  EXPECT_THAT(Replayed(replaced(table, "0x3F", "x")).outcome(), HasSubstr("\"x\" is no byte"));
  EXPECT_THAT(Replayed(replaced(table, "0x3F", "0x13F")).outcome(), HasSubstr("is no byte"));
  EXPECT_THAT(Replayed(i2c_tables(kTm1650Frames, in_hex, 1)[0]).outcome(),
              HasSubstr("looks like a TM1650's"));
  EXPECT_THAT(Replayed("spi-1: " + hex_bytes(Bytes(kLongestListedFrame + 1)) + "\n").outcome(),
              HasSubstr("over 65,536 bytes"));
  EXPECT_THAT(Replayed(replaced(table, "2.1,", "#DIV/0!,")).outcome(), HasSubstr("is no time"));
  EXPECT_EQ(Replayed("```\n" + replaced(table, "MISO\n", "MISO\ns,-,-,-\n") + "```\n").outcome(), kOutcome);
  EXPECT_THAT(Replayed("spi-1: C0 3F\nspi-2: C0 06\nspi-1: 8F\n").said(), HasSubstr("only the first's"));
  EXPECT_THAT(Replayed("spi-1: C0\nspi-1: 3F\nspi-1: C0 3F\n").outcome(), HasSubstr("each byte twice"));
  EXPECT_STREQ(file_kind("spi-1: C0 3F\n", "post.txt"), "capture");
}

/// The levels of kTraffic's first frames, at 4 MHz.
std::vector<Levels> level_samples() {
  std::vector<Levels> levels;
  for (const Change& change : changes_of("40\nC0 3F 00 06\n8F")) {
    levels.resize(change.time / 250, levels.empty() ? 7 : levels.back());
    levels.push_back(change.levels);
  }
  return levels;
}

/// Slow edges and noise, and a fourth channel with noise alone. `row` takes a sample's number, time and
/// voltages.
std::string scope_csv(std::string text, const char* row, double high = 3.3, double low = 0) {
  std::mt19937 random(1);
  std::array volts{high, high, high, low};
  int sample = 0;
  for (const Levels levels : level_samples()) {
    Names cells(volts.size());
    for (std::size_t line = 0; line < volts.size(); ++line) {
      volts[line] += ((line < 3 && (levels >> line & 1U) != 0 ? high : low) - volts[line]) * 0.8;
      const double noisy = volts[line] + (high - low) * (static_cast<double>(random() % 100) - 50) / 1000;
      cells[line] = format("{}e-3", {std::llround(noisy * 1000)});
    }
    append(text, row, {sample, format("{}e-9", {sample * 250 - 10'000}), join(cells, ",")});
    ++sample;
  }
  return text;
}

TEST(ScopeCsv, ReadsEachMakersLayout) {
  const std::pair<const char*, const char*> layouts[] = {
      {"X,CH1,CH2,CH3,CH4,Start,Increment,\nSequence,Volt,Volt,Volt,Volt,-1.0e-05,2.500000e-07\n",
       "{0},{2},\n"},
      {"CH1V,CH2V,CH3V,CH4V,t0 = -1e-05, tInc = 2.5e-07,\n", "{2},,\n"},
      {"Time(s),CH1V,CH2V,CH3V,CH4V\n", "{1},{2}\n"},
      {"x-axis,1,2,3,4\nsecond,Volt,Volt,Volt,Volt\n", "{1},{2}\n"},
      {"Record Length,Analog:1400\nVertical "
       "Scale,1.0,1.0,1.0,1.0\nSource,CH1,CH2,CH3,CH4\nSecond,Value,Value,Value,Value\n",
       "{1},{2}\n"},
      {"Model,MSO2024\nSample Interval,2.5e-07\nProbe "
       "Attenuation,10,10,10,10\nLabel,,,,\nTIME,CH1,CH2,CH3,CH4\n",
       "{1},{2}\n"},
      {"Time,Channel A,Channel B,Channel C,Channel D\n(s),(V),(V),(V),(V)\n\n", "{1},{2}\n"}};
  for (const auto& [head, row] : layouts) {
    const Replayed replay(scope_csv(head, row), "TM1638", {}, 1000);
    EXPECT_EQ(replay.outcome(), "01      |") << head;
    EXPECT_THAT(replay.codes(), IsEmpty()) << head;
    EXPECT_EQ(replay->resolution(), 250) << head;
    EXPECT_STREQ(replay->info().format, "oscilloscope CSV");
  }
}

TEST(ScopeCsv, FindsTheThresholdOrTakesOne) {
  const char* head = "Time (s),CH1 (V),CH2 (V),CH3 (V),CH4 (V)\n";
  for (const auto& [high, low] : {std::pair{5.0, 0.0}, {0.33, 0.0}, {50.0, 0.0}, {1.5, -1.8}})
    EXPECT_EQ(Replayed(scope_csv(head, "{1},{2}\n", high, low)).outcome(), "01      |") << high;
  const std::string csv = scope_csv(head, "{1},{2}\n");
  EXPECT_EQ(Replayed(csv, "TM1638", {.threshold = 1.4}).outcome(), "01      |");
  EXPECT_THAT(Replayed(csv, "TM1638", {.threshold = 4.0}).outcome(), HasSubstr("edges on 0 channels"));
  EXPECT_THAT(Replayed(csv + "1,3,3,oops,3\n").outcome(), HasSubstr("is no voltage"));
}

std::vector<Member> dsview_members(std::size_t block_bytes) {
  const std::vector<Levels> levels = level_samples();
  std::vector<Member> members{
      {"header",
       format("[version]\nversion = 2\n[header]\ndevice mode = 0\ntotal samples = {}\nsamplerate = 4 MHz\n"
              "probe0 = 0\nprobe3 = clk\nprobe6 = 6\n",
              {levels.size()})}};
  for (unsigned line = 0; line < 3; ++line) {
    std::string bits((levels.size() + 7) / 8, 0);
    for (std::size_t at = 0; at < levels.size(); ++at)
      bits[at / 8] = static_cast<char>(bits[at / 8] | (levels[at] >> line & 1U) << at % 8);
    for (std::size_t at = 0; at < bits.size(); at += block_bytes)
      members.push_back({format("L-{}/{}", {3 * line, at / block_bytes}), bits.substr(at, block_bytes)});
  }
  return members;
}

TEST(DsViewSession, JoinsItsBlocks) {
  for (const std::size_t block_bytes : {4096, 8, 5}) {
    const Replayed replay(zip_of(dsview_members(block_bytes)), "TM1638", {}, 37);
    EXPECT_EQ(replay.outcome(), "01      |") << block_bytes;
    EXPECT_THAT(replay.codes(), IsEmpty());
    EXPECT_EQ(replay.map(), "STB=0,CLK=clk,DIO=6");
    EXPECT_STREQ(replay->info().format, "DSView session");
  }
}

TEST(DsViewSession, NamesWhatIsWrong) {
  const auto outcome = [](auto change) {
    std::vector<Member> members = dsview_members(16);
    change(members);
    return Replayed(zip_of(members)).outcome();
  };
  EXPECT_THAT(outcome([](auto& members) { members.pop_back(); }), HasSubstr("lacks a block of channel 6"));
  EXPECT_THAT(outcome([](auto& members) { members[1].data.pop_back(); }), HasSubstr("differ in length"));
  EXPECT_THAT(outcome([](auto& members) { members[1].stated_size = 5'000'000; }),
              AllOf(StartsWith("limit"), HasSubstr("over 4 MB")));
  EXPECT_THAT(outcome([](auto& members) { members[0].data += "device mode = 1\n"; }),
              HasSubstr("of an oscilloscope"));
}

TEST(OtherFormats, AreNamedWithWhatToExport) {
  using namespace std::string_literals;
  EXPECT_THAT(Replayed(zip_of({{"meta.json", "{}"}})).said(),
              AllOf(HasSubstr(".sal"), HasSubstr("Export Raw Data")));
  EXPECT_THAT(Replayed("\x7F\x01\x0A\x01\x0A"
                       "Data save2")
                  .said(),
              AllOf(HasSubstr(".logicdata"), HasSubstr("CSV")));
  EXPECT_THAT(Replayed(";Rate: 1000000\n;Channels: 8\n00000007@0\n00000006@12\n").said(),
              AllOf(HasSubstr(".ols"), HasSubstr("VCD")));
  EXPECT_THAT(Replayed("\0\0\0\0\0\0\0\x01\x49\0"s).said(), AllOf(HasSubstr("FST"), HasSubstr("fst2vcd")));
  EXPECT_THAT(Replayed("\xFE\0\0\0\1\2"s, "", {.file_name = "dump.FST"}).said(), HasSubstr("FST"));
}

}  // namespace
}  // namespace segscope
