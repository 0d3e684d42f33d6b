// Lines of bytes, with Bus Pirate framing and arrays pasted from C.
#pragma once

#include "script/bytes.hpp"
#include "script/script.hpp"

namespace segscope {

/// Whether the tokens so far leave a C array open, so that the next line belongs to them.
bool array_continues(const Line& line, int& open_braces);
/// Whether the line starts as a frame does.
bool starts_frame(const Line& line);

/// Appends the operations of a line's frames, in steps, since one line may be megabytes long.
class FrameReader {
 public:
  /// With no `chip`, nothing is refused for its protocol's sake.
  FrameReader(Line line, const ChipSpec* chip, Modules modules, std::vector<Op>& ops, Errors& errors);
  FrameReader(const FrameReader&) = delete;
  FrameReader& operator=(const FrameReader&) = delete;
  ~FrameReader() = default;

  /// Works on about this many words. Returns true when the line is done.
  bool read(std::size_t most);

 private:
  bool read_item(const Token& token);
  void open(const Token& token);
  void close();
  bool add(const Token& token, const Op& op);
  bool add_restart(const Token& token);
  bool add_read(const Token& token);
  void add_delay(const Token& token);

  Line line_;
  std::span<const Token> tokens_;
  const ChipSpec* chip_;
  Modules modules_;
  std::vector<Op>& ops_;
  Errors& errors_;
  ByteReader bytes_;
  std::size_t surveyed_ = 0;
  std::size_t next_ = 0;
  std::size_t opened_at_ = 0;
  const Token* first_ = nullptr;  ///< Of the open frame.
  const Token* last_ = nullptr;
};

}  // namespace segscope
