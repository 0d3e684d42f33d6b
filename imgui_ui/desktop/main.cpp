// The workbench in a GLFW window.
#include <GLFW/glfw3.h>
#include <imgui_impl_glfw.h>
#include <imgui_impl_opengl3.h>

#include <CLI/CLI.hpp>
#include <fstream>

#include "desktop/drafts.hpp"
#include "desktop/file_dialog.hpp"
#include "workbench.hpp"

namespace segscope::ui {
namespace {

constexpr int kWidth = 1440;
constexpr int kHeight = 900;
constexpr double kIdleWait = 1.0 / 60;
constexpr double kReadingPerFrame = 0.02;

/// A byte past the limit is enough for the script reader to refuse it.
std::string read_text(std::istream& file) {
  std::string text(kMaxScriptBytes + 1, '\0');
  text.resize(file.read(text.data(), std::ssize(text)).gcount());
  return text;
}

class Desktop final : public Platform {
 public:
  explicit Desktop(GLFWwindow* window) : window_(window), workbench_(*this) {
    glfwSetWindowUserPointer(window, this);
    ImGui_ImplGlfw_InitForOpenGL(window, false);
    ImGui_ImplOpenGL3_Init("#version 150");
    start_input();
    listen();
  }

  void open(const std::filesystem::path& path, CaptureSettings settings = {}) {
    std::error_code error;
    settings.size = std::filesystem::file_size(path, error);
    settings.name = path.filename().string();
    std::ifstream file(path, std::ios::binary);
    if (error || !file) return dialog_.complain(format("Cannot read {}", {settings.name}));
    if (Workbench::is_script(settings.name)) return workbench_.open_script(settings.name, read_text(file));
    capture_ = std::move(file);
    workbench_.open_capture(std::move(settings));
  }

  void open_latest_draft() {
    const std::optional<std::filesystem::path> path = latest_draft();
    if (!path) return;
    std::ifstream file(*path, std::ios::binary);
    workbench_.open_script("draft", read_text(file));
    workbench_.workspace.draft_id = path->stem().string();
  }

  void run() {
    for (double last = glfwGetTime(); glfwWindowShouldClose(window_) == 0;) {
      read_capture();
      const double now = glfwGetTime();
      const bool changed = workbench_.update(now - last);
      last = now;
      if (changed) present();
      workbench_.workspace.wanted_offset() ? glfwPollEvents()
                                           : glfwWaitEventsTimeout(changed ? 0.001 : kIdleWait);
    }
  }

 private:
  static Desktop& of(GLFWwindow* window) { return *static_cast<Desktop*>(glfwGetWindowUserPointer(window)); }

  void ask_for_file() override { dialog_.open(false); }
  void save_script(const std::string& /*script*/) override { dialog_.open(true); }

  /// An unsaved script opens a dialog. A second request, while that is open, closes the window.
  void ask_to_quit() {
    const bool quits = warned_ || !workbench_.workspace.unsaved();
    glfwSetWindowShouldClose(window_, quits ? GLFW_TRUE : GLFW_FALSE);
    if (quits) return;
    dialog_.open(true);
    dialog_.complain(draft_lost_ ? "An edit is unsaved. Quit again to drop it."
                                 : "An edit is only a draft. Quit again to leave it so.");
    warned_ = true;
    workbench_.wake();
  }

  void listen() {
    glfwSetWindowCloseCallback(window_, [](GLFWwindow* window) { of(window).ask_to_quit(); });
    glfwSetKeyCallback(window_, [](GLFWwindow* window, int key, int code, int action, int mods) {
      ImGui_ImplGlfw_KeyCallback(window, key, code, action, mods);
      of(window).take_input();
    });
    glfwSetCharCallback(window_, [](GLFWwindow* window, unsigned character) {
      ImGui_ImplGlfw_CharCallback(window, character);
      of(window).take_input();
    });
    glfwSetMouseButtonCallback(window_, [](GLFWwindow* window, int button, int action, int mods) {
      of(window).take_input();
      ImGui_ImplGlfw_MouseButtonCallback(window, button, action, mods);
      of(window).take_input();
    });
    glfwSetScrollCallback(window_, [](GLFWwindow* window, double across, double down) {
      ImGui_ImplGlfw_ScrollCallback(window, across, down);
      of(window).workbench_.wake();
    });
    glfwSetCursorPosCallback(window_, [](GLFWwindow* window, double x, double y) {
      of(window).pointer_ = {static_cast<float>(x), static_cast<float>(y)};
      of(window).workbench_.wake();
    });
    glfwSetWindowFocusCallback(window_, ImGui_ImplGlfw_WindowFocusCallback);
    glfwSetWindowRefreshCallback(window_, [](GLFWwindow* window) { of(window).workbench_.wake(); });
    glfwSetDropCallback(
        window_, [](GLFWwindow* window, int /*count*/, const char** paths) { of(window).open(paths[0]); });
  }

  void read_capture() {
    Workspace& workspace = workbench_.workspace;
    for (const double until = glfwGetTime() + kReadingPerFrame;
         workspace.wanted_offset() && glfwGetTime() < until;) {
      capture_.clear();
      capture_.seekg(static_cast<std::streamoff>(*workspace.wanted_offset()))
          .read(block_.data(), std::ssize(block_));
      workspace.feed(std::string_view(block_).substr(0, capture_.gcount()));
    }
  }

  /// ImGui 1.86 sees only the state of the keys at each frame, so each event gets a frame of its own.
  void take_input() {
    lay_out();
    workbench_.wake();
  }

  void lay_out() {
    float density = 1;
    glfwGetWindowContentScale(window_, &density, nullptr);
    if (density != density_) {
      load_fonts(density_ = density);
      ImGui_ImplOpenGL3_DestroyDeviceObjects();
    }
    ImGui_ImplOpenGL3_NewFrame();
    ImGui_ImplGlfw_NewFrame();
    // Window coordinates are device pixels on X11 and Windows, and points on a Mac.
    ImGuiIO& io = ImGui::GetIO();
    const float to_units = io.DisplayFramebufferScale.x / density;
    io.DisplaySize = {io.DisplaySize.x * to_units, io.DisplaySize.y * to_units};
    io.DisplayFramebufferScale = {density, density};
    set_pointer(pointer_.x * to_units, pointer_.y * to_units);
    io.DeltaTime = std::max(io.DeltaTime, 1e-6F);
    ImGui::NewFrame();
    workbench_.draw();
    if (workbench_.workspace.take_change()) draft_lost_ = !save_draft(workbench_.workspace);
    if (const std::optional<std::filesystem::path> path = dialog_.draw())
      dialog_.saving() ? save(*path) : open(*path);
    warned_ = warned_ && dialog_.shown();
    if (command_held() && pressed('Q', /*repeat=*/false)) ask_to_quit();
    ImGui::Render();
  }

  void save(const std::filesystem::path& path) {
    if (!(std::ofstream(path, std::ios::binary) << workbench_.workspace.script << std::flush))
      return dialog_.complain(format("Cannot write {}", {path.filename().string()}));
    workbench_.workspace.mark_saved();
  }

  void present() {
    lay_out();
    ImGui_ImplOpenGL3_RenderDrawData(ImGui::GetDrawData());
    glfwSwapBuffers(window_);
    const std::string title = workbench_.workspace.status() + " — Segscope";
    if (title != title_) glfwSetWindowTitle(window_, (title_ = title).c_str());
  }

  GLFWwindow* window_;
  Workbench workbench_;
  FileDialog dialog_;
  std::ifstream capture_;
  std::string block_ = std::string(Replay::kBlock, '\0');
  std::string title_;
  ImVec2 pointer_{-1, -1};
  float density_ = 0;
  bool warned_ = false;
  bool draft_lost_ = false;
};

GLFWwindow* create_window() {
  glfwSetErrorCallback(
      [](int /*code*/, const char* words) { std::fprintf(stderr, "segscope-workbench: %s\n", words); });
  if (glfwInit() == 0) return nullptr;
  glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 3);
  glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, 2);
  glfwWindowHint(GLFW_OPENGL_PROFILE, GLFW_OPENGL_CORE_PROFILE);
  glfwWindowHint(GLFW_OPENGL_FORWARD_COMPAT, GLFW_TRUE);
  glfwWindowHint(GLFW_SCALE_TO_MONITOR, GLFW_TRUE);
  GLFWwindow* window = glfwCreateWindow(kWidth, kHeight, "Segscope", nullptr, nullptr);
  if (window == nullptr) return nullptr;
  glfwMakeContextCurrent(window);
  glfwSwapInterval(1);
  return window;
}

int run(int count, char** words) {
  CLI::App app("Segscope's workbench, for scripts and logic-analyser captures", "segscope-workbench");
  std::string path;
  CaptureSettings settings;
  app.add_option("FILE", path, "A script (.seg) or a capture")->check(CLI::ExistingFile);
  app.add_option("--chip", settings.choice.chip, "The chip in the capture; otherwise the one that fits best");
  app.add_option("--board", settings.choice.board, "A built-in board's name, or a board file");
  app.add_option("--map", settings.map, "The channel of each line, such as STB=D0,CLK=D1,DIO=D2");
  app.add_option("--rate", settings.typed.rate, "The sample rate, such as 8MHz, in place of the file's");
  CLI11_PARSE(app, count, words);
  if (std::filesystem::is_regular_file(settings.choice.board)) {
    std::ifstream file(std::exchange(settings.choice.board, {}), std::ios::binary);
    settings.choice.board_text = read_text(file);
  }

  GLFWwindow* window = create_window();
  if (window == nullptr) {
    std::fputs("segscope-workbench: it needs a display with OpenGL 3.2. `segscope replay` needs neither.\n",
               stderr);
    return 2;
  }
  ImGui::CreateContext();
  Desktop desktop(window);
  path.empty() ? desktop.open_latest_draft() : desktop.open(path, settings);
  desktop.run();
  ImGui_ImplOpenGL3_Shutdown();
  ImGui_ImplGlfw_Shutdown();
  ImGui::DestroyContext();
  glfwTerminate();
  return 0;
}

}  // namespace
}  // namespace segscope::ui

int main(int count, char** words) {
  try {
    return segscope::ui::run(count, words);
  } catch (const std::exception& error) {
    std::fprintf(stderr, "segscope-workbench: %s\n", error.what());
    return 2;
  }
}
