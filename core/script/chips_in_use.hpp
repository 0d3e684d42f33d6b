// Follows `use` through a script as it is read, so that a bare key or pin can be looked up on the right chip.
#pragma once

#include "script/script.hpp"
#include "syntax/lexer.hpp"

namespace segscope {

class ChipsInUse {
 public:
  ChipsInUse(Modules modules, int first, Errors& errors) : now_{modules, first}, errors_(errors) {}

  void use(Modules modules, int first);
  /// Every chip that may be in use here.
  [[nodiscard]] Modules possible() const { return now_.modules; }
  /// The first chip in use, for the word at `place`. It is an error if that depends on how the script runs.
  int first(Place place);
  /// The same with no error, for a name that may yet turn out to have an id.
  [[nodiscard]] int likely_first() const { return now_.first; }

  void open_block();
  void open_else();
  /// `repeats`: the block may run again from its top. `may_skip`: it may not run at all.
  void close_block(bool repeats, bool may_skip);

 private:
  struct Choice {
    Modules modules;
    int first;
    bool certain = true;

    bool operator==(const Choice&) const = default;
  };
  struct Block {
    Choice at_top;
    std::optional<Choice> before_else;
    bool has_use = false;
    Place relies_on_top;  ///< The first word that means the chip which was in use at the top.
  };

  Choice now_;
  std::vector<Block> blocks_;
  Errors& errors_;
};

}  // namespace segscope
