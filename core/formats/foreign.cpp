#include "formats/foreign.hpp"

#include "base/format.hpp"
#include "base/numbers.hpp"
#include "formats/table/cells.hpp"

namespace segscope {
namespace {

using namespace std::string_view_literals;

constexpr Rule kOfficeArchive =
    capture_rule("The file is a spreadsheet or another office document", "Save the sheet as CSV.");
constexpr Rule kUnknownArchive =
    capture_rule("The file is a zip archive, but no session from sigrok or DSView",
                 "Unpack it, and open the capture inside.");
constexpr Rule kForeignFile = capture_rule("The file is {0}, which Segscope does not read", "{1}");

struct Foreign {
  std::string_view magic;
  std::string_view ending;
  const char* what;
  const char* hint;

  [[nodiscard]] Diagnostic refusal() const { return {kForeignFile, {phrase(what), phrase(hint)}}; }
};

constexpr Foreign kSaleaeSession{"", ".sal", "a Saleae Logic 2 session (.sal)",
                                 "In Logic 2, choose File, Export Raw Data, as CSV."};
constexpr Foreign kOls{"", ".ols", "an OpenBench Logic Sniffer capture (.ols)",
                       "In the OLS client, export it as a Value Change Dump (VCD)."};
constexpr std::array kForeign{
    kSaleaeSession,
    kOls,
    Foreign{"\x7F\x01", ".logicdata", "a Saleae Logic 1 session (.logicdata)",
            "In Logic 1, choose Export Data, as CSV or VCD."},
    Foreign{"<SALEAE>", "", "a Saleae binary export", "In Logic, choose Export Raw Data, as CSV."},
    Foreign{"\0\0\0\0\0\0\0\x01\x49"sv, ".fst", "an FST waveform",
            "Export it as VCD, or convert it with fst2vcd."},
    Foreign{"", ".kvdat", "a KingstVIS session (.kvdat)", "In KingstVIS, export the data as CSV."},
    Foreign{"", ".wfm", "an oscilloscope's own waveform (.wfm)", "On the oscilloscope, save it as CSV."},
    Foreign{"\x1F\x8B", "", "compressed with gzip", "Unpack it first."},
    Foreign{"\xFD"
            "7zXZ",
            "", "compressed with xz", "Unpack it first."},
    Foreign{"7z\xBC\xAF", "", "a 7-Zip archive", "Unpack it first."},
    Foreign{"\xD0\xCF\x11\xE0", "", "an Office document", "Save the sheet as CSV."},
    Foreign{"\x89PNG", "", "a picture", kFormatsRead},
    Foreign{"\xFF\xD8\xFF", "", "a picture", kFormatsRead},
    Foreign{"%PDF", "", "a PDF document", kFormatsRead},
};

/// Comments such as `;Rate: 1000000`, and then samples such as `0000000f@120`.
bool is_ols(std::string_view head) {
  for (const std::string& whole : split(head, '\n')) {
    const std::string_view line = trimmed(whole);
    if (line.empty() || line[0] == ';') continue;
    const std::size_t at = line.find('@');
    return at != std::string_view::npos && parse_digits(line.substr(0, at), 16) &&
           parse_digits(line.substr(at + 1), 10);
  }
  return false;
}

}  // namespace

std::optional<Diagnostic> foreign_file(std::string_view head) {
  for (const Foreign& foreign : kForeign) {
    if (!foreign.magic.empty() && head.starts_with(foreign.magic)) return foreign.refusal();
  }
  return is_ols(head) ? std::optional(kOls.refusal()) : std::nullopt;
}

std::optional<Diagnostic> foreign_name(std::string_view name) {
  for (const Foreign& foreign : kForeign) {
    if (!foreign.ending.empty() && lower(name).ends_with(foreign.ending)) return foreign.refusal();
  }
  return std::nullopt;
}

Diagnostic foreign_archive(const Names& members) {
  const auto holds = [&](const char* name) { return find_name(members, name) >= 0; };
  if (holds("meta.json")) return kSaleaeSession.refusal();
  if (holds("data.ols")) return kOls.refusal();
  if (holds("[Content_Types].xml") || holds("mimetype")) return Diagnostic(kOfficeArchive);
  return Diagnostic(kUnknownArchive);
}

}  // namespace segscope
