// Decides which channels to replay: the user's word first, then names, then behaviour.
#pragma once

#include "capture/channel_names.hpp"

namespace segscope {

struct Mapping {
  ChannelMap map;  ///< After a refusal, the best guess, which may have gaps.
  std::optional<Diagnostic> refusal;
  std::optional<Diagnostic> note;
  /// There is enough evidence that the rest of the file need not be surveyed.
  bool settled = false;
};

Mapping choose_mapping(const ChipSpec& chip, const CaptureInfo& info, const Survey& survey,
                       const ChannelMap& given);

}  // namespace segscope
