/* Assignment, comparison and the intrinsics of strings, each given as a pointer and a length. */
#ifndef FXC_CHARACTER_H
#define FXC_CHARACTER_H

#include "base.h"

/* GCC would warn of a substring that is outside its string unless it is empty, such as s(i:0). */
#if defined(__GNUC__) && !defined(__clang__)
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#endif

/* S is the suffix, C the type of a character, and U the type that orders characters. */
#define FXC_STRING_INTRINSICS(S, C, U) \
    static inline void fxc_assign##S(C *to, size_t length, const C *from, size_t available) { \
        size_t count = available < length ? available : length; \
        if (count > 0) memmove(to, from, count * sizeof(C)); \
        if (sizeof(C) == 1 && count < length) memset(to + count, ' ', length - count); \
        for (size_t i = count; sizeof(C) > 1 && i < length; i++) to[i] = ' '; \
    } \
    static inline int fxc_compare##S(const C *a, size_t a_length, const C *b, size_t b_length) { \
        size_t i = 0; \
        while (i < a_length && i < b_length && a[i] == b[i]) i++; \
        for (; i < a_length || i < b_length; i++) { \
            U x = i < a_length ? (U)a[i] : (U)' ', y = i < b_length ? (U)b[i] : (U)' '; \
            if (x != y) return x < y ? -1 : 1; \
        } \
        return 0; \
    } \
    static inline int32_t fxc_len_trim##S(const C *string, size_t length) { \
        static const C blanks[8] = {' ', ' ', ' ', ' ', ' ', ' ', ' ', ' '}; \
        while (length >= 8 && memcmp(string + length - 8, blanks, sizeof blanks) == 0) \
            length -= 8; \
        while (length > 0 && string[length - 1] == ' ') length--; \
        return (int32_t)length; \
    } \
    static inline int32_t fxc_index##S(const C *string, size_t length, const C *part, \
                                       size_t part_length, bool back) { \
        for (size_t i = 0; i + part_length <= length; i++) { \
            size_t at = back ? length - part_length - i : i; \
            if (fxc_compare##S(string + at, part_length, part, part_length) == 0) \
                return (int32_t)at + 1; \
        } \
        return 0; \
    } \
    static inline int32_t fxc_find_member##S(const C *string, size_t length, const C *set, \
                                             size_t set_length, bool back, bool member) { \
        for (size_t i = 0; i < length; i++) { \
            size_t at = back ? length - 1 - i : i; \
            if ((fxc_index##S(set, set_length, string + at, 1, false) != 0) == member) \
                return (int32_t)at + 1; \
        } \
        return 0; \
    } \
    static inline int32_t fxc_scan##S(const C *string, size_t length, const C *set, \
                                      size_t set_length, bool back) { \
        return fxc_find_member##S(string, length, set, set_length, back, true); \
    } \
    static inline int32_t fxc_verify##S(const C *string, size_t length, const C *set, \
                                        size_t set_length, bool back) { \
        return fxc_find_member##S(string, length, set, set_length, back, false); \
    } \
    static inline void fxc_adjustl##S(C *to, size_t room, const C *string, size_t length) { \
        size_t blanks = 0; \
        while (blanks < length && string[blanks] == ' ') blanks++; \
        fxc_assign##S(to, room, string + blanks, length - blanks); \
    } \
    static inline void fxc_adjustr##S(C *to, size_t room, const C *string, size_t length) { \
        size_t kept = (size_t)fxc_len_trim##S(string, length); \
        fxc_assign##S(to + (room - kept), kept, string, kept); \
        fxc_assign##S(to, room - kept, string, 0); \
    } \
    static inline void fxc_repeat##S(C *to, size_t room, const C *string, size_t length) { \
        for (size_t at = 0; length > 0 && length <= room - at; at += length) \
            fxc_assign##S(to + at, length, string, length); \
    }

FXC_STRING_INTRINSICS(, char, unsigned char)
FXC_STRING_INTRINSICS(_u32, uint32_t, uint32_t)
#if defined(__GNUC__) && !defined(__clang__)
#pragma GCC diagnostic pop
#endif

static inline void fxc_convert_u32(uint32_t *to, size_t room, const char *from, size_t length) {
    for (size_t i = 0; i < room && i < length; i++) to[i] = (unsigned char)from[i];
}

static inline void fxc_convert(char *to, size_t room, const uint32_t *from, size_t length) {
    for (size_t i = 0; i < room && i < length; i++) to[i] = (char)from[i];
}

static inline char fxc_upper(char c) { return c >= 'a' && c <= 'z' ? (char)(c - 'a' + 'A') : c; }

/* Whether a string is this upper-case word, where case and trailing blanks mean nothing. */
static inline bool fxc_is_keyword(const char *string, size_t length, const char *word) {
    size_t at = 0;
    while (at < length && word[at] != 0 && fxc_upper(string[at]) == word[at]) at++;
    return word[at] == 0 && at == (size_t)fxc_len_trim(string, length);
}

static inline int32_t fxc_selected_char_kind(const char *name, size_t length) {
    if (fxc_is_keyword(name, length, "ASCII") || fxc_is_keyword(name, length, "DEFAULT")) return 1;
    return fxc_is_keyword(name, length, "ISO_10646") ? 4 : -1;
}

#endif
