#include "program/pin_finder.hpp"

#include <numeric>

namespace segscope {
namespace {

using Change = PinSurvey::Change;
using PinList = std::vector<int>;

constexpr int kEdgesInAByte = 15;
constexpr int kChangesPlayed = 2000;
/// Bounds the search when a program is busy on many pins.
constexpr std::size_t kBusiestTried = 20;

/// A pin for each of a chip's serial lines, and what the chip made of them. -1 is no pin.
struct Candidate {
  int strobe = -1;
  int clock = -1;
  int data = -1;
  int understood = 0;  ///< Frames with no fault.
  int whole = 0;       ///< Frames that give a chip a first byte that is whole, and not all one level.
  int broken = 0;      ///< Frames that end inside a byte.

  [[nodiscard]] int score() const { return 4 * understood + 2 * whole - broken; }
  [[nodiscard]] bool convinces() const {
    return understood > 0 && 4 * understood >= whole && whole >= broken;
  }
};

int edges_before(const std::vector<Change>& changes, std::uint32_t order) {
  const auto earlier = [&](const Change& change) { return change.order < order; };
  const auto after = std::partition_point(changes.begin(), changes.end(), earlier);
  return after == changes.begin() ? 0 : (after - 1)->edges;
}

/// Whether the clock ever makes a byte's worth of edges while the strobe lets the chip shift. Far cheaper
/// than the model.
bool frames_a_byte(const Protocol& protocol, const std::vector<Change>& strobe,
                   const std::vector<Change>& clock) {
  for (std::size_t index = 0; index < strobe.size(); ++index) {
    if (strobe[index].mode != PinMode::Low && !protocol.shifts_unselected) continue;
    const std::uint32_t end = index + 1 < strobe.size() ? strobe[index + 1].order : UINT32_MAX;
    if (edges_before(clock, end) - edges_before(clock, strobe[index].order) >= kEdgesInAByte) return true;
  }
  return false;
}

class Trial {
 public:
  Trial(const Module& head, Candidate& candidate)
      : bus_(Circuit(chain_of(head, head.chain.length)), Keep::Frames), candidate_(candidate) {}

  void play(const PinSurvey& survey) {
    const Protocol& protocol = bus_.module().spec().protocol;
    struct Lane {
      int line;
      std::span<const Change> rest;
    };
    std::vector<Lane> lanes;
    std::uint32_t end = UINT32_MAX;
    for (const auto& [line, pin] : {std::pair(protocol.strobe, candidate_.strobe),
                                    {protocol.clock, candidate_.clock},
                                    {protocol.data, candidate_.data}}) {
      if (pin < 0) continue;
      lanes.push_back({line, survey[pin].changes});
      end = std::min(end, survey.complete_until(pin));
    }
    const auto order_of = [](const Lane& lane) {
      return lane.rest.empty() ? UINT32_MAX : lane.rest[0].order;
    };
    for (int played = 0; played < kChangesPlayed;) {
      Lane& lane = *std::min_element(lanes.begin(), lanes.end(),
                                     [&](const Lane& a, const Lane& b) { return order_of(a) < order_of(b); });
      if (order_of(lane) >= end) break;
      // Every change is spaced out, so that a program that is too fast is still understood.
      bus_.advance_to(bus_.now() + 20 * kMicro);
      bus_.drive(lane.line, lane.rest[0].mode == PinMode::Low ? Drive::Low : Drive::Released);
      lane.rest = lane.rest.subspan(1);
      played += protocol.strobe >= 0 && bus_.level(protocol.strobe) && !protocol.shifts_unselected ? 0 : 1;
      if (bus_.trace().frames.size() > frames_judged_) judge_frame();
    }
    // A program that waits for an ACK which never comes may never end its first frame.
    if (frames_judged_ == 0 && tells_anything(bus_.trace().bytes)) candidate_.whole = 1;
  }

 private:
  /// In a chain, a frame may have no-ops for all chips but one.
  [[nodiscard]] bool tells_anything(std::span<const ByteRecord> bytes) const {
    const Protocol& protocol = bus_.module().spec().protocol;
    const std::size_t step = protocol.chains() ? protocol.word_bytes() : bytes.size();
    for (std::size_t at = 0; at < bytes.size(); at += step) {
      if (bytes[at].bits == 8 && bytes[at].value != 0 && bytes[at].value != 0xFF) return true;
    }
    return false;
  }

  void judge_frame() {
    frames_judged_ = bus_.trace().frames.size();
    std::int64_t faults = 0;
    for (const Diagnostic& found : bus_.recorder().diagnostics())
      faults += is_protocol_fault(found.code) ? found.count : 0;
    const std::vector<ByteRecord> bytes = bus_.trace().bytes_of(bus_.trace().frames.back());
    const bool whole = tells_anything(bytes);
    candidate_.whole += whole ? 1 : 0;
    candidate_.understood += whole && faults == faults_ ? 1 : 0;
    candidate_.broken += !bytes.empty() && bytes.back().bits != 8 ? 1 : 0;
    faults_ = faults;
  }

  Bus bus_;
  Candidate& candidate_;
  std::size_t frames_judged_ = 0;
  std::int64_t faults_ = 0;
};

class Finder {
 public:
  Finder(const Circuit& circuit, const PinSurvey& survey, const PinWiring& given)
      : circuit_(circuit), survey_(survey), given_(given), wiring_(given) {}

  FoundPins find() {
    bool any_bytes = false;
    bool settled = true;
    for (const Module& module : circuit_.modules()) {
      if (!module.is_head()) continue;
      const Candidate best = best_for(module);
      any_bytes = any_bytes || best.whole > 0;
      settled = settled && (best.convinces() || all_given(module));
      wire(module, best.whole > 0 ? best : guess_for(module));
    }
    for (const Module& module : circuit_.modules()) {
      const bool answer_found = add_answer_pin(module);
      settled = add_side_port(module) && answer_found && settled;
    }
    return {wiring_, settled ? Certainty::Settled : any_bytes ? Certainty::Partial : Certainty::Nothing};
  }

 private:
  [[nodiscard]] bool all_given(const Module& module) const {
    const auto has = [&](int line) { return line < 0 || !given_[line].empty(); };
    return has(module.strobe_line()) && has(module.clock_line()) && has(module.data_line());
  }

  /// The pins on no line yet that have at least this many edges, the busiest first.
  [[nodiscard]] PinList free_pins(int least_edges) const {
    PinList pins(kMcuPins);
    std::iota(pins.begin(), pins.end(), 0);
    for (const PinList& taken : wiring_) {
      for (const int pin : taken) std::erase(pins, pin);
    }
    std::erase_if(pins, [&](int pin) { return survey_[pin].edges < least_edges; });
    std::stable_sort(pins.begin(), pins.end(),
                     [&](int a, int b) { return survey_[a].edges > survey_[b].edges; });
    return pins;
  }

  [[nodiscard]] PinList choices(int line, int least_edges) const {
    if (line < 0) return {-1};
    if (!wiring_[line].empty()) return wiring_[line];
    PinList pins = free_pins(least_edges);
    pins.resize(std::min(pins.size(), kBusiestTried));
    return pins;
  }

  [[nodiscard]] std::vector<Candidate> tried_for(const Module& module) const {
    PinList clocks = choices(module.clock_line(), kEdgesInAByte);
    // Two-wire chips share a clock line here, but a program often gives each a clock pin of its own.
    if (module.strobe_line() < 0 && given_[module.clock_line()].empty() &&
        !wiring_[module.clock_line()].empty()) {
      for (const int pin : free_pins(kEdgesInAByte)) clocks.push_back(pin);
    }
    const PinList data_pins = choices(module.data_line(), 2);
    std::vector<Candidate> tried;
    for (const int strobe : choices(module.strobe_line(), 1)) {
      for (const int clock : clocks) {
        if (clock == strobe || (strobe >= 0 && !frames_a_byte(module.spec().protocol, survey_[strobe].changes,
                                                              survey_[clock].changes)))
          continue;
        for (const int data : data_pins) {
          if (data == clock || data == strobe) continue;
          Candidate& candidate =
              tried.emplace_back(Candidate{.strobe = strobe, .clock = clock, .data = data});
          Trial(module, candidate).play(survey_);
        }
      }
    }
    return tried;
  }

  [[nodiscard]] Candidate best_for(const Module& module) const {
    const std::vector<Candidate> tried = tried_for(module);
    Candidate best;
    for (const Candidate& one : tried) {
      const auto rank = [](const Candidate& of) {
        return std::tuple(of.whole > 0, of.convinces(), of.score());
      };
      if (rank(one) > rank(best)) best = one;
    }
    // Several chips that each make sense are taken in the order of their pins.
    for (const Candidate& one : tried) {
      const bool has_strobe = one.strobe >= 0;
      const bool another_chip =
          has_strobe ? one.strobe < best.strobe && one.clock == best.clock && one.data == best.data
                     : one.data < best.data;
      if (another_chip && one.understood > 1 && 2 * one.understood > one.whole + one.broken) best = one;
    }
    return best;
  }

  /// For traffic that is no bytes at all: a clock is busier than its data, and data than a strobe.
  [[nodiscard]] Candidate guess_for(const Module& module) const {
    Candidate guess;
    const PinList pins = free_pins(1);
    if (circuit_.several_chains() || pins.size() < 2 || survey_[pins[0]].edges < kEdgesInAByte) return guess;
    auto next = pins.begin();
    for (const auto& [line, pin] : {std::pair(module.clock_line(), &guess.clock),
                                    {module.data_line(), &guess.data},
                                    {module.strobe_line(), &guess.strobe}}) {
      if (line >= 0 && wiring_[line].empty() && next != pins.end()) *pin = *next++;
    }
    return guess;
  }

  void add(int line, int pin) {
    if (line < 0 || pin < 0) return;
    PinList& pins = wiring_[line];
    if (std::find(pins.begin(), pins.end(), pin) == pins.end()) pins.push_back(pin);
  }

  void wire(const Module& module, const Candidate& candidate) {
    add(module.strobe_line(), candidate.strobe);
    add(module.clock_line(), candidate.clock);
    add(module.data_line(), candidate.data);
  }

  /// The free pins that are read and never pulled low, the lowest first.
  [[nodiscard]] PinList inputs() const {
    PinList pins = free_pins(0);
    std::erase_if(pins, [&](int pin) { return survey_[pin].edges > 0 || survey_[pin].reads.empty(); });
    return pins;
  }

  /// Whether a pin is read in step with a clock, for at least a byte.
  [[nodiscard]] bool follows(int pin, int clock) const {
    int before = 0;
    int run = 0;
    for (const std::uint32_t read : survey_[pin].reads) {
      const int now = edges_before(survey_[clock].changes, read + 1);
      run = now - before == 2 ? run + 1 : now == before ? run : 0;
      before = now;
      if (run == 7) return true;
    }
    return false;
  }

  /// SPI reads on a pin of its own. That is wired only once the chip has answered on it. Returns false until
  /// then.
  bool add_answer_pin(const Module& module) {
    const PinList& clocks = wiring_[module.clock_line()];
    if (clocks.empty() || !given_[module.data_line()].empty() || module.spec().keys.empty()) return true;
    for (const int pin : inputs()) {
      if (!follows(pin, clocks[0])) continue;
      if (survey_[pin].reads_of_answers == 0) return false;
      add(module.data_line(), pin);
      break;
    }
    return true;
  }

  /// Returns false while the chip's side port has no pins.
  bool add_side_port(const Module& module) {
    const SidePort* port = side_port_in_use(module.spec(), module.power_on);
    if (port == nullptr || !wiring_[module.lines[port->data]].empty()) return true;
    const PinList pins = inputs();
    if (port->clock < 0) {
      PinList ordered = pins;
      // A parallel port is taken to be read from its lowest bit up.
      std::stable_sort(ordered.begin(), ordered.end(),
                       [&](int a, int b) { return survey_[a].first_read < survey_[b].first_read; });
      if (std::ssize(pins) != port->bits) return false;
      for (int bit = 0; bit < port->bits; ++bit) add(module.lines[port->data + bit], ordered[bit]);
      return true;
    }
    for (const int clock : choices(module.lines[port->clock], kEdgesInAByte)) {
      for (const int pin : pins) {
        if (!follows(pin, clock)) continue;
        add(module.lines[port->clock], clock);
        add(module.lines[port->data], pin);
        return true;
      }
    }
    return false;
  }

  const Circuit& circuit_;
  const PinSurvey& survey_;
  const PinWiring& given_;
  PinWiring wiring_;
};

}  // namespace

FoundPins find_pins(const Circuit& circuit, const PinSurvey& survey, const PinWiring& given) {
  return Finder(circuit, survey, given).find();
}

}  // namespace segscope
