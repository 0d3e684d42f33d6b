// Decides which channels to replay: by the user's map first, then by names, then by behaviour.
#pragma once

#include "discovery/channel_names.hpp"
#include "discovery/trial.hpp"

namespace segscope {

struct Mapping {
  ChannelMap map;  ///< After a refusal, the best guess, which may have gaps.
  std::optional<Diagnostic> refusal;
  std::optional<Diagnostic> note;
  /// There is enough evidence that the rest of the file need not be surveyed.
  bool settled = false;
  bool names_other_chip = false;  ///< The refusal says that the traffic is another chip's.
  Trial trial;                    ///< Of `map`.
};

/// Every chip, in the order in which equals are taken. Second sources come last.
std::vector<const ChipSpec*> chips_by_preference();
/// Whether Segscope wrote the file, for this chip.
bool is_export_of(const ChipSpec& chip, const CaptureInfo& info);
/// "; it is I²C to the address 0x50", or nothing.
Value other_i2c_devices(const Survey& survey);

Mapping choose_mapping(const ChipSpec& chip, const CaptureInfo& info, const Survey& survey,
                       const ChannelMap& given);

}  // namespace segscope
