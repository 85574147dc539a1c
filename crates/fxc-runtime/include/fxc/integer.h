/* Powers and the numeric and bit intrinsics of integers. A shift may be by the whole width. */
#ifndef FXC_INTEGER_H
#define FXC_INTEGER_H

#include "base.h"

/* S is the suffix, T the type, U its unsigned twin, and W an unsigned type that is not promoted. */
#define FXC_INTEGER_INTRINSICS(S, T, U, W, BITS) \
    static inline T fxc_powi_wide_##S(T base, int64_t n) { \
        if (n < 0 && base != 1 && base != -1) return 0; \
        W result = 1, square = (W)base; \
        for (; n != 0; n /= 2, square *= square) \
            if (n % 2 != 0) result *= square; \
        return (T)result; \
    } \
    static inline T fxc_powi_##S(T base, int32_t n) { return fxc_powi_wide_##S(base, n); } \
    static inline T fxc_add_##S(T a, T b) { return (T)((W)a + (W)b); } \
    static inline T fxc_sub_##S(T a, T b) { return (T)((W)a - (W)b); } \
    static inline T fxc_mul_##S(T a, T b) { return (T)((W)a * (W)b); } \
    static inline T fxc_sign_##S(T a, T b) { return (a < 0) == (b < 0) ? a : (T)(0 - (W)a); } \
    static inline T fxc_abs_##S(T a) { return fxc_sign_##S(a, 0); } \
    static inline T fxc_dim_##S(T x, T y) { return x > y ? fxc_sub_##S(x, y) : 0; } \
    static inline T fxc_max_##S(T a, T b) { return a > b ? a : b; } \
    static inline T fxc_min_##S(T a, T b) { return a < b ? a : b; } \
    static inline T fxc_modulo_##S(T a, T p) { \
        T remainder = (T)(a % p); \
        return remainder != 0 && (remainder < 0) != (p < 0) ? (T)(remainder + p) : remainder; \
    } \
    static inline T fxc_shiftl_##S(T i, int32_t n) { \
        return (uint32_t)n < BITS ? (T)((W)i << n) : 0; \
    } \
    static inline T fxc_shiftr_##S(T i, int32_t n) { \
        return (uint32_t)n < BITS ? (T)((U)i >> n) : 0; \
    } \
    static inline T fxc_shifta_##S(T i, int32_t n) { \
        return i < 0 ? (T)~fxc_shiftr_##S((T)~i, n) : fxc_shiftr_##S(i, n); \
    } \
    static inline T fxc_ishft_##S(T i, int32_t n) { \
        return n < 0 ? fxc_shiftr_##S(i, -n) : fxc_shiftl_##S(i, n); \
    } \
    static inline T fxc_dshiftl_##S(T i, T j, int32_t n) { \
        return fxc_shiftl_##S(i, n) | fxc_shiftr_##S(j, BITS - n); \
    } \
    static inline T fxc_dshiftr_##S(T i, T j, int32_t n) { \
        return fxc_dshiftl_##S(i, j, BITS - n); \
    } \
    static inline T fxc_maskl_##S(int32_t n) { return (T)~fxc_shiftr_##S(-1, n); } \
    static inline T fxc_maskr_##S(int32_t n) { return (T)~fxc_shiftl_##S(-1, n); } \
    static inline T fxc_merge_bits_##S(T i, T j, T mask) { return (T)((i & mask) | (j & ~mask)); } \
    static inline bool fxc_btest_##S(T i, int32_t pos) { return fxc_shiftr_##S(i, pos) & 1; } \
    static inline T fxc_ibset_##S(T i, int32_t pos) { return i | fxc_shiftl_##S(1, pos); } \
    static inline T fxc_ibclr_##S(T i, int32_t pos) { return (T)(i & ~fxc_shiftl_##S(1, pos)); } \
    static inline T fxc_ibits_##S(T i, int32_t pos, int32_t length) { \
        return fxc_shiftr_##S(i, pos) & fxc_maskr_##S(length); \
    } \
    static inline T fxc_ishftc_##S(T i, int32_t shift, int32_t size) { \
        int32_t left = shift < 0 ? shift + size : shift; \
        T mask = fxc_maskr_##S(size), field = i & mask; \
        T rotated = fxc_shiftl_##S(field, left) | fxc_shiftr_##S(field, size - left); \
        return fxc_merge_bits_##S(rotated, i, mask); \
    } \
    static inline bool fxc_bge_##S(T i, T j) { return (U)i >= (U)j; } \
    static inline bool fxc_bgt_##S(T i, T j) { return (U)i > (U)j; } \
    static inline bool fxc_ble_##S(T i, T j) { return (U)i <= (U)j; } \
    static inline bool fxc_blt_##S(T i, T j) { return (U)i < (U)j; } \
    static inline int32_t fxc_popcnt_##S(T i) { \
        int32_t count = 0; \
        for (W rest = (U)i; rest != 0; rest &= rest - 1) count++; \
        return count; \
    } \
    static inline int32_t fxc_poppar_##S(T i) { return fxc_popcnt_##S(i) & 1; } \
    static inline int32_t fxc_trailz_##S(T i) { return fxc_popcnt_##S((T)(~(W)i & ((W)i - 1))); } \
    static inline int32_t fxc_leadz_##S(T i) { \
        int32_t count = BITS; \
        for (W rest = (U)i; rest != 0; rest >>= 1) count--; \
        return count; \
    }

FXC_INTEGER_INTRINSICS(i8, int8_t, uint8_t, uint32_t, 8)
FXC_INTEGER_INTRINSICS(i16, int16_t, uint16_t, uint32_t, 16)
FXC_INTEGER_INTRINSICS(i32, int32_t, uint32_t, uint32_t, 32)
FXC_INTEGER_INTRINSICS(i64, int64_t, uint64_t, uint64_t, 64)
#ifdef FXC_HAS_I128
FXC_INTEGER_INTRINSICS(i128, fxc_i128, fxc_u128, fxc_u128, 128)
#endif

static inline int32_t fxc_selected_int_kind(int32_t r) {
    return r <= 2 ? 1 : r <= 4 ? 2 : r <= 9 ? 4 : r <= 18 ? 8 : r <= 38 ? 16 : -1;
}

#endif
