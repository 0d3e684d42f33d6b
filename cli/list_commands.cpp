#include "base/json.hpp"
#include "board/catalogue.hpp"
#include "examples/examples.hpp"
#include "export/reference.hpp"
#include "report.hpp"
#include "syntax/lexer.hpp"

namespace segscope::cli {
namespace {

constexpr Rule kUnknownExample{.code = Code::UnknownName,
                               .message = "Unknown example {0}{1?; did you mean \"{1}\"?}",
                               .hint = "`segscope examples` lists them."};

}  // namespace

int chips_command(const Arguments& arguments) {
  if (arguments.json) return print(chips_json() + "\n"), kPassed;
  for (const ChipSpec* chip : all_chips()) {
    print(format("{}: {}\n    boards: {}\n", {chip->name, chip->summary, join(board_names(*chip), ", ")}));
  }
  return kPassed;
}

int examples_command(const Arguments& arguments) {
  constexpr std::size_t kTitleColumn = 40;
  Names ids;
  Json json;
  json.array();
  for (const Example& example : all_examples()) {
    if (same_name(example.id, arguments.file)) return print(example.script), kPassed;
    ids.emplace_back(example.id);
    json.object().text("id", example.id).text("chip", find_chip(example.folder())->name);
    json.text("title", example.title()).text("script", example.script).end();
    if (!arguments.file.empty() || arguments.json) continue;
    const std::string gap(kTitleColumn - std::min(kTitleColumn - 1, example.id.size()), ' ');
    print(format("{}{}{}\n", {example.id, gap, example.title()}));
  }
  if (!arguments.file.empty()) {
    return report_failure(
        {}, {Diagnostic(kUnknownExample, {Quoted{arguments.file}, nearest_name(ids, arguments.file)})});
  }
  if (arguments.json) print(json.finish() + "\n");
  return kPassed;
}

}  // namespace segscope::cli
