#include "paste/speller.hpp"

#include "base/numbers.hpp"

namespace segscope {

Speller::Speller(const Module& module)
    : bus_(Circuit::of(module.board, module.power_on), Keep::Frames), host_(bus_) {
  bus_.recorder().origin = {.scripted = true, .unasked = true};
}

std::string Speller::send(const SeenFrame& frame, Bytes& answer, Keys& keys) {
  const Chip& chip = *bus_.module().chip;
  Trace& trace = bus_.recorder().trace;
  trace.bytes.clear();
  trace.frames.clear();
  Names words;
  host_.open(true);
  for (const Bytes& transfer : frame) {
    if (!words.empty()) {
      host_.restart();
      words.emplace_back("restart");
    }
    std::size_t at = 0;
    for (; at < transfer.size() && !chip.port().sending(); ++at) {
      host_.write(transfer[at]);
      words.push_back(format("{}", {Hex{transfer[at]}}));
    }
    if (at == transfer.size()) continue;
    words.push_back(format("read {}", {transfer.size() - at}));
    answer.assign(transfer.begin() + static_cast<std::ptrdiff_t>(at), transfer.end());
    for (std::size_t index = 0; index < answer.size(); ++index) {
      host_.read(index == 0, index + 1 == answer.size());
      const ByteRecord& byte = trace.bytes.back();
      if (byte.from_chip && byte.format->keys != nullptr)
        keys |= byte.format->keys(chip.spec(), byte.arg, answer[index]);
    }
  }
  host_.close();
  return join(words, " ");
}

std::string Speller::set_keys(Keys keys, bool down) {
  Nanos wait = bus_.module().spec().scan_cycle;
  for (Keys rest = keys; rest != 0; rest &= rest - 1) bus_.set_key({0, std::countr_zero(rest)}, down);
  for (Keys rest = keys; rest != 0; rest &= rest - 1) {
    const std::optional<KeyWait> seen = bus_.module().inspector().key_wait(std::countr_zero(rest));
    if (seen && seen->until < kNever) wait = std::max(wait, seen->until - bus_.now());
  }
  constexpr Nanos kRound = 10 * kMilli;
  wait = (wait / kRound + 1) * kRound;
  bus_.advance_to(bus_.now() + wait);
  return format("wait {}ms", {wait / kMilli});
}

std::string Speller::switch_on() {
  const ChipSpec& chip = bus_.module().spec();
  host_.open(false);
  for (const Byte value : chip.display_on.bytes()) host_.write(value);
  host_.close();
  return format("{}  # The keys are scanned only while the display is on.\n", {display_on_line(chip)});
}

Keys Speller::released_key(const Bytes& answer) const {
  const std::vector<ByteRecord>& bytes = bus_.trace().bytes;
  const auto code = std::find_if(bytes.begin(), bytes.end(), [](const ByteRecord& byte) {
    return byte.from_chip && byte.format->kind == ByteFormat::Kind::KeyCode;
  });
  for (int bit = 0; answer.size() == 1 && code != bytes.end() && code->format->keys != nullptr && bit < 8;
       ++bit) {
    if (const Keys keys =
            code->format->keys(bus_.module().spec(), code->arg, static_cast<Byte>(answer[0] | 1U << bit)))
      return keys;
  }
  return 0;
}

Speller::Spelling Speller::spell(const SeenFrame& frame) {
  Spelling spelling;
  Keys keys = 0;
  spelling.frame = send(frame, spelling.answer, keys);
  const auto answered = [&] {
    const std::span<const Byte> read = bus_.recorder().reads.latest();
    return std::equal(read.begin(), read.end(), spelling.answer.begin(), spelling.answer.end());
  };
  if (spelling.answer.empty() || answered()) return spelling;
  spelling.reproduced = false;
  const bool was_released = keys == 0;
  if (was_released) keys = released_key(spelling.answer);
  const Names names = bus_.module().board().names_of(keys);
  if (names.empty()) return spelling;
  if (!was_released) spelling.keys = names;

  const auto press_and_read = [&] {
    spelling.before += format("press {}\n{}\n", {join(names, " "), set_keys(keys, true)});
    const auto release = [&] { return format("release {}\n{}", {join(names, " "), set_keys(keys, false)}); };
    if (was_released) spelling.before += release() + "\n";
    Bytes answer;
    send(frame, answer, keys);
    spelling.reproduced = answered();
    if (!was_released) spelling.after = "\n" + release();
  };
  press_and_read();
  const std::span<const Byte> got = bus_.recorder().reads.latest();
  Keys seen = 0;
  for (const ByteRecord& byte : bus_.trace().bytes) {
    if (byte.from_chip && byte.format->keys != nullptr)
      seen |= byte.format->keys(bus_.module().spec(), byte.arg, byte.value);
  }
  if (!spelling.reproduced && seen == 0 && !got.empty() && !bus_.module().display().on) {
    spelling.before = switch_on();
    press_and_read();
  }
  return spelling;
}

}  // namespace segscope
