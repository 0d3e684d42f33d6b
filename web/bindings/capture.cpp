// Capture replay, for the playground.
#include <emscripten/bind.h>

#include "capture/file_kind.hpp"
#include "capture/replay.hpp"
#include "capture/to_script.hpp"
#include "stage/stage.hpp"

namespace segscope {
namespace {

class Capture {
 public:
  Capture(double size, const std::string& chip, const std::string& board, const std::string& board_text,
          const std::string& map)
      : board_text_(board_text), bench_(read_script("", {chip, board, board_text, true})) {
    replay_ = std::make_shared<Replay>(static_cast<std::uint64_t>(size), bench_.board,
                                       ReplayOptions{Keep::Everything, map});
  }

  /// Where the next piece starts, or -1 when it is done.
  [[nodiscard]] double wanted() const {
    return replay_->done() ? -1 : static_cast<double>(replay_->wanted_offset());
  }
  void feed(const std::string& bytes) { replay_->feed(bytes); }
  [[nodiscard]] double progress() const { return replay_->progress(); }
  /// What is wrong with the chip or the board, or nothing.
  [[nodiscard]] std::string bench_fault() const {
    return bench_.errors.empty()
               ? ""
               : format("line {}: {}", {bench_.errors[0].place.line, bench_.errors[0].message});
  }
  [[nodiscard]] std::string outcome() const { return replay_json(*replay_, false); }
  [[nodiscard]] std::string summary() const { return replay_summary(*replay_); }
  [[nodiscard]] std::string script() const { return script_of(replay_->machine(), board_text_); }
  void show(Stage& stage) const {
    stage.show_capture({replay_, &replay_->machine()}, replay_->diagnostics());
  }

 private:
  std::string board_text_;
  Program bench_;
  std::shared_ptr<Replay> replay_;
};

std::string kind_of(const std::string& head, const std::string& name) { return file_kind(head, name); }

}  // namespace

EMSCRIPTEN_BINDINGS(capture) {
  emscripten::function("fileKind", &kind_of);
  emscripten::class_<Capture>("Capture")
      .constructor<double, const std::string&, const std::string&, const std::string&, const std::string&>()
      .function("wanted", &Capture::wanted)
      .function("feed", &Capture::feed)
      .function("progress", &Capture::progress)
      .function("benchFault", &Capture::bench_fault)
      .function("outcome", &Capture::outcome)
      .function("summary", &Capture::summary)
      .function("script", &Capture::script)
      .function("show", &Capture::show);
}

}  // namespace segscope
