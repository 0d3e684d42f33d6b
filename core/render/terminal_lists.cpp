#include "base/encoding.hpp"
#include "diagnostics/wording.hpp"
#include "render/meaning.hpp"
#include "render/terminal.hpp"

namespace segscope {
namespace {

constexpr std::size_t kBytesListed = 20;

std::string padded(std::string text, std::size_t width) {
  const auto letters = static_cast<std::size_t>(characters_in(text));
  return text.append(width - std::min(width, letters), ' ');
}

}  // namespace

std::string terminal_frames(const Bus& bus, bool all) {
  const std::vector<Frame>& frames = bus.trace().frames;
  const std::size_t listed = all ? frames.size() : std::min(frames.size(), kFramesListed);
  std::string text = listed > 0 ? "\n" : "";
  for (const Frame& frame : std::span(frames).first(listed)) {
    Bytes sent;
    for (const ByteRecord& byte : bus.trace().bytes_of(frame)) {
      if (!byte.from_chip && byte.bits == 8) sent.push_back(byte.value);
    }
    const std::size_t shown = all ? sent.size() : std::min(sent.size(), kBytesListed);
    append(text, "{} {}{}  {}\n",
           {padded(format("{}", {Time{frame.start}}), 11),
            frame.line > 0 ? padded(format("line {}", {frame.line}), 9) : "",
            padded(hex_bytes(std::span(sent).first(shown)) + (shown < sent.size() ? " …" : ""), 26),
            frame_caption(bus, frame)});
  }
  const std::int64_t more = bus.recorder().frame_count() - static_cast<std::int64_t>(listed);
  if (more > 0) append(text, "… and {}; --frames lists them all\n", {counted(more, "more frame")});
  return text;
}

std::string terminal_diagnostic(const Diagnostic& found, std::string_view file) {
  std::string text(file);
  if (found.place.line > 0) append(text, ":{}:{}", {found.place.line, std::max(found.place.column, 1)});
  append(text, ": {}: ", {name_of(found.severity())});
  if (!found.chip_id.empty()) append(text, "{}: ", {found.chip_id});
  append(text, "{} [{}]", {message_of(found), name_of(found.code)});
  if (found.place.line == 0 && found.time != 0) append(text, " at {}", {Time{found.time}});
  if (found.count > 1) append(text, " ({} times)", {found.count});
  // A message may quote a path or a flag, which no lexer has made safe.
  text = format("{}\n    {}\n", {printable_text(text), printable_text(hint_of(found))});
  for (const Fix& fix : found.fixes) append(text, "    Fix: {}\n", {printable_text(fix.title)});
  if (found.citation.chip != nullptr) append(text, "    {}\n", {source_of(found)});
  return text;
}

}  // namespace segscope
