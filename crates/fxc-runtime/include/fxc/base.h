/* The standard headers, and a C type for each Fortran kind that the compiler has. */
#ifndef FXC_BASE_H
#define FXC_BASE_H

#ifndef __STDC_WANT_IEC_60559_TYPES_EXT__
#define __STDC_WANT_IEC_60559_TYPES_EXT__ 1
#endif

#include <complex.h>
#include <float.h>
#include <math.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

/* These macros have names that Fortran programs use. */
#undef I
#undef complex

#ifdef __GNUC__
/* A variable that all translation units share, though each of them defines it. */
#define FXC_SHARED __attribute__((weak))
#define FXC_EXTENSION __extension__
#else
#define FXC_SHARED static
#define FXC_EXTENSION
#endif

#ifdef __SIZEOF_INT128__
#define FXC_HAS_I128 1
FXC_EXTENSION typedef __int128 fxc_i128;
FXC_EXTENSION typedef unsigned __int128 fxc_u128;
typedef fxc_i128 fxc_widest_int;
typedef fxc_u128 fxc_widest_unsigned;
#else
typedef int64_t fxc_widest_int;
typedef uint64_t fxc_widest_unsigned;
#endif

typedef float _Complex fxc_c32;
typedef double _Complex fxc_c64;
typedef long double _Complex fxc_c80;

#if defined(__FLT128_MANT_DIG__) && defined(__HAVE_FLOAT128) && __HAVE_FLOAT128
#define FXC_HAS_F128 1
FXC_EXTENSION typedef _Float128 fxc_f128;
FXC_EXTENSION typedef _Float128 _Complex fxc_c128;
typedef fxc_f128 fxc_widest_real;
#else
typedef long double fxc_widest_real;
#endif

#endif
