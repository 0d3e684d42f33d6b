#include "base/names.hpp"

#include <algorithm>
#include <array>

#include "base/format.hpp"

namespace segscope {
namespace {

constexpr std::size_t kLongestCompared = 32;

// Edits to turn one name into the other; swapping two neighbours counts as one.
int edit_distance(std::string_view a, std::string_view b) {
  std::array<std::array<int, kLongestCompared + 1>, kLongestCompared + 1> cost{};
  a = a.substr(0, kLongestCompared);
  b = b.substr(0, kLongestCompared);
  for (std::size_t i = 0; i <= a.size(); ++i) {
    for (std::size_t j = 0; j <= b.size(); ++j) {
      int& best = cost[i][j] = static_cast<int>(i + j);
      if (i == 0 || j == 0) continue;
      const int change = lower(a[i - 1]) == lower(b[j - 1]) ? 0 : 1;
      best = std::min(std::min(cost[i - 1][j], cost[i][j - 1]) + 1, cost[i - 1][j - 1] + change);
      if (i > 1 && j > 1 && lower(a[i - 1]) == lower(b[j - 2]) && lower(a[i - 2]) == lower(b[j - 1])) {
        best = std::min(best, cost[i - 2][j - 2] + 1);
      }
    }
  }
  return cost[a.size()][b.size()];
}

std::size_t digits_end(std::string_view word, std::size_t at) {
  return std::min(word.find_first_not_of("0123456789", at), word.size());
}

int number_in(std::string_view digits) {
  int value = 0;
  for (const char digit : digits) value = value * 10 + (digit - '0');
  return value;
}

// Writes the word with each range at its `step`th value; false once a range has run out.
bool unroll(std::string_view word, int step, std::string& out) {
  constexpr std::size_t kMostDigits = 9;
  bool ranged = false;
  for (std::size_t at = 0; at < word.size();) {
    const std::size_t dots = digits_end(word, at);
    const std::string_view from = word.substr(at, dots - at);
    const std::string_view to =
        word.substr(dots, 2) == ".." ? word.substr(dots + 2, digits_end(word, dots + 2) - dots - 2) : "";
    if (from.empty() || to.empty() || std::max(from.size(), to.size()) > kMostDigits) {
      const std::size_t length = std::max<std::size_t>(from.size(), 1);
      out += word.substr(at, length);
      at += length;
      continue;
    }
    const int first = number_in(from);
    const int last = number_in(to);
    if (step > std::max(first - last, last - first)) return false;
    const std::string number = format("{}", {first < last ? first + step : first - step});
    const std::string_view lowest = first < last ? from : to;
    out.append(lowest.size() - std::min(lowest.size(), number.size()), '0') += number;
    at = dots + 2 + to.size();
    ranged = true;
  }
  return ranged || step == 0;
}

std::string without_leading_zeros(std::string_view name) {
  std::string out;
  for (std::size_t at = 0; at < name.size(); ++at) {
    const bool leads =
        name[at] == '0' && (out.empty() || !is_digit(out.back())) && digits_end(name, at) > at + 1;
    if (!leads) out += name[at];
  }
  return out;
}

}  // namespace

std::string lower(std::string_view text) {
  std::string out(text);
  for (char& c : out) c = lower(c);
  return out;
}

bool same_name(std::string_view a, std::string_view b) {
  return std::equal(a.begin(), a.end(), b.begin(), b.end(),
                    [](char x, char y) { return lower(x) == lower(y); });
}

Names split(std::string_view text, char separator) {
  Names parts;
  for (std::size_t start = 0; start < text.size();) {
    const std::size_t end = std::min(text.find(separator, start), text.size());
    parts.push_back(std::string(text.substr(start, end - start)));
    start = end + 1;
  }
  return parts;
}

std::string join(const Names& names, std::string_view separator) {
  std::string out;
  for (const std::string& name : names) {
    if (&name != names.data()) out += separator;
    out += name;
  }
  return out;
}

Names expand_names(std::string_view list, std::size_t most) {
  Names names;
  for (const std::string& word : split(list, ' ')) {
    for (int step = 0; !word.empty() && names.size() < most; ++step) {
      std::string name;
      if (!unroll(word, step, name)) break;
      names.push_back(std::move(name));
    }
  }
  return names;
}

int find_name(const Names& names, std::string_view name) {
  for (std::size_t index = 0; index < names.size(); ++index) {
    if (same_name(names[index], name)) return static_cast<int>(index);
  }
  return -1;
}

int find_label(const Names& names, std::string_view name) {
  if (const int found = find_name(names, name); found >= 0) return found;
  Names plain;
  for (const std::string& each : names) plain.push_back(without_leading_zeros(each));
  return find_name(plain, without_leading_zeros(name));
}

Names nearest_names(const Names& names, std::string_view name, int max_edits) {
  Names closest;
  for (const std::string& candidate : names) {
    const int edits = edit_distance(candidate, name);
    if (edits < max_edits) closest.clear();
    if (edits <= max_edits) closest.push_back(candidate);
    max_edits = std::min(max_edits, edits);
  }
  return closest;
}

std::string nearest_name(const Names& names, std::string_view name, int max_edits) {
  const Names closest = nearest_names(names, name, max_edits);
  return closest.empty() ? std::string() : closest[0];
}

std::string did_you_mean(const Names& names, std::string_view name) {
  const std::string nearest = nearest_name(names, name);
  return nearest.empty() ? nearest : format("; did you mean \"{}\"?", {nearest});
}

}  // namespace segscope
