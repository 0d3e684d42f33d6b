// Works out which of a program's pins go to which lines, by playing their changes to the chips.
#pragma once

#include "program/pin_survey.hpp"

namespace segscope {

enum class Certainty : Byte {
  Nothing,  ///< No pins carry whole bytes yet.
  Partial,  ///< A longer trial may show more, or better.
  Settled,
};

struct FoundPins {
  PinWiring wiring;
  Certainty certainty = Certainty::Nothing;
};

/// Fills in the lines for which `given` has no pin. Among chips that are alike, the first gets the lowest
/// pins.
FoundPins find_pins(const Circuit& circuit, const PinSurvey& survey, const PinWiring& given);

}  // namespace segscope
