// Tells a file's format from its first bytes.
#include <algorithm>

#include "base/encoding.hpp"
#include "base/format.hpp"
#include "capture/sigrok_reader.hpp"
#include "capture/text_reader.hpp"

namespace segscope {
namespace {

using namespace std::string_view_literals;

constexpr const char* kFormatsRead = "Open a VCD, a sigrok session (.sr) or a logic analyser's raw CSV.";

struct Foreign {
  std::string_view magic;
  const char* what;
  const char* hint;
};

constexpr std::array kForeign{
    Foreign{"<SALEAE>", "a Saleae binary export", "In Logic, choose Export Raw Data, as CSV."},
    Foreign{"\x1F\x8B", "compressed with gzip", "Unpack it first."},
    Foreign{"\xFD"
            "7zXZ",
            "compressed with xz", "Unpack it first."},
    Foreign{"7z\xBC\xAF", "a 7-Zip archive", "Unpack it first."},
    Foreign{"\0\0\0\0\0\0\0\x01\x49"sv, "an FST waveform", "Convert it with fst2vcd."},
    Foreign{"\xD0\xCF\x11\xE0", "an Office document", "Save the sheet as CSV."},
    Foreign{"\x89PNG", "a picture", kFormatsRead},
    Foreign{"\xFF\xD8\xFF", "a picture", kFormatsRead},
    Foreign{"%PDF", "a PDF document", kFormatsRead},
};

bool is_binary(std::string_view text) {
  const auto controls = std::count_if(text.begin(), text.end(), [](char c) {
    return is_space(c) && c != ' ' && c != '\n' && c != '\t' && c != '\f' && c != '\x1A';
  });
  return controls * 50 > std::ssize(text);
}

bool is_vcd(std::string_view text) {
  // Some tools print a line or two of their own first.
  for (const std::string& line : split(text, '\n')) {
    for (const char* keyword : {"$date", "$version", "$comment", "$timescale", "$scope", "$var"}) {
      if (trimmed(line).starts_with(keyword)) return true;
    }
  }
  return false;
}

}  // namespace

std::unique_ptr<Reader> open_reader(std::string_view head, const ReaderInput& input, Diagnostic& refusal) {
  if (head.starts_with("PK\x03\x04") || head.starts_with("PK\x05\x06")) return make_sigrok_reader(input);
  for (const Foreign& foreign : kForeign) {
    if (!head.starts_with(foreign.magic)) continue;
    refusal =
        bad_capture(format("The file is {}, which Segscope does not read", {foreign.what}), foreign.hint);
    return nullptr;
  }
  const std::string text = decode_text(head).text;
  const std::string_view mark = wide_mark(head);
  if (is_binary(text) || (mark.empty() && head.find('\0') != std::string_view::npos)) {
    refusal = bad_capture("The file holds binary data in no known capture format", kFormatsRead);
    return nullptr;
  }
  return is_vcd(text) ? make_vcd_reader(input, mark) : make_csv_reader(input, mark);
}

}  // namespace segscope
