// A capture on disk or on standard input, and its replay.
#pragma once

#include "input.hpp"
#include "replay/replay.hpp"

namespace segscope::cli {

/// It can be read at any offset. A pipe is first copied to a temporary file.
class CaptureFile {
 public:
  explicit CaptureFile(const std::string& path);

  [[nodiscard]] std::uint64_t size() const { return size_; }
  /// The piece holds until the next call.
  std::string_view read(std::uint64_t offset);
  /// Feeds the replay to its end. Frames past `most_frames` are only counted.
  void play(Replay& replay, std::size_t most_frames);

 private:
  std::string_view read_on();
  void spool();

  File file_;
  std::uint64_t size_ = 0;
  std::string block_ = std::string(Replay::kBlock, '\0');
};

ReplayOptions replay_options_of(const Arguments& arguments, Keep keep);

}  // namespace segscope::cli
