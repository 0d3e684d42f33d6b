#include "bus/circuit.hpp"

#include <algorithm>

namespace segscope {
namespace {

bool share_a_clock(const ChipSpec& a, const ChipSpec& b) {
  return std::string_view(a.protocol.name) == b.protocol.name;
}

Nets usual_nets(const std::vector<Module>& modules) {
  Nets nets;
  int next_net = 0;
  for (const Module& module : modules) {
    std::size_t first = 0;
    while (!share_a_clock(modules[first].spec(), module.spec())) ++first;
    const Protocol& protocol = module.spec().protocol;
    const Pins shared = first < nets.size() ? protocol.shared_pins() : 0;
    std::vector<int> pins(expand_names(module.spec().lines).size());
    for (int pin = 0; pin < std::ssize(pins); ++pin)
      pins[pin] = bit_of(shared, pin) ? nets[first][pin] : next_net++;
    nets.push_back(std::move(pins));
  }
  return nets;
}

/// The chips of a chain share the clock and the strobe, and each one's output is the next one's input.
void join_chains(const std::vector<Module>& modules, Nets& nets) {
  int next_net = 0;
  for (const std::vector<int>& pins : nets)
    next_net = std::max(next_net, *std::max_element(pins.begin(), pins.end()) + 1);
  for (std::size_t index = 0; index < modules.size(); ++index) {
    if (modules[index].is_head()) continue;
    const Protocol& protocol = modules[index].spec().protocol;
    const auto join = [&](int before, int pin) {
      int& net = nets[index - 1][before];
      nets[index][pin] = net = net < 0 ? next_net++ : net;
    };
    join(protocol.strobe, protocol.strobe);
    join(protocol.clock, protocol.clock);
    join(protocol.data_out, protocol.data);
  }
}

}  // namespace

std::vector<Module> chain_of(const Module& first, int length) {
  std::vector<Module> chain(length, first);
  for (int place = 0; length > 1 && place < length; ++place) {
    chain[place].id = format("{}{}", {first.id.empty() ? "c" : first.id, place + 1});
    chain[place].chain = {place, length};
  }
  return chain;
}

Pins Module::pins_among(Levels chosen) const {
  Pins pins = 0;
  int number = 0;
  for (const int line : lines) set_bits(pins, pin(number++), line < 64 && (chosen >> line & 1U) != 0);
  return pins;
}

Names chip_lines(const Circuit& circuit, const Module& head) {
  const bool chained = head.chain.length > 1;
  const std::string id = chained ? head.id.substr(0, head.id.size() - 1) : head.id;
  const bool needs_id = circuit.several_chains() || (chained && id != "c");
  Names lines{format(needs_id ? "chip {} as {}" : "chip {}", {head.spec().name, id})};
  if (chained) lines.push_back(format("chain {}", {head.chain.length}));
  return lines;
}

bool is_valid_id(std::string_view id) {
  return !id.empty() && id.size() <= kLongestId && is_letter(id[0]) &&
         std::all_of(id.begin(), id.end(),
                     [](char c) { return is_letter(c) || is_digit(c) || c == '-' || c == '_'; });
}

Circuit::Circuit(std::vector<Module> modules) : modules_(std::move(modules)) { wire(usual_nets(modules_)); }

Circuit::Circuit(std::vector<Module> modules, Nets nets) : modules_(std::move(modules)) {
  wire(std::move(nets));
}

Circuit Circuit::of(Board board, const PowerOn& power_on) {
  std::vector<Module> one(1);
  one[0].board = std::move(board);
  one[0].power_on = power_on;
  return Circuit(std::move(one));
}

void Circuit::wire(Nets nets) {
  join_chains(modules_, nets);
  const auto attach = [&](int module, int pin) {
    std::size_t line = 0;
    while (line < lines_.size() &&
           (nets[module][pin] < 0 || nets[lines_[line].module][lines_[line].pin] != nets[module][pin]))
      ++line;
    if (line == lines_.size())
      lines_.push_back({expand_names(modules_[module].spec().lines)[pin], module, pin, 0});
    lines_[line].modules |= module_bit(module);
    modules_[module].lines[pin] = static_cast<int>(line);
  };
  for (int module = 0; module < size(); ++module) modules_[module].lines.assign(nets[module].size(), -1);
  // Chips of one kind have their serial lines together: all their strobes, then their clock, then their data.
  for (const Module& leader : modules_) {
    for (int pin = 0; leader.spec().protocol.has_pin(pin); ++pin) {
      for (int module = 0; module < size(); ++module) {
        const Module& each = modules_[module];
        if (share_a_clock(leader.spec(), each.spec()) && each.is_head() && each.lines[pin] < 0)
          attach(module, pin);
      }
    }
  }
  for (int module = 0; module < size(); ++module) {
    for (int pin = 0; pin < std::ssize(nets[module]); ++pin) {
      if (modules_[module].lines[pin] < 0) attach(module, pin);
    }
  }
  const Names plain = names_in(lines_);
  for (BusLine& line : lines_) {
    const bool serves_several = std::popcount(line.modules) > 1 || modules_[line.module].chain.length > 1;
    if (!serves_several || std::count(plain.begin(), plain.end(), line.name) > 1)
      line.name = qualified(line.module, line.name);
  }
}

Modules Circuit::chain_with(int module) const { return modules_[module].chain.modules_with(module); }

// The first word goes farthest.
Bytes Circuit::frame_for(Modules modules, std::span<const Byte> word) const {
  const int head = head_of(first_of(modules));
  Bytes frame;
  for (int module = head + modules_[head].chain.length; module-- > head;) {
    for (const Byte value : word) frame.push_back(bit_of(modules, module) ? value : 0);
  }
  return frame;
}

Modules Circuit::heads_of(Modules modules) const {
  Modules heads = 0;
  for (int module = 0; module < size(); ++module)
    heads |= bit_of(modules, module) ? module_bit(head_of(module)) : 0;
  return heads;
}

Names Circuit::ids(Modules among) const {
  Names ids;
  for (int module = 0; module < size(); ++module) {
    if (bit_of(among, module) && !modules_[module].id.empty()) ids.push_back(modules_[module].id);
  }
  return ids;
}

std::string Circuit::qualified(int module, std::string_view name) const {
  return format(several() ? "{0}.{1}" : "{1}", {modules_[module].id, name});
}

Names Circuit::key_names() const {
  Names names;
  for (int module = 0; module < size(); ++module) {
    for (const std::string& name : modules_[module].board.key_names())
      names.push_back(qualified(module, name));
  }
  return names;
}

int Circuit::split_id(std::string_view& name) const {
  const std::size_t dot = name.find('.');
  const int module = dot == std::string_view::npos ? -1 : find_name(ids(), name.substr(0, dot));
  if (module >= 0) name.remove_prefix(dot + 1);
  return module;
}

int Circuit::find_line(std::string_view name, int bare) const {
  const int named = split_id(name);
  const Module& module = modules_[named < 0 ? bare : named];
  const int pin = segscope::find_line(module.spec(), name);
  if (pin >= 0) return module.lines[pin];
  return named < 0 ? find_name(names_in(lines_), name) : -1;
}

Key Circuit::find_key(std::string_view name, int bare) const {
  std::string_view own = name;
  const int named = split_id(own);
  const int number = named < 0 ? -1 : modules_[named].board.find_key(own);
  // A board's own key may have a dot in its name.
  return number >= 0 ? Key{named, number} : Key{bare, modules_[bare].board.find_key(name)};
}

Names Circuit::lines_like(std::string_view name, int bare) const {
  return name.find('.') == std::string_view::npos ? expand_names(modules_[bare].spec().lines)
                                                  : names_in(lines_);
}

Names Circuit::keys_like(std::string_view name, int bare) const {
  return name.find('.') == std::string_view::npos ? modules_[bare].board.key_names() : key_names();
}

}  // namespace segscope
