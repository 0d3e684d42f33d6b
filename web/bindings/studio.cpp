// What the playground uses beyond the element's views.
#include "bindings/boundary.hpp"
#include "diagnostics/wording.hpp"
#include "edit/rewrite.hpp"
#include "edit/vocabulary.hpp"
#include "export/export.hpp"
#include "export/svg.hpp"
#include "viewer/frame_search.hpp"

namespace segscope {

SEGSCOPE_BOUNDARY_ENUM(ExportFormat, kExportFormats);
SEGSCOPE_BOUNDARY_ENUM(SvgPart, kSvgParts);

namespace {

/// A download is held in memory, so one that could crash the tab is refused.
constexpr std::size_t kLargestExport = std::size_t{200} << 20U;

struct Vocabulary {
  Names chips, keywords;
  SEGSCOPE_PAYLOAD(Vocabulary, chips, keywords)
};

Vocabulary vocabulary() { return {chip_names(), names_in(keywords())}; }

std::vector<Completion> complete(const Viewer& viewer, std::string_view before) {
  return completions(viewer.bus().circuit(), viewer.pointed_index(), before);
}

std::vector<ReferenceTable> language_reference(const Viewer& viewer) {
  return reference(viewer.bus().circuit(), viewer.pointed_index());
}

/// Returns the exported text. On failure it returns a zero byte and then the reason.
std::string export_text(std::string_view source, ExportFormat kind) {
  std::string text;
  const Diagnostics diagnostics = export_script(read_script(source), 0, kind, [&](std::string_view part) {
    if (text.size() <= kLargestExport) text += part;
  });
  std::string fault =
      text.size() > kLargestExport ? "The file would be over 200 MB; use `segscope export`" : "";
  for (const Diagnostic& found : diagnostics) {
    if (fault.empty() && was_refused({found})) fault = message_of(found);
  }
  return fault.empty() ? text : std::string(1, '\0') + fault;
}

std::string export_picture(const Viewer& viewer, SvgPart part) { return export_svg(viewer.bus(), part); }

}  // namespace

SEGSCOPE_BOUNDARY(StudioCalls) {
  boundary::function<vocabulary>("vocabulary");
  boundary::function<complete>("complete");
  boundary::function<language_reference>("reference");
  boundary::Class<FrameSearch>("FrameSearch")
      .constructor<>()
      .method<&FrameSearch::search_on>("searchOn")
      .method<&FrameSearch::page>("page");
  boundary::function<with_chip_and_board>("withChipAndBoard");
  boundary::function<board_file_of>("boardFileOf");
  boundary::function<with_board_file>("withBoardFile");
  boundary::function<export_text>("exportScript");
  boundary::function<export_picture>("exportPicture");
}

}  // namespace segscope
