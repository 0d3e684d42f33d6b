// What a script is told when it asks for a chip, a point or a colon that is not there.
#include "diagnostics/wording.hpp"
#include "scripted.hpp"

namespace segscope {
namespace {

using testing::HasSubstr;
using testing::Not;

std::string advice_for(const std::string& script) {
  const Diagnostic error = read_script(script).errors.at(0);
  return message_of(error) + " | " + hint_of(error);
}

TEST(UnknownChips, ARelativeIsPointedToItsFamily) {
  for (const char* name : {"TM1623", "tm1624", "TM1626B"})
    EXPECT_THAT(advice_for(format("chip {}", {name})), HasSubstr("TM1628's family | Try `chip TM1628`"));
  EXPECT_THAT(advice_for("chip TM1639"), HasSubstr("TM1638's family"));
  EXPECT_THAT(advice_for("chip TM1651"), HasSubstr("TM1637's family"));
  EXPECT_THAT(advice_for("chip TM1628\ndefine board b\nchip TM1623\nend"), HasSubstr("TM1628's family"));
}

TEST(UnknownChips, AnotherKindGetsNoStandIn) {
  for (const char* name : {"HT1621", "HT1621B", "TM1621", "HT1620", "HT1632", "ht16k33"}) {
    EXPECT_THAT(advice_for(format("chip {}", {name})),
                testing::AllOf(HasSubstr("of another kind"), Not(HasSubstr("did you mean"))));
  }
}

TEST(UnknownChips, ASlipIsCorrectedButAnotherPartNumberIsNot) {
  for (const auto& [typed, meant] : {std::pair{"TM1683", "TM1638"},
                                     {"1637", "TM1637"},
                                     {"AiP1640", "TM1640"},
                                     {"AiP650E", "AiP650"},
                                     {"TM16388", "TM1638"},
                                     {"TTR380A1F", "TTR38OA1F"}})
    EXPECT_THAT(advice_for(format("chip {}", {typed})), HasSubstr(format("did you mean \"{}\"?", {meant})));
  EXPECT_THAT(advice_for("chip TM1645"), testing::StartsWith("Unknown chip \"TM1645\" | Choose from TM1638"));
}

TEST(Text, ThatNeedsAPointOrAColonNamesTheBoardThatHasIt) {
  const auto on = [](const char* board, const char* text) {
    return advice_for(format("chip TM1637\nboard {}\ntext \"{}\"", {board, text}));
  };
  for (const char* text : {"21.50", "1234.", ".5"})
    EXPECT_THAT(on("colon", text),
                testing::AllOf(HasSubstr("has no points |"), HasSubstr("`board decimal`")));
  EXPECT_THAT(on("decimal", "12:34"),
              testing::AllOf(HasSubstr("has no colon |"), HasSubstr("`board colon`")));
  EXPECT_THAT(on("clock", "21.50"),
              testing::AllOf(HasSubstr("no point at that place"), HasSubstr("`board decimal`")));
  EXPECT_THAT(on("colon", "1.2:34"), HasSubstr("`board clock`"));
  // No board can show these, or the fault is not the marks'.
  EXPECT_THAT(on("colon", "1:234"),
              testing::AllOf(HasSubstr("no colon at that place"), Not(HasSubstr("`board"))));
  EXPECT_THAT(on("colon", "12345"), testing::AllOf(HasSubstr("4 digits"), Not(HasSubstr("`board"))));
}

TEST(Boards, ThatNameADisplayModeNeedAChipThatHasIt) {
  EXPECT_THAT(advice_for("chip TM1620\ndefine board b\nmode 03\nend"), HasSubstr("Choose from 00, 01, 02."));
  EXPECT_THAT(advice_for("define board b\nmode 00\nend"), HasSubstr("There is no display mode here"));
}

TEST(SecondSources, CiteTheirOwnDatasheetAndLinkToTheOriginalsPage) {
  const Diagnostic found = Scripted("chip FD628\ntiming twait 500ns\n42 read 5").diagnostics().at(0);
  EXPECT_EQ(source_of(found), "FD628 datasheet, §5");
  EXPECT_EQ(link_of(found), "chips/tm1628/#timing");
}

}  // namespace
}  // namespace segscope
