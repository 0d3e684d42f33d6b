// A bus family is a way of framing bits on wires. Its class holds all that follows from that: the chip's
// port, the host's side of a frame, and how a capture is cut into frames.
// What differs between the chips of one family, such as their pins and times, is their Protocol.
#pragma once

#include <memory>

#include "signal/tables.hpp"

namespace segscope {

class Port;
struct Protocol;

/// What a host can do to the lines. A family opens and closes frames in these terms, and the host decides how
/// long each pause lasts.
class HostPins {
 public:
  enum class Pause : Byte {
    AfterStrobe,    ///< From the strobe's fall to the first clock.
    AfterStart,     ///< From a START to the first clock.
    BeforeRestart,  ///< From the last rise of the clock to a repeated START.
    BeforeClosing,  ///< From the last rise of the clock to the edge that ends the frame.
  };

  virtual void set_strobe(bool high) = 0;
  virtual void pull_data_low() = 0;
  virtual void release_data() = 0;
  /// One clock pulse with this level on the data line. It leaves the clock high.
  virtual void clock_out(bool high) = 0;
  /// Ends the last clock pulse.
  virtual void lower_clock() = 0;
  virtual void pause(Pause pause) = 0;
  /// Whether the host has left the clock or the data line low.
  [[nodiscard]] virtual bool holds_a_line_low() const = 0;

 protected:
  ~HostPins() = default;
};

/// An edge of the line that frames the bits, as a capture shows it.
struct FramingEdge {
  bool fell;
  bool clock_was_high;
  bool clock_changes_too;  ///< In the same sample.
  std::size_t rises;       ///< Of the clock, from the start of the capture.
};

/// What a capture's edges hold, judged by the lengths of the frames alone.
struct FrameCount {
  int whole = 0;  ///< Frames with a whole number of words.
  int chain = 1;  ///< How many chips most of them are for.
};

/// The kind of protocol decoder that an analyser uses for a bus.
enum class Decoder : Byte { Spi, I2c };

class Family {
 public:
  struct Traits {
    /// How a frame opens, as words for a hint. {0} is the name of the framing line.
    const char* opening;
    Decoder decoder;
    /// The sections of an exported program's template that drive this family.
    const char* code_sections;
    /// The framing line is the data line, so data may change only while the clock is low.
    bool frames_on_data = false;
    bool clock_rests_high = true;
  };

  explicit constexpr Family(const Traits& of_family) : traits(of_family) {}

  // The chip's side.
  [[nodiscard]] virtual std::unique_ptr<Port> make_port(const Protocol& protocol) const = 0;

  // The host's side. The host clocks the bytes in between.
  virtual void open_frame(HostPins& host) const = 0;
  virtual void close_frame(HostPins& host) const = 0;
  /// A repeated START, for a family that frames on its data line.
  virtual void restart_frame(HostPins& /*host*/) const {}

  /// Far cheaper than a port, so that every pair of a capture's channels can be tried.
  [[nodiscard]] virtual FrameCount count_frames(const Protocol& protocol,
                                                std::span<const FramingEdge> edges) const = 0;

  Traits traits;

 protected:
  ~Family() = default;
};

}  // namespace segscope
