// Keys and the pointer, for both kinds of Dear ImGui: up to 1.86 it reads their state at each frame, and
// since 1.87 it takes a queue of events. A `char` key is a capital letter.
#pragma once

#include <imgui.h>

namespace segscope::ui {

#if IMGUI_VERSION_NUM >= 18700

inline ImGuiKey key_code(char letter) { return static_cast<ImGuiKey>(ImGuiKey_A + (letter - 'A')); }
inline ImGuiKey key_code(ImGuiKey key) { return key; }

/// The platforms give each event a frame of its own, so ImGui need not delay any event.
inline void start_input() { ImGui::GetIO().ConfigInputTrickleEventQueue = false; }
inline void map_keys() {}

inline void set_key(ImGuiKey code, bool down) { ImGui::GetIO().AddKeyEvent(code, down); }
inline void set_pointer(float x, float y) { ImGui::GetIO().AddMousePosEvent(x, y); }
inline void set_button(int button, bool down) { ImGui::GetIO().AddMouseButtonEvent(button, down); }
inline void turn_wheel(float across, float down) { ImGui::GetIO().AddMouseWheelEvent(across, down); }
inline void set_modifiers(bool control, bool shift, bool alt, bool meta) {
  set_key(ImGuiMod_Ctrl, control);
  set_key(ImGuiMod_Shift, shift);
  set_key(ImGuiMod_Alt, alt);
  set_key(ImGuiMod_Super, meta);
}

#else

/// A key's code is its place in `KeysDown`. GLFW puts a letter at its ASCII code.
inline int key_code(char letter) { return letter; }
inline int key_code(ImGuiKey key) { return ImGui::GetKeyIndex(key); }
inline int key_code(ImGuiKey_ key) { return ImGui::GetKeyIndex(key); }

inline void start_input() {}
/// For a platform that has no key codes of its own.
inline void map_keys() {
  constexpr int kFirstNamedKey = 256;
  ImGuiIO& io = ImGui::GetIO();
  for (int key = 0; key < ImGuiKey_A; ++key) io.KeyMap[key] = kFirstNamedKey + key;
  for (int key = ImGuiKey_A; key <= ImGuiKey_Z; ++key) io.KeyMap[key] = key_code("ACVXYZ"[key - ImGuiKey_A]);
}

inline void set_key(int code, bool down) { ImGui::GetIO().KeysDown[code] = down; }
inline void set_pointer(float x, float y) { ImGui::GetIO().MousePos = {x, y}; }
inline void set_button(int button, bool down) { ImGui::GetIO().MouseDown[button] = down; }
inline void turn_wheel(float across, float down) {
  ImGui::GetIO().MouseWheelH += across;
  ImGui::GetIO().MouseWheel += down;
}
inline void set_modifiers(bool control, bool shift, bool alt, bool meta) {
  ImGuiIO& io = ImGui::GetIO();
  io.KeyCtrl = control;
  io.KeyShift = shift;
  io.KeyAlt = alt;
  io.KeySuper = meta;
}

#endif

/// `key` is a capital letter or an `ImGuiKey_…`.
bool pressed(auto key, bool repeat = true) { return ImGui::IsKeyPressed(key_code(key), repeat); }
/// Gives the keyboard to the next item. ImGui 1.90.1 finds that item only if its window has the focus.
inline void focus_next_item() {
  if constexpr (IMGUI_VERSION_NUM >= 19000) ImGui::SetWindowFocus();
  ImGui::SetKeyboardFocusHere();
}
/// Ctrl, or Command on a Mac.
inline bool command_held() { return ImGui::GetIO().KeyCtrl || ImGui::GetIO().KeySuper; }

}  // namespace segscope::ui
