// Printable is declared with Print.
#pragma once

#include "Print.h"
