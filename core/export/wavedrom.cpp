// WaveDrom has columns, not times. A column here is half a clock, so the order of edges is kept, not their
// spacing.
#include "export/wavedrom.hpp"

#include "base/json.hpp"
#include "render/meaning.hpp"

namespace segscope {
namespace {

/// About 500 bytes. WaveDrom draws an SVG element for each column of each lane.
constexpr std::size_t kMostSamples = 12'000;
constexpr Nanos kShortestGap = 100 * kMicro;
constexpr int kGapRatio = 8;

struct Column {
  Nanos start;
  std::size_t sample;  ///< The one at its end.
  bool gap = false;
};

/// Whether anything changes at this sample but data under a low clock, which is only the next bit.
bool starts_column(const Bus& bus, std::size_t index) {
  for (int module = 0; module < bus.circuit().size(); ++module) {
    const std::vector<Sample>& samples = bus.trace().samples(module);
    const Protocol& protocol = bus.circuit()[module].spec().protocol;
    const unsigned changed = samples[index].level ^ samples[index - 1].level;
    if (changed != 0 && (changed != pin(protocol.data) || bit_of(samples[index].level, protocol.clock)))
      return true;
  }
  return false;
}

std::vector<Column> columns_of(const Bus& bus) {
  const std::vector<Sample>& samples = bus.trace().samples();
  std::vector<Column> halves{{samples[0].time, 0}};
  for (std::size_t index = 1; index < samples.size(); ++index) {
    if (samples[index].time > halves.back().start && starts_column(bus, index))
      halves.push_back({samples[index].time, index});
    halves.back().sample = index;
  }
  std::vector<Column> columns;
  Nanos before = 0;
  for (std::size_t index = 0; index < halves.size(); ++index) {
    const Column& half = halves[index];
    const Nanos length = (index + 1 < halves.size() ? halves[index + 1].start : bus.now()) - half.start;
    columns.push_back(half);
    if (length > std::max(kShortestGap, kGapRatio * before))
      columns.push_back({half.start + 1, half.sample, true});
    before = length;
  }
  return columns;
}

void write_line(Json& json, const Bus& bus, const std::vector<Column>& columns, const BusLine& line) {
  const Track& track = bus.trace().tracks[line.module];
  std::string wave;
  char shown = 0;
  int states = 0;
  for (const Column& column : columns) {
    const bool pulsing = track.pulse_at(line.pin, column.start).period != 0;
    const char state = pulsing ? 'p' : bit_of(track.samples[column.sample].level, line.pin) ? '1' : '0';
    if (column.gap || state == shown) {
      wave += column.gap ? '|' : '.';
    } else {
      wave += shown = state;
      ++states;
    }
  }
  if (states == 1 && !bus.circuit()[line.module].spec().protocol.has_pin(line.pin)) return;
  json.object().text("name", line.name).text("wave", wave).end();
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

std::string describe(const Bus& bus, bool whole) {
  const std::vector<Column> columns = columns_of(bus);
  Json json;
  json.object().array("signal");
  for (const BusLine& line : bus.circuit().lines()) write_line(json, bus, columns, line);

  Boxes bytes(columns);
  for (const ByteRecord& byte : bus.trace().bytes) {
    std::string label = format(byte.bits == 8 ? "{0}" : "{1}", {Hex{byte.value}, counted(byte.bits, "bit")});
    if (byte.ack != Ack::None) label += byte.ack == Ack::Given ? " ACK" : " NACK";
    bytes.add(byte.start, byte.end + 1, byte.from_chip ? '5' : '3', std::move(label));
  }
  bytes.write(json, "bytes");
  Boxes frames(columns);
  for (const Frame& frame : bus.trace().frames) {
    frames.add(frame.start, frame.end, '2', frame_caption(bus, frame));
  }
  frames.write(json, "meaning");

  Names chips;
  for (const Module& module : bus.circuit().modules()) {
    if (module.is_head())
      chips.push_back(
          format(module.chain.length > 1 ? "{1} × {0}" : "{0}", {module.spec().name, module.chain.length}));
  }
  json.end().object("head").text("text", join(chips, ", ")).end().object("foot");
  json.text("text", format(whole ? "Not to scale" : "Not to scale. Only the first {} of the run are shown",
                           {Time{bus.now()}}));
  return json.finish() + "\n";
}

}  // namespace

std::string wavedrom_json(ScriptSource& source) {
  while (!source.run(1) && source.bus().trace().samples().size() < kMostSamples) {
  }
  return describe(source.bus(), source.ended());
}

}  // namespace segscope
