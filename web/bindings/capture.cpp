// Capture replay, for the playground.
#include "bindings/boundary.hpp"
#include "capture/file_kind.hpp"
#include "capture/replay.hpp"
#include "capture/to_script.hpp"
#include "script/reader.hpp"
#include "view/result.hpp"
#include "viewer/viewer.hpp"

namespace segscope {
namespace {

struct LineChannel {
  std::string line;
  Omissible<std::string> channel;
  SEGSCOPE_PAYLOAD(LineChannel, line, channel)
};

struct CaptureOutcome {
  DiagnosticList diagnostics;
  Names channels;
  std::vector<LineChannel> map;
  SEGSCOPE_PAYLOAD(CaptureOutcome, diagnostics, channels, map)
};

class RawCapture {
 public:
  RawCapture(std::int64_t size, const std::string& chip, const std::string& board,
             const std::string& board_text, const std::string& map)
      : board_text_(board_text),
        setup_(read_script("", {chip, board, board_text, true})),
        replay_(
            std::make_shared<Replay>(size, setup_.circuit[0].board, ReplayOptions{Keep::Everything, map})) {}

  /// Where the next piece starts, or -1 when it is done.
  [[nodiscard]] std::int64_t wanted() const {
    return replay_->done() ? -1 : static_cast<std::int64_t>(replay_->wanted_offset());
  }
  void feed(std::string_view bytes) { replay_->feed(bytes); }
  [[nodiscard]] double progress() const { return replay_->progress(); }
  /// What is wrong with the chip or the board, or nothing.
  [[nodiscard]] std::string setup_fault() const {
    return setup_.errors.empty()
               ? ""
               : format("line {}: {}", {setup_.errors[0].place.line, setup_.errors[0].message});
  }
  [[nodiscard]] CaptureOutcome outcome() const {
    CaptureOutcome found{{replay_->diagnostics()}};
    const std::vector<Channel>& channels = replay_->info().channels;
    for (const Channel& channel : channels) {
      if (!channel.analog) found.channels.push_back(channel.name);
    }
    for (const int channel : replay_->map())
      found.map.push_back({replay_->bus().circuit().lines()[found.map.size()].name,
                           {channel < 0 ? "" : channels[channel].name}});
    return found;
  }
  [[nodiscard]] std::string summary() const { return replay_summary(*replay_); }
  [[nodiscard]] std::string script() const { return script_of(replay_->bus(), board_text_); }
  void open_in(Viewer& viewer) const { viewer.open(replay_); }
  [[nodiscard]] bool is_latest_in(const Viewer& viewer) const { return &viewer.latest() == replay_.get(); }

 private:
  std::string board_text_;
  Script setup_;
  std::shared_ptr<Replay> replay_;
};

}  // namespace

SEGSCOPE_BOUNDARY(CaptureCalls) {
  boundary::function<file_kind>("fileKind");
  boundary::Class<RawCapture>("RawCapture")
      .constructor<std::int64_t, std::string, std::string, std::string, std::string>()
      .method<&RawCapture::wanted>("wanted")
      .method<&RawCapture::feed>("feed")
      .method<&RawCapture::progress>("progress")
      .method<&RawCapture::setup_fault>("setupFault")
      .method<&RawCapture::outcome>("outcome")
      .method<&RawCapture::summary>("summary")
      .method<&RawCapture::script>("script")
      .method<&RawCapture::open_in>("openIn")
      .method<&RawCapture::is_latest_in>("isLatestIn");
}

}  // namespace segscope
