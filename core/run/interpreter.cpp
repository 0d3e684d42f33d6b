#include "run/interpreter.hpp"

#include <bit>

#include "run/checks.hpp"
#include "run/rules.hpp"
#include "run/text_frames.hpp"

namespace segscope {

bool Interpreter::at_loop_end() const {
  return !done() && op().kind == Op::Kind::End && script_.ops[op().link].kind == Op::Kind::Loop;
}

bool Interpreter::enter_loop() {
  if (loop_) next_ = *loop_ + 1;
  return loop_.has_value();
}

void Interpreter::step(Nanos horizon) {
  const Op& current = op();
  Origin& origin = bus_.recorder().origin;
  origin = stand_in.value_or(Origin{static_cast<int>(next_), current.place, file});
  origin.scripted = true;
  origin.polling = origin.polling || in_loop();
  if (!act(current, horizon)) return;
  progress_ = 0;
  ++next_;
}

bool Interpreter::holds(const Op& condition) {
  const std::span<const Byte> read = bus_.recorder().reads.latest();
  if (condition.amount >= std::ssize(read)) {
    bus_.recorder_for(host_.first_in_use())
        .add({kTestsUnreadByte, {condition.amount + 1, read.size()}, condition.place});
    return false;
  }
  const Byte value = read[static_cast<std::size_t>(condition.amount)];
  const auto test = static_cast<Test>(condition.arg);
  return test == Test::AnyBits ? (value & condition.value) != 0
                               : (value == condition.value) == (test == Test::Equal);
}

void Interpreter::send_text(const std::string& text) {
  for (const Bytes& frame : frames_showing(chain_state(bus_.modules(), host_.first_in_use()), text)) {
    host_.open(false);
    for (const Byte value : frame) host_.write(value);
    host_.close();
  }
}

void Interpreter::set_keys(const Op& op) {
  for (Modules rest = op.modules; rest != 0; rest &= rest - 1) {
    const int module = first_of(rest);
    const Keys held = bus_.module(module).keys;
    for (Keys keys = static_cast<Keys>(op.amount) & (op.flag ? ~held : held); keys != 0; keys &= keys - 1)
      bus_.set_key({module, std::countr_zero(keys)}, op.flag);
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
      if (progress_++ == 0) wait_end_ = bus_.now() + op.amount;
      bus_.advance_to(std::min(wait_end_, horizon));
      return bus_.now() >= wait_end_;
    case Op::Kind::Key: set_keys(op); break;
    case Op::Kind::Use: host_.use(op.modules, op.arg); break;
    case Op::Kind::Text: send_text(script_.texts[op.link]); break;
    case Op::Kind::ReadSide:
      host_.read_side(bus_.circuit()[first_of(op.modules)].spec().side_ports[op.arg]);
      break;
    case Op::Kind::Timing: host_.timing.set(static_cast<Setting>(op.arg), op.amount); break;
    case Op::Kind::Order: host_.msb_first = op.flag; break;
    case Op::Kind::AckHigh: host_.drives_ack_high = op.flag; break;
    case Op::Kind::PullUp: host_.set_pull_up(op.arg, op.amount); break;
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
      if (script_.ops[op.link].kind != Op::Kind::Repeat) break;
      if (--repeats_left_.back() > 0) {
        next_ = op.link;
      } else {
        repeats_left_.pop_back();
      }
      break;
    case Op::Kind::Expect:
      if (checks) check(script_.expectations[op.link], script_.exercise.end_line != 0, bus_);
      break;
  }
  return true;
}

}  // namespace segscope
