/* The standard headers, and a C type for each Fortran kind that the compiler has. */
#ifndef FXC_BASE_H
#define FXC_BASE_H

#ifndef __STDC_WANT_IEC_60559_TYPES_EXT__
#define __STDC_WANT_IEC_60559_TYPES_EXT__ 1
#endif

/* No two operations may be fused. GCC ignores the standard pragma, and has one of its own. */
#if defined(__GNUC__) && !defined(__clang__)
#pragma GCC optimize("fp-contract=off")
#if __GNUC__ < 14
/* GCC 11 and 12 drop the rounding from (double)(float)x when they pair two of them in a vector. */
#pragma GCC optimize("no-tree-slp-vectorize")
/* GCC 12 stores only half of a complex constant in z[i] if z[0] is assigned next. */
#pragma GCC optimize("no-tree-dse")
#endif
#if defined(__OPTIMIZE__) && !defined(__OPTIMIZE_SIZE__)
/* At -O2 GCC would leave loops of unknown length scalar. Vectors give the same bits. */
#pragma GCC optimize("vect-cost-model=dynamic")
#endif
#ifdef FXC_NO_STRICT_ALIASING
#pragma GCC optimize("no-strict-aliasing")
#endif
#else
#pragma STDC FP_CONTRACT OFF
#endif

/* These would be about the logic of the Fortran, which is translated as it is written, or about
   paths that a valid program does not take, such as one on which a length is negative. */
#if defined(__GNUC__) && !defined(__clang__)
#pragma GCC diagnostic ignored "-Wpragmas"
#pragma GCC diagnostic ignored "-Waggressive-loop-optimizations"
#pragma GCC diagnostic ignored "-Wstringop-overflow"
#pragma GCC diagnostic ignored "-Wstringop-overread"
#endif
#ifdef __GNUC__
#pragma GCC diagnostic ignored "-Warray-bounds"
#pragma GCC diagnostic ignored "-Wdiv-by-zero"
#pragma GCC diagnostic ignored "-Winfinite-recursion"
#pragma GCC diagnostic ignored "-Wtautological-compare"
#pragma GCC diagnostic ignored "-Wtype-limits"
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
/* A COMMON block with no initial values, which the linker makes as large as any file needs. */
#define FXC_COMMON __attribute__((common))
#define FXC_HELPER static inline __attribute__((unused))
/* A type through which storage of any other type may be used, at any address. */
#define FXC_ANY __attribute__((may_alias, aligned(1)))
/* The linker's name for something whose C name had to differ. */
#define FXC_SYMBOL(name) __asm__(FXC_QUOTE_EXPANDED(__USER_LABEL_PREFIX__) name)
#define FXC_QUOTE_EXPANDED(text) FXC_QUOTE(text)
#define FXC_QUOTE(text) #text
#else
#define FXC_SHARED static
#define FXC_EXTENSION
#define FXC_COMMON
#define FXC_HELPER static inline
#define FXC_ANY
#endif

/* A procedure of a library, which a program may define for itself. */
#ifndef FXC_REPLACEABLE
#if defined(__GNUC__) && !defined(_WIN32)
#define FXC_REPLACEABLE __attribute__((weak))
#else
#define FXC_REPLACEABLE
#endif
#endif

/* Some C libraries define these only for GCC. */
#ifndef CMPLX
#define CMPLXF(re, im) __builtin_complex((float)(re), (float)(im))
#define CMPLX(re, im) __builtin_complex((double)(re), (double)(im))
#define CMPLXL(re, im) __builtin_complex((long double)(re), (long double)(im))
#endif

/* A logical is 0 or 1. */
typedef int8_t fxc_l8;
typedef int16_t fxc_l16;
typedef int32_t fxc_logical;
typedef int64_t fxc_l64;

#ifdef __SIZEOF_INT128__
#define FXC_HAS_I128 1
FXC_EXTENSION typedef __int128 fxc_i128;
FXC_EXTENSION typedef unsigned __int128 fxc_u128;
#define FXC_I128(high, low) ((fxc_i128)((fxc_u128)(high) << 64 | (low)))
typedef fxc_i128 fxc_l128;
typedef fxc_i128 FXC_ANY fxc_any_i128, fxc_any_l128;
typedef fxc_i128 fxc_widest_int;
typedef fxc_u128 fxc_widest_unsigned;
#else
typedef int64_t fxc_widest_int;
typedef uint64_t fxc_widest_unsigned;
#endif

typedef float _Complex fxc_c32;
typedef double _Complex fxc_c64;
typedef long double _Complex fxc_c80;

typedef char fxc_any_char;
typedef uint32_t FXC_ANY fxc_any_u32;
typedef int8_t FXC_ANY fxc_any_i8, fxc_any_l8;
typedef int16_t FXC_ANY fxc_any_i16, fxc_any_l16;
typedef int32_t FXC_ANY fxc_any_i32, fxc_any_l32;
typedef int64_t FXC_ANY fxc_any_i64, fxc_any_l64;
typedef float FXC_ANY fxc_any_f32;
typedef double FXC_ANY fxc_any_f64;
typedef long double FXC_ANY fxc_any_f80;
typedef fxc_c32 FXC_ANY fxc_any_c32;
typedef fxc_c64 FXC_ANY fxc_any_c64;
typedef fxc_c80 FXC_ANY fxc_any_c80;

#if defined(__FLT128_MANT_DIG__) && defined(__HAVE_FLOAT128) && __HAVE_FLOAT128
#define FXC_HAS_F128 1
FXC_EXTENSION typedef _Float128 fxc_f128;
FXC_EXTENSION typedef _Float128 _Complex fxc_c128;
#define FXC_F128(digits) (FXC_EXTENSION digits##f128)
typedef fxc_f128 FXC_ANY fxc_any_f128;
typedef fxc_c128 FXC_ANY fxc_any_c128;
typedef fxc_f128 fxc_widest_real;
#else
typedef long double fxc_widest_real;
#endif

#endif
