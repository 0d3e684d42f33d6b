#include "render/result.hpp"

#include "diagnostics/wording.hpp"
#include "render/meaning.hpp"

namespace segscope {
namespace {

constexpr int kFormat = 1;

}  // namespace

DiagnosticEntry DiagnosticList::operator[](std::size_t index) const {
  const Diagnostic& found = all[index];
  std::vector<FixEntry> fixes(found.fixes.size());
  auto entry = fixes.begin();
  for (const Fix& fix : found.fixes) {
    for (const Edit& edit : fix.edits)
      entry->edits.push_back({edit.place.line, edit.place.column, edit.place.length, edit.text});
    entry->choice = {fix.is_a_choice};
    (entry++)->title = fix.title;
  }
  return {.code = name_of(found.code),
          .severity = {found.severity()},
          .line = {found.place.line},
          .column = {found.place.column},
          .length = found.place.length,
          .time_ns = found.time,
          .count = found.count,
          .message = message_of(found),
          .hint = hint_of(found),
          .source = source_of(found),
          .link = {link_of(found)},
          .in_board_file = {found.in_board_file},
          .file = {found.file},
          .chip_id = {found.chip_id},
          .fixes = {std::move(fixes)}};
}

FrameEntry FrameList::operator[](std::size_t index) const {
  const Frame& frame = frames[index];
  FrameEntry entry{.line = {frame.line},
                   .start_ns = frame.start,
                   .end_ns = frame.end,
                   .summary = frame_summary(*bus, frame)};
  for (const ByteRecord& byte : bus->trace().bytes_of(frame)) {
    if (byte.bits == 8) entry.bytes.push_back(byte.value);
  }
  const Names& files = bus->recorder().files;
  if (!files.empty() && frame.line > 0) entry.file = {files[frame.file]};
  if (bus->circuit().several()) entry.chip_id = {bus->circuit()[frame.module()].id};
  if (std::popcount(frame.modules) > 1) entry.chip_ids = {bus->circuit().ids(frame.modules)};
  return entry;
}

void PublishedFacts::write(Json& json) const {
  json.object();
  for (const Fact& fact : chip->insides().facts) {
    if (fact.published) json.raw(fact.name, fact.value);
  }
  json.end();
}

ChipEntry chip_entry(const ModuleStates& modules, int module) {
  const ModuleState& state = modules[module];
  const ChainState chain = chain_state(modules, module);
  const bool heads_chain = chain.size() > 1 && state.module->is_head();
  const Ram glow = state.glowing();
  return {.id = state.module->id,
          .chip = state.spec().name,
          .board = state.board().name,
          .ram = std::span(state.display().ram).first(state.spec().ram_size),
          .display = {state.display().on, {state.display().duty}},
          .text = state.board().read_text(glow),
          .leds = state.board().lit_leds(glow),
          .state = {&state.inspector()},
          .chain_text = heads_chain ? std::optional(state.board().read_text(glowing(chain))) : std::nullopt};
}

RunResult result_of(const Bus& bus, Diagnostics diagnostics, bool with_frames) {
  RunResult result{chip_entry(bus.modules(), 0),
                   kFormat,
                   bus.now(),
                   {&bus.recorder().reads, 0},
                   bus.recorder().frame_count()};
  result.diagnostics.all = std::move(diagnostics);
  if (with_frames) result.frames = {&bus, bus.trace().frames};
  for (int module = 0; bus.circuit().several() && module < bus.circuit().size(); ++module)
    result.chips.omissible.push_back(chip_entry(bus.modules(), module));
  return result;
}

std::string result_json(const Bus& bus, const Diagnostics& diagnostics, bool with_frames) {
  return to_json(result_of(bus, diagnostics, with_frames));
}

std::string failure_json(const Diagnostics& diagnostics) {
  return Json()
      .object()
      .number("format", kFormat)
      .raw("diagnostics", to_json(DiagnosticList{diagnostics}))
      .finish();
}

}  // namespace segscope
