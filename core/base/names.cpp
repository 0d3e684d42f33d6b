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

// Writes the word with each range at its `step`th value; false once a range has run out.
bool unroll(std::string_view word, int step, std::string& out) {
  const auto number_at = [&](std::size_t& at) {
    int value = 0;
    for (const std::size_t end = at + 2; at < std::min(end, word.size()) && is_digit(word[at]); ++at) {
      value = value * 10 + (word[at] - '0');
    }
    return value;
  };
  bool ranged = false;
  for (std::size_t at = 0; at < word.size();) {
    std::size_t end = at;
    const int first = number_at(end);
    if (end == at || end + 2 >= word.size() || word.substr(end, 2) != ".." || !is_digit(word[end + 2])) {
      out += word[at++];
      continue;
    }
    at = end + 2;
    const int last = number_at(at);
    if (step > std::max(first - last, last - first)) return false;
    append_decimal(out, first < last ? first + step : first - step, 0);
    ranged = true;
  }
  return ranged || step == 0;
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

Names expand_names(std::string_view list) {
  Names names;
  for (const std::string& word : split(list, ' ')) {
    for (int step = 0; !word.empty(); ++step) {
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

std::string did_you_mean(const Names& names, std::string_view name, int max_edits) {
  const std::string* closest = nullptr;
  for (const std::string& candidate : names) {
    const int edits = edit_distance(candidate, name);
    if (edits > max_edits) continue;
    closest = &candidate;
    max_edits = edits - 1;
  }
  return closest == nullptr ? std::string() : format("; did you mean \"{}\"?", {*closest});
}

}  // namespace segscope
