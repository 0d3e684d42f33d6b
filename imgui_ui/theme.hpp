// Fonts, colours, and the painting of the core's drawings.
#pragma once

#include <imgui.h>

#include "render/drawing.hpp"

namespace segscope::ui {

/// The size of the interface's letters, as a Drawing measures text.
inline constexpr float kLetterSize = 13;

/// Builds the font atlas for this many device pixels to a unit.
void load_fonts(float density);
void set_theme(bool dark);

ImU32 colour_of(Rgba colour);
/// With the drawing's corner at `corner`, and clipped to its own size.
void paint(const Drawing& drawing, ImVec2 corner, float scale);

}  // namespace segscope::ui
