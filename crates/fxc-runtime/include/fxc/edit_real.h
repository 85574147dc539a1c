/* Output editing of reals: F, E, D, EN, ES and G. */
#ifndef FXC_EDIT_REAL_H
#define FXC_EDIT_REAL_H

#include "format.h"

/* The descriptor that shows every value of a kind exactly. */
static inline fxc_edit fxc_full_precision(int kind) {
    switch (kind) {
    case 4: return (fxc_edit){'G', 0, 1, 16, 9, 2, 0};
    case 8: return (fxc_edit){'G', 0, 1, 25, 17, 3, 0};
    case 10: return (fxc_edit){'G', 0, 1, 30, 21, 4, 0};
    default: return (fxc_edit){'G', 0, 1, 45, 36, 4, 0};
    }
}

/* The number 0.digits * 10**exponent. The digits have no leading or trailing zero, so zero has
 * none. */
typedef struct {
    bool negative;
    char *digits;
    int length, exponent;
    int kind; /* of the real that it came from */
} fxc_decimal;

static inline void fxc_trim_decimal(fxc_decimal *number) {
    while (number->length > 0 && number->digits[number->length - 1] == '0') number->length--;
    if (number->length == 0) number->exponent = 0;
}

/* The exact digits of a finite value, which the caller frees. */
static inline fxc_decimal fxc_to_decimal(fxc_widest_real value, int kind) {
    /* Each binary place adds at most 0.7 of a significant digit. */
    int binary_exponent;
    frexpl((long double)value, &binary_exponent);
    if (value != 0 && ((long double)value == 0 || isinf((long double)value)))
        binary_exponent = 16500;
    int precision = 7 * kind + 4 + abs(binary_exponent) * 7 / 10;
    size_t size = (size_t)precision + 16;
    char *text = fxc_resize(NULL, size);
#ifdef FXC_HAS_F128
    extern int strfromf128(char *, size_t, const char *, fxc_f128);
    char conversion[16];
    snprintf(conversion, sizeof conversion, "%%.%de", precision);
    strfromf128(text, size, conversion, value);
#else
    snprintf(text, size, "%.*Le", precision, value);
#endif
    fxc_decimal number = {text[0] == '-', text, 0, 0, kind};
    const char *next = text;
    for (; *next != 'e'; next++)
        if (*next >= '0' && *next <= '9') text[number.length++] = *next;
    number.exponent = atoi(next + 1) + 1;
    fxc_trim_decimal(&number);
    return number;
}

static inline char fxc_digit(const fxc_decimal *number, int index) {
    return index >= 0 && index < number->length ? number->digits[index] : '0';
}

/* Keeps `count` significant digits. A count below one rounds at a place above the first. */
static inline void fxc_round_decimal(fxc_decimal *number, int count, char mode) {
    if (count >= number->length || number->length == 0) return;
    char next = fxc_digit(number, count);
    bool away = next >= '5';
    if (fxc_is_one_of(mode, "UDZ"))
        away = mode == (number->negative ? 'D' : 'U');
    else if (mode != 'C' && next == '5' && count + 1 == number->length)
        away = fxc_digit(number, count - 1) % 2 == 1;
    number->length = count > 0 ? count : 0;
    if (away) {
        while (number->length > 0 && number->digits[number->length - 1] == '9') number->length--;
        if (number->length > 0) {
            number->digits[number->length - 1]++;
        } else {
            number->digits[number->length++] = '1';
            number->exponent += count < 0 ? 1 - count : 1;
        }
    }
    fxc_trim_decimal(number);
}

/* Writes the sign and the digits with the point after `before` of them, and a zero before the point
   if it is needed or there is room. Gives the `suffix` characters that follow, or NULL. */
static inline char *fxc_lay_out(fxc_io *io, const fxc_decimal *number, fxc_edit edit, int before,
                                int after, int suffix) {
    char sign = number->negative ? '-' : io->plus ? '+' : 0;
    int length = (sign != 0) + (before > 0 ? before : 0) + 1 + after + suffix;
    int room =
        edit.width > 0 || edit.letter == 'F' ? edit.width : fxc_full_precision(number->kind).width;
    bool zero = before <= 0 && (room > length || after == 0);
    char *field = fxc_justify(io, (size_t)(length + zero), (size_t)edit.width);
    if (!field) return NULL;
    if (sign) *field++ = sign;
    if (zero) *field++ = '0';
    for (int i = 0; i < before; i++) *field++ = fxc_digit(number, i);
    *field++ = io->decimal;
    for (int i = 0; i < after; i++) *field++ = fxc_digit(number, before + i);
    return field;
}

/* Gives whether the number fitted. */
static inline bool fxc_write_fixed(fxc_io *io, fxc_decimal *number, fxc_edit edit, int scale) {
    if (number->length > 0) number->exponent += scale;
    fxc_round_decimal(number, number->exponent + edit.digits, io->round);
    return fxc_lay_out(io, number, edit, number->exponent, edit.digits, 0) != NULL;
}

static inline void fxc_write_with_exponent(fxc_io *io, const fxc_decimal *number, fxc_edit edit,
                                           int before, int after) {
    int exponent = number->length > 0 ? number->exponent - before : 0;
    int needed = snprintf(NULL, 0, "%d", abs(exponent)), digits = edit.exponent;
    bool has_letter = digits >= 0 || edit.width == 0 || needed != 3;
    if (digits <= 0) digits = digits == 0 || edit.width == 0 || needed == 3 ? needed : 2;
    if (edit.width == 0 && exponent == 0) {
        fxc_lay_out(io, number, edit, before, after, 0);
    } else if (digits < needed) {
        fxc_justify(io, SIZE_MAX, edit.width > 0 ? (size_t)edit.width : 1);
    } else {
        char *field = fxc_lay_out(io, number, edit, before, after, has_letter + 1 + digits);
        if (!field) return;
        if (has_letter) *field++ = edit.letter == 'D' ? 'D' : 'E';
        *field = exponent < 0 ? '-' : '+';
        for (int rest = abs(exponent); digits > 0; rest /= 10)
            field[digits--] = (char)('0' + rest % 10);
    }
}

static inline int fxc_engineering_digits(const fxc_decimal *number) {
    return ((number->exponent - 1) % 3 + 3) % 3 + 1;
}

static inline void fxc_write_exponential(fxc_io *io, fxc_decimal *number, fxc_edit edit,
                                         int scale) {
    int before = scale, after = edit.digits;
    if (edit.second != 0)
        before = edit.second == 'N' ? fxc_engineering_digits(number) : 1;
    else if (after == 0 && scale == 0)
        fxc_io_error(io, FXC_BAD_FORMAT,
                     "Precision not greater than zero in format specifier 'E' or 'D'");
    else if (scale <= -after || scale >= after + 2)
        fxc_io_error(io, FXC_BAD_FORMAT,
                     "Scale factor out of range in format specifier 'E' or 'D'");
    else if (scale > 0)
        after -= scale - 1;
    fxc_round_decimal(number, before + after, io->round);
    if (edit.second == 'N') before = number->length > 0 ? fxc_engineering_digits(number) : 1;
    fxc_write_with_exponent(io, number, edit, before, after);
}

static inline fxc_widest_real fxc_in_kind(fxc_widest_real x, int kind) {
    if (kind == 4) return (float)x;
    if (kind == 8) return (double)x;
    return kind == 10 ? (fxc_widest_real)(long double)x : x;
}

/* How many digits G puts before the point, or -1 if it uses an exponent. When rounding to nearest,
   the bounds are computed in the value's own precision because gfortran's are, and that decides
   the values next to one. */
static inline int fxc_digits_before_point(fxc_widest_real value, int kind, int digits, char round) {
    if (digits == 0 || value == 0) return digits > 0 ? 1 : -1;
    if (fxc_is_one_of(round, "UDZ")) {
        fxc_decimal number = fxc_to_decimal(value, kind);
        fxc_round_decimal(&number, digits, round);
        free(number.digits);
        return number.exponent >= 0 && number.exponent <= digits ? number.exponent : -1;
    }
    fxc_widest_real size = value < 0 ? -value : value, limit = 1, power = 1;
    for (int i = 0; i < digits; i++) limit = fxc_in_kind(limit * 10, kind);
    fxc_widest_real shrink = fxc_in_kind(1 - fxc_in_kind(0.5 / limit, kind), kind);
    if (size < fxc_in_kind(0.1 * shrink, kind) || 0.5 >= fxc_in_kind(limit - size, kind)) return -1;
    int before = 0;
    for (; before < digits && size >= fxc_in_kind(power * shrink, kind); before++)
        power = fxc_in_kind(power * 10, kind);
    return before;
}

/* Writes the form of G that has no exponent, and blanks in its place. */
static inline void fxc_write_general(fxc_io *io, fxc_decimal *number, fxc_edit edit, int before) {
    int blanks = edit.exponent > 0 ? edit.exponent + 2 : 4;
    if (blanks >= edit.width) blanks = edit.width > 0 ? edit.width - 1 : 0;
    edit.width -= blanks;
    edit.digits -= before;
    bool fitted = fxc_write_fixed(io, number, edit, 0);
    char *field = fxc_field(io, (size_t)blanks);
    if (field && !fitted) memset(field, '*', (size_t)blanks);
}

static inline const char *fxc_infinity_text(bool negative, bool plus, int width) {
    if (negative) return width > 8 ? "-Infinity" : "-Inf";
    if (plus && (width == 0 || width > 3)) return width > 8 ? "+Infinity" : "+Inf";
    return width > 7 ? "Infinity" : "Inf";
}

/* A `listed` value counts the digit before the point among its significant digits. */
static inline void fxc_write_real(fxc_io *io, fxc_widest_real value, int kind, fxc_edit edit,
                                  bool listed) {
    if (!isfinite(value)) {
        const char *text =
            value != value ? "NaN" : fxc_infinity_text(value < 0, io->plus, edit.width);
        fxc_write_justified(io, text, (size_t)edit.width);
        return;
    }
    if (edit.digits < 0 || (edit.digits == 0 && edit.width == 0 && edit.letter != 'F'))
        edit.digits = fxc_full_precision(kind).digits;
    fxc_decimal number = fxc_to_decimal(value, kind);
    int before =
        edit.letter == 'G' ? fxc_digits_before_point(value, kind, edit.digits, io->round) : -1;
    if (edit.letter == 'F') {
        fxc_write_fixed(io, &number, edit, io->scale);
    } else if (before >= 0) {
        fxc_write_general(io, &number, edit, before);
    } else {
        edit.digits -= listed;
        fxc_write_exponential(io, &number, edit, io->scale);
    }
    free(number.digits);
}

#endif
