// WaveDrom has columns, not times. A column here is half a clock, so the order of edges is kept, not their
// spacing.
#include "export/wavedrom.hpp"

#include "base/json.hpp"
#include "view/meaning.hpp"

namespace segscope {
namespace {

/// About 500 bytes. WaveDrom draws an SVG element for each column of each lane.
constexpr std::size_t kMostSamples = 12'000;
constexpr Nanos kShortestGap = 100 * kMicro;
constexpr int kGapRatio = 8;

struct Column {
  Nanos start;
  Pins level;  ///< At its end.
  bool gap = false;
};

std::vector<Column> columns_of(const Machine& machine) {
  const BusSpec& bus = machine.spec().bus;
  std::vector<Column> halves;
  for (const Sample& sample : machine.trace().samples) {
    const unsigned changed = halves.empty() ? kAllHigh : sample.level ^ halves.back().level;
    const bool next_bit = changed == pin(bus.data) && !bit_of(sample.level, bus.clock);
    if (changed != 0 && !next_bit && (halves.empty() || sample.time > halves.back().start)) {
      halves.push_back({sample.time, sample.level});
    }
    halves.back().level = sample.level;
  }
  std::vector<Column> columns;
  Nanos before = 0;
  for (std::size_t index = 0; index < halves.size(); ++index) {
    const Column& half = halves[index];
    const Nanos length = (index + 1 < halves.size() ? halves[index + 1].start : machine.now()) - half.start;
    columns.push_back(half);
    if (length > std::max(kShortestGap, kGapRatio * before))
      columns.push_back({half.start + 1, half.level, true});
    before = length;
  }
  return columns;
}

void write_line(Json& json, const Machine& machine, const std::vector<Column>& columns, int line) {
  std::string wave;
  char shown = 0;
  int states = 0;
  for (const Column& column : columns) {
    const bool pulsing = machine.trace().pulse_at(line, column.start).period != 0;
    const char state = pulsing ? 'p' : bit_of(column.level, line) ? '1' : '0';
    if (column.gap || state == shown) {
      wave += column.gap ? '|' : '.';
    } else {
      wave += shown = state;
      ++states;
    }
  }
  const BusSpec& bus = machine.spec().bus;
  if (states == 1 && line != bus.strobe && line != bus.clock && line != bus.data) return;
  json.object().text("name", expand_names(machine.spec().lines)[line]).text("wave", wave).end();
}

/// A lane of labelled boxes, which are added in time order.
class Boxes {
 public:
  explicit Boxes(const std::vector<Column>& columns) : columns_(columns) {}

  /// Covers the columns that start from `start` until before `end`. `colour` is WaveDrom's 2 to 9.
  void add(Nanos start, Nanos end, char colour, std::string label) {
    fill(start, 'z');
    if (fill(end, colour)) labels_.push_back(std::move(label));
  }
  void write(Json& json, const char* name) {
    fill(kNever, 'z');
    json.object().text("name", name).text("wave", wave_).names("data", labels_).end();
  }

 private:
  bool fill(Nanos end, char state) {
    const std::size_t first = wave_.size();
    while (wave_.size() < columns_.size() && columns_[wave_.size()].start < end) {
      wave_ += wave_.size() == first ? state : columns_[wave_.size()].gap ? '|' : '.';
    }
    return wave_.size() > first;
  }

  const std::vector<Column>& columns_;
  std::string wave_;
  Names labels_;
};

std::string describe(const Machine& machine, bool whole) {
  const std::vector<Column> columns = columns_of(machine);
  Json json;
  json.object().array("signal");
  const auto lines = std::ssize(expand_names(machine.spec().lines));
  for (int line = 0; line < lines; ++line) write_line(json, machine, columns, line);

  Boxes bytes(columns);
  for (const ByteRecord& byte : machine.trace().bytes) {
    std::string label = format(byte.bits == 8 ? "{0}" : "{1}", {Hex{byte.value}, counted(byte.bits, "bit")});
    if (byte.ack != Ack::None) label += byte.ack == Ack::Given ? " ACK" : " NACK";
    bytes.add(byte.start, byte.end + 1, byte.from_chip ? '5' : '3', std::move(label));
  }
  bytes.write(json, "bytes");
  Boxes frames(columns);
  for (const Frame& frame : machine.trace().frames) {
    frames.add(frame.start, frame.end, '2', frame_summary(machine, frame));
  }
  frames.write(json, "meaning");

  json.end().object("head").text("text", machine.spec().name).end().object("foot");
  json.text("text", format(whole ? "Not to scale" : "Not to scale. Only the first {} of the run are shown",
                           {Time{machine.now()}}));
  return json.finish() + "\n";
}

}  // namespace

std::string wavedrom_json(Session& session) {
  while (!session.run(1) && session.machine().trace().samples.size() < kMostSamples) {
  }
  return describe(session.machine(), session.ended());
}

}  // namespace segscope
