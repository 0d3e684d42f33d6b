// What a reader must learn from a whole file before it can give any levels. It outlives the reader, so that
// it is learnt once however often the file is read.
#pragma once

#include "formats/table/interpretation.hpp"
#include "formats/thresholds.hpp"

namespace segscope {

struct FirstPass {
  bool done = false;
  // For a table of volts.
  std::vector<Threshold> thresholds;  ///< For each channel.
  double sample_rate = 0;
  // For a decoded table.
  Notation notation;
  Interpretation interpretation;
  bool i2c = false;
  bool has_other_decoders = false;
  bool assumes_boundaries = false;
};

}  // namespace segscope
