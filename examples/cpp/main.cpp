#include <cstdio>
#include <segscope/segscope.hpp>

int main() {
  const segscope::Result result = segscope::run("40\nC0 3F\n8F");
  std::printf("%s shows \"%s\"\n", result.chip.c_str(), result.text.c_str());
  return result.ok ? 0 : 1;
}
