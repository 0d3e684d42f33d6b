#include "diagnostics/wording.hpp"

namespace segscope {
namespace {

/// The index of the first `stop` that is outside any braces, or the size.
std::size_t find_outside_braces(std::string_view text, char stop) {
  std::size_t at = 0;
  for (int depth = 0; at < text.size() && (depth > 0 || text[at] != stop); ++at)
    depth += text[at] == '{' ? 1 : text[at] == '}' ? -1 : 0;
  return at;
}

std::string worded(std::string_view pattern, const std::vector<Value>& args, Context context);

std::string worded(const Value& value, Context context) {
  if (value.pattern != nullptr) return worded(value.pattern, value.args, context);
  if (!value.names.empty()) return join(value.names, ", ");
  Arg plain(value.kind, value.number);
  plain.text = value.text.data();
  return format("{}", {plain});
}

/// Words what stands between a pair of braces.
std::string worded_field(std::string_view field, const std::vector<Value>& args, Context context) {
  const std::string_view key = field.substr(0, field.find_first_of("? "));
  const std::size_t index = key == "last" ? args.size() - 1 : static_cast<std::size_t>(field[0] - '0');
  const Value* arg = index < args.size() ? &args[index] : nullptr;
  if (key == field) return arg == nullptr ? "" : worded(*arg, context);
  const std::string_view rest = field.substr(key.size() + 1);
  if (field[key.size()] == ' ') return arg == nullptr ? "" : counted(arg->number, rest);
  const bool holds = key == "script" ? context == Context::Script
                     : key == "cli"  ? context == Context::CommandLine
                                     : arg != nullptr && !arg->empty();
  const std::size_t bar = find_outside_braces(rest, '|');
  return worded(holds ? rest.substr(0, bar) : rest.substr(std::min(bar + 1, rest.size())), args, context);
}

std::string worded(std::string_view pattern, const std::vector<Value>& args, Context context) {
  std::string out;
  while (!pattern.empty()) {
    const char first = pattern[0];
    pattern.remove_prefix(1);
    const std::size_t length = first == '{' ? find_outside_braces(pattern, '}') : 0;
    if (length == 0 || length == pattern.size()) {
      out += first;
    } else {
      out += worded_field(pattern.substr(0, length), args, context);
      pattern.remove_prefix(length + 1);
    }
  }
  return out;
}

std::string worded(const char* pattern, const Diagnostic& found) {
  return pattern == nullptr ? "" : worded(pattern, found.args, found.context);
}

}  // namespace

std::string message_of(const Diagnostic& found) {
  std::string message = worded(found.rule->message, found);
  if (!found.after_message.empty())
    append(message, message.ends_with('?') ? " {}" : ". {}", {worded(found.after_message, found.context)});
  return message;
}

std::string hint_of(const Diagnostic& found) {
  std::string hint = worded(found.rule->hint, found);
  if (found.rule->in_script != nullptr && found.context == Context::Script)
    append(hint, " In a script, {}.", {worded(found.rule->in_script, found)});
  if (!found.after_hint.empty()) append(hint, " {}", {worded(found.after_hint, found.context)});
  return hint;
}

std::string text_of(const Diagnostic& found) { return format("{}. {}", {message_of(found), hint_of(found)}); }

std::string source_of(const Diagnostic& found) {
  const Citation& cited = found.citation;
  if (cited.chip == nullptr) return worded(found.rule->source, found);
  const std::string assumed = worded(cited.assumed, found);
  return format(assumed.empty() ? "{0} datasheet, {1}" : "Assumed: {2}. The {0} datasheet ({1}) does not say",
                {cited.chip, cited.section, assumed});
}

std::string link_of(const Diagnostic& found) {
  const Citation& cited = found.citation;
  return cited.chip == nullptr ? "" : format("chips/{}/#{}", {lower(cited.page), name_of(cited.topic)});
}

}  // namespace segscope
