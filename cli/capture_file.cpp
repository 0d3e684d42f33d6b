#include "capture_file.hpp"

#include <chrono>
#include <filesystem>

#ifdef _WIN32
#include <io.h>
#else
#include <unistd.h>
#endif

#include "input.hpp"

namespace segscope::cli {
namespace {

constexpr Rule kNoTemporaryFile = capture_rule("Cannot copy the input to a temporary file",
                                               "Free some disk space, or give the path of a file.");

/// On a terminal only, and only for a replay that takes long enough to wait for.
class ProgressBar {
 public:
  void show(double progress) {
    if (!terminal_ || Clock::now() < due_) return;
    due_ = Clock::now() + kInterval;
    shown_ = true;
    const std::string filled(static_cast<std::size_t>(progress * kWidth), '#');
    std::fprintf(stderr, "\r[%-*s] %3d%%", kWidth, filled.c_str(), static_cast<int>(progress * 100));
  }
  void erase() const {
    if (shown_) std::fprintf(stderr, "\r%*s\r", kWidth + 7, "");
  }

 private:
  using Clock = std::chrono::steady_clock;
  static constexpr int kWidth = 40;
  static constexpr std::chrono::milliseconds kInterval{50};

  bool terminal_ = isatty(fileno(stderr)) != 0;
  bool shown_ = false;
  Clock::time_point due_ = Clock::now() + kInterval;
};

}  // namespace

CaptureFile::CaptureFile(const std::string& path) : file_(open_file(path, Code::BadCapture)) {
  std::error_code error;
  size_ = path == "-" ? 0 : std::filesystem::file_size(path, error);
  if (path == "-" || error) spool();
}

std::string_view CaptureFile::read(std::uint64_t offset) {
  if (std::fseek(file_.get(), static_cast<long>(offset), SEEK_SET) != 0) return {};
  return read_on();
}

std::string_view CaptureFile::read_on() {
  return {block_.data(), std::fread(block_.data(), 1, block_.size(), file_.get())};
}

void CaptureFile::spool() {
  File copy(std::tmpfile(), [](std::FILE* open) { return std::fclose(open); });
  bool written = copy != nullptr;
  for (size_ = 0; written && size_ <= kMaxCaptureBytes;) {
    const std::string_view piece = read_on();
    if (piece.empty()) break;
    // An endless stream that is no capture is refused by its start.
    if (const auto refusal = size_ == 0 ? refusal_of_start(piece.substr(0, kSniffedBytes)) : std::nullopt)
      throw Refusal{*refusal};
    written = std::fwrite(piece.data(), 1, piece.size(), copy.get()) == piece.size();
    size_ += piece.size();
  }
  if (!written || std::fflush(copy.get()) != 0) throw Refusal{Diagnostic(kNoTemporaryFile)};
  file_ = std::move(copy);
}

void CaptureFile::play(Replay& replay, std::size_t most_frames) {
  ProgressBar bar;
  while (!replay.done()) {
    replay.feed(read(replay.wanted_offset()));
    bar.show(replay.progress());
    Recorder& recorder = replay.bus().recorder();
    if (recorder.trace.frames.size() > most_frames) recorder.keep_summary_only();
  }
  bar.erase();
}

ReplayOptions replay_options_of(const Arguments& arguments, Keep keep) {
  ReplayOptions options{.keep = keep,
                        .map = arguments.map,
                        .chain = arguments.chain,
                        .file_name = arguments.file,
                        .names_flags = true};
  std::optional<Diagnostic> fault =
      TypedSettings{arguments.rate, arguments.ignore_pulses, arguments.threshold}.apply_to(options);
  if (fault) throw Refusal{*fault};
  return options;
}

}  // namespace segscope::cli
