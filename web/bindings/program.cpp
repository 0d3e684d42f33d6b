// What web/src/mcu uses to put a program on a bus.
#include <emscripten.h>

#include <cstring>

#include "base/numbers.hpp"
#include "bindings/boundary.hpp"
#include "board/catalogue.hpp"
#include "export/vcd.hpp"
#include "program/pin_finder.hpp"
#include "program/program_mirror.hpp"
#include "render/result.hpp"
#include "render/terminal.hpp"
#include "viewer/viewer.hpp"

namespace segscope {
namespace {

/// What a run is for, which decides what it keeps.
enum class Purpose : Byte { Trial, Result, Report, Frames, Relay, Mirror };
constexpr Named<Purpose> kPurposes[] = {{Purpose::Trial, "trial"},   {Purpose::Result, "result"},
                                        {Purpose::Report, "report"}, {Purpose::Frames, "frames"},
                                        {Purpose::Relay, "relay"},   {Purpose::Mirror, "mirror"}};
constexpr Named<Certainty> kCertainties[] = {
    {Certainty::Nothing, "nothing"}, {Certainty::Partial, "partial"}, {Certainty::Settled, "settled"}};

constexpr std::size_t kMostFramesListed = 1'000'000;
constexpr std::size_t kSamplesMirrored = 200'000;

struct LinePins {
  std::string_view line;
  std::vector<int> pins;
  bool findable;  ///< It is worth a trial run if it has no pin.
  SEGSCOPE_PAYLOAD(LinePins, line, pins, findable)
};

struct CertaintyName {
  Certainty certainty;

  [[maybe_unused]] static constexpr const char* kTypeScript = R"("nothing" | "partial" | "settled")";
  void write(Json& json) const { json.text(nullptr, row_of(kCertainties, certainty).name); }
};

struct FoundWiring {
  std::vector<LinePins> lines;
  CertaintyName certainty;
  SEGSCOPE_PAYLOAD(FoundWiring, lines, certainty)
};

struct KeyChange {
  std::string key;
  bool down;
  SEGSCOPE_PAYLOAD(KeyChange, key, down)
};

/// A view of the module's memory, which must be copied before the next call.
struct EventBytes {
  emscripten::val js;
  [[maybe_unused]] static constexpr const char* kTypeScript = "Uint8Array";
};

/// The functions at the end of this file, and their first argument.
struct PinCalls {
  emscripten::val js;
  [[maybe_unused]] static constexpr const char* kTypeScript =
      "{ source: number; drive(source: number, time: number, pin: number, mode: number, origin: number): "
      "void; read(source: number, time: number, pin: number, origin: number): number; "
      "glance(source: number, time: number, pin: number): number }";
};

class RawProgram {
 public:
  /// `files` and `pin_names` have a name on each line.
  RawProgram(std::string_view bench, const std::string& bench_file, const std::string& chip,
             const std::string& board, const std::string& board_text, std::string_view files,
             std::string_view pin_names, const std::string& slowing, Purpose purpose, bool with_vcd)
      : purpose_(purpose) {
    Script script = read_script(bench, {chip, board, board_text, true});
    ProgramWords words{split(files, '\n'), bench_file, split(pin_names, '\n'), slowing};
    if (purpose == Purpose::Mirror) {
      source_ = mirror_ =
          std::make_shared<ProgramMirror>(std::move(script), std::move(words), Keep::Everything);
      source_->bus().limit_trace(kSamplesMirrored);
      return;
    }
    const bool lists_frames = purpose == Purpose::Report || purpose == Purpose::Frames;
    const Keep keep = with_vcd ? Keep::Everything : lists_frames ? Keep::Frames : Keep::Summary;
    source_ = std::make_shared<ProgramSource>(std::move(script), std::move(words), keep);
    if (purpose == Purpose::Trial) source_->start_survey();
    if (purpose == Purpose::Relay) source_->start_log();
    if (!with_vcd) return;
    vcd_.emplace(source_->bus(), [this](std::string_view text) { vcd_text_ += text; });
    source_->after_edges = [this] { vcd_->catch_up(); };
  }

  void connect(std::string_view line, int pin) { source_->connect(line, pin % kMcuPins); }
  /// Marks the pins that are connected now as the user's own, which find_wiring() keeps.
  void fix_wiring() { given_ = source_->wiring(); }
  [[nodiscard]] std::vector<LinePins> wiring() const { return listed(source_->wiring()); }
  [[nodiscard]] FoundWiring find_wiring() const {
    const FoundPins found = find_pins(source_->bus().circuit(), *source_->survey(), given_);
    return {listed(found.wiring), {found.certainty}};
  }

  [[nodiscard]] PinCalls pin_calls() const {
    emscripten::val calls = emscripten::val::object();
    calls.set("source", reinterpret_cast<std::uintptr_t>(source_.get()));
    for (const char* name : {"drive", "read", "glance"})
      calls.set(name, emscripten::val::module_property(format("_program_{}", {name}).c_str()));
    return {calls};
  }

  void run_until(Nanos time) {
    source_->run_until(time);
    const std::size_t most = purpose_ == Purpose::Report ? kFramesListed : kMostFramesListed;
    if (!vcd_ && source_->bus().trace().frames.size() > most) source_->bus().recorder().keep_summary_only();
  }
  /// When the test bench's next line is due, or -1 after its last.
  [[nodiscard]] Nanos bench_due() const { return source_->bench_due() == kNever ? -1 : source_->bench_due(); }
  /// Returns why it cannot, or nothing.
  std::string set_key(const std::string& name, bool down) {
    const Circuit& circuit = source_->bus().circuit();
    const Key key = circuit.find_key(name);
    if (key.number < 0)
      return format("Unknown key {}{}", {quoted(name), did_you_mean(circuit.keys_like(name), name)});
    source_->set_key(key, down);
    return {};
  }
  void refuse(std::string_view code, const std::string& file, int line, int column,
              const std::string& message, const std::string& hint) {
    Diagnostic reason(kProgramFailed, {message, hint}, {line, column});
    reason.code = static_cast<Code>(std::max(find_name(code_names(), code), 0));
    reason.file = file;
    source_->refuse(std::move(reason));
  }
  [[nodiscard]] bool refused() const { return !source_->activity().looping; }
  void finish() { source_->finish(); }

  [[nodiscard]] RunResult result() const {
    return result_of(source_->bus(), source_->diagnostics(), purpose_ == Purpose::Frames);
  }
  [[nodiscard]] std::string picture() const {
    return terminal_picture(source_->bus()) + terminal_frames(source_->bus(), purpose_ == Purpose::Frames);
  }
  /// `paths` has a line for each file that the user knows by a longer path: its name, a tab and that path.
  [[nodiscard]] std::string problems(std::string_view paths, std::string_view board_file) const {
    std::string text;
    for (const Diagnostic& found : source_->diagnostics()) {
      std::string file = found.file.empty() ? "segscope-mcu" : found.file;
      for (const std::string& row : split(paths, '\n')) {
        if (row.starts_with(found.file + '\t')) file = row.substr(found.file.size() + 1);
      }
      text += terminal_diagnostic(found, found.in_board_file ? board_file : file);
    }
    return text;
  }
  std::string take_vcd(bool last) {
    last ? vcd_->finish() : vcd_->catch_up();
    return std::exchange(vcd_text_, {});
  }

  [[nodiscard]] int events_held() const {
    return static_cast<int>(mirror_ ? mirror_->events_ahead() : source_->events_held());
  }
  EventBytes take_events() {
    taken_ = source_->take_events();
    const auto* bytes = reinterpret_cast<const Byte*>(taken_.data());
    return {emscripten::val(emscripten::typed_memory_view(taken_.size() * sizeof(ProgramEvent), bytes))};
  }

  // For a mirror.
  void feed(std::string_view bytes) {
    std::vector<ProgramEvent> events(bytes.size() / sizeof(ProgramEvent));
    std::memcpy(events.data(), bytes.data(), events.size() * sizeof(ProgramEvent));
    mirror_->feed(events);
  }
  [[nodiscard]] Nanos now() const { return source_->bus().now(); }
  [[nodiscard]] Nanos wanted() const { return mirror_->wanted(); }
  std::vector<KeyChange> take_key_requests() {
    std::vector<KeyChange> changes;
    const Circuit& circuit = mirror_->bus().circuit();
    for (const auto& [key, down] : mirror_->take_key_requests())
      changes.push_back(
          {circuit.qualified(key.module, key_names(circuit[key.module].spec())[key.number]), down});
    return changes;
  }
  void pause(bool paused) { mirror_->paused = paused; }
  void abandon() { mirror_->abandoned = true; }
  void open_in(Viewer& viewer) const { viewer.open(source_); }

 private:
  [[nodiscard]] std::vector<LinePins> listed(const PinWiring& wiring) const {
    std::vector<LinePins> lines;
    const Circuit& circuit = source_->bus().circuit();
    for (const BusLine& line : circuit.lines()) {
      const Module& module = circuit[line.module];
      const Protocol& protocol = module.spec().protocol;
      const SidePort* side = side_port_in_use(module.spec(), module.power_on);
      const bool findable = line.pin == protocol.strobe || line.pin == protocol.clock ||
                            line.pin == protocol.data || (side != nullptr && line.pin == side->data);
      lines.push_back({line.name, wiring[lines.size()], findable});
    }
    return lines;
  }

  Purpose purpose_;
  std::shared_ptr<ProgramSource> source_;
  std::shared_ptr<ProgramMirror> mirror_;
  PinWiring given_;
  std::optional<VcdStream> vcd_;
  std::string vcd_text_;
  std::vector<ProgramEvent> taken_;
};

/// -1 for text that is no time.
Nanos time_in(std::string_view text) { return parse_time(text).value_or(-1); }

bool is_board_name(std::string_view name) {
  const auto has_it = [&](const ChipSpec* chip) { return find_name(board_names(*chip), name) >= 0; };
  return std::any_of(all_chips().begin(), all_chips().end(), has_it);
}

bool is_pin(int pin) { return pin >= 0 && pin < kMcuPins; }

}  // namespace

SEGSCOPE_BOUNDARY_ENUM(Purpose, kPurposes);

SEGSCOPE_BOUNDARY(ProgramCalls) {
  using Text = std::string;
  boundary::function<time_in>("timeIn");
  boundary::function<is_board_name>("isBoardName");
  boundary::Class<RawProgram>("RawProgram")
      .constructor<Text, Text, Text, Text, Text, Text, Text, Text, Purpose, bool>()
      .method<&RawProgram::connect>("connect")
      .method<&RawProgram::fix_wiring>("fixWiring")
      .method<&RawProgram::wiring>("wiring")
      .method<&RawProgram::find_wiring>("findWiring")
      .method<&RawProgram::pin_calls>("pinCalls")
      .method<&RawProgram::run_until>("runUntil")
      .method<&RawProgram::bench_due>("benchDue")
      .method<&RawProgram::set_key>("setKey")
      .method<&RawProgram::refuse>("refuse")
      .method<&RawProgram::refused>("refused")
      .method<&RawProgram::finish>("finish")
      .method<&RawProgram::result>("result")
      .method<&RawProgram::picture>("picture")
      .method<&RawProgram::problems>("problems")
      .method<&RawProgram::take_vcd>("takeVcd")
      .method<&RawProgram::events_held>("eventsHeld")
      .method<&RawProgram::take_events>("takeEvents")
      .method<&RawProgram::feed>("feed")
      .method<&RawProgram::now>("now")
      .method<&RawProgram::wanted>("wanted")
      .method<&RawProgram::take_key_requests>("takeKeyRequests")
      .method<&RawProgram::pause>("pause")
      .method<&RawProgram::abandon>("abandon")
      .method<&RawProgram::open_in>("openIn");
}

// These are called for every edge, so they are plain exports: a call through Embind costs more than the model
// does.
extern "C" {

EMSCRIPTEN_KEEPALIVE void program_drive(ProgramSource* source, double time, int pin, int mode, int origin) {
  if (is_pin(pin)) source->drive(static_cast<Nanos>(time), pin, static_cast<PinMode>(mode & 3), origin);
}

EMSCRIPTEN_KEEPALIVE bool program_read(ProgramSource* source, double time, int pin, int origin) {
  return is_pin(pin) && source->read(static_cast<Nanos>(time), pin, origin);
}

EMSCRIPTEN_KEEPALIVE bool program_glance(ProgramSource* source, double time, int pin) {
  return is_pin(pin) && source->glance(static_cast<Nanos>(time), pin);
}
}

}  // namespace segscope
