#include "viewer/frame_search.hpp"

#include "render/meaning.hpp"

namespace segscope {
namespace {

constexpr std::size_t kSearchedAtOnce = 2000;

/// In lower case, with bytes as a list shows them: `0x8F, 0x40` becomes `8f 40`.
std::string plain_query(std::string_view query) {
  Names words = split(lower(query), ' ');
  for (std::string& word : words) {
    if (!word.starts_with("0x")) continue;
    word.erase(0, 2);
    if (word.ends_with(',')) word.pop_back();
  }
  std::erase(words, "");
  return join(words, " ");
}

}  // namespace

std::string frame_bytes(const Bus& bus, const Frame& frame, std::size_t most) {
  Bytes values;
  for (const ByteRecord& byte : bus.trace().bytes_of(frame)) {
    if (values.size() == most) return hex_bytes(values) + " …";
    if (byte.bits == 8) values.push_back(byte.value);
  }
  return hex_bytes(values);
}

bool FrameSearch::search_on(const Viewer& viewer, std::string_view query) {
  const Bus& bus = viewer.bus();
  const std::pair edition{viewer.showings(), bus.forgotten()};
  if (std::string wanted = plain_query(query); edition != edition_ || wanted != query_) {
    edition_ = edition;
    query_ = std::move(wanted);
    searched_ = 0;
    matches_.clear();
  }
  const std::vector<Frame>& frames = bus.trace().frames;
  if (query_.empty()) searched_ = frames.size();
  for (const std::size_t end = std::min(frames.size(), searched_ + kSearchedAtOnce); searched_ < end;
       ++searched_) {
    const Frame& each = frames[searched_];
    if (lower(frame_bytes(bus, each) + "\n" + frame_caption(bus, each)).find(query_) != std::string::npos)
      matches_.push_back(static_cast<std::uint32_t>(searched_));
  }
  return searched_ == frames.size();
}

const Frame& FrameSearch::frame(const Viewer& viewer, std::size_t row) const {
  return viewer.bus().trace().frames[query_.empty() ? row : matches_[row]];
}

std::size_t FrameSearch::row_from(const Viewer& viewer, Nanos time) const {
  const std::size_t index = first_ending_from(viewer.bus().trace().frames, time);
  if (query_.empty()) return index;
  return static_cast<std::size_t>(std::lower_bound(matches_.begin(), matches_.end(), index) -
                                  matches_.begin());
}

std::optional<std::size_t> FrameSearch::current_row(const Viewer& viewer) const {
  const std::size_t row = row_from(viewer, viewer.time());
  const bool inside = viewer.in_past() && row < rows() && frame(viewer, row).start <= viewer.time();
  return inside ? std::optional(row) : std::nullopt;
}

FramePage FrameSearch::page(const Viewer& viewer, int first, int count) const {
  const Bus& bus = viewer.bus();
  const std::int64_t kept = std::ssize(bus.trace().frames);
  const std::optional<std::size_t> current = current_row(viewer);
  FramePage found{.rows = static_cast<std::int64_t>(rows()),
                  .frames = kept,
                  .dropped = bus.forgotten() == 0 ? 0 : bus.recorder().frame_count() - kept,
                  .current = current ? static_cast<std::int64_t>(*current) : -1};
  for (std::int64_t row = std::max(first, 0); row < std::min<std::int64_t>(first + count, found.rows); ++row)
    found.entries.push_back(FrameList{&bus, {&frame(viewer, static_cast<std::size_t>(row)), 1}}[0]);
  return found;
}

}  // namespace segscope
