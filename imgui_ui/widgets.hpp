// Small additions to ImGui that the panels share.
#pragma once

#include <imgui.h>
#include <imgui_stdlib.h>

#include "base/names.hpp"
#include "input.hpp"
#include "theme.hpp"

namespace segscope::ui {

/// Users' text goes through these, so that neither `%` nor `##` in it means anything.
void text(std::string_view words);
void text(std::string_view words, Rgba colour);
void wrapped(std::string_view words, Rgba colour);
/// A row to click, on which the caller then puts text.
bool selectable_row(int id, bool selected, float height = 0);

/// Explains the last item while the pointer rests on it.
void tip(const char* words);
/// Returns the index of the choice just made, or -1.
int choose(const char* id, std::string_view current, const Names& choices);

}  // namespace segscope::ui
