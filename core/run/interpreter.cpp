#include "run/interpreter.hpp"

#include <bit>

#include "run/checks.hpp"

namespace segscope {

bool Interpreter::at_loop_end() const {
  return !done() && op().kind == Op::Kind::End && program_.ops[op().link].kind == Op::Kind::Loop;
}

bool Interpreter::enter_loop() {
  if (loop_) next_ = *loop_ + 1;
  return loop_.has_value();
}

void Interpreter::step(Nanos horizon) {
  const Op& current = op();
  machine_.recorder().origin =
      stand_in_place ? Origin{-1, *stand_in_place} : Origin{static_cast<int>(next_), current.place};
  if (!act(current, horizon)) return;
  progress_ = 0;
  ++next_;
}

bool Interpreter::holds(const Op& condition) {
  const std::span<const Byte> read = machine_.recorder().reads.latest();
  if (condition.amount >= std::ssize(read)) {
    machine_.recorder().add(
        {.code = Code::ReadWithoutCommand,
         .place = condition.place,
         .message = format("This tests BYTE{}, but the latest read has {}, so it counts as false",
                           {condition.amount + 1, counted(std::ssize(read), "byte")}),
         .hint = "Read enough bytes before the test.",
         .source = "Segscope's script language"});
    return false;
  }
  const Byte value = read[static_cast<std::size_t>(condition.amount)];
  const auto test = static_cast<Test>(condition.arg);
  return test == Test::AnyBits ? (value & condition.value) != 0
                               : (value == condition.value) == (test == Test::Equal);
}

void Interpreter::send_text(const std::string& text) {
  const ChipSpec& chip = machine_.spec();
  Ram ram = machine_.chip().display().ram;
  // What the host never wrote it cannot know, so it clears that.
  for (int address = 0; address < chip.ram_size; ++address) {
    if (!bit_of(machine_.chip().display().written, address)) ram[address] = 0;
  }
  if (!machine_.board().write_text(text, ram).empty()) return;
  for (const Bytes& frame : chip.write_ram(0, std::span(ram).first(chip.ram_size))) {
    host_.open(false);
    for (const Byte value : frame) host_.write(value);
    host_.close();
  }
}

bool Interpreter::act(const Op& op, Nanos horizon) {
  switch (op.kind) {
    case Op::Kind::Open: host_.open(op.flag); break;
    case Op::Kind::Write: host_.write(op.value, op.arg); return ++progress_ == op.amount;
    case Op::Kind::Read:
      host_.read(progress_ == 0 && !op.flag, progress_ + 1 == op.amount && op.arg == 0);
      return ++progress_ == op.amount;
    case Op::Kind::Restart: host_.restart(); break;
    case Op::Kind::Close: host_.close(); break;
    case Op::Kind::Wait:
      if (progress_++ == 0) wait_end_ = machine_.now() + op.amount;
      machine_.advance_to(std::min(wait_end_, horizon));
      return machine_.now() >= wait_end_;
    case Op::Kind::Key:
      for (Keys keys = static_cast<Keys>(op.amount) & (op.flag ? ~Keys{0} : machine_.wires().keys); keys != 0;
           keys &= keys - 1) {
        machine_.set_key(std::countr_zero(keys), op.flag);
      }
      break;
    case Op::Kind::Text: send_text(program_.texts[op.link]); break;
    case Op::Kind::ReadSide: host_.read_side(machine_.spec().side_ports[op.arg]); break;
    case Op::Kind::Timing: host_.timing.set(static_cast<Setting>(op.arg), op.amount); break;
    case Op::Kind::Order: host_.msb_first = op.flag; break;
    case Op::Kind::AckHigh: host_.drives_ack_high = op.flag; break;
    case Op::Kind::PullUp: host_.set_pull_up(op.value, op.amount); break;
    case Op::Kind::Pin: host_.set_pin(op.arg, static_cast<Drive>(op.value)); break;
    case Op::Kind::Repeat:
      if (op.amount == 0) {
        next_ = op.link;
      } else {
        repeats_left_.push_back(op.amount);
      }
      break;
    case Op::Kind::Loop: loop_ = next_; break;
    case Op::Kind::If:
      if (!holds(op)) next_ = op.link;
      break;
    case Op::Kind::Else: next_ = op.link; break;
    case Op::Kind::End:
      if (program_.ops[op.link].kind != Op::Kind::Repeat) break;
      if (--repeats_left_.back() > 0) {
        next_ = op.link;
      } else {
        repeats_left_.pop_back();
      }
      break;
    case Op::Kind::Expect:
      if (checks) check(program_.expectations[op.link], program_.exercise.end_line != 0, machine_);
      break;
  }
  return true;
}

}  // namespace segscope
