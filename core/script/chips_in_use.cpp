#include "script/chips_in_use.hpp"

namespace segscope {
namespace {

constexpr Rule kUncertainChip =
    script_rule("Which chip this means depends on how the script runs",
                "Put a `use` line just before this one, or write the chip's id before a key or a pin.");

}  // namespace

void ChipsInUse::use(Modules modules, int first) {
  now_ = {modules, first};
  if (!blocks_.empty()) blocks_.back().has_use = true;
}

int ChipsInUse::first(Place place) {
  if (!now_.certain) errors_.add(kUncertainChip, place);
  for (auto block = blocks_.rbegin(); now_.certain && block != blocks_.rend() && !block->has_use; ++block) {
    if (block->relies_on_top.line != 0) break;
    block->relies_on_top = place;
  }
  return now_.first;
}

void ChipsInUse::open_block() { blocks_.push_back({now_}); }

void ChipsInUse::open_else() {
  Block& block = blocks_.back();
  block.before_else = now_;
  block.has_use = false;
  now_ = block.at_top;
}

void ChipsInUse::close_block(bool repeats, bool may_skip) {
  const Block block = blocks_.back();
  blocks_.pop_back();
  if (repeats && now_ != block.at_top && block.relies_on_top.line != 0)
    errors_.add(kUncertainChip, block.relies_on_top);
  const Choice other = block.before_else.value_or(block.at_top);
  if (may_skip && now_ != other)
    now_ = {static_cast<Modules>(now_.modules | other.modules), now_.first, false};
  if (!blocks_.empty() && now_ != block.at_top) blocks_.back().has_use = true;
}

}  // namespace segscope
