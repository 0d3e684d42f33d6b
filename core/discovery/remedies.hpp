// What to try when no channels make sense as they were recorded, and what to say if that fails too.
#pragma once

#include "chip/chip_spec.hpp"
#include "discovery/survey.hpp"
#include "discovery/treatment.hpp"

namespace segscope {

/// The likeliest first.
std::vector<Treatment> inversions_to_try(const Survey& survey);
std::vector<Treatment> pulse_filters_to_try(const Survey& survey);
Survey treated(Survey survey, const Treatment& treatment);

/// Says what was done to the lines in `map`.
Diagnostics notes_on(const Treatment& treatment, const ChipSpec& chip, const ChannelMap& map);

/// A `low-sample-rate` warning, if the busiest channel looks like a clock that has lost pulses.
std::optional<Diagnostic> undersampling(const ChipSpec& chip, const CaptureInfo& info, const Survey& survey);

}  // namespace segscope
