#include "diagnostics/echoes.hpp"

#include <numeric>

namespace segscope {

// A repeated diagnostic has the time of its first occurrence only, so the line is the better guide.
bool Echo::in_same_frame() const {
  return cause.place.line != 0 ? fault.place.line == cause.place.line
                               : is_later() && fault.time - cause.time < 10 * kMilli;
}

Diagnostics without_echoes(Diagnostics diagnostics, const Codes& kept) {
  // For each, the index before which it is listed.
  std::vector<std::size_t> listed_at(diagnostics.size());
  std::iota(listed_at.begin(), listed_at.end(), 0);
  for (int layer = 0; layer <= static_cast<int>(Layer::Data); ++layer) {
    for (std::size_t index = 0; index < diagnostics.size(); ++index) {
      Diagnostic& cause = diagnostics[index];
      const Explains& explains = cause.rule->explains;
      if (cause.withdrawn || explains.test == nullptr || static_cast<int>(explains.layer) != layer) continue;
      for (std::size_t other = 0; other < diagnostics.size(); ++other) {
        Diagnostic& echo = diagnostics[other];
        if (other == index || echo.withdrawn || echo.head != cause.head || !explains.test({echo, cause}))
          continue;
        cause.caused_warning = cause.caused_warning || echo.severity() == Severity::Warning;
        listed_at[index] = std::min(listed_at[index], other);
        echo.withdrawn = true;
      }
    }
  }
  Diagnostics listed;
  for (std::size_t place = 0; place < diagnostics.size(); ++place) {
    for (std::size_t index = diagnostics.size(); index-- > place;) {
      Diagnostic& found = diagnostics[index];
      if (listed_at[index] == place && (!found.withdrawn || kept.has(found.code)))
        listed.push_back(std::move(found));
    }
  }
  return listed;
}

}  // namespace segscope
