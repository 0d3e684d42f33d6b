#include "export/code.hpp"

#include <algorithm>
#include <set>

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

/// Half of `period`, or of the chips' usual one, lengthened until it covers every limit of each chip.
std::int64_t half_clock_us(const Circuit& circuit, std::optional<Nanos> period) {
  Nanos half = kShortestHalfClock;
  for (const Module& module : circuit.modules()) {
    const Protocol& protocol = module.spec().protocol;
    const Nanos usual = std::max(protocol.default_period, protocol.module_period);
    half = std::max(half, (period.value_or(usual) + 1) / 2);
    for (const TimingLimit* limit : limits_of(module.spec())) {
      if (limit->topic != Topic::Timing) continue;
      half = std::max(half, limit->code == Code::ClockRate ? (limit->minimum + 1) / 2 : limit->minimum);
    }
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
  std::string safe = printable_text(text);
  safe.resize(safe.find_last_not_of(' ') + 1);
  return safe.ends_with('\\') || safe.ends_with("?\?/") ? safe + " ." : safe;
}

/// What the script asks of the helpers.
struct Needs {
  Names words;
  std::set<int> lines;
  std::set<std::pair<int, int>> ports;  ///< Each is a module and one of its side ports.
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

/// The chip never pulls its data line low, so its module may well have no pull-up there.
bool only_listens(const Module& module) {
  return find_name(split(module.spec().protocol.family->traits.code_sections, ' '), "open-drain") < 0;
}

Needs needs_of(const Circuit& circuit) {
  Needs needs;
  for (const Module& module : circuit.modules()) {
    if (module.is_head()) needs.lines.insert({module.strobe_line(), module.clock_line(), module.data_line()});
  }
  needs.lines.erase(-1);
  if (circuit.several_chains()) {
    const bool mixed = std::any_of(circuit.modules().begin(), circuit.modules().end(), only_listens);
    needs.words = {"several", "open-drain", mixed ? "some-listen" : "none-listen"};
    return needs;
  }
  needs.add("one");
  const Protocol& protocol = circuit[0].spec().protocol;
  for (const std::string& section : split(protocol.family->traits.code_sections, ' '))
    needs.add(section.c_str());
  needs.add(protocol.stretch != 0 ? "stretch" : "no-stretch");
  needs.add("gap", pause_after(circuit[0].spec(), false) != 0);
  needs.add("ack", protocol.ack);
  needs.add(protocol.chip_acks_reads ? "chip-ack" : "host-ack", protocol.ack);
  return needs;
}

Needs needs_of(const Script& script) {
  Needs needs = needs_of(script.circuit);
  for (std::size_t index = 0; index < script.ops.size(); ++index) {
    const Op& op = script.ops[index];
    if (op.kind == Kind::Read && !op.flag) {
      needs.add("read");
      needs.add_reply(read_length(script.ops, index));
    } else if (op.kind == Kind::ReadSide) {
      const Module& module = script.circuit[first_of(op.modules)];
      const SidePort& port = module.spec().side_ports[op.arg];
      needs.ports.emplace(first_of(op.modules), op.arg);
      if (port.clock >= 0) needs.lines.insert(module.lines[port.clock]);
      for (int bit = 0; bit < (port.clock < 0 ? port.bits : 1); ++bit)
        needs.lines.insert(module.lines[port.data + bit]);
      needs.add_reply((port.bits + 7) / 8);
    } else if (op.kind == Kind::If && needs.shortest_read == INT64_MAX) {
      needs.add_reply(0);
    } else if (op.kind == Kind::Pin) {
      needs.add("by-hand");
      needs.lines.insert(op.arg);
    }
    if (op.kind == Kind::If)
      needs.longest_read = std::max(needs.longest_read, std::min<Nanos>(op.amount + 1, 256));
    needs.add("restart", op.kind == Kind::Restart);
  }
  return needs;
}

class CodeWriter {
 public:
  CodeWriter(const Script& script, const Language& language)
      : script_(script),
        ops_(script.ops),
        circuit_(script.circuit),
        language_(language),
        several_(circuit_.several_chains()),
        needs_(needs_of(script)),
        sent_(rehearse(script)) {}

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
  [[nodiscard]] bool has_listeners() const { return find_name(needs_.words, "some-listen") >= 0; }

  void write_heading() {
    comment(format(several_ ? "Sends a Segscope script's frames to {0} chips, and prints what it reads."
                   : circuit_.several()
                       ? "Sends a Segscope script's frames to a chain of {0} {1}s."
                       : "Sends a Segscope script's frames to a {1}, and prints what it reads.",
                   {circuit_.size(), circuit_[0].spec().name}));
    comment(format(find_name(needs_.words, "open-drain") < 0
                       ? "Set the pins to suit your wiring."
                       : "Set the pins to suit your wiring. {} needs a pull-up, which most modules have.",
                   {has_listeners() ? "The data line of a chip that answers"
                    : several_      ? "Each data line"
                                    : circuit_.lines()[circuit_[0].data_line()].name}));
    for (int module = 0; module < circuit_.size(); ++module) {
      int strap = 0;
      for (const std::string& name : expand_names(circuit_[module].spec().straps)) {
        if (bit_of(circuit_[module].power_on.grounded_straps, strap++))
          comment(format("Tie {} to ground.", {circuit_.qualified(module, name)}));
      }
    }
  }

  void write_helpers() {
    std::string text;
    for (std::string_view row : split(language_.helpers, '\n')) {
      if (!take_condition(row)) continue;
      text += row == "<pins>" ? pin_rows() : row == "<chips>" ? chip_rows() : std::string(row) + '\n';
    }
    const Module& first = circuit_[0];
    append(
        out_, text,
        {several_ ? "chips" : first.spec().name, pin_name(first.strobe_line()), pin_name(first.clock_line()),
         pin_name(first.data_line()), half_clock_us(circuit_, {}), micros(pause_after(first.spec(), false)),
         first.spec().protocol.msb_first ? 1 : 0, needs_.longest_read});
    for (const auto& [module, port] : needs_.ports)
      write_port(module, circuit_[module].spec().side_ports[port]);
  }

  [[nodiscard]] std::string pin_rows() const {
    std::string text;
    int count = 0;
    for (const int line : needs_.lines) {
      const int place = circuit_.several() ? count++ : line;
      const auto usual = static_cast<int>(language_.pin_numbers.size());
      const int number = place < usual ? language_.pin_numbers[place] : language_.more_pins + place - usual;
      text += format(language_.declare_pin, {pin_name(line), number}) + '\n';
    }
    return text;
  }

  [[nodiscard]] std::string chip_rows() const {
    std::string text;
    for (const Module& module : circuit_.modules()) {
      if (!module.is_head()) continue;
      const Protocol& protocol = module.spec().protocol;
      text += format(language_.declare_chip,
                     {pin_name(module.strobe_line()), pin_name(module.clock_line()),
                      pin_name(module.data_line()), int{protocol.msb_first}, int{protocol.ack},
                      int{protocol.chip_acks_reads}, int{protocol.stretch != 0},
                      format(has_listeners() ? "{}, {}" : "{0}",
                             {micros(pause_after(module.spec(), false)), int{only_listens(module)}}),
                      format(module.chain.length > 1 ? "{0} and on, a chain of {2} {1}s" : "{0}, a {1}",
                             {module.id, module.spec().name, module.chain.length})}) +
              '\n';
    }
    return text;
  }

  /// Takes a leading `<…>` off the row, and says whether the row is wanted.
  bool take_condition(std::string_view& row) const {
    if (!row.starts_with('<') || row == "<pins>") return true;
    const Names wanted = split(row.substr(1, row.find('>') - 1), ' ');
    row.remove_prefix(row.find('>') + 1);
    return std::all_of(wanted.begin(), wanted.end(),
                       [&](const std::string& word) { return find_name(needs_.words, word) >= 0; });
  }

  void write_port(int module, const SidePort& port) {
    const std::vector<int>& lines = circuit_[module].lines;
    if (port.clock >= 0) {
      return line(language_.clocked_port,
                  {port_name(module, port), pin_name(lines[port.clock]), pin_name(lines[port.data]),
                   port.bits, micros(port.default_period / 2)});
    }
    Names pins;
    for (int bit = 0; bit < port.bits; ++bit) pins.push_back(pin_name(lines[port.data + bit]));
    line(language_.parallel_port, {port_name(module, port), join(pins, ", ")});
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
    const int module = first_of(op.modules);
    switch (op.kind) {
      case Kind::Use: return write_use(op);
      case Kind::Wait: return write_wait(op.amount);
      case Kind::Text: return write_text(script_.texts[op.link], circuit_[module].spec(), sent_[index]);
      case Kind::Key: return note_keys(op);
      case Kind::ReadSide:
        line(language_.read_port, {port_name(module, circuit_[module].spec().side_ports[op.arg])});
        return line(language_.print_reply);
      case Kind::Timing:
        if (static_cast<Setting>(op.arg) != Setting::Period) return note_left_out(op);
        return line(language_.set_half_clock, {half_clock_us(circuit_, op.amount)});
      case Kind::AckHigh: return note_left_out(op);
      case Kind::PullUp:
        // One statement has an operation for each line.
        if (index == 0 || ops_[index - 1].place.line != op.place.line) note_left_out(op);
        return;
      case Kind::Order: msb_first_ = op.flag; return line(language_.set_order, {op.flag ? 1 : 0});
      case Kind::Pin:
        return line(
            static_cast<Drive>(op.value) == Drive::Released ? language_.release_pin : language_.drive_pin,
            {pin_name(op.arg), op.value});
      case Kind::Repeat: return open_block(language_.repeat, {op.amount, depth_});
      case Kind::If:
        return open_block(language_.branch,
                          {op.amount < needs_.shortest_read ? "" : format(language_.guard, {op.amount}),
                           op.amount, kTests[op.arg].name, Hex{op.value}});
      case Kind::Else: close_block(""); return open_block(language_.otherwise, {});
      case Kind::End:
        if (ops_[op.link].kind != Kind::Loop) close_block(language_.end_block);
        return;
      default: return;
    }
  }

  void write_use(const Op& op) {
    if (!several_) return;
    const auto row = [&](int head) { return std::popcount(circuit_.heads_of(module_bit(head) - 1)); };
    const int first = circuit_.head_of(op.arg);
    std::string indexes = format("{}", {row(first)});
    for (Modules rest = circuit_.heads_of(op.modules) & ~module_bit(first); rest != 0; rest &= rest - 1)
      append(indexes, ", {}", {row(first_of(rest))});
    line(language_.use_chips, {indexes}, join(circuit_.ids(op.modules), ", "));
  }

  void write_text(const std::string& text, const ChipSpec& chip, std::vector<SentFrame> frames) {
    const bool order_is_wrong = msb_first_ && *msb_first_ != chip.protocol.msb_first;
    comment(format("The text \"{}\"", {text}));
    for (SentFrame& frame : frames) {
      // The rehearsal has the bytes as the chip took them.
      for (Byte& value : frame.bytes) value = order_is_wrong ? reversed(value) : value;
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
      Nanos pause = 0;
      for (Modules rest = ops_[open].modules; rest != 0; rest &= rest - 1)
        pause = std::max(pause, pause_after(circuit_[first_of(rest)].spec(), true));
      write_wait(pause, "the chip needs this between reads");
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
    // The first row has one more, so that 16 bytes after their address fill two. A chain's words stay whole.
    const std::size_t extra = circuit_[0].spec().protocol.chains() ? 0 : 1;
    std::string list;
    for (std::size_t index = 0; index < bytes.size(); ++index) {
      append(list, "{}0x{}",
             {index == 0                                    ? ""
              : index > 1 && index % kBytesPerLine == extra ? wrap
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
    const int module = first_of(op.modules);
    const Names names = circuit_[module].board.names_of(static_cast<Keys>(op.amount));
    comment(format("Here the script {} {}",
                   {op.flag ? "presses" : "releases",
                    op.amount == -1 ? "all keys" : circuit_.qualified(module, join(names, " "))}));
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

  static std::string identifier(std::string name) {
    std::replace_if(name.begin(), name.end(), [](char c) { return c == '.' || c == '-'; }, '_');
    return name;
  }
  [[nodiscard]] std::string pin_name(int line) const {
    if (line < 0) return language_.no_pin;
    const std::string name = identifier(circuit_.lines()[line].name);
    // An id and a pin's name could together spell the name of a helper.
    if (!language_.snake_case) return name + "_PIN";
    return lower(name) + (several_ ? "_pin" : "");
  }
  /// As the rest of a function's name.
  [[nodiscard]] std::string port_name(int module, const SidePort& port) const {
    std::string name = identifier(circuit_.qualified(module, port.name));
    if (!language_.snake_case) name[0] = static_cast<char>(lower(name[0]) - 'a' + 'A');
    return name;
  }

  const Script& script_;
  const std::vector<Op>& ops_;
  const Circuit& circuit_;
  const Language& language_;
  bool several_;
  Needs needs_;
  std::vector<std::vector<SentFrame>> sent_;
  std::string out_;
  int depth_ = 0;
  bool block_is_empty_ = false;
  std::optional<bool> msb_first_;
};

}  // namespace

std::string script_code(const Script& script, const Language& language) {
  return CodeWriter(script, language).write();
}

}  // namespace segscope
