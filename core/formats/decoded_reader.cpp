// Tables and listings of decoded bytes. Their frames are put back on pins, with ideal timing.
#include <utility>

#include "formats/first_pass.hpp"
#include "formats/text_reader.hpp"

namespace segscope {
namespace {

/// So many sensible frames settle how the decoder was set.
constexpr std::int64_t kFramesToSettle = 64;
constexpr Nanos kUntimedGap = kMilli;

constexpr Rule kTableWithoutFrames =
    capture_rule("The file is a table of decoded bytes that does not say where each frame ends", "{0}");
constexpr Rule kTableWithoutBytes =
    capture_rule("The file is a table of decoded bytes, but has none from an SPI or I²C analyser",
                 "Export the raw levels, a column for each channel.");
constexpr Rule kOtherDecoders =
    capture_rule("The table holds more than one decoder's bytes, and only the first's are replayed",
                 "To see another's, export it alone.", Code::PartialCapture);
constexpr Rule kLoneWords =
    capture_rule("Each line of the listing has one word, and is taken for a frame to one chip",
                 "If chips are chained, the frames have several. {0}", Code::AssumedChip);
constexpr Rule kTableOfStrangeWords =
    capture_rule("The file is a table of decoded words, not bytes", kStrangeWords);
constexpr Rule kDamagedTable =
    capture_rule("{0}", "Mend that line, or export the table again with its values in hex.");

class DecodedReader final : public LineReader {
 public:
  DecodedReader(const ReaderInput& input, std::string_view mark)
      : LineReader(input, mark),
        learnt_(*input.first_pass),
        listing_(learnt_.notation),
        chosen_(input.chips.empty() ? all_chips() : input.chips),
        any_(all_chips()) {
    info_.format = "decoded table";
    info_.decoded = true;
  }

 private:
  void read_line(std::string_view line) override {
    if (listing_.read(line)) {
      ++line_;
      return take_frames();
    }
    if (listing_.better_notation() && !learnt_.done) {
      learnt_.notation = *listing_.better_notation();
      return start_again();
    }
    fail_here(kDamagedTable, {listing_.fault()});
  }

  void finish() override {
    listing_.finish();
    take_frames();
    if (stopped()) return;
    learnt_.done ? end_changes(time_ + kMicro) : end_first_pass();
  }

  void take_frames() {
    if (listing_.frames.empty()) return;
    for (const ListedFrame& frame : listing_.frames) {
      if (learnt_.done) {
        send(frame);
      } else {
        chosen_.add(frame);
        any_.add(frame);
      }
      ++frames_;
    }
    listing_.frames.clear();
    if (!learnt_.done && frames_ % kFramesToSettle == 0 && listing_.boundaries_are_certain() &&
        chosen_.best().sensible >= kFramesToSettle)
      end_first_pass();
  }

  void end_first_pass() {
    if (!listing_.has_boundaries()) {
      fail({kTableWithoutFrames, {listing_.boundaries_hint()}});
    } else if (frames_ == 0) {
      fail(kTableWithoutBytes);
    } else if (learnt_.notation.words && any_.best().sensible * 2 <= frames_) {
      fail(kTableOfStrangeWords);
    } else {
      // Traffic that is another chip's is sent as that chip's, so that the refusal can name it.
      learnt_.interpretation = chosen_.best().sensible * 2 < any_.best().sensible && !is_shared_bus()
                                   ? any_.best()
                                   : chosen_.best();
      learnt_.i2c = listing_.is_i2c();
      learnt_.has_other_decoders = listing_.has_other_decoders();
      learnt_.assumes_boundaries = listing_.assumes_boundaries();
      learnt_.done = true;
      start_again();
    }
  }

  [[nodiscard]] bool is_shared_bus() const { return listing_.is_i2c() && chosen_.best().sensible > 0; }

  void begin() {
    const Interpretation& as = learnt_.interpretation;
    const Protocol& protocol = as.chip->protocol;
    const Names lines = expand_names(as.chip->lines);
    Names names = learnt_.i2c ? Names{"SCL", "SDA"} : Names{"CLK", "DIO", "STB"};
    if ((protocol.family->traits.decoder == Decoder::I2c) == learnt_.i2c) {
      names[0] = lines[protocol.clock];
      names[1] = lines[protocol.data];
      if (!learnt_.i2c) names[2] = lines[protocol.strobe];
    }
    for (const std::string& name : names) info_.channels.push_back({.name = name});
    if (as.reverses && as.sensible > 0)
      info_.notes.push_back({kReversedListing, {as.chip->name, learnt_.i2c, protocol.msb_first}});
    if (learnt_.has_other_decoders) info_.notes.push_back(kOtherDecoders);
    if (learnt_.assumes_boundaries) info_.notes.push_back({kLoneWords, {listing_.boundaries_hint()}});
    const std::vector<Levels> bits = begin_changes();
    clock_ = bits[0];
    data_ = bits[1];
    strobe_ = learnt_.i2c ? 0 : bits[2];
    step_ = learnt_.i2c ? kMicro : kMicro / 2;
  }

  void set(Levels line, bool high) {
    levels_ = high ? levels_ | line : levels_ & ~line;
    emit(time_ += step_, levels_);
  }

  void send_bit(bool high) {
    set(clock_, false);
    set(data_, high);
    set(clock_, true);
  }

  void send(const ListedFrame& frame) {
    if (step_ == 0) {
      begin();
      time_ = frame.time.value_or(0);
      emit(time_, levels_);
    }
    const Interpretation& as = learnt_.interpretation;
    time_ = std::max(time_, frame.time.value_or(time_ + kUntimedGap));
    set(learnt_.i2c ? data_ : strobe_, false);
    for (const ListedByte& byte : frame.bytes) {
      if (byte.is_address && &byte != frame.bytes.data()) {
        send_bit(true);
        set(data_, false);
      }
      for (int bit = 0; bit < 8; ++bit)
        send_bit(bit_of(as.value_of(byte), as.chip->protocol.msb_first ? 7 - bit : bit));
      if (learnt_.i2c) send_bit(!byte.acked);
    }
    if (learnt_.i2c) send_bit(false);
    set(strobe_ | data_, true);
  }

  FirstPass& learnt_;
  Listing listing_;
  InterpretationVote chosen_;
  InterpretationVote any_;
  std::int64_t frames_ = 0;
  Levels clock_ = 0;
  Levels data_ = 0;
  Levels strobe_ = 0;
  Levels levels_ = ~Levels{0};
  Nanos time_ = 0;
  Nanos step_ = 0;
};

}  // namespace

std::unique_ptr<Reader> make_decoded_reader(const ReaderInput& input, std::string_view mark) {
  return std::make_unique<DecodedReader>(input, mark);
}

}  // namespace segscope
