// The program that prints the boundary's TypeScript declarations.
#include "bindings/describe.hpp"

#include <cstdio>

namespace segscope::boundary {
namespace {

struct Declarations {
  std::map<std::string, void (*)()> sections;
  std::map<std::string, Names> interfaces;
  std::string section;
};

Declarations& declarations() {
  static Declarations all;
  return all;
}

}  // namespace

bool add_section(const char* name, void (*declare)()) {
  return declarations().sections.emplace(name, declare).second;
}
Names& members_of(const std::string& name) { return declarations().interfaces[name]; }
void add_to_section(const std::string& member) { members_of(declarations().section).push_back(member); }

}  // namespace segscope::boundary

int main() {
  auto& all = segscope::boundary::declarations();
  // The first pass learns the names of the classes, which a section may use before their own has named them.
  for (int pass = 0; pass < 2; ++pass) {
    all.interfaces.clear();
    for (const auto& [name, declare] : all.sections) {
      all.section = name;
      declare();
    }
  }
  std::puts(
      "// Generated from the C++ bindings.\nexport type Json<Value> = string & { readonly json: Value };");
  for (const auto& [name, members] : all.interfaces)
    std::printf("export interface %s {\n  %s;\n}\n", name.c_str(), segscope::join(members, ";\n  ").c_str());
}
