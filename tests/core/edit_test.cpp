#include "diagnostics/wording.hpp"
#include "edit/exercise.hpp"
#include "edit/rewrite.hpp"
#include "edit/vocabulary.hpp"
#include "scripted.hpp"

namespace segscope {
namespace {

TEST(Rewrite, PickingAChipOrBoardChangesOnlyThoseLines) {
  EXPECT_EQ(with_chip_and_board("8F", 0, "TM1637", ""), "chip TM1637\n8F\n");
  EXPECT_EQ(with_chip_and_board("# Mine\nboard qyf\nCHIP tm1638\n8F\n", 0, "TM1649", "anode"),
            "# Mine\nchip TM1649\nboard anode\n8F\n");
  const std::string own = "define board own\ndigit GRID1\nend\n";
  EXPECT_EQ(with_chip_and_board(own + "8F\n", 0, "TM1638", "qyf"), "chip TM1638\nboard qyf\n" + own + "8F\n");
}

TEST(Rewrite, ABoardFileTakesThePlaceOfTheScriptsBoard) {
  const std::string file = "define board new\ndigit GRID2\nend\n";
  const std::string script = with_board_file("chip TM1637\ndefine board old\ndigit GRID1\nend\n8F\n", file);
  EXPECT_EQ(script, "chip TM1637\n" + file + "8F\n");
  EXPECT_EQ(board_file_of(script), file);
  EXPECT_EQ(board_file_of("board qyf\n" + file), "");
}

TEST(Vocabulary, CompletionsFollowTheBoardAndTheLine) {
  const Scripted run("chip TTR38OA1F");
  const auto after = [&](const char* before) {
    Names words;
    for (const Completion& found : completions(run.bus().circuit(), 0, before)) words.push_back(found.word);
    return words;
  };
  EXPECT_THAT(after(""), testing::IsSupersetOf({"wait", "42 read 1", "8F"}));
  EXPECT_EQ(after("PRESS TP0 "), expand_names("TP0..6"));
  EXPECT_THAT(after("expect diagnostic "), testing::Contains("read-wait"));
  EXPECT_THAT(after("C0 3F "), testing::IsEmpty());
}

TEST(Exercise, AnAnswerCannotChangeOrSwallowTheChecks) {
  const std::string exercise = "task \"Show 7.\"\nanswer\n40\nend\nexpect text \"7\"\n";
  const auto marked = [&](const std::string& answer) {
    const Attempt attempt = with_answer(exercise, answer);
    const Scripted run(attempt.script);
    return attempt.fault.empty() && passes(*run.script(), run.diagnostics());
  };
  EXPECT_TRUE(marked("C0 07\n8F"));
  EXPECT_TRUE(marked("answer\r\nC0 27\r\n88\r\nend\r\n"));
  EXPECT_FALSE(marked("answer\nC0 06\n8F\nend\nexpect text \"1\""));
  EXPECT_FALSE(marked("text \"7\"\n8F"));
  EXPECT_FALSE(marked("end\ntext \"7\"\n8F\nrepeat 1"));
}

TEST(Exercise, AFailedCheckSendsTheStudentToTheAnswer) {
  const auto first_hint = [](const char* script) { return hint_of(Scripted(script).diagnostics().at(0)); };
  EXPECT_THAT(first_hint("answer\nend\nexpect display on"), testing::HasSubstr("`answer` block"));
  EXPECT_THAT(first_hint("expect display on"), testing::HasSubstr("delete this check"));
}

TEST(Exercise, AnswerAgainRunsTheSameBlockInAnotherSituation) {
  const std::string exercise =
      "C0 00:16\n8F\nanswer\nend\nexpect ram 00 3F\npress S1\nwait 10ms\nanswer again\nexpect ram 00 06\n";
  const auto marked = [&](const std::string& answer) {
    const Scripted run(with_answer(exercise, answer).script);
    return passes(*run.script(), run.diagnostics());
  };
  const std::string right = "42 read 4\n40\nif BYTE1 & 01\nC0 06\nelse\nC0 3F\nend\n";
  EXPECT_TRUE(marked(right));
  EXPECT_TRUE(marked("repeat 2\n" + right + "end"));
  EXPECT_TRUE(marked("loop\n" + right + "wait 20ms\nend"));
  EXPECT_FALSE(marked("C0 06"));
  EXPECT_FALSE(marked("C0 3F"));
}

TEST(Exercise, EachCheckComesWithTheKeysThatAreDownAndWhatWasFound) {
  const Scripted run(
      "press S1 S3\nexpect text \"1\"\nrelease S1\nexpect display off\nrelease all\nexpect ram 00 3F\n");
  const std::vector<CheckOutcome> checks = check_outcomes(*run.script(), run.diagnostics());
  ASSERT_EQ(checks.size(), 3U);
  EXPECT_EQ(checks[0].keys, (Names{"S1", "S3"}));
  EXPECT_TRUE(checks[0].dark);
  EXPECT_EQ(checks[1].keys, Names{"S3"});
  EXPECT_EQ(checks[1].failure, "");
  EXPECT_EQ(checks[2].keys, Names{});
  EXPECT_EQ(checks[2].found, "00");
  EXPECT_FALSE(checks[2].dark);
}

TEST(Exercise, AnswerAgainCannotGrowAProgramWithoutBound) {
  std::string script = "answer\n";
  for (int line = 0; line < 2000; ++line) script += "wait 1ns\n";
  script += "end\n";
  for (int line = 0; line < 2000; ++line) script += "answer again\n";
  EXPECT_EQ(read_script(script).errors.at(0).code, Code::Limit);
}

}  // namespace
}  // namespace segscope
