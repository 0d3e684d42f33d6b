// Lists of names, and finding the one a user meant.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace segscope {

using Names = std::vector<std::string>;

constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
constexpr char lower(char c) { return c >= 'A' && c <= 'Z' ? static_cast<char>(c + ('a' - 'A')) : c; }
constexpr bool is_letter(char c) { return lower(c) >= 'a' && lower(c) <= 'z'; }

std::string lower(std::string_view text);
bool same_name(std::string_view a, std::string_view b);

Names split(std::string_view text, char separator);
std::string join(const Names& names, std::string_view separator);

/// Splits at spaces and unrolls ranges: "K0 SEG3..1 LED1..2-red" is K0, SEG3, SEG2, SEG1, LED1-red,
/// LED2-red. Ranges in one word run together: "SEG1..2/KS1..2" is SEG1/KS1, SEG2/KS2. "D08..10" keeps its
/// zeros. It stops after `most` names.
Names expand_names(std::string_view list, std::size_t most = SIZE_MAX);

/// The index of `name` in any letter case, or -1.
int find_name(const Names& names, std::string_view name);
/// The same for what is printed on a board, where LED1 also finds LED01.
int find_label(const Names& names, std::string_view name);

/// The closest of `names`, several if they are equally close, and none beyond `max_edits`.
Names nearest_names(const Names& names, std::string_view name, int max_edits);
/// The first of those, or nothing.
std::string nearest_name(const Names& names, std::string_view name, int max_edits = 99);
/// `; did you mean "S1"?` for the closest of `names`, or nothing if there are none.
std::string did_you_mean(const Names& names, std::string_view name);

}  // namespace segscope
