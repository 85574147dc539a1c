/* Powers, complex arithmetic, and the intrinsics of reals that the C library lacks. */
#ifndef FXC_REAL_H
#define FXC_REAL_H

#include "base.h"

/* S is the suffix, T the type, M the suffix of its libm functions, and P that of its limits. */
#define FXC_REAL_INTRINSICS(S, T, M, P) \
    static inline T fxc_square_and_multiply_##S(T base, int64_t n) { \
        T result = n % 2 != 0 ? base : 1; \
        while ((n /= 2) != 0) { \
            base *= base; \
            if (n % 2 != 0) result *= base; \
        } \
        return result; \
    } \
    static inline T fxc_powi_wide_##S(T base, int64_t n) { \
        return fxc_square_and_multiply_##S(n < 0 ? 1 / base : base, n); \
    } \
    static inline T fxc_powi_##S(T base, int32_t n) { \
        /* gfortran takes the reciprocal last only where GCC has a built-in for the type. */ \
        if (P##_MANT_DIG > 64) return fxc_powi_wide_##S(base, n); \
        T power = fxc_square_and_multiply_##S(base, n); \
        return n < 0 ? 1 / power : power; \
    } \
    static inline T fxc_sign_##S(T a, T b) { return copysign##M(a, b); } \
    static inline T fxc_dim_##S(T x, T y) { return x <= y ? 0 : x - y; } \
    static inline T fxc_max_##S(T a, T b) { return a > b || b != b ? a : b; } \
    static inline T fxc_min_##S(T a, T b) { return a < b || b != b ? a : b; } \
    static inline T fxc_modulo_##S(T a, T p) { \
        T remainder = fmod##M(a, p); \
        if (remainder == 0) return copysign##M(0, p); \
        return (remainder < 0) != (p < 0) ? remainder + p : remainder; \
    } \
    static inline int32_t fxc_exponent_##S(T x) { \
        int exponent = INT32_MAX; \
        if (isfinite(x)) frexp##M(x, &exponent); \
        return exponent; \
    } \
    static inline T fxc_scale_##S(T x, int32_t i) { return scalbn##M(x, i); } \
    static inline T fxc_set_exponent_##S(T x, int32_t i) { \
        int exponent; \
        return isfinite(x) ? scalbn##M(frexp##M(x, &exponent), i) : (T)NAN; \
    } \
    static inline T fxc_fraction_##S(T x) { return fxc_set_exponent_##S(x, 0); } \
    static inline T fxc_rrspacing_##S(T x) { \
        return fxc_set_exponent_##S(fabs##M(x), P##_MANT_DIG); \
    } \
    static inline T fxc_spacing_##S(T x) { \
        if (!isfinite(x)) return (T)NAN; \
        int exponent = fxc_exponent_##S(x) - P##_MANT_DIG; \
        return scalbn##M(1, x == 0 || exponent < P##_MIN_EXP ? P##_MIN_EXP - 1 : exponent); \
    } \
    static inline T fxc_nearest_##S(T x, T s) { \
        return nextafter##M(x, copysign##M((T)INFINITY, s)); \
    } \
    static inline T fxc_erfc_scaled_##S(T x) { \
        /* From here on the series is accurate, and the exponential would soon overflow. */ \
        if (x < (sizeof(T) == sizeof(float) ? 9 : 12)) { \
            /* The rounding error of the square would be magnified by the exponential. */ \
            T square = x * x, size = exp##M(square) * erfc##M(x); \
            return isinf(size) ? size : size + size * fma##M(x, x, -square); \
        } \
        T series = 1; \
        for (int k = 40; k >= 0; k--) series = 1 - (T)(2 * k + 1) / (2 * x * x) * series; \
        return series / sqrt##M(acos##M(-1)) / x; \
    } \
    FXC_BESSEL(S, T, j, M) \
    FXC_BESSEL(S, T, y, M)

/* Strict C11 does not declare the Bessel functions, and their names are common in Fortran, so
   they are declared only where they are called. */
#define FXC_BESSEL(S, T, F, M) \
    static inline T fxc_bessel_##F##0_##S(T x) { \
        extern T F##0##M(T); \
        return F##0##M(x); \
    } \
    static inline T fxc_bessel_##F##1_##S(T x) { \
        extern T F##1##M(T); \
        return F##1##M(x); \
    } \
    static inline T fxc_bessel_##F##n_##S(int32_t n, T x) { \
        extern T F##n##M(int, T); \
        return F##n##M(n, x); \
    }

/* C's own * and / treat infinities differently, and its division scales differently. */
#define FXC_COMPLEX_ARITHMETIC(S, T, M) \
    static inline fxc_##S fxc_cmplx_##S(T re, T im) { \
        union { \
            T parts[2]; \
            fxc_##S whole; \
        } z = {{re, im}}; \
        return z.whole; \
    } \
    static inline fxc_##S fxc_cmul_##S(fxc_##S a, fxc_##S b) { \
        T ar = creal##M(a), ai = cimag##M(a), br = creal##M(b), bi = cimag##M(b); \
        return fxc_cmplx_##S(ar * br - ai * bi, ar * bi + ai * br); \
    } \
    static inline fxc_##S fxc_cdiv_##S(fxc_##S a, fxc_##S b) { \
        T ar = creal##M(a), ai = cimag##M(a), br = creal##M(b), bi = cimag##M(b); \
        if (fabs##M(br) < fabs##M(bi)) { \
            T ratio = br / bi, divisor = br * ratio + bi; \
            return fxc_cmplx_##S((ar * ratio + ai) / divisor, (ai * ratio - ar) / divisor); \
        } \
        T ratio = bi / br, divisor = bi * ratio + br; \
        return fxc_cmplx_##S((ai * ratio + ar) / divisor, (ai - ar * ratio) / divisor); \
    } \
    static inline fxc_##S fxc_powi_wide_##S(fxc_##S base, int64_t n) { \
        fxc_##S result = 1; \
        if (n < 0) base = fxc_cdiv_##S(1, base); \
        while (n != 0) { \
            if (n % 2 != 0) result = fxc_cmul_##S(result, base); \
            if ((n /= 2) != 0) base = fxc_cmul_##S(base, base); \
        } \
        return result; \
    } \
    static inline fxc_##S fxc_powi_##S(fxc_##S base, int32_t n) { \
        return fxc_powi_wide_##S(base, n); \
    }

FXC_REAL_INTRINSICS(f32, float, f, FLT)
FXC_REAL_INTRINSICS(f64, double, , DBL)
FXC_REAL_INTRINSICS(f80, long double, l, LDBL)
FXC_COMPLEX_ARITHMETIC(c32, float, f)
FXC_COMPLEX_ARITHMETIC(c64, double, )
FXC_COMPLEX_ARITHMETIC(c80, long double, l)
#ifdef FXC_HAS_F128
#define FXC_F128_MANT_DIG __FLT128_MANT_DIG__
#define FXC_F128_MIN_EXP __FLT128_MIN_EXP__
FXC_REAL_INTRINSICS(f128, fxc_f128, f128, FXC_F128)
FXC_COMPLEX_ARITHMETIC(c128, fxc_f128, f128)
#endif

/* Pass 0 for an absent p or r. */
static inline int32_t fxc_selected_real_kind(int32_t p, int32_t r) {
    if (p > 33 || r > 4931) return -(p > 33) - 2 * (r > 4931);
    return p <= 6 && r <= 37 ? 4 : p <= 15 && r <= 307 ? 8 : p <= 18 ? 10 : 16;
}

#endif
