// The workbench on a canvas. main.ts passes it the page's events, since Emscripten's GLFW knows neither
// touch, pixel density nor the clipboard.
#include <emscripten/bind.h>
#include <emscripten/html5.h>
#include <imgui_impl_opengl3.h>

#include "workbench.hpp"

namespace segscope::ui {
namespace {

using emscripten::val;

/// KeyboardEvent.key for each of ImGui's keys that is no letter.
constexpr std::array<std::pair<ImGuiKey, std::string_view>, 14> kNamedKeys{{
    {ImGuiKey_Tab, "Tab"},
    {ImGuiKey_LeftArrow, "ArrowLeft"},
    {ImGuiKey_RightArrow, "ArrowRight"},
    {ImGuiKey_UpArrow, "ArrowUp"},
    {ImGuiKey_DownArrow, "ArrowDown"},
    {ImGuiKey_PageUp, "PageUp"},
    {ImGuiKey_PageDown, "PageDown"},
    {ImGuiKey_Home, "Home"},
    {ImGuiKey_End, "End"},
    {ImGuiKey_Insert, "Insert"},
    {ImGuiKey_Delete, "Delete"},
    {ImGuiKey_Backspace, "Backspace"},
    {ImGuiKey_Enter, "Enter"},
    {ImGuiKey_Escape, "Escape"},
}};
constexpr int kFirstNamedKey = 256;

class Page final : public Platform {
 public:
  /// `host` has the methods askForFile, saveScript and copy.
  Page(val host, bool mac) : host_(std::move(host)), workbench_(*this) {
    ImGuiIO& io = ImGui::GetIO();
    for (const auto& [key, name] : kNamedKeys) io.KeyMap[key] = kFirstNamedKey + key;
    int key = ImGuiKey_A;
    for (const unsigned char letter : std::string_view("ACVXYZ")) io.KeyMap[key++] = letter;
    io.ConfigMacOSXBehaviors = mac;
    io.ClipboardUserData = this;
    io.GetClipboardTextFn = [](void* page) { return static_cast<Page*>(page)->pasted_.c_str(); };
    io.SetClipboardTextFn = [](void* page, const char* words) {
      static_cast<Page*>(page)->host_.call<void>("copy", std::string(words));
    };
  }

  void resize(float width, float height, float density) {
    ImGuiIO& io = ImGui::GetIO();
    io.DisplaySize = {width, height};
    io.DisplayFramebufferScale = {density, density};
    if (density != density_) {
      load_fonts(density_ = density);
      ImGui_ImplOpenGL3_DestroyDeviceObjects();
    }
    workbench_.wake();
  }

  /// `buttons` is as in a PointerEvent.
  void point(float x, float y, int buttons) {
    ImGuiIO& io = ImGui::GetIO();
    io.MousePos = {x, y};
    workbench_.wake();
    for (int button = 0; button < 3; ++button) {
      if (io.MouseDown[button] == bit_of(buttons, button)) continue;
      // A finger arrives and presses at once, but ImGui must see it arrive first.
      lay_out();
      io.MouseDown[button] = bit_of(buttons, button);
      lay_out();
    }
  }

  void wheel(float across, float down) {
    ImGui::GetIO().MouseWheelH += across;
    ImGui::GetIO().MouseWheel += down;
    workbench_.wake();
  }

  void modifiers(bool control, bool shift, bool alt, bool meta) {
    ImGuiIO& io = ImGui::GetIO();
    io.KeyCtrl = control;
    io.KeyShift = shift;
    io.KeyAlt = alt;
    io.KeySuper = meta;
  }

  /// Presses and releases a key, and types `typed`. The browser does the repeating.
  void strike(const std::string& name, const std::string& typed) {
    ImGuiIO& io = ImGui::GetIO();
    int code = name.size() == 1 && is_letter(name[0]) ? lower(name[0]) - 'a' + 'A' : 0;
    for (const auto& [key, known] : kNamedKeys) code = name == known ? kFirstNamedKey + key : code;
    io.AddInputCharactersUTF8(typed.c_str());
    for (const bool down : {true, false}) {
      io.KeysDown[code] = down;
      lay_out();
    }
    workbench_.wake();
  }

  void paste(std::string words) {
    pasted_ = std::move(words);
    const bool mac = ImGui::GetIO().ConfigMacOSXBehaviors;
    modifiers(!mac, false, false, mac);
    strike("V", "");
    modifiers(false, false, false, false);
  }

  /// Returns whether it drew.
  bool frame(double seconds) {
    if (!workbench_.update(seconds)) return false;
    lay_out();
    ImGui_ImplOpenGL3_RenderDrawData(ImGui::GetDrawData());
    return true;
  }

  void set_dark(bool dark) { workbench_.set_dark(dark); }
  void open_script(std::string name, const std::string& text) {
    workbench_.open_script(std::move(name), text);
  }
  /// `board` is a built-in board's name, or a description.
  void open_capture(std::string name, double size, std::string chip, const std::string& board,
                    std::string map) {
    const bool described = board.find('\n') != std::string::npos;
    workbench_.open_capture({.name = std::move(name),
                             .size = static_cast<std::uint64_t>(size),
                             .bench = {std::move(chip), described ? "" : board, described ? board : ""},
                             .map = std::move(map)});
  }
  /// -1 when no capture is being read.
  [[nodiscard]] double wanted_offset() const {
    const std::optional<std::uint64_t> offset = workbench_.workspace.wanted_offset();
    return offset ? static_cast<double>(*offset) : -1;
  }
  /// Room for the next piece of the capture, which feed() then takes.
  val block() {
    return val(emscripten::typed_memory_view(block_.size(), reinterpret_cast<Byte*>(block_.data())));
  }
  void feed(std::size_t size) { workbench_.workspace.feed(std::string_view(block_).substr(0, size)); }

  [[nodiscard]] std::string status() const { return workbench_.workspace.status(); }
  [[nodiscard]] bool unsaved() const { return workbench_.workspace.unsaved(); }
  [[nodiscard]] bool typing() const { return ImGui::GetIO().WantTextInput; }
  [[nodiscard]] std::string cursor() const {
    switch (ImGui::GetMouseCursor()) {
      case ImGuiMouseCursor_TextInput: return "text";
      case ImGuiMouseCursor_ResizeNS: return "ns-resize";
      case ImGuiMouseCursor_ResizeEW: return "ew-resize";
      case ImGuiMouseCursor_Hand: return "pointer";
      default: return "default";
    }
  }

 private:
  void ask_for_file() override { host_.call<void>("askForFile"); }
  void save_script(const std::string& script) override {
    host_.call<void>("saveScript", script);
    workbench_.workspace.mark_saved();
  }

  void lay_out() {
    const double now = emscripten_performance_now() / 1000;
    ImGui::GetIO().DeltaTime = static_cast<float>(std::max(now - laid_out_, 1e-6));
    laid_out_ = now;
    ImGui_ImplOpenGL3_NewFrame();
    ImGui::NewFrame();
    workbench_.draw();
    ImGui::Render();
  }

  val host_;
  Workbench workbench_;
  std::string pasted_;
  std::string block_ = std::string(Replay::kBlock, '\0');
  double laid_out_ = 0;
  float density_ = 0;
};

/// Returns false if the browser has no WebGL.
bool start_graphics(const std::string& canvas) {
  EmscriptenWebGLContextAttributes attributes;
  emscripten_webgl_init_context_attributes(&attributes);
  attributes.alpha = attributes.depth = attributes.antialias = EM_FALSE;
  const EMSCRIPTEN_WEBGL_CONTEXT_HANDLE context =
      emscripten_webgl_create_context(canvas.c_str(), &attributes);
  if (context <= 0) return false;
  emscripten_webgl_make_context_current(context);
  ImGui::CreateContext();
  return ImGui_ImplOpenGL3_Init("#version 100");
}

}  // namespace

EMSCRIPTEN_BINDINGS(workbench) {
  emscripten::function("startGraphics", start_graphics);
  emscripten::function(
      "isScript", +[](const std::string& name) { return Workbench::is_script(name); });
  emscripten::constant("maxScriptBytes", static_cast<int>(kMaxScriptBytes));
  emscripten::class_<Page>("Page")
      .constructor<val, bool>()
      .function("resize", &Page::resize)
      .function("point", &Page::point)
      .function("wheel", &Page::wheel)
      .function("modifiers", &Page::modifiers)
      .function("strike", &Page::strike)
      .function("paste", &Page::paste)
      .function("frame", &Page::frame)
      .function("setDark", &Page::set_dark)
      .function("openScript", &Page::open_script)
      .function("openCapture", &Page::open_capture)
      .function("wantedOffset", &Page::wanted_offset)
      .function("block", &Page::block)
      .function("feed", &Page::feed)
      .function("status", &Page::status)
      .function("unsaved", &Page::unsaved)
      .function("typing", &Page::typing)
      .function("cursor", &Page::cursor);
}

}  // namespace segscope::ui
