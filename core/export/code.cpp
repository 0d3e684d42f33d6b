#include "export/code.hpp"

#include <algorithm>

#include "base/encoding.hpp"
#include "export/rehearsal.hpp"

namespace segscope {
namespace {

using Kind = Op::Kind;

/// The data line is open-drain, and a module's pull-up needs this long to raise it.
constexpr Nanos kShortestHalfClock = 5 * kMicro;
constexpr std::int64_t kLongestRunSpelledOut = 32;
constexpr std::size_t kBytesPerLine = 8;
/// A longer wait overflows a small board's timer.
constexpr Nanos kLongestWait = 86'400 * kSecond;

std::int64_t micros(Nanos time) { return (time + kMicro - 1) / kMicro; }

/// Half of `period`, lengthened until it covers every limit of the bus.
std::int64_t half_clock_us(const ChipSpec& chip, Nanos period) {
  Nanos half = std::max(kShortestHalfClock, (period + 1) / 2);
  for (const TimingLimit* limit : limits_of(chip)) {
    if (limit->topic != Topic::Timing) continue;
    half = std::max(half, limit->code == Code::ClockRate ? (limit->minimum + 1) / 2 : limit->minimum);
  }
  return micros(half);
}

/// The longest pause that the chip asks for after a frame that reads, or after one that does not.
Nanos pause_after(const ChipSpec& chip, bool read) {
  Nanos pause = 0;
  for (const TimingLimit* limit : chip.more_limits) {
    const bool about_reads = std::string_view(limit->traffic).find("read") != std::string_view::npos;
    if (limit->code == Code::FrameGap && about_reads == read) pause = std::max(pause, limit->minimum);
  }
  return pause;
}

/// Text that cannot end its comment early, join the next line to it, or reorder the line on screen.
std::string comment_text(std::string_view text) {
  std::string safe;
  for (std::size_t at = 0; at < text.size();) {
    const char32_t c = next_character(text, at);
    const bool control = c < ' ' || (c >= 0x7F && c < 0xA0) || (c >= 0x2028 && c <= 0x202E) ||
                         (c >= 0x2066 && c <= 0x2069) || c == kNotUtf8;
    append_character(safe, control ? U'\uFFFD' : c);
  }
  safe.resize(safe.find_last_not_of(' ') + 1);
  return safe.ends_with('\\') || safe.ends_with("?\?/") ? safe + " ." : safe;
}

/// What the script asks of the helpers.
struct Needs {
  Names words;
  Pins lines = 0;
  unsigned ports = 0;
  std::int64_t longest_read = 1;
  std::int64_t shortest_read = INT64_MAX;

  void add(const char* word, bool needed = true) {
    if (needed && find_name(words, word) < 0) words.emplace_back(word);
  }
  void add_reply(std::int64_t bytes) {
    add("reply");
    longest_read = std::max(longest_read, bytes);
    shortest_read = std::min(shortest_read, bytes);
  }
};

/// The length of the read that starts at `index`, with those that continue it.
std::int64_t read_length(const std::vector<Op>& ops, std::size_t index) {
  for (std::int64_t length = 0;; ++index) {
    if (ops[index].kind != Kind::Read) continue;
    length += ops[index].amount;
    if (ops[index].arg == 0) return length;
  }
}

Needs needs_of(const Program& program) {
  const ChipSpec& chip = *program.board.chip;
  const BusSpec& bus = chip.bus;
  Needs needs{.lines = static_cast<Pins>(pin(bus.strobe) | pin(bus.clock) | pin(bus.data))};
  needs.add(bus.three_wire() ? "strobe" : "start");
  needs.add(bus.stretch != 0 ? "stretch" : "no-stretch");
  needs.add("gap", pause_after(chip, false) != 0);
  needs.add("ack", bus.ack);
  needs.add(bus.chip_acks_reads ? "chip-ack" : "host-ack", bus.ack);
  for (std::size_t index = 0; index < program.ops.size(); ++index) {
    const Op& op = program.ops[index];
    if (op.kind == Kind::Read && !op.flag) {
      needs.add("read");
      needs.add_reply(read_length(program.ops, index));
    } else if (op.kind == Kind::ReadSide) {
      const SidePort& port = chip.side_ports[op.arg];
      needs.ports |= 1U << op.arg;
      needs.lines |= port.clock < 0 ? ((1U << port.bits) - 1) << port.data : pin(port.clock) | pin(port.data);
      needs.add_reply((port.bits + 7) / 8);
    } else if (op.kind == Kind::If && needs.shortest_read == INT64_MAX) {
      needs.add_reply(0);
    } else if (op.kind == Kind::Pin) {
      needs.add("by-hand");
      needs.lines |= pin(op.arg);
    }
    if (op.kind == Kind::If)
      needs.longest_read = std::max(needs.longest_read, std::min<Nanos>(op.amount + 1, 256));
    needs.add("restart", op.kind == Kind::Restart);
  }
  return needs;
}

class CodeWriter {
 public:
  CodeWriter(const Program& program, const Language& language)
      : program_(program),
        ops_(program.ops),
        chip_(*program.board.chip),
        language_(language),
        needs_(needs_of(program)),
        sent_(rehearse(program)) {}

  std::string write() {
    write_heading();
    write_helpers();
    const auto loop = static_cast<std::size_t>(
        std::find_if(ops_.begin(), ops_.end(), [](const Op& op) { return op.kind == Kind::Loop; }) -
        ops_.begin());
    const std::size_t loop_end = loop < ops_.size() ? ops_[loop].link : loop;
    // As on the page, what follows the loop runs after its first pass.
    const bool goes_on = std::any_of(
        ops_.begin() + static_cast<std::ptrdiff_t>(loop_end), ops_.end(),
        [](const Op& op) { return op.kind != Kind::End && op.kind != Kind::Expect && op.kind != Kind::Key; });
    line(language_.begin_script);
    depth_ = language_.script_depth;
    write_ops(0, goes_on ? ops_.size() : loop);
    depth_ = 0;
    if (loop == ops_.size()) {
      line(language_.no_loop);
    } else {
      open_block(language_.begin_loop, {});
      write_ops(loop + 1, loop_end);
      close_block(language_.end_block);
    }
    return std::move(out_);
  }

 private:
  void write_heading() {
    comment(format("Sends a Segscope script's frames to a {}, and prints what it reads.", {chip_.name}));
    comment(format("Set the pins to suit your wiring. {} needs a pull-up, which most modules have.",
                   {line_names_[chip_.bus.data]}));
    int strap = 0;
    for (const std::string& name : expand_names(chip_.straps)) {
      if (bit_of(program_.power_on.grounded_straps, strap++)) comment(format("Tie {} to ground.", {name}));
    }
  }

  void write_helpers() {
    const BusSpec& bus = chip_.bus;
    const std::int64_t half = half_clock_us(chip_, bus.default_period);
    std::string text;
    for (std::string_view row : split(language_.helpers, '\n')) {
      if (row == "<pins>") {
        for (int index = 0; index < kMaxLines; ++index) {
          if (!bit_of(needs_.lines, index)) continue;
          text += format(language_.declare_pin, {pin_name(index), language_.pin_numbers[index]}) + '\n';
        }
      } else if (take_condition(row)) {
        text.append(row) += '\n';
      }
    }
    append(out_, text,
           {chip_.name, pin_name(bus.strobe), pin_name(bus.clock), pin_name(bus.data), half,
            micros(pause_after(chip_, false)), bus.msb_first ? 1 : 0, needs_.longest_read});
    for (int index = 0; index < std::ssize(chip_.side_ports); ++index) {
      if (bit_of(needs_.ports, index)) write_port(chip_.side_ports[index]);
    }
  }

  /// Takes a leading `<…>` off the row, and says whether the row is wanted.
  bool take_condition(std::string_view& row) const {
    if (!row.starts_with('<')) return true;
    const Names wanted = split(row.substr(1, row.find('>') - 1), ' ');
    row.remove_prefix(row.find('>') + 1);
    return std::all_of(wanted.begin(), wanted.end(),
                       [&](const std::string& word) { return find_name(needs_.words, word) >= 0; });
  }

  void write_port(const SidePort& port) {
    if (port.clock >= 0) {
      return line(language_.clocked_port, {port_name(port), pin_name(port.clock), pin_name(port.data),
                                           port.bits, micros(port.default_period / 2)});
    }
    Names pins;
    for (int bit = 0; bit < port.bits; ++bit) pins.push_back(pin_name(port.data + bit));
    line(language_.parallel_port, {port_name(port), join(pins, ", ")});
  }

  void write_ops(std::size_t from, std::size_t until) {
    for (std::size_t index = from; index < until; ++index) {
      if (ops_[index].kind == Kind::Open) {
        index = write_frame(index);
      } else {
        write_statement(ops_[index], index);
      }
    }
  }

  void write_statement(const Op& op, std::size_t index) {
    switch (op.kind) {
      case Kind::Wait: return write_wait(op.amount);
      case Kind::Text: return write_text(program_.texts[op.link], sent_[index]);
      case Kind::Key: return note_keys(op);
      case Kind::ReadSide:
        line(language_.read_port, {port_name(chip_.side_ports[op.arg])});
        return line(language_.print_reply);
      case Kind::Timing:
        if (static_cast<Setting>(op.arg) != Setting::Period) return note_left_out(op);
        return line(language_.set_half_clock, {half_clock_us(chip_, op.amount)});
      case Kind::AckHigh:
      case Kind::PullUp: return note_left_out(op);
      case Kind::Order:
        order_is_wrong_ = op.flag != chip_.bus.msb_first;
        return line(language_.set_order, {op.flag ? 1 : 0});
      case Kind::Pin:
        return line(
            static_cast<Drive>(op.value) == Drive::Released ? language_.release_pin : language_.drive_pin,
            {pin_name(op.arg), op.value});
      case Kind::Repeat: return open_block(language_.repeat, {op.amount, depth_});
      case Kind::If:
        return open_block(language_.branch,
                          {op.amount < needs_.shortest_read ? "" : format(language_.guard, {op.amount}),
                           op.amount, std::array{"&", "==", "!="}[op.arg], Hex{op.value}});
      case Kind::Else: close_block(""); return open_block(language_.otherwise, {});
      case Kind::End:
        if (ops_[op.link].kind != Kind::Loop) close_block(language_.end_block);
        return;
      default: return;
    }
  }

  void write_text(const std::string& text, std::vector<SentFrame> frames) {
    comment(format("The text \"{}\"", {text}));
    for (SentFrame& frame : frames) {
      // The rehearsal has the bytes as the chip took them.
      for (Byte& value : frame.bytes) value = order_is_wrong_ ? reversed(value) : value;
      write_list(language_.send_frame, frame.bytes, frame.meaning);
    }
  }

  /// Returns the index of the frame's Close.
  std::size_t write_frame(std::size_t open) {
    const std::string meaning = sent_[open].empty() ? "" : sent_[open][0].meaning;
    std::size_t index = open + 1;
    Bytes bytes = take_bytes(index);
    if (ops_[index].kind == Kind::Close && !bytes.empty()) {
      write_list(language_.send_frame, bytes, meaning);
      return index;
    }
    line(language_.begin_frame, {}, meaning);
    bool unprinted = false;
    for (;; bytes = take_bytes(++index)) {
      if (!bytes.empty()) write_list(language_.write_bytes, bytes, "");
      const Op& op = ops_[index];
      if (op.kind == Kind::Close) break;
      if (op.kind == Kind::Write) write_run(op);
      if (op.kind == Kind::Restart) line(language_.restart);
      if (op.kind == Kind::Wait) write_wait(op.amount);
      if (op.kind != Kind::Read || op.flag) continue;
      if (unprinted) line(language_.print_reply);
      line(language_.read_bytes, {read_length(ops_, index)});
      unprinted = true;
    }
    line(language_.end_frame);
    if (unprinted) {
      line(language_.print_reply);
      write_wait(pause_after(chip_, true), "the chip needs this between reads");
    }
    return index;
  }

  /// The bytes from `index` on that can stand in one list.
  Bytes take_bytes(std::size_t& index) const {
    Bytes bytes;
    for (; ops_[index].kind == Kind::Write && ops_[index].arg == 8 &&
           ops_[index].amount <= kLongestRunSpelledOut;
         ++index) {
      bytes.resize(bytes.size() + static_cast<std::size_t>(ops_[index].amount), ops_[index].value);
    }
    return bytes;
  }

  void write_run(const Op& op) {
    if (op.amount > 1) open_block(language_.repeat, {op.amount, depth_});
    op.arg == 8 ? write_list(language_.write_bytes, {op.value}, "")
                : line(language_.write_bits, {Hex{op.value}, op.arg});
    if (op.amount > 1) close_block(language_.end_block);
  }

  void write_list(std::string_view pattern, const Bytes& bytes, std::string_view meaning) {
    const std::string wrap = ",\n" + std::string(pattern.find("{0}"), ' ');
    // The first row has one more, so that 16 bytes after their address fill two.
    std::string list;
    for (std::size_t index = 0; index < bytes.size(); ++index) {
      append(list, "{}0x{}",
             {index == 0                                ? ""
              : index > 1 && index % kBytesPerLine == 1 ? wrap
                                                        : ", ",
              Hex{bytes[index]}});
    }
    line(pattern, {list}, meaning);
  }

  void write_wait(Nanos time, std::string_view why = "") {
    if (time > kLongestWait) {
      open_block(language_.repeat, {time / kLongestWait, depth_});
      write_wait(kLongestWait);
      close_block(language_.end_block);
      time %= kLongestWait;
    }
    const std::int64_t whole = micros(time);
    if (whole >= 1000) line(language_.wait_ms, {whole / 1000}, why);
    if (whole % 1000 != 0) line(language_.wait_us, {whole % 1000}, why);
  }

  void note_keys(const Op& op) {
    const auto keys = static_cast<Keys>(op.amount);
    comment(format("Here the script {} {}",
                   {op.flag ? "presses" : "releases",
                    keys == ~Keys{0} ? "all keys" : join(program_.board.names_of(keys), " ")}));
  }
  void note_left_out(const Op& op) {
    comment(format("Line {} of the script is left out: this code keeps its own timing and drive",
                   {op.place.line}));
  }

  void open_block(std::string_view pattern, Args args) {
    line(pattern, args);
    ++depth_;
    block_is_empty_ = true;
  }
  void close_block(std::string_view pattern) {
    if (block_is_empty_) line(language_.empty_block);
    --depth_;
    line(pattern);
    block_is_empty_ = false;
  }

  void line(std::string_view pattern, Args args = {}, std::string_view remark = "") {
    if (pattern.empty()) return;
    const Names rows = split(format(pattern, args) + '\n', '\n');
    if (rows.size() > 1 && !remark.empty()) comment(remark);
    for (const std::string& row : rows) {
      if (!row.empty()) indent();
      out_ += row;
      if (rows.size() == 1 && !remark.empty())
        append(out_, "  {} {}", {language_.comment, comment_text(remark)});
      out_ += '\n';
    }
    block_is_empty_ = false;
  }
  void comment(std::string_view text) {
    indent();
    append(out_, "{} {}\n", {language_.comment, comment_text(text)});
  }
  void indent() {
    for (int level = 0; level < depth_; ++level) out_ += language_.indent;
  }

  [[nodiscard]] std::string pin_name(int index) const {
    if (index < 0) return {};
    return language_.snake_case ? lower(line_names_[index]) : line_names_[index] + "_PIN";
  }
  /// As the second word of a function's name.
  [[nodiscard]] std::string port_name(const SidePort& port) const {
    std::string name = port.name;
    if (!language_.snake_case) name[0] = static_cast<char>(name[0] - 'a' + 'A');
    return name;
  }

  const Program& program_;
  const std::vector<Op>& ops_;
  const ChipSpec& chip_;
  const Language& language_;
  Needs needs_;
  std::vector<std::vector<SentFrame>> sent_;
  Names line_names_ = expand_names(chip_.lines);
  std::string out_;
  int depth_ = 0;
  bool block_is_empty_ = false;
  bool order_is_wrong_ = false;
};

}  // namespace

std::string program_code(const Program& program, const Language& language) {
  return CodeWriter(program, language).write();
}

}  // namespace segscope
