// Handlers only run inside delay() and yield(), so every block is atomic as it stands.
#pragma once

#define ATOMIC_BLOCK(kind) for (int segscope_once = 1; segscope_once; segscope_once = 0)
