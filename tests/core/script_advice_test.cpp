#include "advice/script_advice.hpp"

#include "diagnostics/wording.hpp"
#include "scripted.hpp"

namespace segscope {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Not;

constexpr const char* kDarkScript = "40\nC0 06 00:15\n80";
constexpr const char* kPastedScript =
    "8F\ndigitalWrite(STB, LOW);\nshiftOut(DIO, CLK, LSBFIRST, 0x40);\ndigitalWrite(STB, HIGH);";

TEST(ScriptAdvice, LendsFixesToTheRunsProblemsWhichKeepTheirCounts) {
  Diagnostics live = Scripted(kDarkScript).diagnostics();
  live[0].count = 7;
  const Diagnostics merged = ScriptAdvice(kDarkScript).merged(live);
  ASSERT_THAT(codes_of(merged), ElementsAre("display-off"));
  EXPECT_EQ(merged[0].count, 7);
  EXPECT_THAT(merged[0].fixes, Not(IsEmpty()));
}

TEST(ScriptAdvice, DropsAProblemThatTheRunNoLongerHas) {
  Scripted run(kDarkScript);
  run.send("8F");
  EXPECT_THAT(ScriptAdvice(kDarkScript).merged(run.diagnostics()), IsEmpty());
}

TEST(ScriptAdvice, KeepsANewProblemOnALineThatHasAFix) {
  const ProblemKey dark = key_of(Scripted(kDarkScript).diagnostics()[0]);
  const ScriptAdvice advice(kDarkScript);
  const auto rows = advice.merge(std::vector<ProblemKey>{{"key-short", dark.line}, dark, dark}, false);
  ASSERT_EQ(rows.size(), 3U);
  EXPECT_EQ(rows[0].advised, nullptr);
  EXPECT_NE(rows[1].advised, nullptr);
  EXPECT_EQ(rows[2].advised, nullptr) << "A diagnostic lends its fixes once.";
}

TEST(ScriptAdvice, NamesAPasteInPlaceOfItsErrors) {
  const Diagnostics live = Scripted(kPastedScript).diagnostics();
  const Diagnostics merged = ScriptAdvice(kPastedScript).merged(live);
  ASSERT_EQ(merged.size(), 1U);
  EXPECT_GT(live.size(), 1U);
  EXPECT_NE(message_of(merged[0]), message_of(live[0]));
  EXPECT_THAT(merged[0].fixes, Not(IsEmpty()));
}

TEST(ScriptAdvice, LendsOnlyFixesOnceTheScriptIsEdited) {
  const ScriptAdvice advice(kPastedScript);
  EXPECT_THAT(advice.merge({}, true), IsEmpty());
  const ProblemKey paste = key_of(advice.merged({}).at(0));
  const auto rows = advice.merge(std::vector{paste}, true);
  ASSERT_EQ(rows.size(), 1U);
  EXPECT_EQ(rows[0].live, 0);
  EXPECT_NE(rows[0].advised, nullptr);
}

TEST(ScriptAdvice, ListsItsOwnNotesInTheOrderOfTheLines) {
  const char* script = "D0 FF\n40; C0 06\n80";
  EXPECT_THAT(codes_of(ScriptAdvice(script).merged(Scripted(script).diagnostics())),
              ElementsAre("invalid-address", "commented-bytes"));
}

TEST(ScriptAdvice, AppliesTheFixOfThatTitleAndProblem) {
  const char* script = "/* 😀 */ 0xC0 10\r\n8F";
  const ScriptAdvice advice(script);
  const Diagnostic found = advice.merged(Scripted(script).diagnostics()).at(0);
  ASSERT_EQ(found.fixes.size(), 2U);
  ASSERT_THAT(found.fixes[1].title, HasSubstr("decimal"));
  EXPECT_EQ(advice.fixed(key_of(found), found.fixes[1].title), "/* 😀 */ 0xC0 0x0A\r\n8F");
  EXPECT_EQ(advice.fixed(key_of(found), "Another title"), script);
  EXPECT_EQ(advice.fixed({"ambiguous-number", 2}, found.fixes[1].title), script);
}

TEST(ScriptAdvice, LeavesTheProblemsOfAVeryLongScriptAlone) {
  const Diagnostics merged = ScriptAdvice("40\nC0 06 00:15\n80\nrepeat 1000000\n40\nend")
                                 .merged(Scripted(kDarkScript).diagnostics());
  ASSERT_THAT(codes_of(merged), ElementsAre("display-off"));
  EXPECT_THAT(merged[0].fixes, IsEmpty());
}

}  // namespace
}  // namespace segscope
