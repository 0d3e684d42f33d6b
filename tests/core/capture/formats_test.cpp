#include <functional>

#include "replayed.hpp"
#include "zip_writer.hpp"

namespace segscope {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::StartsWith;

std::string plain_vcd() { return vcd_of(changes_of(kTraffic), {"STB", "CLK", "DIO"}); }

std::string decimal(Nanos time, int places) {
  std::string text = time < 0 ? "-" : "";
  append_decimal(text, std::abs(time), places);
  return text;
}

std::string csv(const std::string& head, const char* row, const std::function<std::string(Nanos)>& time) {
  std::string text = head;
  for (const Change& change : changes_of(kTraffic))
    append(text, row,
           {time(change.time), change.levels & 1U, change.levels >> 1U & 1U, change.levels >> 2U & 1U});
  return text;
}

std::string seconds(Nanos time) { return decimal(time, 9); }
std::string plain_csv() { return csv("Time [s],STB,CLK,DIO\n", "{},{},{},{}\n", seconds); }

/// A byte for each sample at 2 MHz.
std::string samples() {
  std::string bytes;
  for (const Change& change : changes_of(kTraffic)) {
    bytes.resize(change.time / 500, bytes.empty() ? '\7' : bytes.back());
    bytes += static_cast<char>(change.levels & 7U);
  }
  return bytes;
}

std::string utf16(const std::string& text, bool big_endian) {
  std::string wide;
  for (const char c : text) wide += big_endian ? std::string{'\0', c} : std::string{c, '\0'};
  return wide;
}

Member metadata(int width = 1) {
  return {"metadata", format("[device 1]\ncapturefile=logic-1\nsamplerate=2 MHz\nunitsize={}\n"
                             "probe{}=D0\nprobe{}=D1\nprobe{}=D2\n",
                             {width, width * 8 - 7, width * 8 - 6, width * 8 - 5})};
}

void expect_reads_right(const std::string& file) {
  for (const std::size_t piece : {Replay::kBlock, std::size_t{37}}) {
    const Replayed replay(file, "TM1638", {}, piece);
    EXPECT_EQ(replay.outcome(), kOutcome) << file.substr(0, 300);
    EXPECT_THAT(replay.codes(), testing::IsEmpty()) << file.substr(0, 300);
    const Nanos end = changes_of(kTraffic).back().time;
    EXPECT_NEAR(replay->bus().now(), end, 2 * kMicro) << file.substr(0, 300);
  }
}

void expect_refused(const std::string& file, const char* cause, const char* code = "bad-capture") {
  EXPECT_THAT(Replayed(file).outcome(), AllOf(StartsWith(code), HasSubstr(cause)));
}

TEST(CaptureText, ReadsAnyEncodingAndLineEnd) {
  for (const std::string& text : {plain_vcd(), plain_csv()}) {
    const std::string crlf = replaced(text, "\n", "\r\n");
    for (const std::string& file :
         {text, crlf, replaced(text, "\n", "\r"), "\xEF\xBB\xBF" + text, text.substr(0, text.size() - 1),
          "\xFF\xFE" + utf16(crlf, false), "\xFE\xFF" + utf16(text, true), utf16(text, false)})
      expect_reads_right(file);
  }
}

TEST(Vcd, ReadsWhatAnalysersAndSimulatorsWrite) {
  const std::string vcd = plain_vcd();
  expect_reads_right(replaced(vcd, "\n", " "));
  // Wokwi repeats #0, and may set a signal twice at one time.
  expect_reads_right(replaced(replaced(vcd, "#0\n", "#0\n0a\n#0\n"), "1b\n", "0b\n1b\n"));
  expect_reads_right(replaced(replaced(vcd, "1c\n", "zc\n"), "#0\n", "$dumpvars xa xb xc $end\n#0\n"));
  expect_reads_right(replaced(replaced(replaced(vcd, "0b\n", "b0 !#\n"), "1b\n", "b1 !#\n"), " b ", " !# "));
  expect_reads_right(replaced(vcd, "\n1a", "\n$comment #1 0a $end 1a"));
}

TEST(Vcd, ScalesItsTimes) {
  std::vector<Change> changes = changes_of(kTraffic);
  for (Change& change : changes) change.time *= 1'000'000;
  expect_reads_right(replaced(vcd_of(changes, {"STB", "CLK", "DIO"}), "1 ns", "\n 1fs\n"));
}

TEST(Vcd, FindsTheBusInAVector) {
  std::string vcd =
      "$timescale 1ns $end $scope module avr $end $var wire 8 p PORTB [7:0] $end $enddefinitions $end\n";
  for (const Change& change : changes_of(kTraffic))
    append(vcd, "#{} b{}{}{}00 p\n",
           {change.time, change.levels & 1U, change.levels >> 1U & 1U, change.levels >> 2U & 1U});
  expect_reads_right(vcd);
  EXPECT_EQ(Replayed(vcd).map(), "STB=PORTB[4],CLK=PORTB[3],DIO=PORTB[2]");
}

TEST(Vcd, NamesWhatIsWrong) {
  const std::string vcd = plain_vcd();
  expect_refused(vcd.substr(0, 60), "cut short");
  expect_refused(vcd + "#12", "cut short");
  expect_refused(vcd + "1", "cut short");
  expect_refused(vcd + "#5\n", "Time goes back");
  expect_refused(vcd + "1q\n", "No $var declares");
  expect_refused(replaced(vcd, "$timescale 1 ns $end", ""), "no $timescale");
  expect_refused(vcd.substr(0, vcd.find('#')), "no samples");
  expect_refused(replaced(vcd, "1 ns", "100 s"), "100 days", "limit");
  EXPECT_EQ(Replayed(replaced(vcd, "#0\n", "#0\n?\n"))->diagnostics()[0].place.line, 8);
}

TEST(Csv, ReadsEachAnalysersExport) {
  expect_reads_right(csv("Time[s], Channel 0, Channel 1, Channel 2\n", "{}, {}, {}, {}\n", seconds));
  expect_reads_right(csv("Time [s],Channel 0,Channel 1,Channel 2\r\n", "{},{},{},{}\r\n",
                         [](Nanos time) { return seconds(time - 5 * kMilli); }));
  expect_reads_right(csv("Time [s],STB,CLK,DIO\n", "{}+01:00,{},{},{}\n", [](Nanos time) {
    const Nanos at = time + 995 * kMilli;
    return at < kSecond ? "2025-12-31T23:59:5" + seconds(9 * kSecond + at)
                        : "2026-01-01T00:00:0" + seconds(at - kSecond);
  }));
  expect_reads_right(csv(
      "; CSV, generated by libsigrok4DSL\n; Channels (3/16)\n; Sample rate: 10 MHz\nTime(s), D0, D1, D2\n",
      "{}e-09,{},{},{}\n", [](Nanos time) { return decimal(time, 0); }));
  const std::string sigrok = "; CSV generated by libsigrok 0.5.2\n; Channels (3/8): STB, CLK, DIO\n";
  for (const char* header : {"nanoseconds,logic,logic,logic\n", "Time,STB,CLK,DIO\n"})
    expect_reads_right(csv(sigrok + "; Samplerate: 10 MHz\n" + header, "{},{},{},{}\n",
                           [](Nanos time) { return decimal(time, 0); }));

  std::string rows;
  for (const char sample : samples()) append(rows, "{},{},{}\n", {sample & 1, sample >> 1 & 1, sample >> 2});
  EXPECT_EQ(Replayed(sigrok + "; Samplerate: 2 MHz\nlogic,logic,logic\n" + rows).map(),
            "STB=STB,CLK=CLK,DIO=DIO");
  EXPECT_EQ(Replayed(rows, "TM1638", {.sample_rate = 2e6}).outcome(), kOutcome);
  expect_refused(rows, "no sample rate");
}

TEST(Csv, ReadsWhatASpreadsheetSaves) {
  const auto comma = [](Nanos time) { return replaced(seconds(time), ".", ","); };
  expect_reads_right(csv("sep=;\nTime [s];STB;CLK;DIO\n", "{};{};{};{}\n", comma));
  expect_reads_right(csv("\"Time [s]\",\"STB\",\"CLK\",\"DIO\"\n", "\"{}\",\"{}\",\"{}\",\"{}\"\n", comma));
  expect_reads_right(
      csv("My capture\t\t\n\nTime [s]\tSTB\tCLK\tDIO\t\n", "{}\t{},00\t{},00\t{},00\t\n\t\t\n", comma));
  expect_reads_right(csv("\"; Sample rate: 10 MHz\";;;\n;Time;STB;CLK;DIO;Note\n;ms;-;-;-;-\n",
                         ";{};{};{};{};ok\n", [](Nanos time) { return decimal(time, 6); }));
  expect_reads_right(
      csv("STB,CLK,DIO,Time (\xB5s)\n", "{1},{2},{3},{0}\n", [](Nanos time) { return decimal(time, 3); }));
}

TEST(Csv, TakesAHeadersNamesBeforeSigroksComment) {
  const std::string head = "; CSV generated by libsigrok 0.5.2\n; Channels (3/8): STB, CLK, DIO\n";
  const std::string moved = csv(head + "DIO,CLK,STB,Time [s]\n", "{3},{2},{1},{0}\n", seconds);
  expect_reads_right(moved);
  EXPECT_EQ(Replayed(csv(head + "Time [s],CS,SCK,MOSI\n", "{},{},{},{}\n", seconds)).map(),
            "STB=CS,CLK=SCK,DIO=MOSI");
}

TEST(Csv, ProvesNoTimingFaultFromTimesRoundedToZero) {
  for (const char* zero : {"0", "0.00"}) {
    const std::string table = csv("Time [s],STB,CLK,DIO\n", "{},{},{},{}\n", [&](Nanos) { return zero; });
    expect_refused(table, "every row has the time 0");
    const Replayed longer(table + "0.05,1,1,1\n");
    EXPECT_EQ(longer.outcome(), kOutcome);
    EXPECT_THAT(longer.faults(), testing::IsEmpty());
  }
}

TEST(Csv, ReadsNumbersExactly) {
  const auto nanos = [](const char* text) { return parse_scaled(text, 9).value_or(Reading{-1}).value; };
  EXPECT_EQ(nanos("1.409599500000000"), 1'409'599'500);
  EXPECT_EQ(nanos("-1,25E-06"), -1250);
  EXPECT_EQ(nanos("1769781969.197352115"), 1'769'781'969'197'352'115);
  EXPECT_EQ(nanos("0.0000000416667"), 42);
  EXPECT_EQ(nanos("1.234.5"), -1);
  EXPECT_EQ(nanos("1e99"), -1);
}

TEST(Csv, NamesWhatIsWrong) {
  const std::string table = plain_csv();
  expect_refused(table + "1.0,1", "cut short");
  expect_refused(table + "1.0,1,2,1\n", "\"2\" in the column \"CLK\"");
  expect_refused(table + "#DIV/0!,1,0,1\n", "is no time");
  expect_refused("Time [s],A,B,C,D\nn/a,1,1,1,1\n0.1,0,1,1,1\n", "is no time");
  expect_refused(table + "0.001,1,1,1\n", "earlier than");
  expect_refused(csv("Time,STB,CLK,DIO\n", "{},{},{},{}\n", [](Nanos time) { return decimal(time, 0); }),
                 "no known unit");
  expect_refused("Time [ns];A;B\n0;1;1\n5,000;0;1\n", "thousands separator");
  expect_refused("Time [s],Packet ID,MOSI,MISO\n0.001,0,0x40,0x00\n", "decoded bytes");
  expect_refused("name,type,start_time,duration,mosi\nSPI,result,0.1,0.2,0x40\n", "decoded bytes");
  expect_refused("Time [s],A,B\n0.0,3.3,0.2\n0.1,3.2,0.1\n", "edges on 0 channels");
}

TEST(SigrokSession, JoinsItsPartsInOrder) {
  const std::string bytes = samples();
  expect_reads_right(zip_of({{"logic-1", bytes}, metadata()}));
  std::string wide;
  for (const char sample : bytes) wide += std::string{'\0', '\0', sample};
  std::vector<Member> members{metadata(3)};
  constexpr std::size_t kPart = 5000;
  for (std::size_t at = 0; at < wide.size(); at += kPart)
    members.insert(members.begin(), {format("logic-1-{}", {at / kPart + 1}), wide.substr(at, kPart)});
  expect_reads_right(zip_of(members));
}

TEST(SigrokSession, NamesWhatIsWrong) {
  std::string file = zip_of({{"logic-1-1", samples()}, metadata()});
  expect_refused(file.substr(0, file.size() - 30), "cut short");
  file[60] = static_cast<char>(~file[60]);
  expect_refused(file, "damaged");
  expect_refused(zip_of({metadata(), {"logic-1-2", samples()}}), "lacks part 1");
  expect_refused(zip_of({metadata(), {"logic-1-1", samples(), 100}}), "past its stated size");
  expect_refused(zip_of({metadata(), {"logic-1-1", "", 3'000'000'000}, {"logic-1-2", "", 3'000'000'000}}),
                 "over 4 GB", "limit");
  expect_refused(zip_of({{"meta.json", "{}"}}), "Saleae");
  expect_refused(zip_of({{"[Content_Types].xml", ""}}), "spreadsheet");
}

TEST(Capture, RefusesOtherFilesByName) {
  expect_refused("", "empty");
  expect_refused(kTraffic, "no capture");
  expect_refused("\x1F\x8B\x08", "gzip");
  expect_refused(std::string("\x7F\x45\x4C\x46\2\1\1\0\0\0", 10), "binary data");
  const Replay huge(kMaxCaptureBytes + 1, load_board(*all_chips()[0]));
  EXPECT_TRUE(huge.done());
  EXPECT_THAT(codes_of(huge.diagnostics()), testing::ElementsAre("limit"));
}

}  // namespace
}  // namespace segscope
