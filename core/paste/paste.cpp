#include "paste/paste.hpp"

#include <map>

#include "syntax/lexer.hpp"
#include "formats/table/cells.hpp"
#include "paste/recognisers.hpp"
#include "paste/speller.hpp"

namespace segscope {
namespace {

/// More bytes than any font or key read has.
constexpr std::int64_t kLongestFrameJudged = 1024;

constexpr Rule kSniffedRead{
    .message = "This looks like a read as an analyser shows it: {0} is the chip's answer, for {1?{1}|no key}",
    .hint = "A script has only what the host sends, so {1?press the keys and }write `{2}`."};

/// A frame of the script that only writes.
struct WrittenFrame {
  SeenFrame transfers{1};
  Place place;
  int last_line = 0;
  int module = 0;
  bool is_plain = true;
};

bool talks_over_chip(const Diagnostic& found) {
  return found.code == Code::ExtraBytes || found.code == Code::BusContention;
}

template <typename Visit>
void visit_frames(const Script& script, Visit visit) {
  WrittenFrame frame;
  for (const Op& op : script.ops) {
    if (op.kind == Op::Kind::Open) frame = {.place = op.place, .module = first_of(op.modules)};
    if (op.kind == Op::Kind::Restart) frame.transfers.emplace_back();
    if (op.kind == Op::Kind::Close && frame.is_plain && !frame.transfers[0].empty()) visit(frame);
    Bytes& bytes = frame.transfers.back();
    if (op.kind == Op::Kind::Read || (op.kind == Op::Kind::Write &&
                                      (op.arg != 8 || op.amount + std::ssize(bytes) > kLongestFrameJudged))) {
      frame.is_plain = false;
    } else if (op.kind == Op::Kind::Write) {
      bytes.insert(bytes.end(), static_cast<std::size_t>(op.amount), op.value);
      frame.last_line = op.place.line;
    }
  }
}

class PasteFinder {
 public:
  PasteFinder(std::string_view text, const Script& script, Diagnostics& diagnostics)
      : lines_(pasted_lines(text)),
        script_(script),
        diagnostics_(diagnostics),
        explained_(lines_.size() + 1) {
    for (const Diagnostic& found : diagnostics) {
      if (is_in_script(found) && found.severity() != Severity::Note)
        faults_.emplace(found.place.line, &found);
    }
  }

  void find() {
    const Module& module = script_.circuit[0];
    for (std::size_t line = 0; line < lines_.size() && found_.size() < Errors::kMost; ++line) {
      std::optional<Paste> paste;
      if (!script_.errors.empty()) paste = pasted_listing(lines_, line, module);
      if (!script_.errors.empty() && !paste) paste = pasted_yaml(lines_, line);
      if (!paste) paste = pasted_code(lines_, line, module);
      if (!paste) {
        note_commented_bytes(lines_, line, module, found_);
        continue;
      }
      // A font may be a valid frame by chance. Anything else that reads without error is a script after all.
      const auto fault = faults_.lower_bound(static_cast<int>(paste->first) + 1);
      const bool has_error = !script_.errors.empty() && fault != faults_.end() &&
                             fault->first <= static_cast<int>(paste->last) + 1;
      if (paste->found && (has_error || (paste->is_font && script_.errors.empty())))
        add(*paste, has_error ? Code::Syntax : Code::UnknownCommand);
      line = paste->last;
    }
    find_in_frames();
    std::erase_if(diagnostics_, [&](const Diagnostic& old) {
      return is_in_script(old) && explained_[old.place.line] && old.code != Code::ExpectFailed;
    });
    for (Diagnostic& each : found_) {
      const auto later = std::find_if(diagnostics_.begin(), diagnostics_.end(), [&](const Diagnostic& old) {
        return old.place.line > each.place.line;
      });
      diagnostics_.insert(later, std::move(each));
    }
  }

 private:
  [[nodiscard]] bool is_in_script(const Diagnostic& found) const {
    return !found.in_board_file && found.place.line > 0 && found.place.line <= std::ssize(lines_);
  }

  void add(const Paste& paste, Code code) {
    const int line = static_cast<int>(paste.first) + 1;
    const std::string& first = lines_[paste.first].code;
    const auto column = static_cast<int>(first.find_first_not_of(' '));
    Diagnostic found = *paste.found;
    found.code = code;
    found.place = {line, column + 1, static_cast<int>(trimmed(first).size())};
    int length = -1;
    for (std::size_t index = paste.first; index <= paste.last; ++index) {
      length += lines_[index].length() + 1;
      explained_[index + 1] = true;
    }
    if (!paste.title.empty()) found.fixes.push_back({paste.title, {{{line, 1, length}, paste.script}}});
    found_.push_back(std::move(found));
  }

  /// Fonts with no declaration, and reads that were written as the wire showed them.
  void find_in_frames() {
    int last_read = 0;
    for (const auto& [line, fault] : faults_) last_read = talks_over_chip(*fault) ? line : last_read;
    std::map<int, Speller> spellers;
    visit_frames(script_, [&](const WrittenFrame& frame) {
      if (explained_[frame.place.line] || found_.size() >= Errors::kMost) return;
      const Module& module = script_.circuit[frame.module];
      const std::size_t first = frame.place.line - 1;
      const bool is_faulty = faults_.contains(frame.place.line);
      const std::string& code = lines_[first].code;
      const bool fills_line =
          frame.last_line == frame.place.line && std::count(code.begin(), code.end(), '[') <= 1 &&
          std::count(code.begin(), code.end(), '{') == std::count(code.begin(), code.end(), '}');
      if ((is_faulty || has(code, ",")) && fills_line) {
        if (const auto font = pasted_font(lines_, first, first, frame.transfers[0], has(code, ","), module))
          return add(*font, Code::UnknownCommand);
      }
      if (frame.place.line > last_read) return;
      const Speller::Spelling spelling =
          spellers.try_emplace(frame.module, module).first->second.spell(frame.transfers);
      if (is_faulty && fills_line && !spelling.answer.empty() && spelling.reproduced)
        add_sniffed_read(frame, spelling);
    });
  }

  void add_sniffed_read(const WrittenFrame& frame, const Speller::Spelling& spelling) {
    const auto [from, to] = faults_.equal_range(frame.place.line);
    const auto fault =
        std::find_if(from, to, [](const auto& entry) { return talks_over_chip(*entry.second); });
    if (fault == to) return;
    const PastedLine& line = lines_[frame.place.line - 1];
    const std::size_t end = line.code.find_last_not_of(' ', line.code.find(';') - 1) + 1;
    const std::size_t start = line.code.find_first_not_of(' ');
    // It keeps the code and the source of the fault that it replaces.
    Diagnostic found = *fault->second;
    found.rule = &kSniffedRead;
    found.args = copy_of({hex_bytes(spelling.answer), spelling.keys, spelling.frame});
    Fix fix{spelling.keys.empty() ? "Read the answer" : "Press the keys, and read the answer",
            {{{frame.place.line, static_cast<int>(start) + 1, static_cast<int>(end - start)},
              spelling.before + spelling.frame}}};
    if (end == line.code.size()) {
      fix.edits[0].text += spelling.after;
    } else if (!spelling.after.empty()) {
      fix.edits.push_back({{frame.place.line, line.length() + 1, 0}, spelling.after});
    }
    found.fixes = {std::move(fix)};
    explained_[frame.place.line] = true;
    found_.push_back(std::move(found));
  }

  std::vector<PastedLine> lines_;
  const Script& script_;
  Diagnostics& diagnostics_;
  std::multimap<int, const Diagnostic*> faults_;  ///< The errors and warnings, by line.
  std::vector<bool> explained_;                   ///< By line, from 1.
  Diagnostics found_;
};

}  // namespace

void recognise_pastes(std::string_view text, const Script& script, Diagnostics& diagnostics) {
  if (script.circuit.size() > 0) PasteFinder(text, script, diagnostics).find();
}

}  // namespace segscope
