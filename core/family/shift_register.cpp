#include "family/shift_register.hpp"

#include <utility>

#include "family/port.hpp"
#include "family/rules.hpp"

namespace segscope {
namespace {

constexpr ByteFormat kShiftedOut{
    .kind = ByteFormat::Kind::Ignored, .name = "shifted out", .summary = "shifted out again, and lost"};
constexpr ByteFormat kOutOfStep{.name = "out of step", .summary = "latched out of step", .introduces = true};

// The chip acts on a word that nobody meant to send, and what it says of that word is an echo.
constexpr Explains kWrongWordEchoes{Layer::Framing, [](const Echo& echo) {
                                      return echo.fault.time == echo.cause.time &&
                                             echo.fault.count <= echo.cause.count &&
                                             (echo.is(Code::DontCareBits) || echo.is(Code::UnknownRegister));
                                    }};
// {0}: the bits sent. {1}: the bits wanted. {2}: what each chip took. {3}: the strobe. {4}: the chain's
// length.
constexpr Rule kShortFrame{
    .code = Code::FrameLength,
    .topic = Topic::Bus,
    .message = "The frame has {0 bit}, not {1}, so earlier bits are latched with them: {2}",
    .hint = "Send exactly {1} bits before {3} rises: a register's address, and then its value.",
    .fixers = {Fixer::WholeBytes, Fixer::JoinHalves},
    .explains = kWrongWordEchoes};
constexpr Rule kShortForChain{
    .code = Code::FrameLength,
    .topic = Topic::Bus,
    .message = "The frame has {0 bit}, but a chain of {4} takes {1}, so earlier words are latched again: {2}",
    .hint =
        "Send a word for every chip in each frame, the farthest chip's first. The no-op 00 00 leaves a chip "
        "as it is.",
    .fixers = {Fixer::WholeBytes, Fixer::FillChain, Fixer::ChainLength},
    .explains = kWrongWordEchoes};
constexpr Rule kLongFrame{.code = Code::FrameLength,
                          .topic = Topic::Bus,
                          .message = "The frame has {0} bits, and only the last {1} count: {2}",
                          .hint =
                              "Raise {3} after every {1} bits, unless more chips are chained{script?. Then "
                              "say how many, as in `chain 4`}.",
                          .fixers = {Fixer::SplitWords, Fixer::ChainLength},
                          .explains = kWrongWordEchoes};
constexpr Rule kStartsBeforeLatch{
    .code = Code::PartialCapture,
    .topic = Topic::Bus,
    .message = "The capture starts inside a frame, so what {0} first latches is not known in full",
    .hint = "Start recording before the host does.",
    .assumed = "the bits that came before the capture were 0",
    .explains = {Layer::Framing, [](const Echo& echo) {
                   return echo.fault.time == echo.cause.time && echo.follows_garbling();
                 }}};
constexpr Rule kEndsBeforeLatch{
    .code = Code::PartialCapture,
    .topic = Topic::Bus,
    .message = "The capture ends before {0} rises, so its last bits are not latched",
    .hint = "Record for longer to see the rest.",
    .explains = kStrayClockEchoes};

/// The bytes of the frame that is coming in. Which chip takes each one is known only when the strobe rises.
struct PendingByte {
  ByteRecord record;
  Origin origin;
};

class ShiftRegisterPort final : public Port {
 public:
  explicit ShiftRegisterPort(const Protocol& protocol) : Port(protocol) {
    pulled_low_ = pin(protocol.data_out);
  }

  [[nodiscard]] std::unique_ptr<Port> clone() const override {
    return std::make_unique<ShiftRegisterPort>(*this);
  }

  [[nodiscard]] std::optional<std::uint32_t> word() const override {
    return word_ & ((1U << protocol_->word_bits) - 1);
  }

  // Changes in one sample are taken in the order LOAD↓, CLK↓, data, CLK↑, LOAD↑.
  void on_pins(Recorder& recorder, PortListener& device, Pins level, Pins changed) override {
    const Pins rose = changed & level;
    const Pins fell = changed ^ rose;
    if ((fell & strobe_) != 0) on_strobe_fall(recorder);
    // The strobe may have been low from the start, with no falling edge.
    const bool selected = ((level ^ rose) & strobe_) == 0;
    if (selected || protocol_->shifts_unselected) {
      if ((fell & clock_) != 0) on_fall(recorder);
      if ((changed & data_) != 0) note_data_change(recorder);
      if ((rose & clock_) != 0) on_rise(recorder, (level & data_) != 0, selected);
    }
    if (!selected && (rose & clock_) != 0) note_idle_clock(recorder, false, 0);
    if ((rose & strobe_) != 0) latch(recorder, device);
  }

  void on_capture_end(Recorder& recorder, PortListener& /*device*/) override {
    if (selected_bits_ == 0 || recorder.module_info().chain.place != 0) return;
    recorder.report(kEndsBeforeLatch, {recorder.module_info().framing_line});
    if (bits_ > 0) pending_.push_back({record(), recorder.origin});
    for (const PendingByte& byte : pending_) recorder.add_byte(byte.record, {});
    recorder.add_frame(frame_start_, 0);
  }

 private:
  void on_strobe_fall(Recorder& recorder) {
    recorder.check(*protocol_->limits.strobe_width, frame_end_);
    begin_frame(recorder);
    bits_ = 0;
    unselected_bytes_ = std::ssize(pending_);
  }

  // Assumed: the output follows at once, where the datasheet allows it some time. A clock within the limits
  // leaves room for that.
  void on_fall(Recorder& recorder) {
    note_fall(recorder);
    set_bits(pulled_low_, pin(protocol_->data_out), !bit_of(word_, protocol_->word_bits - 1));
  }

  void on_rise(Recorder& recorder, bool data, bool selected) {
    if (selected_bits_ + unselected_bits_ == 0)
      recorder.check(*protocol_->limits.strobe_to_clock, frame_end_);
    if (selected) {
      if (!in_frame_) on_first_clock_since_start(recorder);
      if (selected_bits_ == 0) {
        settle_limits(recorder, false);
        recorder.check(*protocol_->limits.start_hold, frame_start_);
      }
    } else if (unselected_bits_ == 0) {
      frame_start_ = std::max(last_fall_, frame_end_);
      recorder.set_limits(Recorder::Limits::Wait);
    }
    note_rise(recorder);
    ++(selected ? selected_bits_ : unselected_bits_);
    word_ = word_ << 1U | (data ? 1U : 0U);
    shift_in(recorder, data);
    if (bits_ < 8) return;
    pending_.push_back({record(), recorder.origin});
    bits_ = 0;
    if (std::ssize(pending_) > protocol_->word_bytes() * recorder.module_info().chain.length)
      drop_oldest(recorder, selected);
  }

  /// While the strobe is high the clock may be another device's, so the limits that it broke have waited.
  /// They count only if the chip latches those very bits.
  static void settle_limits(Recorder& recorder, bool latched) {
    if (!latched) recorder.set_limits(Recorder::Limits::Ignore);
    recorder.set_limits(Recorder::Limits::Apply);
  }

  void on_first_clock_since_start(Recorder& recorder) {
    began_unseen_ = !recorder.vantage().saw_power_on;
    const Nanos fall = last_fall_;
    begin_frame(recorder);
    frame_start_ = std::max<Nanos>(fall, 0);
  }

  /// The oldest byte has left the last chip of the chain.
  void drop_oldest(Recorder& recorder, bool selected) {
    if (selected && unselected_bytes_ == 0 && recorder.module_info().chain.place == 0)
      add(recorder, pending_.front(), {&kShiftedOut});
    if (unselected_bytes_ > 0) --unselected_bytes_;
    // More bytes than a frame holds are for another device.
    if (!selected) recorder.set_limits(Recorder::Limits::Wait);
    pending_.erase(pending_.begin());
  }

  static void add(Recorder& recorder, const PendingByte& byte, Meaning meaning) {
    const Origin present = std::exchange(recorder.origin, byte.origin);
    recorder.add_byte(byte.record, meaning);
    recorder.origin = present;
  }

  void latch(Recorder& recorder, PortListener& device) {
    const ChainPlace chain = recorder.module_info().chain;
    const std::int64_t wanted = std::int64_t{protocol_->word_bits} * chain.length;
    // Some drivers shift with the strobe high and then pulse it. Otherwise, what came before it fell was for
    // another device.
    const bool counts_all = selected_bits_ == 0 || selected_bits_ + unselected_bits_ == wanted;
    std::int64_t bits = selected_bits_ + (counts_all ? unselected_bits_ : 0);
    if (!counts_all) pending_.erase(pending_.begin(), pending_.begin() + unselected_bytes_);
    // Pins that are set up one after another can make a clock that is no bit.
    const bool stray_clock = !seen_byte_ && bits % wanted == 1 && (bits == 1 || selected_bits_ == 0);
    if (selected_bits_ == 0) settle_limits(recorder, bits > 1);
    if (bits > 1 || (bits == 1 && !stray_clock)) {
      if (counts_all && unselected_bits_ > 0) {
        recorder.history().idle_clocks = {};
        if (!pending_.empty()) frame_start_ = pending_.front().record.start;
      }
      take_frame(recorder, device, bits);
      if (stray_clock) --bits;
      if (bits != wanted && chain.place == chain.length - 1) report_length(recorder, bits, wanted);
    }
    pending_.clear();
    selected_bits_ = unselected_bits_ = unselected_bytes_ = bits_ = 0;
    began_unseen_ = false;
    end_frame(recorder);
  }

  /// Hands the chip its word. Each chip of a chain records the bytes that it took, and the first the frame.
  void take_frame(Recorder& recorder, PortListener& device, std::int64_t bits) {
    const ChainPlace chain = recorder.module_info().chain;
    const bool in_step = bits % 8 == 0 && bits_ == 0;
    const Origin present = recorder.origin;
    Bytes& latched = recorder.history().latched;
    latched.clear();
    for (int index = 0; index < protocol_->word_bytes(); ++index) {
      const auto value = static_cast<Byte>(word_ >> 8 * (protocol_->word_bytes() - 1 - index));
      const std::ptrdiff_t slot =
          std::ssize(pending_) - std::ptrdiff_t{protocol_->word_bytes()} * (chain.place + 1) + index;
      const bool in_frame = in_step && slot >= 0;
      recorder.origin = in_frame ? pending_[slot].origin : present;
      const Meaning meaning = device.on_byte(recorder, value, index).meaning;
      latched.push_back(value);
      if (!in_frame) continue;
      pending_[slot].record.value = value;
      recorder.add_byte(pending_[slot].record, meaning);
    }
    recorder.origin = present;
    device.on_frame_end(recorder, bits % protocol_->word_bits == 0 ? protocol_->word_bytes() : 1);
    seen_byte_ = true;
    if (chain.place != 0) return;
    if (bits_ > 0) pending_.push_back({record(), present});
    for (std::size_t at = 0; !in_step && at < pending_.size(); ++at)
      add(recorder, pending_[at], {&kOutOfStep});
    recorder.add_frame(frame_start_, 0);
  }

  /// For the last chip of a chain, which is the last to latch.
  void report_length(Recorder& recorder, std::int64_t bits, std::int64_t wanted) const {
    const std::string& strobe = recorder.module_info().framing_line;
    if (began_unseen_ && bits < wanted) return void(recorder.report(kStartsBeforeLatch, {strobe}));
    const int length = recorder.module_info().chain.length;
    const int last = std::exchange(recorder.module, recorder.module - length + 1);
    Value taken = phrase("the chip took {0}", {hex_bytes(recorder.history().latched)});
    for (int module = recorder.module; length > 1 && module <= last; ++module) {
      taken = phrase(module == recorder.module ? "{1} took {2}" : "{0}, {1} took {2}",
                     {taken, recorder.module_info(module).id, hex_bytes(recorder.history(module).latched)});
    }
    recorder.report(bits > wanted ? kLongFrame
                    : length > 1  ? kShortForChain
                                  : kShortFrame,
                    {bits, wanted, taken, strobe, length});
    recorder.module = last;
  }

  std::vector<PendingByte> pending_;  ///< No more than the whole chain holds.
  std::uint32_t word_ = 0;            ///< Assumed: the register is clear at power-on.
  // Clocks since the strobe last rose: while it was high, and while it was low.
  std::int64_t unselected_bits_ = 0;
  std::int64_t selected_bits_ = 0;
  std::ptrdiff_t unselected_bytes_ = 0;  ///< How many of `pending_` came before the strobe fell.
  bool began_unseen_ = false;            ///< The frame was open before the capture began.
};

}  // namespace

std::unique_ptr<Port> ShiftRegisterFamily::make_port(const Protocol& protocol) const {
  return std::make_unique<ShiftRegisterPort>(protocol);
}

void ShiftRegisterFamily::open_frame(HostPins& host) const {
  host.set_strobe(false);
  host.pause(HostPins::Pause::AfterStrobe);
}

void ShiftRegisterFamily::close_frame(HostPins& host) const {
  host.lower_clock();
  host.pause(HostPins::Pause::BeforeClosing);
  host.set_strobe(true);
}

FrameCount ShiftRegisterFamily::count_frames(const Protocol& protocol,
                                             std::span<const FramingEdge> edges) const {
  std::array<int, kMaxModules + 1> frames_for{};  // For each length of chain.
  for (std::size_t at = 1; at < edges.size(); ++at) {
    if (edges[at].fell) continue;
    std::size_t bits = edges[at].rises - edges[at - 1].rises;
    if (bits == 0) bits = edges[at].rises - (at > 1 ? edges[at - 2].rises : 0);
    if (bits > 0 && bits % protocol.word_bits == 0)
      ++frames_for[std::min<std::size_t>(bits / protocol.word_bits, kMaxModules)];
  }
  FrameCount count;
  for (int length = 1; length <= kMaxModules; ++length) {
    count.whole += frames_for[length];
    // Among equals the longer chain wins, since a frame may be too short for it but seldom too long.
    if (frames_for[length] > 0 && frames_for[length] >= frames_for[count.chain]) count.chain = length;
  }
  return count;
}

}  // namespace segscope
