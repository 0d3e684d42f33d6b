#include "diagnostics/wording.hpp"

#include <gtest/gtest.h>

#include "chip/chip_spec.hpp"

namespace segscope {
namespace {

std::string worded_as(const char* pattern, Values args, Context context = Context::Other) {
  const Rule rule = script_rule(pattern, "");
  Diagnostic found(rule, args);
  found.context = context;
  return message_of(found);
}

TEST(Wording, PrintsEachTypeOfArgument) {
  EXPECT_EQ(worded_as("{0} {1} {2} {3} {4} {last}",
                      {-7, Hex{10}, Time{1500}, Rate{500}, Quoted{"a"}, Names{"x", "y"}}),
            "-7 0A 1.5 µs 2 MHz \"a\" x, y");
  EXPECT_EQ(worded_as("{0 byte}, {1 byte}", {1, 0}), "1 byte, 0 bytes");
  EXPECT_EQ(worded_as("[{1}]", {"outer", phrase("in {0}", {"inner"})}), "[in inner]");
}

TEST(Wording, ChoosesByAnArgumentOrByTheContext) {
  const char* nested = "{0?{1?both|first}|neither}{2? ({2})}";
  EXPECT_EQ(worded_as(nested, {true, "x", Names{"n"}}), "both (n)");
  EXPECT_EQ(worded_as(nested, {true, "", Names{}}), "first");
  EXPECT_EQ(worded_as(nested, {false, "x", Value()}), "neither");
  EXPECT_EQ(worded_as("{cli?flag}{script?line|firmware}", {}, Context::CommandLine), "flagfirmware");
  EXPECT_EQ(worded_as("{cli?flag}{script?line|firmware}", {}, Context::Script), "line");
}

TEST(Wording, LeavesLoneBracesAndTheUsersTextAlone) {
  EXPECT_EQ(worded_as("This { is never closed", {}), "This { is never closed");
  EXPECT_EQ(worded_as("{0?{0}|no} }", {"{1}|}", "other"}), "{1}|} }");
}

TEST(Diagnostic, KeepsItsArgumentsAndFindsTheSuggestion) {
  constexpr Rule kRule = script_rule("{0}", "Send {1}.");
  std::string text = "typed";
  const Diagnostic found(kRule, {text, suggest(Hex{0x8F})});
  text = "later";
  EXPECT_EQ(text_of(found), "typed. Send 8F.");
  EXPECT_EQ(found.suggestion()->number, 0x8F);
  EXPECT_EQ(Diagnostic(kRule, {text}).suggestion(), nullptr);
}

TEST(Commands, GiveFramesAndScriptLines) {
  const Bytes data{0x3F, 0x06};
  EXPECT_EQ(find_chip("TM1638")->write_ram(2, data), (std::vector<Bytes>{{0x40}, {0xC2, 0x3F, 0x06}}));
  EXPECT_EQ(find_chip("TM1650")->write_ram(1, data), (std::vector<Bytes>{{0x6A, 0x3F}, {0x6C, 0x06}}));
  EXPECT_EQ(display_on_line(*find_chip("TM1650")), "48 01");
  EXPECT_EQ(key_read_line(*find_chip("TM1748"), "0x"), "0xA0 0xF0 restart 0xA1 read 1");
  EXPECT_EQ(key_read_line(*find_chip("TM1640")), "");
}

}  // namespace
}  // namespace segscope
