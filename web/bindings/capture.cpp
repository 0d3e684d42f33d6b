// Capture replay, for the playground.
#include "bindings/boundary.hpp"
#include "diagnostics/wording.hpp"
#include "formats/file_kind.hpp"
#include "render/result.hpp"
#include "replay/replay.hpp"
#include "replay/to_script.hpp"
#include "script/reader.hpp"
#include "viewer/viewer.hpp"
#include "wiring/wiring.hpp"

namespace segscope {
namespace {

struct LineChannel {
  std::string line;
  Omissible<std::string> channel;
  SEGSCOPE_PAYLOAD(LineChannel, line, channel)
};

struct CaptureOutcome {
  DiagnosticList diagnostics;
  std::string chip;
  std::string board;
  Names channels;
  std::vector<LineChannel> map;
  bool gibberish = false;
  bool needs_rate = false;
  SEGSCOPE_PAYLOAD(CaptureOutcome, diagnostics, chip, board, channels, map, gibberish, needs_rate)
};

struct WiringOutcome {
  std::string board_text;
  std::string reads;
  bool has_guesses = false;
  std::string fault;
  SEGSCOPE_PAYLOAD(WiringOutcome, board_text, reads, has_guesses, fault)
};

class RawCapture {
 public:
  /// With `finds_chip`, the chip is found from the traffic, and `chip` and `board` only break a tie.
  RawCapture(std::int64_t size, const std::string& name, const std::string& chip, const std::string& board,
             const std::string& board_text, bool finds_chip, const std::string& map, const std::string& rate,
             const std::string& ignored_pulses, const std::string& threshold)
      : board_text_(board_text), setup_(read_script("", {chip, board, board_text, true})) {
    ReplayOptions options{.keep = Keep::Everything, .map = map, .file_name = name};
    if (!setup_.errors.empty()) {
      fault_ = format("the board is wrong at line {}: {}",
                      {setup_.errors[0].place.line, message_of(setup_.errors[0])});
    } else if (const std::optional<Diagnostic> fault =
                   TypedSettings{rate, ignored_pulses, threshold}.apply_to(options)) {
      fault_ = text_of(*fault);
    }
    const Board& chosen = setup_.circuit[0].board;
    replay_ =
        std::make_shared<Replay>(size, finds_chip ? boards_preferring(chosen) : std::vector{chosen}, options);
  }

  /// Where the next piece starts, or -1 when it is done.
  [[nodiscard]] std::int64_t wanted() const {
    return replay_->done() ? -1 : static_cast<std::int64_t>(replay_->wanted_offset());
  }
  void feed(std::string_view bytes) { replay_->feed(bytes); }
  [[nodiscard]] double progress() const { return replay_->progress(); }
  /// What is wrong with the board or the settings, or nothing.
  [[nodiscard]] std::string setup_fault() const { return fault_; }
  [[nodiscard]] CaptureOutcome outcome() const {
    const Board& board = replay_->bus().module().board();
    CaptureOutcome found{{replay_->diagnostics()}, board.chip->name, board.name};
    found.gibberish = shows_gibberish(replay_->bus());
    found.needs_rate = replay_->needs_rate();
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
  [[nodiscard]] std::string script() const {
    return script_of(replay_->bus(),
                     replay_->bus().module().board().chip == setup_.circuit[0].board.chip ? board_text_ : "");
  }
  [[nodiscard]] WiringOutcome wiring(const std::string& shows) const {
    const FoundWiring found = find_panel_wiring(replay_->bus(), shows);
    return {found.board_text, found.reads, found.has_guesses, found.refusal ? text_of(*found.refusal) : ""};
  }
  void open_in(Viewer& viewer) const { viewer.open(replay_); }
  [[nodiscard]] bool is_latest_in(const Viewer& viewer) const { return &viewer.latest() == replay_.get(); }

 private:
  std::string board_text_;
  Script setup_;
  std::string fault_;
  std::shared_ptr<Replay> replay_;
};

}  // namespace

SEGSCOPE_BOUNDARY(CaptureCalls) {
  boundary::function<file_kind>("fileKind");
  boundary::Class<RawCapture>("RawCapture")
      .constructor<std::int64_t, std::string, std::string, std::string, std::string, bool, std::string,
                   std::string, std::string, std::string>()
      .method<&RawCapture::wanted>("wanted")
      .method<&RawCapture::feed>("feed")
      .method<&RawCapture::progress>("progress")
      .method<&RawCapture::setup_fault>("setupFault")
      .method<&RawCapture::outcome>("outcome")
      .method<&RawCapture::summary>("summary")
      .method<&RawCapture::script>("script")
      .method<&RawCapture::wiring>("wiring")
      .method<&RawCapture::open_in>("openIn")
      .method<&RawCapture::is_latest_in>("isLatestIn");
}

}  // namespace segscope
