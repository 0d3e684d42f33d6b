#include <random>

#include "advice/advise.hpp"
#include "advice/apply.hpp"
#include "board/catalogue.hpp"
#include "diagnostics/wording.hpp"
#include "examples/examples.hpp"
#include "render/meaning.hpp"
#include "scripted.hpp"

namespace segscope {
namespace {

using testing::HasSubstr;
using testing::IsEmpty;

std::int64_t occurrences(const Diagnostics& diagnostics, const Diagnostic& like) {
  std::int64_t count = 0;
  for (const Diagnostic& found : diagnostics)
    count += found.code == like.code && found.severity() == like.severity() ? found.count : 0;
  return count;
}

Names lines_with(const std::string& script, std::string_view start) {
  Names lines = split(script, '\n');
  std::erase_if(lines, [&](const std::string& line) {
    return line.find(start) != line.find_first_not_of(' ') || line.empty();
  });
  return lines;
}

std::string without_checks(std::string_view script) {
  Names lines = split(script, '\n');
  std::erase_if(lines, [](const std::string& line) { return !lines_with(line, "expect").empty(); });
  return join(lines, "\n");
}

/// Returns how many fixes there were.
int expect_sound_fixes(const std::string& script) {
  SCOPED_TRACE(script);
  const Scripted before(script);
  const Diagnostics diagnostics = advised(before, {});
  int fixes = 0;
  for (const Diagnostic& found : diagnostics) {
    for (const Fix& fix : found.fixes) {
      SCOPED_TRACE(fix.title);
      ++fixes;
      const Scripted after(with_edits(script, fix.edits));
      EXPECT_LT(occurrences(after.diagnostics(), found), occurrences(diagnostics, found));
      for (const Diagnostic& other : after.diagnostics()) {
        const bool had_a_run = !was_refused(diagnostics);
        if (had_a_run && other.severity() == Severity::Warning) {
          EXPECT_GT(occurrences(diagnostics, other), 0) << message_of(other);
        }
      }
    }
  }
  const std::string fixed = with_every_fix(script, {});
  EXPECT_EQ(with_every_fix(fixed, {}), fixed);
  EXPECT_EQ(lines_with(fixed, "expect"), lines_with(script, "expect"));
  EXPECT_EQ(lines_with(fixed, "#"), lines_with(script, "#"));
  if (diagnostics.empty()) {
    EXPECT_EQ(fixed, script);
  }
  return fixes;
}

TEST(Fixes, AreSoundOnEveryExample) {
  int fixes = 0;
  for (const Example& example : all_examples()) fixes += expect_sound_fixes(std::string(example.script));
  EXPECT_GT(fixes, 30);
}

TEST(Fixes, LeaveMostExamplesThatWarnWithNoWarning) {
  int warned = 0;
  int cured = 0;
  for (const Example& example : all_examples()) {
    const std::string script = without_checks(example.script);
    if (Scripted(script).faults().empty()) continue;
    ++warned;
    cured += Scripted(with_every_fix(script, {})).faults().empty() ? 1 : 0;
  }
  EXPECT_GE(warned, 30);
  EXPECT_GE(cured * 31, warned * 25) << cured << " of " << warned;
}

/// Clears RAM, shows some digits, and reads the keys.
Names sound_script(const ChipSpec& chip, std::mt19937& random) {
  Ram ram{};
  std::ignore = load_board(chip).write_text(format("{}", {100 + random() % 900}), {&ram, 1});
  Names lines{format("chip {}", {chip.name}), "# A comment, which must stay."};
  for (const Bytes& frame : chip.write_ram(0, std::span(ram).first(chip.ram_size)))
    lines.push_back(hex_bytes(frame));
  lines.emplace_back(display_on_line(chip));
  if (chip.key_read.exists()) lines.emplace_back(key_read_line(chip));
  return lines;
}

void add_fault(Names& lines, std::mt19937& random) {
  const Names statements = split(
      "clock 8MHz|order msb|order lsb|pull-up 10k 1nF|timing setup 5ns|timing gap 20ns|timing twait "
      "100ns|ack high|timing sample 20ns|power-on random 3|wiat 1ms|wait 5|44|42",
      '|');
  const auto at = lines.begin() + 2 + static_cast<int>(random() % (lines.size() - 2));
  const std::size_t digit = random() % at->size();
  switch (random() % 7) {
    case 0: lines.insert(lines.begin() + 2, statements[random() % statements.size()]); break;
    case 1: lines.insert(at, statements[random() % statements.size()]); break;
    case 2: (*at)[digit] = (*at)[digit] == ' ' ? '\n' : "0123456789ABCDEFO"[random() % 17]; break;
    case 3: *at += Names{" 00", " 8F", ".5", " read 1", "0"}[random() % 5]; break;
    case 4:
      if (at + 1 != lines.end()) *at += " " + std::exchange(at[1], "wait 1us");
      break;
    case 5: *at = "wait 1us"; break;
    default: (*at)[random() % 2] = "0123456789ABCDEF"[random() % 16];
  }
}

TEST(Fixes, AreSoundOnSeededFaults) {
  std::mt19937 random(1638);
  int fixes = 0;
  for (int round = 0; round < 200; ++round) {
    Names lines = sound_script(*all_chips()[random() % all_chips().size()], random);
    ASSERT_THAT(Scripted(join(lines, "\n")).faults(), IsEmpty());
    for (unsigned faults = 1 + random() % 2; faults > 0; --faults) add_fault(lines, random);
    fixes += expect_sound_fixes(join(lines, "\n"));
  }
  EXPECT_GT(fixes, 90);
}

TEST(Fixes, KeepTheSpellingTheLineEndsAndTheEncoding) {
  EXPECT_EQ(with_every_fix("0x40\r\n0xC0 0x3F 0x00:15 // caf\xE9\r\n0x80\r\n", {}),
            "0x40\r\n0xC0 0x3F 0x00:15 // caf\xE9\r\n0x88\r\n");
  EXPECT_EQ(with_every_fix("\xEF\xBB\xBF"
                           "C0 3F 00:15\r\n",
                           {}),
            "\xEF\xBB\xBF"
            "C0 3F 00:15\r\n8F\r\n");
  const auto wide = [](std::string_view text) {
    std::string bytes = "\xFF\xFE";
    for (const char c : text) bytes += {c, '\0'};
    return bytes;
  };
  EXPECT_EQ(with_every_fix(wide("C0 3F 00:15\n80"), {}), wide("C0 3F 00:15\n88"));
}

TEST(Fixes, OfferBothReadingsOfANumberAndChooseNeither) {
  const std::string script = "0xC0 10";
  const Diagnostics diagnostics = advised(Scripted(script), {});
  ASSERT_EQ(diagnostics.size(), 1U);
  Names readings;
  for (const Fix& fix : diagnostics[0].fixes) readings.push_back(with_edits(script, fix.edits));
  EXPECT_EQ(readings, (Names{"0xC0 0x10", "0xC0 0x0A"}));
  EXPECT_EQ(with_every_fix(script, {}), script);
}

TEST(Fixes, AreNotOfferedInAnExercise) {
  const std::string script = "task \"Light it\"\nanswer\nC0 3F 00:15\n80\nend\nexpect text \"0\"";
  const Diagnostics diagnostics = advised(Scripted(script), {});
  EXPECT_THAT(codes_of(diagnostics), testing::Contains("display-off"));
  for (const Diagnostic& found : diagnostics) EXPECT_THAT(found.fixes, IsEmpty());
  EXPECT_EQ(with_every_fix(script, {}), script);
}

TEST(Fixes, NeverDropDataThatRunsPastTheEnd) {
  EXPECT_THAT(with_every_fix("40\nCE 06 00 5B 00\n", {}), HasSubstr("06 00 5B"));
}

TEST(Fixes, CureMoreLinesThanAreListed) {
  std::string script = "40\nC0 00:16\n8F\n";
  for (int line = 0; line < 300; ++line) script += "42 read 8\n";
  EXPECT_THAT(Scripted(with_every_fix(script, {})).codes(), IsEmpty());
}

/// The statement that a timing hint asks for, or nothing.
std::string statement_in(const std::string& hint) {
  if (const Names parts = split(hint, '`'); parts.size() > 1) return parts[1];
  const std::size_t end = hint.find(" or less");
  const std::size_t from = hint.rfind("to ", end) + 3;
  return end == std::string::npos ? "" : "clock " + hint.substr(from, end - from);
}

TEST(Hints, FollowingThemCuresALineThatIsSlowToRise) {
  for (const char* chip : {"TM1638", "TM1637", "TM1650", "TM1748"}) {
    for (const char* load : {"100pF", "1nF", "10nF"}) {
      std::string setup = format("chip {}\npull-up 10k {}\nclock 5MHz\n", {chip, load});
      const std::string traffic = display_on_line(*find_chip(chip));
      Names followed;
      for (Diagnostics found; !(found = Scripted(setup + traffic).diagnostics()).empty();) {
        if (found[0].severity() == Severity::Note) break;
        ASSERT_LT(find_name(followed, name_of(found[0].code)), 0) << setup << hint_of(found[0]);
        followed.emplace_back(name_of(found[0].code));
        setup += statement_in(hint_of(found[0])) + "\n";
      }
      EXPECT_FALSE(followed.empty());
    }
  }
}

TEST(Fixes, AStatementThatMovesLeavesNoEmptyLineButKeepsItsComment) {
  EXPECT_EQ(with_every_fix("40\nchip TM1637\n40\n", {}), "chip TM1637\n40\n40\n");
  EXPECT_EQ(with_every_fix("C0 00:16\r\n8F\r\n  42\r\nread 4\r\n", {}), "C0 00:16\r\n8F\r\n42 read 4\r\n");
  EXPECT_EQ(with_every_fix("C0 00:16\n8F\n42 # keys\nread 4\n", {}), "C0 00:16\n8F\n # keys\n42 read 4\n");
}

TEST(Hints, AFrameSaysWhenTheChipTookOtherBytes) {
  const Scripted run("order msb\n40\nFF");
  const std::vector<Frame>& frames = run.bus().trace().frames;
  EXPECT_THAT(frame_summary(run.bus(), frames[0]), HasSubstr("other bytes than the 40 that the host sent"));
  EXPECT_THAT(frame_summary(run.bus(), frames[1]), testing::Not(HasSubstr("other bytes")));
}

TEST(Hints, ATimePastASecondKeepsItsMicroseconds) {
  EXPECT_EQ(format("{} {}", {Time{8 * kSecond}, Time{kSecond + 250 * kMicro}}), "8 s 1.00025 s");
}

}  // namespace
}  // namespace segscope
