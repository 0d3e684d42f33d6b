// The rows of a list of frames: all of a run's, or those that match a query. A long run is searched in steps.
#pragma once

#include "render/result.hpp"
#include "viewer/viewer.hpp"

namespace segscope {

struct FramePage {
  std::int64_t rows;     ///< In the whole list.
  std::int64_t frames;   ///< Those that the run still holds.
  std::int64_t dropped;  ///< Earlier ones that it has let go, to bound its memory.
  std::int64_t current;  ///< The row of the instant on show, or -1.
  std::vector<FrameEntry> entries;
  SEGSCOPE_PAYLOAD(FramePage, rows, frames, dropped, current, entries)
};

class FrameSearch {
 public:
  /// Looks for `query` in the bytes and meanings of a few thousand more frames. Returns true once none is
  /// left. Call it before the others whenever the viewer may have changed.
  bool search_on(const Viewer& viewer, std::string_view query);

  [[nodiscard]] std::size_t rows() const { return query_.empty() ? searched_ : matches_.size(); }
  [[nodiscard]] const Frame& frame(const Viewer& viewer, std::size_t row) const;
  /// The first row that ends at this time or later; rows() if none does.
  [[nodiscard]] std::size_t row_from(const Viewer& viewer, Nanos time) const;
  /// The row of the frame that an earlier instant on show lies in.
  [[nodiscard]] std::optional<std::size_t> current_row(const Viewer& viewer) const;
  [[nodiscard]] FramePage page(const Viewer& viewer, int first, int count) const;

 private:
  std::string query_;
  /// The source and the part of its trace that were searched. When either changes, the search starts again.
  std::pair<int, std::size_t> edition_;
  std::size_t searched_ = 0;
  std::vector<std::uint32_t> matches_;
};

/// A frame's whole bytes in hex, cut to the first `most`.
std::string frame_bytes(const Bus& bus, const Frame& frame, std::size_t most = SIZE_MAX);

}  // namespace segscope
