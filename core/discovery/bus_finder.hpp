// Surveys a capture for as long as it takes to know its chip, the channels of its bus, and what treatment
// they need.
#pragma once

#include "discovery/captured_circuit.hpp"
#include "discovery/chip_choice.hpp"
#include "discovery/treatment.hpp"

namespace segscope {

struct Finding {
  const Candidate* candidate = nullptr;
  std::vector<ChannelMap> maps;  ///< For each chip. After a refusal, the best guess.
  ChainLengths chains;
  Treatment treatment;
  Trial trial;  ///< Of the first chip.
  Diagnostics notes;
  std::optional<Diagnostic> refusal;
  bool settled = false;  ///< More of the file would not change it.
  bool names_other_chip = false;
};

class BusFinder {
 public:
  /// `info` must outlive it. `map` and `chain` are the user's; a `chain` of 0 leaves it to the frames.
  BusFinder(const std::vector<Board>& boards, const CaptureInfo& info, std::string_view map, int chain);

  /// The channels whose changes it wants.
  [[nodiscard]] const std::vector<int>& channels() const { return channels_; }
  void take(std::span<const Change> changes);
  [[nodiscard]] bool settled() const { return finding_.settled; }
  /// Decides by what it has seen.
  void finish();

  [[nodiscard]] const Finding& finding() const { return finding_; }
  [[nodiscard]] const Board& board() const { return finding_.candidate->board; }
  /// What the user's map fixes for the first chip.
  [[nodiscard]] const ChannelMap& given() const { return finding_.candidate->given[0]; }
  [[nodiscard]] CapturedCircuit circuit() const;
  /// Whether neither the file nor the user has said which chips there are.
  [[nodiscard]] bool may_have_more_chips() const;
  /// The stretch in which the bus was found, after its treatment.
  [[nodiscard]] const Survey& survey() const { return survey_; }
  /// Whether the survey holds every edge of the file on these channels.
  [[nodiscard]] bool holds_whole_file(const ChannelMap& map) const {
    return is_whole_ && survey_.holds_all(map);
  }

 private:
  std::vector<int> read_map(const std::vector<Board>& boards, std::string_view map);
  [[nodiscard]] Finding judge(const Survey& survey) const;
  [[nodiscard]] Finding judge_with_remedies(const Survey& survey) const;
  [[nodiscard]] bool has_likely_wiring(const Survey& survey) const;
  [[nodiscard]] Diagnostic no_chip_fits(const Survey& survey) const;
  void survey_further(std::span<const Change> changes);

  const CaptureInfo& info_;
  std::vector<Candidate> candidates_;
  Names given_ids_;
  int given_chain_;
  std::optional<CapturedCircuit> stated_;
  Finding finding_;
  std::vector<int> channels_;
  Survey survey_;
  std::int64_t changes_ = 0;
  std::int64_t next_choice_;
  bool grew_ = false;
  bool is_whole_ = false;
  /// Once the first survey is full of other traffic, one stretch after another.
  std::optional<Survey> later_;
  std::size_t stretches_ = 0;
};

}  // namespace segscope
