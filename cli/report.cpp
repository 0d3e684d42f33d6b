#include "report.hpp"

#include <cstdio>

#include "base/encoding.hpp"
#include "view/meaning.hpp"
#include "view/result.hpp"
#include "view/terminal.hpp"

namespace segscope::cli {
namespace {

constexpr std::size_t kBytesListed = 20;

std::string padded(std::string text, std::size_t width) {
  const auto letters = static_cast<std::size_t>(
      std::count_if(text.begin(), text.end(), [](char c) { return (c & 0xC0) != 0x80; }));
  return text.append(width - std::min(width, letters), ' ');
}

void print_frames(const Bus& bus, bool all) {
  const std::vector<Frame>& frames = bus.trace().frames;
  const std::size_t listed = all ? frames.size() : std::min(frames.size(), kFramesListed);
  if (listed > 0) print("\n");
  for (const Frame& frame : std::span(frames).first(listed)) {
    Bytes sent;
    for (const ByteRecord& byte : bus.trace().bytes_of(frame)) {
      if (!byte.from_chip && byte.bits == 8) sent.push_back(byte.value);
    }
    const std::size_t shown = all ? sent.size() : std::min(sent.size(), kBytesListed);
    print(format("{} {}{}  {}\n",
                 {padded(format("{}", {Time{frame.start}}), 11),
                  frame.line > 0 ? padded(format("line {}", {frame.line}), 9) : "",
                  padded(hex_bytes(std::span(sent).first(shown)) + (shown < sent.size() ? " …" : ""), 26),
                  frame_caption(bus, frame)}));
  }
  const std::int64_t more = bus.recorder().frame_count() - static_cast<std::int64_t>(listed);
  if (more > 0) print(format("… and {}; --frames lists them all\n", {counted(more, "more frame")}));
}

}  // namespace

void print(std::string_view text) { std::fwrite(text.data(), 1, text.size(), stdout); }

void print_diagnostics(const Arguments& arguments, const Diagnostics& diagnostics) {
  std::fflush(stdout);
  for (const Diagnostic& found : diagnostics) {
    std::string text = found.in_board_file     ? arguments.board
                       : arguments.file == "-" ? "<stdin>"
                                               : arguments.file;
    if (text.empty()) text = "segscope";
    if (found.place.line > 0) append(text, ":{}:{}", {found.place.line, std::max(found.place.column, 1)});
    append(text, ": {}: ", {name_of(found.severity())});
    if (!found.chip_id.empty()) append(text, "{}: ", {found.chip_id});
    append(text, "{} [{}]", {found.message, name_of(found.code)});
    if (found.place.line == 0 && found.time != 0) append(text, " at {}", {Time{found.time}});
    if (found.count > 1) append(text, " ({} times)", {found.count});
    // A message may quote a path or a flag, which no lexer has made safe.
    text = format("{}\n    {}\n", {printable_text(text), printable_text(found.hint)});
    if (!found.link.empty()) append(text, "    {}\n", {found.source});
    std::fputs(text.c_str(), stderr);
  }
}

int status_of(const Arguments& arguments, const Diagnostics& diagnostics) {
  if (was_refused(diagnostics)) return kUnreadable;
  const bool warned = arguments.strict && has_severity(diagnostics, Severity::Warning);
  return warned || has_severity(diagnostics, Severity::Error) ? kFailed : kPassed;
}

int report(const Arguments& arguments, const Bus& bus, const Diagnostics& diagnostics) {
  if (arguments.json) {
    print(result_json(bus, diagnostics, arguments.frames));
    print("\n");
  } else {
    if (!was_refused(diagnostics)) {
      print(terminal_picture(bus));
      print_frames(bus, arguments.frames);
      if (!diagnostics.empty()) print("\n");
    }
    print_diagnostics(arguments, diagnostics);
  }
  return status_of(arguments, diagnostics);
}

int report_failure(const Arguments& arguments, const Diagnostics& diagnostics) {
  if (arguments.json) {
    print(failure_json(diagnostics) + "\n");
  } else {
    print_diagnostics(arguments, diagnostics);
  }
  return kUnreadable;
}

}  // namespace segscope::cli
