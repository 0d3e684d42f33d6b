// An enum's names, and whatever else belongs to each value, stand in one table with a row for each value.
#pragma once

#include <array>

#include "base/names.hpp"

namespace segscope {

/// The row of a table that holds nothing but names.
template <typename Enum>
struct Named {
  Enum value;
  const char* name;
};

/// For a static_assert beside each table, since row_of() takes a value for its row's index.
template <typename Table>
constexpr bool is_in_enum_order(const Table& table) {
  std::size_t index = 0;
  for (const auto& row : table) {
    if (static_cast<std::size_t>(row.value) != index++) return false;
  }
  return true;
}

template <typename Table, typename Enum>
constexpr const auto& row_of(const Table& table, Enum value) {
  return table[static_cast<std::size_t>(value)];
}

template <typename Table>
Names names_in(const Table& table) {
  Names names;
  for (const auto& row : table) names.emplace_back(row.name);
  return names;
}

}  // namespace segscope
