#include "discovery/bus_finder.hpp"

#include "discovery/flaws.hpp"
#include "discovery/more_chips.hpp"
#include "discovery/remedies.hpp"

namespace segscope {
namespace {

constexpr std::int64_t kFirstChoiceAfter = 4096;

constexpr Rule kMapOfTooManyChips =
    capture_rule("The channel map names over {0} chips", "Name fewer.", Code::Limit);
constexpr Rule kAssumedChip =
    capture_rule("The chip is taken to be a {0}; the traffic fits these as well: {1}",
                 "If the board has another, choose it{cli? with `--chip`}.", Code::AssumedChip);
constexpr Rule kAssumedChain = capture_rule(
    "Most frames have {0} bits, so the chain is taken to have {1} chips",
    "A capture cannot show how many there really are{cli?; `--chain` sets that}.", Code::AssumedChip);
constexpr Rule kCannotBeChained =
    capture_rule("The {0} has no data output, so it cannot be chained", "Leave out the length of the chain.");
constexpr Rule kNoFramesReadable =
    capture_rule("No frames can be read, as if the capture had missed clock pulses", kSampleFaster);
constexpr Rule kNoChipFits = capture_rule(
    "No channels carry the traffic of a chip that Segscope knows, so this looks like another protocol{0}",
    "Check the probes and the sample rate. If the traffic is badly broken, choose the chip and set the "
    "channels by hand{cli?, with `--chip` and `--map`}.");
constexpr Rule kTooFewChannels =
    capture_rule("A bus has two or three lines, but the capture has edges on {0 channel}", kNoChipFits.hint);

}  // namespace

BusFinder::BusFinder(const std::vector<Board>& boards, const CaptureInfo& info, std::string_view map,
                     int chain)
    : info_(info),
      given_chain_(chain),
      channels_(read_map(boards, map)),
      survey_(channels_),
      next_choice_(kFirstChoiceAfter) {}

std::vector<int> BusFinder::read_map(const std::vector<Board>& boards, std::string_view map) {
  const std::vector<ChipMapText> texts = split_map_by_chip(map);
  for (const ChipMapText& each : texts) {
    if (!each.id.empty()) given_ids_.push_back(each.id);
  }
  std::optional<Diagnostic> first_fault;
  for (const Board& board : boards) {
    Candidate candidate{board};
    std::optional<Diagnostic> fault;
    if (texts.size() > kMaxModules) fault = Diagnostic(kMapOfTooManyChips, {kMaxModules});
    for (std::size_t index = 0; index < texts.size() && !fault; ++index)
      fault = parse_map(texts[index].text, *board.chip, info_, candidate.given.emplace_back());
    if (!fault) candidates_.push_back(std::move(candidate));
    if (!first_fault) first_fault = std::move(fault);
  }
  if (candidates_.empty()) {
    candidates_.push_back({boards[0], {ChannelMap(expand_names(boards[0].chip->lines).size(), -1)}});
    given_ids_.clear();
    finding_ = {.candidate = candidates_.data(),
                .maps = candidates_[0].given,
                .refusal = first_fault,
                .settled = true};
    return {};
  }
  finding_ = {.candidate = candidates_.data(), .maps = candidates_[0].given};
  for (const Candidate& candidate : candidates_) {
    stated_ =
        map.empty() && given_chain_ == 0 ? CapturedCircuit::of_export(candidate.board, info_) : std::nullopt;
    if (!stated_) continue;
    finding_.candidate = &candidate;
    return stated_->channels();
  }
  return channels_to_survey(candidates_[0].chip(), info_, given());
}

void BusFinder::take(std::span<const Change> changes) {
  grew_ = survey_.add(changes) || grew_;
  changes_ += std::ssize(changes);
  if (changes_ >= next_choice_ && grew_) {
    next_choice_ = 4 * changes_;
    grew_ = false;
    if (!stated_) finding_ = judge_with_remedies(survey_);
    finding_.settled = finding_.settled || stated_;
  }
  if (!finding_.settled && !finding_.trial.convincing && survey_.has_full_track()) survey_further(changes);
}

void BusFinder::survey_further(std::span<const Change> changes) {
  if (!later_) later_.emplace(channels_);
  later_->add(changes);
  if (!later_->has_full_track()) return;
  // Trying every wiring of many busy channels costs far more than reading them, so then most stretches are
  // passed over.
  const std::size_t active = later_->active_channels().size();
  if (++stretches_ <= 4 || active <= 4 || stretches_ % (active * active) == 0) {
    Finding found = has_likely_wiring(*later_) ? judge(*later_) : Finding();
    if (!found.refusal && found.trial.is_strong()) {
      finding_ = std::move(found);
      finding_.settled = true;
      survey_ = std::move(*later_);
    }
  }
  // The next stretch starts with this one's end, so that no short burst is cut in two.
  later_.emplace(channels_).add(changes);
}

void BusFinder::finish() {
  is_whole_ = !finding_.settled;
  if (!finding_.settled && !stated_) {
    finding_ = judge_with_remedies(survey_);
    Finding last = later_ && !finding_.trial.convincing ? judge(*later_) : Finding();
    if (!last.refusal && last.trial.convincing) {
      finding_ = std::move(last);
      survey_ = std::move(*later_);
      is_whole_ = false;
    }
  }
  if (finding_.refusal) finding_.refusal->after_message = channel_list(info_);
  if (!finding_.treatment.changes_nothing()) survey_ = treated(std::move(survey_), finding_.treatment);
}

Finding BusFinder::judge(const Survey& survey) const {
  const ChipChoice choice =
      candidates_.size() > 1 ? choose_chip(candidates_, info_, survey) : ChipChoice{candidates_.data()};
  if (choice.best == nullptr)
    return {.candidate = candidates_.data(), .maps = candidates_[0].given, .refusal = no_chip_fits(survey)};
  const ChipSpec& chip = choice.best->chip();
  Finding found{.candidate = choice.best, .settled = true};
  for (const ChannelMap& given : choice.best->given) {
    Mapping mapping = choose_mapping(chip, info_, survey, given);
    if (found.maps.empty()) found.trial = std::move(mapping.trial);
    found.maps.push_back(std::move(mapping.map));
    found.settled = found.settled && mapping.settled;
    found.names_other_chip = found.names_other_chip || mapping.names_other_chip;
    if (mapping.note && found.notes.empty()) found.notes.push_back(std::move(*mapping.note));
    if (!found.refusal) found.refusal = std::move(mapping.refusal);
  }
  if (!found.refusal && given_ids_.empty()) add_more_chips(chip, survey, choice.best->given[0], found.maps);
  if (!choice.as_good.empty()) found.notes.push_back({kAssumedChip, {chip.name, choice.as_good}});
  if (found.refusal) return found;
  if (given_chain_ > 1 && !chip.protocol.chains()) found.refusal = Diagnostic(kCannotBeChained, {chip.name});
  if (given_chain_ != 0 && !found.refusal) found.chains[framing_channel(chip, found.maps[0])] = given_chain_;
  find_chains(chip, survey, found.maps, found.chains);
  if (given_chain_ == 0 && found.trial.chain > 1)
    found.notes.push_back({kAssumedChain, {found.trial.chain * chip.protocol.word_bits, found.trial.chain}});
  return found;
}

Finding BusFinder::judge_with_remedies(const Survey& survey) const {
  Finding found = judge(survey);
  if (info_.decoded || info_.exported || found.names_other_chip) return found;
  const bool convincing = found.trial.convincing;
  std::vector<Treatment> remedies = found.trial.is_strong() || (found.trial.reversed && convincing)
                                        ? std::vector<Treatment>()
                                        : inversions_to_try(survey);
  if (!convincing) {
    for (Treatment& filter : pulse_filters_to_try(survey)) remedies.push_back(std::move(filter));
  }
  for (const Treatment& remedy : remedies) {
    const Survey changed = treated(survey, remedy);
    if (!has_likely_wiring(changed)) continue;
    Finding better = judge(changed);
    if (better.refusal || !better.trial.is_strong() || better.trial.written == 0) continue;
    // A shift register makes the same words of an inverted strobe, so an inversion has to add some.
    const bool adds_sense = !convincing || better.trial.sensible > found.trial.sensible;
    if (!remedy.inverted.empty() && !(better.trial.varied && adds_sense)) continue;
    found = std::move(better);
    found.treatment = remedy;
    break;
  }
  const ChipSpec& chip = found.candidate->chip();
  if (found.trial.convincing) {
    // With several chips, another may have had its frames while this one's strobe was still noisy.
    if (found.maps.size() == 1) found.treatment.start = found.trial.noise_until;
    for (Diagnostic& note : notes_on(found.treatment, chip, found.maps[0]))
      found.notes.push_back(std::move(note));
  } else if (std::optional<Diagnostic> coarse = found.refusal || found.trial.broken > 1
                                                    ? undersampling(chip, info_, survey)
                                                    : std::nullopt) {
    if (found.refusal) found.refusal = Diagnostic(kNoFramesReadable, {coarse->args[0]});
    found.notes = {std::move(*coarse)};
  }
  return found;
}

// Far cheaper than judge(), which also works out why it refuses.
bool BusFinder::has_likely_wiring(const Survey& survey) const {
  Names tried;
  for (const Candidate& candidate : candidates_) {
    if (find_name(tried, candidate.chip().protocol.name) >= 0) continue;
    tried.emplace_back(candidate.chip().protocol.name);
    const std::vector<Trial> found = find_wirings(candidate.chip(), survey, candidate.given[0]);
    // A relative of this chip may make more of it.
    if (!found.empty() && found[0].sensible >= 2) return true;
  }
  return false;
}

Diagnostic BusFinder::no_chip_fits(const Survey& survey) const {
  const std::size_t active = survey.active_channels().size();
  return active < 2 ? Diagnostic(kTooFewChannels, {active})
                    : Diagnostic(kNoChipFits, {other_i2c_devices(survey)});
}

CapturedCircuit BusFinder::circuit() const {
  return stated_ ? *stated_
                 : CapturedCircuit::of_one_kind(board(), info_, finding_.maps, finding_.chains, given_ids_);
}

bool BusFinder::may_have_more_chips() const {
  return !stated_ && given_ids_.empty() && framing_channel(*board().chip, given()) < 0;
}

}  // namespace segscope
