// What the element's views use. web/src/core/module.ts has the matching types.
#include "stage/stage.hpp"

#include <emscripten/bind.h>

#include "base/encoding.hpp"

namespace segscope {
namespace {

std::string decode(const std::string& bytes) { return decode_text(bytes).text; }

void zoom(Stage& stage, double factor, double x) { stage.wave().zoom(factor, x); }
void pan(Stage& stage, double pixels) { stage.wave().pan(pixels); }
void fit(Stage& stage) { stage.wave().fit(); }
void fold(Stage& stage, bool folding) { stage.wave().folding = folding; }
double time_at(Stage& stage, double x) { return static_cast<double>(stage.wave().snap(stage.machine(), x)); }
void show(Stage& stage, double start, double end) {
  stage.wave().show({static_cast<Nanos>(start), static_cast<Nanos>(end)});
}

/// A negative time removes the cursor. Returns what the two measure.
std::string set_cursor(Stage& stage, bool second, double time) {
  stage.wave().cursors[second ? 1 : 0] = time < 0 ? std::nullopt : std::optional(static_cast<Nanos>(time));
  return stage.wave().measurement();
}

}  // namespace

EMSCRIPTEN_BINDINGS(stage) {
  emscripten::function("decodeText", &decode);
  emscripten::class_<Stage>("Stage")
      .constructor()
      .function("load", &Stage::load)
      .function("work", &Stage::work)
      .function("advance", &Stage::advance)
      .function("setKey", &Stage::set_key)
      .function("releaseKeys", &Stage::release_keys)
      .function("send", &Stage::send)
      .function("seek", &Stage::seek)
      .function("step", &Stage::step)
      .function("scrub", &Stage::scrub)
      .function("focusSource", &Stage::focus_source)
      .function("focusBit", &Stage::focus_bit)
      .function("focusTime", &Stage::focus_time)
      .function("focusNothing", &Stage::focus_nothing)
      .function("revealFocus", &Stage::reveal_focus)
      .function("flipFocusedBit", &Stage::flip_focused_bit)
      .function("flipSegment", &Stage::flip_segment)
      .function("result", &Stage::result)
      .function("status", &Stage::status)
      .function("problems", &Stage::problems)
      .function("board", &Stage::board)
      .function("ram", &Stage::ram)
      .function("ramMap", &Stage::ram_map)
      .function("focus", &Stage::focus)
      .function("latestRead", &Stage::latest_read)
      .function("frames", &Stage::frames)
      .function("notes", &Stage::notes)
      .function("scan", &Stage::scan)
      .function("waveform", &Stage::waveform)
      .function("zoom", &zoom)
      .function("pan", &pan)
      .function("fit", &fit)
      .function("resetView", &Stage::reset_view)
      .function("fold", &fold)
      .function("show", &show)
      .function("timeAt", &time_at)
      .function("setCursor", &set_cursor);
}

}  // namespace segscope
