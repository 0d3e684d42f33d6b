#include "examples/examples.hpp"

#include "scripted.hpp"

namespace segscope {
namespace {

TEST(Examples, EachMeetsItsOwnChecksAndWarnsOnlyWhereItSaysSo) {
  for (const Example& example : all_examples()) {
    SCOPED_TRACE(example.id);
    const Scripted run(example.script);
    EXPECT_TRUE(example.script.starts_with("# "));
    EXPECT_EQ(lower(run.bus().module().spec().name), example.folder());
    EXPECT_FALSE(run.script()->expectations.empty());
    for (const std::string& code : run.faults()) {
      EXPECT_THAT(std::string(example.script), testing::HasSubstr("expect diagnostic " + code));
    }
  }
}

}  // namespace
}  // namespace segscope
