#include "replay/to_script.hpp"

#include <bit>
#include <map>
#include <utility>

#include "base/encoding.hpp"
#include "run/script_source.hpp"
#include "script/reader.hpp"

namespace segscope {
namespace {

constexpr std::size_t kMostFrames = 10'000;
constexpr std::size_t kMostBytes = kMaxScriptBytes / 4;
constexpr std::size_t kLongestRepeated = 40;
/// A shorter pause is only the host's own pace.
constexpr Nanos kShortestWait = 500 * kMicro;

/// To two digits, so that the passes of a loop come out alike.
std::string wait_line(Nanos time, bool round_up) {
  Nanos step = kMicro;
  while (time >= 100 * step) step *= 10;
  time = (time + (round_up ? step - 1 : step / 2)) / step * step;
  std::string line = "wait ";
  append_decimal(line, time, time >= kSecond ? 9 : time >= kMilli ? 6 : 3);
  return line + (time >= kSecond ? "s\n" : time >= kMilli ? "ms\n" : "us\n");
}

std::string setup_of(const Circuit& circuit, std::string_view board_text) {
  std::string text;
  for (const Module& module : circuit.modules()) {
    if (!module.is_head()) continue;
    for (const std::string& line : chip_lines(circuit, module)) text += line + "\n";
    const bool describes = !board_text.empty() && &module == circuit.modules().data();
    text += describes ? decode_text(board_text).text + "\n" : format("board {}\n", {module.board.name});
    for (const std::string& line : power_on_lines(module.spec(), module.power_on)) text += line + "\n";
  }
  return text;
}

/// Writes the steps, with `repeat` around runs of them that recur.
void append_folded(std::string& out, const Names& steps) {
  for (auto at = steps.begin(); at != steps.end();) {
    std::ptrdiff_t best_length = 1;
    std::ptrdiff_t best_count = 1;
    for (std::ptrdiff_t length = 1;
         length <= std::ptrdiff_t{kLongestRepeated} && 3 * length <= steps.end() - at; ++length) {
      const std::ptrdiff_t count = (std::mismatch(at + length, steps.end(), at).first - at) / length;
      if (count < 3 || count * length <= best_count * best_length) continue;
      best_length = length;
      best_count = count;
    }
    if (best_count > 1) append(out, "repeat {}\n", {best_count});
    for (const std::string& step : std::span(&*at, best_length)) {
      for (const std::string& line : split(step, '\n')) out += (best_count > 1 ? "  " : "") + line + "\n";
    }
    if (best_count > 1) out += "end\n";
    at += best_length * best_count;
  }
}

/// Writes each frame's lines, and runs them at once to learn how long a key takes and what a read gives.
class Transcriber {
 public:
  Transcriber(const Bus& captured, const std::string& setup)
      : captured_(captured), trial_(read_script(setup)) {
    for (const Module& each : captured.circuit().modules())
      key_counts_.push_back(static_cast<int>(keys_of(each.spec()).size()));
  }

  /// A `use` line, if these are not the chips in use already.
  std::string use(Modules modules) {
    modules = captured_.circuit().heads_of(modules);
    module_ = first_of(modules);
    if (std::exchange(in_use_, modules) == modules) return {};
    return say(format("use {}\n", {join(captured_.circuit().ids(modules), " ")}));
  }

  std::string say(std::string lines) {
    trial_.send(lines);
    return lines;
  }

  std::string transcribe(const Frame& frame, Nanos pause) {
    const std::vector<ByteRecord> bytes = captured_.trace().bytes_of(frame);
    std::string text = use(frame.modules);
    if (const std::string keys = key_lines(bytes); !keys.empty()) {
      // Late in a long pause, or the chip would have dropped the key by the read.
      if (pause > 2 * kSecond) text += say(wait_line(std::exchange(pause, kSecond) - kSecond, false));
      text += say(keys);
    }
    const Nanos needed = time_until_keys_seen();
    if (needed > 0 || pause >= kShortestWait) text += say(wait_line(std::max(needed, pause), needed > 0));
    text += say(frame.port == 0 ? frame_line(bytes) : side_line(bytes));

    Bytes read;
    for (std::size_t index = 0; index < bytes.size(); ++index) {
      if (!bytes[index].from_chip || bytes[index].bits < 8) continue;
      if (index > 0 && !bytes[index - 1].from_chip) read.clear();
      read.push_back(bytes[index].value);
    }
    if (read.empty()) return text;
    const std::span<const Byte> got = trial_.bus().recorder().reads.latest();
    const bool same = std::equal(read.begin(), read.end(), got.begin(), got.end());
    return text + format(same ? "expect read {}\n"
                              : "# The capture read {}, which this script does not reproduce.\n",
                         {hex_bytes(read)});
  }

 private:
  [[nodiscard]] const Module& module() const { return captured_.circuit()[module_]; }

  /// The keys that some value of this byte would report.
  Keys reportable(const ByteRecord& byte) {
    const auto [entry, is_new] = reportable_.try_emplace({module_, byte.format, byte.arg}, 0);
    for (int value = 0; is_new && value < 256; ++value)
      entry->second |= byte.format->keys(module().spec(), byte.arg, static_cast<Byte>(value));
    return entry->second;
  }

  std::string key_lines(const std::vector<ByteRecord>& bytes) {
    Keys told = 0;
    Keys down = 0;
    for (const ByteRecord& byte : bytes) {
      if (!byte.from_chip || byte.bits < 8 || byte.format->keys == nullptr) continue;
      told |= reportable(byte);
      down |= byte.format->keys(module().spec(), byte.arg, byte.value);
    }
    const Keys held = trial_.bus().module(module_).keys;
    std::string text;
    for (const bool press : {false, true}) {
      const Names names = module().board.names_of(press ? down & ~held : held & told & ~down);
      if (!names.empty()) append(text, "{} {}\n", {press ? "press" : "release", join(names, " ")});
    }
    return text;
  }

  [[nodiscard]] Nanos time_until_keys_seen() const {
    const Bus& bus = trial_.bus();
    Nanos until = bus.now();
    const int key_count = key_counts_[module_];
    for (int key = 0; key < key_count; ++key) {
      const std::optional<KeyWait> wait = bus.module(module_).inspector().key_wait(key);
      if (wait && wait->until < kNever) until = std::max(until, wait->until);
    }
    // In a `repeat` the scan's phase differs from pass to pass.
    return until == bus.now() ? 0 : std::max(until - bus.now(), module().spec().scan_cycle);
  }

  [[nodiscard]] bool restarts_between(const ByteRecord& before, const ByteRecord& after) const {
    const Protocol& protocol = module().spec().protocol;
    const Trace& trace = captured_.trace();
    const std::size_t end = protocol.repeated_start ? trace.samples_until(after.start) : 0;
    for (std::size_t at = std::max<std::size_t>(trace.samples_until(before.end), 1); at < end; ++at) {
      const Pins was = trace.samples(module_)[at - 1].level;
      const Pins is = trace.samples(module_)[at].level;
      if (bit_of(was & is, protocol.clock) && bit_of(was & ~is, protocol.data)) return true;
    }
    return false;
  }

  [[nodiscard]] std::string frame_line(const std::vector<ByteRecord>& bytes) const {
    Names words;
    int run = 0;
    for (std::size_t index = 0; index < bytes.size(); ++index) {
      const ByteRecord& byte = bytes[index];
      if (index > 0 && restarts_between(bytes[index - 1], byte)) words.emplace_back("restart");
      run = byte.from_chip && byte.bits == 8 ? run + 1 : 0;
      if (run > 1) words.pop_back();
      words.push_back(run > 0 ? format("read {}", {run})
                      : byte.bits < 8
                          ? format("{}.{}", {Hex{byte.from_chip ? 0xFF : byte.value}, int{byte.bits}})
                          : format("{}", {Hex{byte.value}}));
    }
    return join(words, " ") + "\n";
  }

  [[nodiscard]] std::string side_line(const std::vector<ByteRecord>& bytes) const {
    for (const SidePort& port : module().spec().side_ports) {
      const bool in_use = &port == side_port_in_use(module().spec(), module().power_on);
      if (in_use && std::ssize(bytes) * 8 >= port.bits) return format("read {}\n", {port.name});
    }
    return "# A read of the side port broke off here.\n";
  }

  const Bus& captured_;
  ScriptSource trial_;
  std::vector<int> key_counts_;
  Modules in_use_ = 1;
  int module_ = 0;
  std::map<std::tuple<int, const ByteFormat*, int>, Keys> reportable_;
};

}  // namespace

std::string script_of(const Bus& bus, std::string_view board_text) {
  std::string script = "# From a capture. The host here keeps every timing limit, and pauses are rounded.\n" +
                       setup_of(bus.circuit(), board_text) + "\n";
  Transcriber transcriber(bus, script);
  for (int module = 0; module < bus.circuit().size(); ++module) {
    const ModuleState& state = bus.module(module);
    if (!state.display().on_assumed) continue;
    script += transcriber.use(module_bit(module));
    const auto assume = [&](const CommandBytes& command, const char* what) {
      script += transcriber.say(
          format("{}  # Not in the capture: {}.\n",
                 {hex_bytes(bus.circuit().frame_for(module_bit(module), command.bytes())), what}));
    };
    for (const CommandBytes& command : state.spec().plain_display) assume(command, "this setting is assumed");
    assume(state.spec().display_on, "the display is assumed on");
  }

  const std::vector<Frame>& frames = bus.trace().frames;
  Names steps;
  std::size_t size = 0;
  Nanos last_end = frames.empty() ? 0 : frames[0].start;
  for (const Frame& frame : std::span(frames).first(std::min(frames.size(), kMostFrames))) {
    std::string step = transcriber.transcribe(frame, frame.start - last_end);
    if ((size += step.size()) > kMostBytes) break;
    steps.push_back(std::move(step));
    last_end = frame.end;
  }
  append_folded(script, steps);
  if (steps.size() < frames.size())
    append(script, "# Cut short: the capture has {}.\n",
           {counted(frames.size() - steps.size(), "more frame")});
  return script;
}

}  // namespace segscope
