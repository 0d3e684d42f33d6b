// What the playground uses beyond the element's views.
#include <emscripten/bind.h>

#include "base/json.hpp"
#include "edit/rewrite.hpp"
#include "edit/vocabulary.hpp"
#include "export/export.hpp"
#include "export/svg.hpp"
#include "stage/stage.hpp"
#include "view/result.hpp"

namespace segscope {
namespace {

/// A download is held in memory, so it is cut off where a tab would suffer.
constexpr std::size_t kLargestExport = std::size_t{200} << 20U;

std::string vocabulary() {
  Json json;
  json.object().names("chips", chip_names()).array("keywords");
  for (const Keyword& keyword : keywords()) json.text(nullptr, keyword.name);
  return json.finish();
}

std::string complete(const Stage& stage, const std::string& before) {
  Json json;
  json.array();
  for (const Completion& found : completions(stage.machine().board(), before)) {
    json.object().text("label", found.word).text("detail", found.detail).end();
  }
  return json.finish();
}

std::string set_bench(const std::string& source, const std::string& chip, const std::string& board) {
  return with_bench(source, chip, board);
}

std::string board_file(const std::string& source) { return board_file_of(source); }
std::string set_board_file(const std::string& source, const std::string& description) {
  return with_board_file(source, description);
}

/// The text, or after a zero byte, why there is none.
std::string export_script(const std::string& source, const std::string& name) {
  std::string text;
  const auto kind = static_cast<ExportFormat>(find_name(export_format_names(), name));
  const Diagnostics diagnostics = export_program(read_script(source), 0, kind, [&](std::string_view part) {
    if (text.size() <= kLargestExport) text += part;
  });
  std::string fault =
      text.size() > kLargestExport ? "The file would be over 200 MB; use `segscope export`" : "";
  for (const Diagnostic& found : diagnostics) {
    if (fault.empty() && was_refused({found})) fault = found.message;
  }
  return fault.empty() ? text : std::string(1, '\0') + fault;
}

std::string export_picture(const Stage& stage, int part) {
  return export_svg(stage.machine(), static_cast<SvgPart>(part));
}

}  // namespace

EMSCRIPTEN_BINDINGS(studio) {
  emscripten::function("vocabulary", &vocabulary);
  emscripten::function("complete", &complete);
  emscripten::function("setBench", &set_bench);
  emscripten::function("boardFileOf", &board_file);
  emscripten::function("withBoardFile", &set_board_file);
  emscripten::function("exportScript", &export_script);
  emscripten::function("exportPicture", &export_picture);
}

}  // namespace segscope
