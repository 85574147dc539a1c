/* What Fortran translated to C by fxc calls. Include it before any other header; link with -lm. */
#ifndef FXC_RUNTIME_H
#define FXC_RUNTIME_H

#include "fxc/base.h"
#include "fxc/integer.h"
#include "fxc/real.h"
#include "fxc/character.h"
#include "fxc/program.h"
#include "fxc/memory.h"
#include "fxc/system.h"
#include "fxc/write.h"

#endif
