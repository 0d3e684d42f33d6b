// What the element's views use. This is all that the `player` module binds.
#include "base/encoding.hpp"
#include "bindings/boundary.hpp"
#include "edit/rewrite.hpp"
#include "viewer/panes.hpp"

namespace segscope {

SEGSCOPE_BOUNDARY_ENUM(Stride, kStrides);

namespace {

std::string decode(std::string_view bytes) { return decode_text(bytes).text; }

void open_script(Viewer& viewer, std::string_view text, const std::string& chip, const std::string& board,
                 const std::string& board_text) {
  viewer.open_script(text, {chip, board, board_text});
}

/// These two return the edited script. The viewer must have an editable script.
std::string flip_focused_bit(const Viewer& viewer, int bit) {
  return with_bit_flipped(*viewer.editable_script(), viewer.inspected(), bit);
}
std::string flip_segment(const Viewer& viewer, int bit) {
  return with_segment_flipped(viewer.shown(), bit / kBitsPerModule, bit % kBitsPerModule);
}

RunResult result(const Viewer& viewer) {
  return result_of(viewer.latest().bus(), viewer.latest().diagnostics(), false);
}
std::string waveform(Viewer& viewer, double width, bool dark) {
  return to_svg(viewer.draw_waveform(width, dark));
}

void zoom(Viewer& viewer, double factor, double x) { viewer.wave().zoom(factor, x); }
void pan(Viewer& viewer, double pixels) { viewer.wave().pan(pixels); }
void fit(Viewer& viewer) { viewer.wave().fit(); }
void fold(Viewer& viewer, bool folding) { viewer.wave().folding = folding; }
Nanos time_at(Viewer& viewer, double x) { return viewer.wave().snap(viewer.bus(), x); }
void show(Viewer& viewer, Nanos start, Nanos end) { viewer.wave().show({start, end}); }

/// A negative time removes the cursor. Returns the measurement between the two cursors.
std::string set_cursor(Viewer& viewer, bool second, Nanos time) {
  viewer.wave().cursors[second ? 1 : 0] = time < 0 ? std::nullopt : std::optional(time);
  return viewer.wave().measurement();
}

}  // namespace

SEGSCOPE_BOUNDARY(ViewerCalls) {
  boundary::function<decode>("decodeText");
  boundary::Class<Viewer>("Viewer")
      .constructor<>()
      .method<open_script>("openScript")
      .method<&Viewer::work>("work")
      .method<&Viewer::reset_view>("resetView")
      .method<&Viewer::run_until>("runUntil")
      .method<&Viewer::set_key>("setKey")
      .method<&Viewer::release_keys>("releaseKeys")
      .method<&Viewer::send>("send")
      .method<&Viewer::seek>("seek")
      .method<&Viewer::seek_present>("seekPresent")
      .method<&Viewer::step>("step")
      .method<&Viewer::scrub>("scrub")
      .method<&Viewer::focus_source>("focusSource")
      .method<&Viewer::focus_bit>("focusBit")
      .method<&Viewer::focus_time>("focusTime")
      .method<&Viewer::focus_nothing>("focusNothing")
      .method<&Viewer::reveal_focus>("revealFocus")
      .method<&Viewer::point_at>("pointAt")
      .method<&Viewer::stack_boards>("stackBoards")
      .method<flip_focused_bit>("flipFocusedBit")
      .method<flip_segment>("flipSegment")
      .method<result>("result")
      .method<problems_pane>("problems")
      .method<status_pane>("status")
      .method<board_pane>("board")
      .method<ram_pane>("ram")
      .method<ram_map>("ramMap")
      .method<focus_pane>("focus")
      .method<scan_pane>("scan")
      .method<probe>("probe")
      .method<latest_read>("latestRead")
      .method<frames_near>("frames")
      .method<line_notes>("notes")
      .method<waveform>("waveform")
      .method<zoom>("zoom")
      .method<pan>("pan")
      .method<fit>("fit")
      .method<fold>("fold")
      .method<show>("show")
      .method<time_at>("timeAt")
      .method<set_cursor>("setCursor");
}

}  // namespace segscope
