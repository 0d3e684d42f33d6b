#include <utility>

#include "render/meaning.hpp"
#include "render/wave_painter.hpp"

namespace segscope {
namespace {

constexpr double kLeastBox = 5;
constexpr double kLeastBit = 5.2;
constexpr double kTickRoom = 96;

/// A time with every digit that it has, so that close ticks late in a run still differ.
std::string exact_time(Nanos time) {
  static constexpr std::array kUnits{"ns", "µs", "ms", "s"};
  const int unit = time >= kSecond ? 3 : time >= kMilli ? 2 : time >= kMicro ? 1 : 0;
  std::string text;
  append_decimal(text, time, 3 * unit);
  return format("{} {}", {text, kUnits[unit]});
}

Nanos round_step(double least) {
  for (Nanos decade = 1;; decade *= 10) {
    for (const Nanos step : {decade, 2 * decade, 5 * decade}) {
      if (static_cast<double>(step) >= least) return step;
    }
  }
}

}  // namespace

Drawing WaveView::draw(const Bus& bus) const { return WavePainter(*this, bus).paint(); }

WavePainter::WavePainter(const WaveView& view, const Bus& bus)
    : view_(view),
      bus_(bus),
      trace_(bus.trace()),
      ink_(palette(view.dark)),
      left_(view.gutter()),
      right_(left_ + view.plot_width()),
      start_(view.time_at(left_)),
      end_(view.time_at(right_)) {}

Drawing WavePainter::paint() {
  if (!trace_.samples().empty()) paint_signals();
  paint_keys();
  paint_bytes();
  paint_meanings();
  paint_marks();
  Drawing rows = std::exchange(out_, {right_, bottom_ + kRow});
  out_.rect(0, 0, out_.width, out_.height, ink_.paper);
  paint_folds();
  paint_axis();
  out_.shapes.insert(out_.shapes.end(), std::move_iterator(rows.shapes.begin()),
                     std::move_iterator(rows.shapes.end()));
  paint_overlays();
  out_.rect(0, 0, left_, out_.height, ink_.paper);
  out_.place(std::move(names_), {});
  return std::move(out_);
}

double WavePainter::add_row(std::string name, double height) {
  names_.text({left_ - 6, bottom_ + height / 2}, std::move(name), kFont,
              signals_bottom_ == 0 ? ink_.text : ink_.quiet, Anchor::End);
  return std::exchange(bottom_, bottom_ + height);
}

void WavePainter::label(double left, double right, double y, std::initializer_list<std::string_view> labels,
                        Rgba colour) {
  left = std::max(left, left_);
  right = std::min(right, right_);
  for (const std::string_view text : labels) {
    if (text.empty() || text_width(text, kFont) + 2 > right - left) continue;
    out_.text({(left + right) / 2, y}, std::string(text), kFont, colour);
    return;
  }
}

template <typename Span, typename Draw>
void WavePainter::each_span(const std::vector<Span>& spans, double top, Rgba bar, const Draw& draw) {
  double bar_end = -9;
  for (std::size_t index = first_ending_from(spans, start_);
       index < spans.size() && spans[index].start <= end_;) {
    const double left = x_of(spans[index].start);
    const double right = x_of(spans[index].end);
    if (right - left >= kLeastBox) {
      draw(index++, left, right);
      bar_end = -9;
      continue;
    }
    if (left - bar_end > 2) out_.rect(left, top + 5, left, top + kRow - 5, bar);
    bar_end = right + 1;
    out_.shapes.back().points[1].x = static_cast<float>(bar_end);
    index = std::max(index + 1, first_ending_from(spans, view_.time_at(bar_end)));
  }
}

Names WavePainter::keys_down_at(Nanos time) const {
  const std::size_t index = std::max<std::size_t>(trace_.samples_until(time), 1) - 1;
  const Circuit& circuit = bus_.circuit();
  Names names;
  for (int module = 0; module < circuit.size(); ++module) {
    const Keys keys = trace_.tracks[module].keys_at(index);
    if (keys == 0) continue;
    for (const std::string& name : circuit[module].board.names_of(keys))
      names.push_back(circuit.qualified(module, name));
  }
  return names;
}

void WavePainter::paint_keys() {
  const std::vector<Module>& modules = bus_.circuit().modules();
  const bool keyless = std::all_of(modules.begin(), modules.end(),
                                   [](const Module& module) { return module.spec().keys.empty(); });
  if (keyless || !bus_.knows_keys() || trace_.samples().empty()) return;
  const double top = add_row("keys", kRow);
  Names held;
  double since = left_;
  for (double x = left_; x <= right_ + 2; x += 2) {
    const Names keys = x > right_ ? Names() : keys_down_at(view_.time_at(x));
    if (keys == held) continue;
    if (!held.empty()) {
      out_.rect(since, top + 3, x - 1, top + kRow - 3, faded(ink_.focus, 0.35), 3);
      label(since, x, top + kRow / 2, {join(held, " ")}, ink_.text);
    }
    held = keys;
    since = x;
  }
}

void WavePainter::paint_bits(const ByteRecord& byte, double top, double font) {
  const ChipSpec& chip = bus_.circuit()[byte.module].spec();
  const std::vector<Sample>& samples = trace_.samples(byte.module);
  const int clock = byte.port == 0 ? chip.protocol.clock : chip.side_ports[0].clock;
  const std::size_t end = trace_.samples_until(byte.end);
  int bit = 0;
  for (std::size_t index = std::max<std::size_t>(trace_.samples_until(byte.start), 1); index < end && bit < 9;
       ++index) {
    if (!bit_of(samples[index].level & ~samples[index - 1].level, clock)) continue;
    const bool one = bit_of(byte.value, chip.protocol.msb_first && bit < 8 ? 7 - bit : bit);
    const char* text = bit++ < 8 ? (one ? "1" : "0") : byte.ack == Ack::Given ? "A" : "N";
    out_.text({x_of(samples[index].time), top + kRow / 2}, text, font, ink_.text);
  }
}

void WavePainter::paint_bytes() {
  const double bits = add_row("bits", kRow - 3) - 2;
  const double top = add_row("bytes", kRow);
  each_span(trace_.bytes, top, faded(ink_.data, 0.6), [&](std::size_t index, double left, double right) {
    const ByteRecord& byte = trace_.bytes[index];
    if (byte.copy) return;
    const ByteFormat::Kind kind = byte.format->kind;
    const Rgba colour = byte.from_chip                      ? ink_.reply
                        : kind == ByteFormat::Kind::Ram     ? ink_.data
                        : kind == ByteFormat::Kind::Ignored ? ink_.note
                                                            : ink_.command;
    out_.rect(left, top + 1.5, right, top + kRow - 1.5, faded(colour, 0.16), 3).outlined(colour, 1);
    const std::string hex =
        byte.bits == 8 ? format("{}", {Hex{byte.value}}) : format("{}.{}", {Hex{byte.value}, +byte.bits});
    const double whole = view_.x_of(byte.end) - view_.x_of(byte.start);
    label(left, right, top + kRow / 2,
          {whole > 90 ? format("{} · {}", {hex, byte_summary(bus_.circuit()[byte.module].board, byte)}) : "",
           hex},
          ink_.text);
    const double pitch = whole / (byte.bits + (byte.ack == Ack::None ? -0.5 : 0.5));
    if (pitch >= kLeastBit) paint_bits(byte, bits, std::min(kFont, pitch / kLetterWidth));
  });
}

void WavePainter::paint_meanings() {
  const double top = add_row("frames", kRow);
  each_span(trace_.frames, top, ink_.rule, [&](std::size_t index, double left, double right) {
    out_.rect(left, top + 1.5, right - 0.5, top + kRow - 1.5, faded(ink_.quiet, 0.16), 3);
    if (right - left < 3 * kFont) return;
    const std::string summary = frame_summary(bus_, trace_.frames[index]);
    const std::string_view whole = summary;
    // In a chain, one chip's part alone would pass for the whole frame.
    if (const std::size_t first_end = whole.find("; "); first_end != std::string_view::npos) {
      return label(left, right, top + kRow / 2, {whole, format("{}; …", {whole.substr(0, first_end)}), "…"},
                   ink_.text);
    }
    label(left, right, top + kRow / 2,
          {bus_.circuit().several() ? frame_caption(bus_, trace_.frames[index]) : "", whole,
           whole.substr(0, whole.find(" (")), whole.substr(0, whole.find(',')),
           whole.substr(0, whole.find_first_of(" ,", 2))},
          ink_.text);
  });
}

void WavePainter::paint_marks() {
  const double top = add_row("faults", kRow);
  const std::vector<Mark>& marks = trace_.marks;
  double free_from = left_;
  // Marks are in the order of their ends, and a long one may begin well before its neighbours.
  for (std::size_t index = first_ending_from(marks, start_);
       index < marks.size() && marks[index].start <= end_;) {
    const Mark& mark = marks[index];
    const Diagnostic& diagnostic = bus_.recorder().diagnostics()[mark.diagnostic];
    if (diagnostic.withdrawn) {
      ++index;
      continue;
    }
    const Code code = diagnostic.code;
    const bool note = diagnostic.severity() == Severity::Note;
    const Rgba colour = note ? ink_.note : ink_.problem;
    const double left = x_of(mark.start);
    const double right = std::max(x_of(mark.end), left + 2);
    out_.rect(left, 0, right, signals_bottom_, faded(colour, 0.2));
    out_.rect(left, top, right, top + 4, colour);
    if (left >= free_from - 1) {
      std::string text = code == Code::ExpectFailed ? "check not met" : name_of(code);
      if (mark.limit != nullptr && code == Code::ClockRate) {
        text = format("{} {} > {}",
                      {mark.limit->symbol, Rate{mark.end - mark.start}, Rate{mark.limit->minimum}});
      } else if (mark.limit != nullptr) {
        text = format("{} {} < {}",
                      {mark.limit->symbol, Time{mark.end - mark.start}, Time{mark.limit->minimum}});
      }
      const double width = text_width(text, kFont);
      const double from = std::max(std::min(left, right_ - width), free_from);
      if (from + width <= right_)
        out_.text({from, top + 12}, std::move(text), kFont, note ? ink_.quiet : colour, Anchor::Start);
      free_from = from + width + kFont;
    }
    index = std::max(index + 1, first_ending_from(marks, view_.time_at(right + 1)));
  }
}

void WavePainter::paint_folds() {
  double labelled_to = 0;
  for (double x = left_; x < right_;) {
    const TimeAxis::Fold* fold = view_.axis_.fold_from(view_.place_at(x));
    if (fold == nullptr || fold->start > end_) return;
    const double left = x_of(fold->start);
    const double right = x_of(fold->end);
    x = std::max(right, x) + kLeastBox;
    if (right - left < kLeastBox) continue;
    out_.rect(left + 1, 0, right - 1, bottom_, ink_.stripe);
    // Three digits are enough to say how long the bench was idle.
    const Nanos idle = fold->end - fold->start;
    const Nanos grain = round_step(static_cast<double>(idle) / 100);
    Nanos decade = 1;
    while (decade * 10 <= grain) decade *= 10;
    const std::string text = exact_time(idle / decade * decade);
    // A label may overhang its fold, but not where another is next to it.
    const TimeAxis::Fold* next = view_.axis_.fold_from(view_.place_at(right + 1));
    const bool crowded = left < labelled_to || (next != nullptr && x_of(next->start) < right + 2 * kFont);
    const double overhang = crowded ? 0 : kFont;
    labelled_to = right + 2 * kFont;
    label(left - overhang, right + overhang, bottom_ + kRow / 2, {"⋯" + text + "⋯", text, "⋯"}, ink_.quiet);
  }
}

void WavePainter::paint_axis() {
  const Nanos step = round_step(kTickRoom / view_.scale());
  std::vector<Point> rules{{left_, bottom_ + 0.5}, {right_, bottom_ + 0.5}};
  for (double x = left_; x < right_;) {
    const Nanos time = (view_.time_at(x) + step - 1) / step * step;
    const double tick = view_.x_of(time);
    const std::string text = exact_time(time);
    const double end = tick + text_width(text, kFont) + 4;
    const TimeAxis::Fold* fold = view_.axis_.fold_from(view_.place_at(tick - kFont));
    if (fold != nullptr && x_of(fold->start) - kFont < end &&
        x_of(fold->end) - x_of(fold->start) >= kLeastBox) {
      x = std::max(x_of(fold->end), x) + kFont + 1;
      continue;
    }
    if (end > right_) break;
    rules.insert(rules.end(), {{tick, 0}, {tick, bottom_ + kRow - 4}});
    out_.text({tick + 4, bottom_ + kRow / 2}, text, kFont, ink_.quiet, Anchor::Start);
    x = std::max(end, x) + kFont;
  }
  out_.lines(std::move(rules), faded(ink_.rule, 0.7));
}

void WavePainter::paint_overlays() {
  if (view_.highlight) {
    const double left = x_of(view_.highlight->start);
    out_.rect(left - 1, 1, x_of(view_.highlight->end) + 1, bottom_, faded(ink_.focus, 0.18), 2)
        .outlined(ink_.focus, 1);
  }
  const auto rule = [&](Nanos time, Rgba colour, const char* name) {
    const double x = x_of(time);
    out_.lines({{x, 0}, {x, bottom_}}, colour, 1.5);
    out_.rect(x - 7, bottom_, x + 7, bottom_ + kRow - 3, colour, 3);
    out_.text({x, bottom_ + kRow / 2 - 1.5}, name, kFont, ink_.paper);
  };
  if (view_.cursors[0]) rule(*view_.cursors[0], ink_.cursor, "A");
  if (view_.cursors[1]) rule(*view_.cursors[1], ink_.cursor, "B");
  if (view_.playhead) rule(*view_.playhead, ink_.text, "▲");
}

}  // namespace segscope
