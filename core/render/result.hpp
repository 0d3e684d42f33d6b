// The result, which the command line and the browser share. See docs/api.md. It refers to the bus that it
// describes, so it is written out at once and not kept.
#pragma once

#include "base/payload.hpp"
#include "bus/bus.hpp"

namespace segscope {

struct SeverityName {
  Severity severity;

  static constexpr const char* kTypeScript = R"("error" | "warning" | "note")";
  void write(Json& json) const { json.text(nullptr, name_of(severity)); }
};

struct EditEntry {
  int line, column, length;
  std::string_view text;
  SEGSCOPE_PAYLOAD(EditEntry, line, column, length, text)
};

struct FixEntry {
  std::string_view title;
  std::vector<EditEntry> edits;
  Omissible<bool> choice;
  SEGSCOPE_PAYLOAD(FixEntry, title, edits, choice)
};

struct DiagnosticEntry {
  std::string_view code;
  SeverityName severity;
  NullIfZero line, column;
  int length;
  Nanos time_ns;
  std::int64_t count;
  std::string message, hint, source;
  Omissible<std::string> link;
  Omissible<bool> in_board_file;
  Omissible<std::string_view> file, chip_id;
  Omissible<std::vector<FixEntry>> fixes;
  SEGSCOPE_PAYLOAD(DiagnosticEntry, code, severity, line, column, length, time_ns, count, message, hint,
                   source, link, in_board_file, file, chip_id, fixes)
};

struct DiagnosticList {
  Diagnostics all;

  [[nodiscard]] std::size_t size() const { return all.size(); }
  DiagnosticEntry operator[](std::size_t index) const;
};

struct FrameEntry {
  NullIfZero line;
  Nanos start_ns, end_ns;
  Bytes bytes;
  std::string summary;
  Omissible<std::string_view> file, chip_id;
  Omissible<Names> chip_ids;  ///< For a frame to several chips; `chip_id` is the first.
  SEGSCOPE_PAYLOAD(FrameEntry, line, start_ns, end_ns, bytes, summary, file, chip_id, chip_ids)
};

/// Some of a bus's frames. Each is worded only as it is written, so a long list takes no memory.
struct FrameList {
  const Bus* bus;
  std::span<const Frame> frames;

  [[nodiscard]] std::size_t size() const { return frames.size(); }
  FrameEntry operator[](std::size_t index) const;
};

struct ReadList {
  const Reads* reads;
  std::size_t first;

  [[nodiscard]] std::size_t size() const { return reads->size() - first; }
  std::span<const Byte> operator[](std::size_t index) const { return (*reads)[first + index]; }
};

struct DisplayEntry {
  bool on;
  NullIfZero duty;
  SEGSCOPE_PAYLOAD(DisplayEntry, on, duty)
};

struct PublishedFacts {
  const Inspector* chip;

  static constexpr const char* kTypeScript = "Record<string, number | boolean | number[]>";
  void write(Json& json) const;
};

struct ChipEntry {
  std::string_view id, chip, board;
  std::span<const Byte> ram;
  DisplayEntry display;
  std::string text;
  Names leds;
  PublishedFacts state;
  std::optional<std::string> chain_text;  ///< What the whole chain reads, for the first chip of one.
  SEGSCOPE_PAYLOAD(ChipEntry, id, chip, board, ram, display, text, leds, state, chain_text)
};

/// Its own chip, board and so on are those of the first module.
struct RunResult : ChipEntry {
  int format;
  Nanos time_ns;
  ReadList reads;
  std::int64_t frame_count;
  std::optional<FrameList> frames;
  DiagnosticList diagnostics;
  Omissible<std::vector<ChipEntry>> chips;
  // NOLINTNEXTLINE(bugprone-derived-method-shadowing-base-method): each payload lists its own fields.
  SEGSCOPE_PAYLOAD(RunResult, format, chip, board, time_ns, ram, display, text, leds, reads, state,
                   frame_count, frames, diagnostics, chips, chain_text)
};

ChipEntry chip_entry(const ModuleStates& modules, int module);
RunResult result_of(const Bus& bus, Diagnostics diagnostics, bool with_frames);
std::string result_json(const Bus& bus, const Diagnostics& diagnostics, bool with_frames);
/// For input that could not be read as far as a chip.
std::string failure_json(const Diagnostics& diagnostics);

}  // namespace segscope
