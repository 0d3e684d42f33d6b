#include "render/meaning.hpp"

namespace segscope {
namespace {

constexpr std::size_t kMostShown = 16;

Keys keys_in(const Board& board, const ByteRecord& byte) {
  return byte.format->keys == nullptr ? 0 : byte.format->keys(*board.chip, byte.arg, byte.value);
}

/// The board's names, and the chip's for keys that the board lacks.
std::string keys_in_words(const Board& board, Keys keys) {
  if (keys == 0) return "no key";
  Names names = board.names_of(keys);
  int key = 0;
  for (const std::string& name : key_names(*board.chip)) {
    if (bit_of(keys, key) && board.names_of(key_bit(key)).empty()) names.push_back(name);
    ++key;
  }
  return join(names, " ");
}

std::string note_if_garbled(const Trace& trace, const Frame& frame) {
  const std::size_t at = first_ending_from(trace.garbled, frame.end);
  if (at == trace.garbled.size() || trace.garbled[at].end != frame.end) return {};
  return format(" (the chip took other bytes than the {} that the host sent)",
                {hex_bytes(trace.garbled[at].sent)});
}

/// What one chip made of its bytes of a frame.
std::string summary_of(const Bus& bus, const Frame& frame, std::span<const ByteRecord> bytes) {
  const Board& board = bus.circuit()[frame.module()].board;
  Names parts;
  Bytes read;
  Bytes sampled;
  std::optional<Keys> keys;
  std::int64_t stored = 0;
  std::int64_t ignored = 0;
  std::string rest;
  bool unanswered = false;
  bool introduced = false;
  for (const ByteRecord& byte : bytes) {
    unanswered = unanswered || (byte.ack == Ack::Refused && !byte.from_chip);
    if (byte.bits < 8) {
      rest = byte_summary(board, byte);
    } else if (byte.from_chip) {
      if (read.size() <= kMostShown) {
        read.push_back(byte.value);
        sampled.push_back(bus.trace().as_sampled(byte));
      }
      if (byte.format->keys != nullptr) keys = keys.value_or(0) | keys_in(board, byte);
    } else if (byte.format->kind == ByteFormat::Kind::Ignored) {
      ++ignored;
    } else if (byte.format == &kRamByte) {
      // The bytes before display data only say where it goes.
      if (stored++ == 0) parts = {format("{}H", {Hex{byte.arg}})};
    } else if (stored == 0 && parts.size() < kMostShown) {
      if (introduced && byte.format->kind != ByteFormat::Kind::Ram) parts.pop_back();
      parts.push_back(byte_summary(board, byte));
      introduced = byte.format->introduces;
    }
  }
  if (stored > 0)
    parts = {format("{} {} {}", {counted(stored, "byte"), stored == 1 ? "to" : "from", parts[0]})};
  if (ignored > 0) parts.push_back(counted(ignored, "byte") + " ignored");
  if (!rest.empty()) parts.push_back(rest);
  if (unanswered) parts.emplace_back("no ACK");
  std::string summary = frame.port == 0 ? join(parts, ", ") : "read touch";
  if (summary.empty() && read.empty()) summary = "no data";
  if (bytes.empty() || bytes.back().module == frame.module()) summary += note_if_garbled(bus.trace(), frame);
  if (read.empty()) return summary;
  const bool more = read.size() > kMostShown;
  read.resize(std::min(read.size(), kMostShown));
  sampled.resize(read.size());
  append(summary, "{}→ {}{}", {summary.empty() ? "" : " ", hex_bytes(read), more ? " …" : ""});
  if (keys) append(summary, " ({})", {keys_in_words(board, *keys)});
  if (sampled != read) append(summary, ", but the host takes it for {}", {hex_bytes(sampled)});
  return summary;
}

}  // namespace

std::string field_meaning(const Field& field, Byte value) {
  const unsigned number = (value >> field.low) & ((2U << (field.high - field.low)) - 1);
  return field.values == nullptr ? format("{}", {number}) : split(field.values, '|')[number];
}

std::string byte_summary(const Board& board, const ByteRecord& byte) {
  if (byte.bits < 8)
    return format(byte.format == &kIgnoredByte ? "{}, dropped" : "{}", {counted(byte.bits, "bit")});
  if (byte.format->keys != nullptr) return keys_in_words(board, keys_in(board, byte));
  std::array<std::string, 8> fields;
  std::size_t index = 0;
  for (const Field& field : byte.format->fields) fields[index++] = field_meaning(field, byte.value);
  return format(byte.format->summary, {Hex{byte.value}, Hex{byte.arg}, fields[0], fields[1], fields[2],
                                       fields[3], fields[4], fields[5], fields[6], fields[7]});
}

std::string frame_summary(const Bus& bus, const Frame& frame) {
  const std::vector<ByteRecord> bytes = bus.trace().bytes_of(frame);
  const Module& head = bus.circuit()[frame.module()];
  const int length = head.chain.length;
  if (length == 1) return summary_of(bus, frame, bytes);
  // The bytes come in the order of the chips that took them, the farthest first. Neighbours that agree are
  // one run.
  struct Run {
    int first;
    int last;
    std::string summary;
  };
  std::vector<Run> runs;
  for (auto from = bytes.begin(), to = from; from != bytes.end(); from = to) {
    to = std::find_if(from, bytes.end(), [&](const ByteRecord& byte) { return byte.module != from->module; });
    std::string summary = summary_of(bus, frame, {&*from, static_cast<std::size_t>(to - from)});
    if (runs.empty() || runs.back().summary != summary) runs.push_back({from->module, 0, std::move(summary)});
    runs.back().last = from->module;
  }
  Names parts;
  for (const Run& run : runs) {
    const char* pattern = run.first - run.last + 1 == length ? "every chip: {2}"
                          : run.first == run.last            ? "{0}: {2}"
                                                             : "{0}–{1}: {2}";
    parts.push_back(format(pattern, {bus.circuit()[run.first].id, bus.circuit()[run.last].id, run.summary}));
  }
  if (std::ssize(bytes) < std::int64_t{length} * head.spec().protocol.word_bytes())
    parts.emplace_back("earlier words move on to the rest");
  return join(parts, "; ");
}

std::string frame_caption(const Bus& bus, const Frame& frame) {
  return format(
      bus.circuit().several() && bus.circuit()[frame.module()].chain.length == 1 ? "{0}: {1}" : "{1}",
      {join(bus.circuit().ids(frame.modules), ", "), frame_summary(bus, frame)});
}

Names bit_names(const Board& board, const ByteFormat& format, int arg) {
  Names names;
  for (int bit = 0; bit < 8 && format.kind == ByteFormat::Kind::Ram && format.fields.empty(); ++bit)
    names.push_back(crossing_name(*board.chip, arg * 8 + bit));
  for (int bit = 0; bit < 8 && format.kind == ByteFormat::Kind::KeyBits; ++bit) {
    const Keys key =
        format.keys(*board.chip, arg, static_cast<Byte>(1U << bit)) ^ format.keys(*board.chip, arg, 0);
    names.push_back(key == 0 ? "" : keys_in_words(board, key));
  }
  return names;
}

}  // namespace segscope
