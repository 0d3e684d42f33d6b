// What an editor needs to know of the language.
#pragma once

#include "base/payload.hpp"
#include "bus/circuit.hpp"

namespace segscope {

struct Completion {
  std::string word;
  std::string detail;
  SEGSCOPE_PAYLOAD(Completion, word, detail)
};

/// The words that may follow `before`, the whole words on a line so far. Commands are those of `module`.
std::vector<Completion> completions(const Circuit& circuit, int module, std::string_view before);

}  // namespace segscope
