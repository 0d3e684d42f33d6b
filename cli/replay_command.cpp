#include <chrono>
#include <filesystem>

#ifdef _WIN32
#include <io.h>
#else
#include <unistd.h>
#endif

#include "capture/replay.hpp"
#include "input.hpp"
#include "report.hpp"
#include "script/reader.hpp"

namespace segscope::cli {
namespace {

/// A capture that can be read at any offset. A pipe is first copied to a temporary file.
class CaptureFile {
 public:
  explicit CaptureFile(const std::string& path) : file_(open_file(path, Code::BadCapture)) {
    std::error_code error;
    size_ = path == "-" ? 0 : std::filesystem::file_size(path, error);
    if (path == "-" || error) spool();
  }

  [[nodiscard]] std::uint64_t size() const { return size_; }

  std::string_view read(std::uint64_t offset) {
    if (std::fseek(file_.get(), static_cast<long>(offset), SEEK_SET) != 0) return {};
    return read_on();
  }

 private:
  std::string_view read_on() {
    return {block_.data(), std::fread(block_.data(), 1, block_.size(), file_.get())};
  }

  void spool() {
    File copy(std::tmpfile(), [](std::FILE* open) { return std::fclose(open); });
    bool written = copy != nullptr;
    for (size_ = 0; written && size_ <= kMaxCaptureBytes;) {
      const std::string_view piece = read_on();
      if (piece.empty()) break;
      // An endless stream that is no capture is refused by its start.
      Diagnostic refusal;
      if (size_ == 0 && !open_reader(piece.substr(0, kSniffedBytes), {piece.size(), 0, nullptr}, refusal))
        throw Refusal{refusal};
      written = std::fwrite(piece.data(), 1, piece.size(), copy.get()) == piece.size();
      size_ += piece.size();
    }
    if (!written || std::fflush(copy.get()) != 0) {
      throw Refusal{bad_capture("Cannot copy the input to a temporary file",
                                "Free some disk space, or give the path of a file.")};
    }
    file_ = std::move(copy);
  }

  File file_;
  std::uint64_t size_ = 0;
  std::string block_ = std::string(Replay::kBlock, '\0');
};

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

double rate_of(const Arguments& arguments) {
  const double rate = parse_rate(arguments.rate);
  if (rate > 0 || arguments.rate.empty()) return rate;
  throw Refusal{
      {.message = format("--rate takes a frequency, and {} is none", {segscope::quoted(arguments.rate)}),
       .hint = "Write it like `--rate 8MHz`.",
       .source = "The command line"}};
}

}  // namespace

int replay_command(const Arguments& arguments) {
  const Script setup = read_script("", choice_of(arguments));
  if (!setup.errors.empty()) return report_failure(arguments, setup.errors);
  CaptureFile file(arguments.file);
  const Keep keep = arguments.json && !arguments.frames ? Keep::Summary : Keep::Frames;
  Replay replay(file.size(), setup.circuit[0].board, {keep, arguments.map, rate_of(arguments)});
  ProgressBar bar;
  while (!replay.done()) {
    replay.feed(file.read(replay.wanted_offset()));
    bar.show(replay.progress());
    Recorder& recorder = replay.bus().recorder();
    if (!arguments.frames && recorder.trace.frames.size() > kFramesListed) recorder.keep_summary_only();
  }
  bar.erase();

  const Diagnostics diagnostics = replay.diagnostics();
  if (arguments.json) {
    print(replay_json(replay, arguments.frames));
    print("\n");
    return status_of(arguments, diagnostics);
  }
  if (!replay.refused()) print(replay_summary(replay) + "\n\n");
  return report(arguments, replay.bus(), diagnostics);
}

}  // namespace segscope::cli
