#include "theme.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

namespace segscope::ui {
namespace {

// DejaVu Sans Mono. ImGui sizes a font by its line height; this is that height in ems.
constexpr float kLinePerEm = 1.164F;
constexpr unsigned char kFont[] = {
#include "font.inc"
};

ImFont* font_for(float size) {
  ImFont* best = nullptr;
  const auto misfit = [&](const ImFont* font) {
    return std::abs(std::log(font->FontSize * ImGui::GetIO().FontGlobalScale / size));
  };
  for (ImFont* font : ImGui::GetIO().Fonts->Fonts) {
    if (best == nullptr || misfit(font) < misfit(best)) best = font;
  }
  return best;
}

void paint_text(ImDrawList& list, const Shape& shape, ImVec2 at, float scale) {
  const float size = shape.size * scale * kLinePerEm;
  ImFont* font = font_for(size);
  const float width = font->CalcTextSizeA(size, FLT_MAX, 0, shape.text.c_str()).x;
  const float before = shape.anchor == Anchor::Start ? 0 : shape.anchor == Anchor::End ? width : width / 2;
  list.AddText(font, size, {std::round(at.x - before), std::round(at.y - size / 2)}, colour_of(shape.fill),
               shape.text.c_str());
}

/// ImGui smooths a polygon's outer edge only if its corners run clockwise.
void make_clockwise(std::vector<ImVec2>& corners) {
  float area = 0;
  for (std::size_t at = 0; at < corners.size(); ++at) {
    const ImVec2 next = corners[(at + 1) % corners.size()];
    area += (corners[at].x - next.x) * (corners[at].y + next.y);
  }
  if (area < 0) std::reverse(corners.begin(), corners.end());
}

/// A glow around clockwise corners. ImGui would draw so wide a stroke with spikes for joins.
void paint_halo(ImDrawList& list, const std::vector<ImVec2>& corners, float radius, ImU32 colour) {
  constexpr float kTurn = 2 * std::numbers::pi_v<float>;
  const auto outwards = [](ImVec2 from, ImVec2 to) { return std::atan2(from.x - to.x, to.y - from.y); };
  for (std::size_t at = 0; at < corners.size(); ++at) {
    const float start = outwards(corners[(at + corners.size() - 1) % corners.size()], corners[at]);
    const float end = outwards(corners[at], corners[(at + 1) % corners.size()]);
    list.PathArcTo(corners[at], radius, start, start + std::remainder(end - start, kTurn), 4);
  }
  list.PathFillConvex(colour);
}

}  // namespace

void load_fonts(float density) {
  static constexpr std::array<ImWchar, 13> kRanges{0x20,   0x17F,  0x391,  0x3C9,  0x2010, 0x203A, 0x2190,
                                                   0x2193, 0x2212, 0x22EF, 0x25B2, 0x25C0, 0};
  ImGuiIO& io = ImGui::GetIO();
  io.Fonts->Clear();
  io.FontGlobalScale = 1 / density;
  for (const float em : {kLetterSize, 10.0F, 20.0F}) {
    ImFontConfig config;
    config.FontDataOwnedByAtlas = false;
    config.OversampleH = 2;
    io.Fonts->AddFontFromMemoryTTF(const_cast<unsigned char*>(kFont), sizeof kFont,
                                   std::round(em * kLinePerEm) * density, &config, kRanges.data());
  }
}

void set_theme(bool dark) {
  ImGuiStyle& style = ImGui::GetStyle();
  dark ? ImGui::StyleColorsDark() : ImGui::StyleColorsLight();
  style.WindowPadding = {8, 8};
  style.FramePadding = {7, 4};
  style.ItemSpacing = {6, 5};
  style.CellPadding = {5, 2};
  style.WindowBorderSize = 0;
  style.ScrollbarSize = 12;
  style.ChildRounding = style.PopupRounding = 6;
  style.FrameRounding = style.GrabRounding = style.TabRounding = 4;

  const Palette& ink = palette(dark);
  const auto set = [&](Rgba colour, std::initializer_list<ImGuiCol> uses) {
    for (const ImGuiCol use : uses) style.Colors[use] = ImColor(colour_of(colour));
  };
  set(ink.text, {ImGuiCol_Text});
  set(ink.quiet, {ImGuiCol_TextDisabled});
  set(dark ? mixed(ink.paper, 0x000000FF, 0.4) : ink.stripe, {ImGuiCol_WindowBg, ImGuiCol_MenuBarBg});
  set(ink.paper, {ImGuiCol_ChildBg, ImGuiCol_PopupBg, ImGuiCol_Tab, ImGuiCol_TableHeaderBg});
  set(0, {ImGuiCol_ScrollbarBg});
  set(0x00000080, {ImGuiCol_ModalWindowDimBg});
  set(ink.rule, {ImGuiCol_Border, ImGuiCol_Separator, ImGuiCol_TitleBgActive, ImGuiCol_ScrollbarGrab});
  set(ink.stripe, {ImGuiCol_FrameBg, ImGuiCol_TableRowBgAlt});
  set(mixed(ink.stripe, ink.rule, 0.6), {ImGuiCol_Button, ImGuiCol_FrameBgHovered, ImGuiCol_FrameBgActive});
  set(mixed(ink.paper, ink.host, 0.22), {ImGuiCol_Header, ImGuiCol_TabActive});
  set(mixed(ink.paper, ink.host, 0.32),
      {ImGuiCol_HeaderHovered, ImGuiCol_TabHovered, ImGuiCol_ButtonHovered});
  set(mixed(ink.paper, ink.host, 0.45), {ImGuiCol_HeaderActive, ImGuiCol_ButtonActive});
  set(ink.host, {ImGuiCol_CheckMark, ImGuiCol_SliderGrab, ImGuiCol_SliderGrabActive, ImGuiCol_PlotHistogram});
}

ImU32 colour_of(Rgba colour) {
  return IM_COL32(colour >> 24U, (colour >> 16U) & 0xFFU, (colour >> 8U) & 0xFFU, colour & 0xFFU);
}

void paint(const Drawing& drawing, ImVec2 corner, float scale) {
  ImDrawList& list = *ImGui::GetWindowDrawList();
  const auto place = [&](Point point) {
    return ImVec2(corner.x + point.x * scale, corner.y + point.y * scale);
  };
  list.PushClipRect(corner, place({drawing.width, drawing.height}), true);
  std::vector<ImVec2> at;
  for (const Shape& shape : drawing.shapes) {
    if (shape.points.empty()) continue;
    at.resize(shape.points.size());
    std::transform(shape.points.begin(), shape.points.end(), at.begin(), place);
    const ImU32 fill = colour_of(shape.fill);
    const ImU32 stroke = colour_of(shape.stroke);
    const float width = shape.stroke_width * scale;
    const int count = static_cast<int>(at.size());
    switch (shape.kind) {
      case Shape::Kind::Rect:
        list.AddRectFilled(at[0], at[1], fill, shape.size * scale);
        list.AddRect(at[0], at[1], stroke, shape.size * scale, 0, width);
        break;
      case Shape::Kind::Circle:
        list.AddCircleFilled(at[0], shape.size * scale, fill);
        list.AddCircle(at[0], shape.size * scale, stroke, 0, width);
        break;
      case Shape::Kind::Polygon:
        make_clockwise(at);
        if (shape.stroke != 0 && width > 2) paint_halo(list, at, width / 2, stroke);
        if (shape.fill != 0) list.AddConvexPolyFilled(at.data(), count, fill);
        if (shape.stroke != 0 && width <= 2)
          list.AddPolyline(at.data(), count, stroke, ImDrawFlags_Closed, width);
        break;
      case Shape::Kind::Lines:
        for (int end = 1; end < count; end += 2) list.AddPolyline(&at[end - 1], 2, stroke, 0, width);
        break;
      case Shape::Kind::Text: paint_text(list, shape, at[0], scale); break;
    }
  }
  list.PopClipRect();
}

}  // namespace segscope::ui
