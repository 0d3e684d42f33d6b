// A replay's outcome as JSON, and in a line.
#include <cmath>

#include "render/result.hpp"
#include "replay/replay.hpp"

namespace segscope {
namespace {

std::string capture_json(const Replay& replay) {
  const CaptureInfo& info = replay.info();
  Json json;
  json.object();
  *info.format == 0 ? json.null("format") : json.text("format", info.format);
  for (const bool analog : {false, true}) {
    json.array(analog ? "analog_channels" : "channels");
    for (const Channel& channel : info.channels) {
      if (channel.analog == analog) json.text(nullptr, channel.name);
    }
    json.end();
  }
  json.object("map");
  std::size_t line = 0;
  for (const std::string& name : names_in(replay.bus().circuit().lines())) {
    const int channel = line < replay.map().size() ? replay.map()[line++] : -1;
    channel < 0 ? json.null(name.c_str()) : json.text(name.c_str(), info.channels[channel].name);
  }
  json.end();
  info.sample_rate > 0 ? json.number("sample_rate", std::llround(info.sample_rate))
                       : json.null("sample_rate");
  return json.number("resolution_ns", replay.resolution()).number("origin_ns", info.origin).finish();
}

}  // namespace

std::string replay_json(const Replay& replay, bool with_frames) {
  std::string json = replay.refused() ? failure_json(replay.diagnostics())
                                      : result_json(replay.bus(), replay.diagnostics(), with_frames);
  return json.insert(json.size() - 1, ",\"capture\":" + capture_json(replay));
}

std::string replay_summary(const Replay& replay) {
  const CaptureInfo& info = replay.info();
  if (info.decoded) return format("{}, sent with ideal timing", {info.format});
  return format("{}, {}, timing to within {}{}", {info.format, replay.map_text(), Time{replay.resolution()},
                                                  info.origin == 0 ? "" : ", times from its first sample"});
}

}  // namespace segscope
