// What is on a bus, and how it is wired. A module is a chip on its board; a pin is one of a chip's
// ChipSpec::lines; a line is a wire of the bus, to which pins of several chips may be attached.
#pragma once

#include "board/board.hpp"

namespace segscope {

struct Module {
  std::string id;  ///< May be empty when it is alone on the bus.
  Board board;
  PowerOn power_on;
  /// The modules of a chain follow each other in the circuit, and have the same chip and board.
  ChainPlace chain;
  /// The line of each pin. Circuit fills it in.
  std::vector<int> lines;

  [[nodiscard]] const ChipSpec& spec() const { return *board.chip; }
  /// The line that carries the clock, the data or the strobe; -1 if there is none.
  [[nodiscard]] int clock_line() const { return lines[spec().protocol.clock]; }
  [[nodiscard]] int data_line() const { return lines[spec().protocol.data]; }
  [[nodiscard]] int strobe_line() const { return line_of(spec().protocol.strobe); }
  [[nodiscard]] int framing_line() const { return lines[spec().protocol.framing_pin()]; }
  [[nodiscard]] int line_of(int pin) const { return pin < 0 ? -1 : lines[pin]; }
  /// Whether the host feeds it, and not another chip.
  [[nodiscard]] bool is_head() const { return chain.place == 0; }
  /// The pins that are on these lines.
  [[nodiscard]] Pins pins_among(Levels chosen) const;
};

/// A chain of modules like `first`. Their ids are its own, or else `c`, with a number from the host outwards.
std::vector<Module> chain_of(const Module& first, int length);

struct BusLine {
  std::string name;  ///< "CLK", or "left.STB" where the pin's own name would not say which line it is.
  /// The first of the pins that are attached to it.
  int module;
  int pin;
  Modules modules;  ///< All that have a pin on it.
};

struct Key {
  int module = 0;
  int number = -1;  ///< Among the chip's keys; -1 for no key.

  bool operator==(const Key&) const = default;
};

/// For each module, the number of the net that each of its pins is on. Pins on one net are joined, whatever
/// their jobs, and -1 is joined to nothing.
using Nets = std::vector<std::vector<int>>;

class Circuit {
 public:
  Circuit() = default;
  /// Chips with the same protocol are wired as their family usually is.
  explicit Circuit(std::vector<Module> modules);
  /// The inside of a chain is wired whatever `nets` says of it.
  Circuit(std::vector<Module> modules, Nets nets);
  static Circuit of(Board board, const PowerOn& power_on = {});

  [[nodiscard]] const std::vector<Module>& modules() const { return modules_; }
  [[nodiscard]] const Module& operator[](int module) const { return modules_[module]; }
  [[nodiscard]] int size() const { return static_cast<int>(modules_.size()); }
  [[nodiscard]] bool several() const { return modules_.size() > 1; }
  /// The serial lines first. With one module they are its pins, in their order.
  [[nodiscard]] const std::vector<BusLine>& lines() const { return lines_; }

  /// The first module of this one's chain, and all of that chain's.
  [[nodiscard]] int head_of(int module) const { return module - modules_[module].chain.place; }
  [[nodiscard]] Modules chain_with(int module) const;
  /// The heads of these modules' chains, which are the modules that a host talks to.
  [[nodiscard]] Modules heads_of(Modules modules) const;
  /// Whether a host has more than one to talk to. To it, a whole chain is one chip with long frames.
  [[nodiscard]] bool several_chains() const { return modules_[0].chain.length < size(); }

  /// A frame that gives `word` to these chips of one chain, and a no-op to the rest of it.
  [[nodiscard]] Bytes frame_for(Modules modules, std::span<const Byte> word) const;

  [[nodiscard]] Names ids(Modules among = 0xFFFF) const;
  /// "left.S1" on a bus with several modules, and else "S1".
  [[nodiscard]] std::string qualified(int module, std::string_view name) const;
  [[nodiscard]] Names key_names() const;
  /// Whether the name starts with a module's id and a dot.
  [[nodiscard]] bool is_qualified(std::string_view name) const { return split_id(name) >= 0; }

  // A name with no id is looked up on module `bare`.
  [[nodiscard]] int find_line(std::string_view name, int bare = 0) const;
  [[nodiscard]] Key find_key(std::string_view name, int bare = 0) const;
  /// The names to offer in place of one that is unknown.
  [[nodiscard]] Names lines_like(std::string_view name, int bare = 0) const;
  [[nodiscard]] Names keys_like(std::string_view name, int bare = 0) const;

 private:
  void wire(Nets nets);
  /// Takes `id.` off the name, and returns its module; or -1.
  int split_id(std::string_view& name) const;

  std::vector<Module> modules_;
  std::vector<BusLine> lines_;
};

/// The `chip` line, and any `chain` line, that make the head of a chain and the rest of it.
Names chip_lines(const Circuit& circuit, const Module& head);

inline constexpr std::size_t kLongestId = 24;
/// A letter, then letters, digits, `-` and `_`: an id also goes into VCD files and generated code.
bool is_valid_id(std::string_view id);

}  // namespace segscope
