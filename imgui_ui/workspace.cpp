#include "workspace.hpp"

#include <utility>

#include "advice/apply.hpp"
#include "base/encoding.hpp"
#include "diagnostics/wording.hpp"
#include "render/insides.hpp"
#include "replay/to_script.hpp"
#include "run/script_source.hpp"
#include "wiring/wiring.hpp"

namespace segscope::ui {
namespace {

constexpr int kWorkPerUpdate = 20;
constexpr std::size_t kSamplesKept = 4'000'000;

}  // namespace

Workspace::Workspace() : viewer(kSamplesKept) {
  for (const Example& example : all_examples()) {
    if (!same_name(example.folder(), all_chips()[0]->name)) continue;
    open_example(example);
    break;
  }
}

void Workspace::run_script() {
  if (wanted_offset()) cancel_capture();
  viewer.open_script(script);
  advice_.reset();
  opening_ = true;
  update(0);
}

void Workspace::open_script(std::string name, std::string_view text) {
  if (edited()) set_aside_ = script;
  script_name = std::move(name);
  draft_id.clear();
  drafted_ = opened_ = script = decode_text(text).text;
  viewer.release_keys();
  viewer.reset_view();
  run_script();
}

void Workspace::open_example(const Example& example) {
  std::string text;
  for (const std::string& line : split(example.script, '\n')) {
    const std::size_t start = std::min(line.find_first_not_of(' '), line.size());
    if (line.compare(start, 7, "expect ") != 0) text += line + "\n";
  }
  open_script(std::string(example.id), text);
}

bool Workspace::take_change() {
  if (script == drafted_) return false;
  drafted_ = script;
  return true;
}

void Workspace::restore_script() {
  open_script("script", std::exchange(set_aside_, {}));
  opened_.clear();
}

const Diagnostics& Workspace::problems() {
  problems_ = viewer.latest().diagnostics();
  if (opening_ || viewer.latest().script() == nullptr || (!viewer.stale() && shows_capture()))
    return problems_;
  if (!advice_) advice_.emplace(script);
  return problems_ = advice_->merged(problems_);
}

void Workspace::apply_fix(const Fix& fix) {
  fixed_.push_back({script, with_edits(script, fix.edits)});
  script = fixed_.back().after;
  run_script();
}

void Workspace::undo_fix() {
  script = fixed_.back().before;
  fixed_.pop_back();
  run_script();
}

bool Workspace::unsaved() const {
  return (edited() && !script.empty()) || (can_restore_script() && set_aside_ != saved_);
}

void Workspace::script_from_capture() {
  open_script("script", script_of(replay_->bus(), capture.choice.board_text));
}

void Workspace::replay_capture() {
  Script setup = read_script("", capture.choice);
  ReplayOptions options{.keep = Keep::Everything, .map = capture.map, .file_name = capture.name};
  if (std::optional<Diagnostic> fault = capture.typed.apply_to(options))
    setup.errors.push_back(std::move(*fault));
  replay_ = nullptr;
  if (setup.errors.empty()) {
    const Board& board = setup.circuit[0].board;
    replay_ = std::make_shared<Replay>(
        capture.size, capture.finds_chip ? boards_preferring(board) : std::vector{board}, options);
    viewer.open(replay_);
  } else {
    viewer.open(std::make_shared<ScriptSource>(std::move(setup)));
  }
  opening_ = true;
  update(0);
}

void Workspace::find_wiring() {
  const FoundWiring found = find_panel_wiring(replay_->bus(), capture.shows);
  if (found.refusal) {
    capture.wiring_report = text_of(*found.refusal);
    return;
  }
  capture.wiring_report =
      format("Wired so, the panel reads \"{}\" at the end.{}",
             {found.reads, found.has_guesses ? " Some of it is a guess, as the board file says." : ""});
  capture.choice = {.chip = capture.choice.chip, .board_text = found.board_text};
  capture.finds_chip = false;
  replay_capture();
}

void Workspace::cancel_capture() {
  replay_ = nullptr;
  viewer.open(nullptr);
}

std::optional<std::uint64_t> Workspace::wanted_offset() const {
  return replay_ && !replay_->done() ? std::optional(replay_->wanted_offset()) : std::nullopt;
}

void Workspace::feed(std::string_view bytes) {
  if (!wanted_offset()) return;
  replay_->feed(bytes);
  if (replay_->done() && !replay_->refused()) {
    viewer.reset_view();
    const char* chip = replay_->bus().module().spec().name;
    if (capture.finds_chip && !same_name(capture.choice.chip, chip)) {
      capture.choice = {.chip = chip};
      capture.picked_chip = true;
    }
  }
  update(0);
}

bool Workspace::update(Nanos elapsed) {
  if (opening_) {
    for (int work = 0; opening_ && work < kWorkPerUpdate; ++work) opening_ = !viewer.work();
    return true;
  }
  // With nothing due, time stands still, so that an idle window draws nothing.
  if (viewer.shown().activity().next_event == kNever || speed == 0) return false;
  const std::int64_t revision = viewer.bus().revision();
  viewer.run_until(viewer.bus().now() + static_cast<Nanos>(static_cast<double>(elapsed) * speed));
  return viewer.bus().revision() != revision;
}

std::string Workspace::status() const {
  if (wanted_offset()) return format("Reading {}", {capture.name});
  const Diagnostics diagnostics = viewer.latest().diagnostics();
  if (viewer.stale()) return format("Error: {}", {message_of(diagnostics[0])});
  const Recorder& recorder = viewer.bus().recorder();
  const std::string chips = viewer.bus().circuit().several() ? counted(viewer.bus().circuit().size(), "chip")
                                                             : format("a {}", {viewer.pointed().spec().name});
  Names parts{format("{} on {}", {shows_capture() ? capture.name : script_name, chips}),
              describe_boards(viewer.modules()),
              format("{}, {}", {counted(recorder.frame_count(), "frame"),
                                counted(std::ssize(diagnostics), "problem")})};
  if (viewer.in_past()) {
    parts.push_back(format("at {}", {Time{viewer.time()}}));
  } else if (const std::span<const Byte> read = recorder.reads.latest(); !read.empty()) {
    parts.push_back("last read " + hex_bytes(read.first(std::min<std::size_t>(read.size(), 8))));
  }
  if (!viewer.wave().measurement().empty()) parts.push_back(viewer.wave().measurement());
  return join(parts, "  ·  ");
}

}  // namespace segscope::ui
