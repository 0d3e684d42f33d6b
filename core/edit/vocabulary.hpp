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

struct ReferenceRow {
  std::string usage;
  std::string summary;
  Names choices;  ///< The words that may follow the first.
  SEGSCOPE_PAYLOAD(ReferenceRow, usage, summary, choices)
};
struct ReferenceTable {
  std::string title;
  std::vector<ReferenceRow> rows;
  SEGSCOPE_PAYLOAD(ReferenceTable, title, rows)
};

/// The language in tables, with the commands, keys and boards of `module`. It has every word that completes.
std::vector<ReferenceTable> reference(const Circuit& circuit, int module);

}  // namespace segscope
