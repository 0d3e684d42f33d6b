// The circuit that a capture is replayed on, and the channel of each of its lines.
#pragma once

#include "bus/circuit.hpp"
#include "discovery/more_chips.hpp"

namespace segscope {

struct CapturedCircuit {
  std::vector<Module> modules;
  std::vector<ChannelMap> maps;  ///< For each module.

  /// A chip on `board`, or a chain of them, for each map, in the order of their channels. `ids` may name
  /// them.
  static CapturedCircuit of_one_kind(const Board& board, const CaptureInfo& info,
                                     std::vector<ChannelMap> maps, const ChainLengths& chains = {},
                                     const Names& ids = {});
  /// The several chips of a file that Segscope wrote, if it is one and has a chip that suits `board`.
  static std::optional<CapturedCircuit> of_export(const Board& board, const CaptureInfo& info);

  /// Pins on one channel are joined.
  [[nodiscard]] Circuit circuit() const { return {modules, maps}; }
  /// The same as the capture finds it: at some unknown time after power-on.
  [[nodiscard]] Circuit running_circuit() const;
  /// The maps of the chips that the host feeds.
  [[nodiscard]] std::vector<ChannelMap> head_maps() const;
  /// For each line of circuit(), as far as a reader can watch them.
  [[nodiscard]] ChannelMap channels() const;
  /// Sets the straps that the traffic implies. `ever_low` has a bit for each line. Returns whether any
  /// changed.
  bool imply_power_on(const CaptureInfo& info, Levels ever_low);
};

}  // namespace segscope
