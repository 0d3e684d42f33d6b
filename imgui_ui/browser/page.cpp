// The workbench on a canvas. main.ts passes it the page's events, since Emscripten's GLFW knows neither
// touch, pixel density nor the clipboard.
#include <emscripten/html5.h>
#include <imgui_impl_opengl3.h>

#include "bindings/boundary.hpp"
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

struct PageHost {
  val js;
  [[maybe_unused]] static constexpr const char* kTypeScript =
      "{ askForFile(): void; saveScript(script: string): void; copy(text: string): void }";
};

struct SharedBytes {
  val js;
  [[maybe_unused]] static constexpr const char* kTypeScript = "Uint8Array";
};

class Page final : public Platform {
 public:
  Page(PageHost host, bool mac) : host_(std::move(host.js)), workbench_(*this) {
    start_input();
    map_keys();
    ImGuiIO& io = ImGui::GetIO();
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
    set_pointer(x, y);
    workbench_.wake();
    for (int button = 0; button < 3; ++button) {
      if (io.MouseDown[button] == bit_of(buttons, button)) continue;
      // A finger arrives and presses at once, but ImGui must see it arrive first.
      lay_out();
      set_button(button, bit_of(buttons, button));
      lay_out();
    }
  }

  void wheel(float across, float down) {
    turn_wheel(across, down);
    workbench_.wake();
  }

  void modifiers(bool control, bool shift, bool alt, bool meta) { set_modifiers(control, shift, alt, meta); }

  /// Presses and releases a key, and types `typed`. The browser does the repeating.
  void strike(const std::string& name, const std::string& typed) {
    std::optional<decltype(key_code('A'))> code;
    if (name.size() == 1 && is_letter(name[0]))
      code = key_code(static_cast<char>(lower(name[0]) - 'a' + 'A'));
    for (const auto& [key, known] : kNamedKeys) {
      if (name == known) code = key_code(key);
    }
    ImGui::GetIO().AddInputCharactersUTF8(typed.c_str());
    for (const bool down : {true, false}) {
      if (code) set_key(*code, down);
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
                    std::string map, std::string rate, std::string ignored_pulses, std::string threshold) {
    const bool described = board.find('\n') != std::string::npos;
    workbench_.open_capture({.name = std::move(name),
                             .size = static_cast<std::uint64_t>(size),
                             .choice = {std::move(chip), described ? "" : board, described ? board : ""},
                             .map = std::move(map),
                             .typed = {std::move(rate), std::move(ignored_pulses), std::move(threshold)}});
  }
  /// -1 when no capture is being read.
  [[nodiscard]] double wanted_offset() const {
    const std::optional<std::uint64_t> offset = workbench_.workspace.wanted_offset();
    return offset ? static_cast<double>(*offset) : -1;
  }
  /// Room for the next piece of the capture, which feed() then takes.
  SharedBytes block() {
    return {val(emscripten::typed_memory_view(block_.size(), reinterpret_cast<Byte*>(block_.data())))};
  }
  void feed(std::size_t size) { workbench_.workspace.feed(std::string_view(block_).substr(0, size)); }

  [[nodiscard]] std::string status() const { return workbench_.workspace.status(); }
  [[nodiscard]] bool unsaved() const { return workbench_.workspace.unsaved(); }
  bool take_change() { return workbench_.workspace.take_change(); }
  [[nodiscard]] std::string script() const { return workbench_.workspace.script; }
  [[nodiscard]] std::string draft_id() const { return workbench_.workspace.draft_id; }
  void set_draft_id(std::string id) { workbench_.workspace.draft_id = std::move(id); }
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

int max_script_bytes() { return kMaxScriptBytes; }

}  // namespace

SEGSCOPE_BOUNDARY(WorkbenchCalls) {
  boundary::function<start_graphics>("startGraphics");
  boundary::function<Workbench::is_script>("isScript");
  boundary::function<max_script_bytes>("maxScriptBytes");
  boundary::Class<Page>("Page")
      .constructor<PageHost, bool>()
      .method<&Page::resize>("resize")
      .method<&Page::point>("point")
      .method<&Page::wheel>("wheel")
      .method<&Page::modifiers>("modifiers")
      .method<&Page::strike>("strike")
      .method<&Page::paste>("paste")
      .method<&Page::frame>("frame")
      .method<&Page::set_dark>("setDark")
      .method<&Page::open_script>("openScript")
      .method<&Page::open_capture>("openCapture")
      .method<&Page::wanted_offset>("wantedOffset")
      .method<&Page::block>("block")
      .method<&Page::feed>("feed")
      .method<&Page::status>("status")
      .method<&Page::unsaved>("unsaved")
      .method<&Page::take_change>("takeChange")
      .method<&Page::script>("script")
      .method<&Page::draft_id>("draftId")
      .method<&Page::set_draft_id>("setDraftId")
      .method<&Page::typing>("typing")
      .method<&Page::cursor>("cursor");
}

}  // namespace segscope::ui
