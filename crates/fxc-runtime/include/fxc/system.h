/* Clocks, random numbers, the command line and environment variables. */
#ifndef FXC_SYSTEM_H
#define FXC_SYSTEM_H

#include "character.h"
#include "program.h"

static inline double fxc_cpu_time(void) { return (double)clock() / CLOCKS_PER_SEC; }

static inline int64_t fxc_nanoseconds(void) {
    struct timespec now = {0, 0};
    timespec_get(&now, TIME_UTC);
    return (int64_t)now.tv_sec * 1000000000 + now.tv_nsec;
}

/* COUNT, COUNT_RATE and COUNT_MAX of SYSTEM_CLOCK, for arguments of this kind. */
static inline int64_t fxc_system_clock(int32_t kind) {
    if (kind < 4) return kind == 1 ? -INT8_MAX : -INT16_MAX;
    return kind == 4 ? fxc_nanoseconds() / 1000000 & INT32_MAX : fxc_nanoseconds();
}
static inline int64_t fxc_clock_rate(int32_t kind) {
    return kind < 4 ? 0 : kind == 4 ? 1000 : 1000000000;
}
static inline int64_t fxc_clock_max(int32_t kind) {
    return kind < 4 ? 0 : kind == 4 ? INT32_MAX : INT64_MAX;
}

/* DATE_AND_TIME, in UTC. */
static inline void fxc_date_and_time(char *date, size_t date_length, char *time_of_day,
                                     size_t time_length, char *zone, size_t zone_length,
                                     int32_t *values, size_t count) {
    int64_t now = fxc_nanoseconds();
    time_t seconds = (time_t)(now / 1000000000);
    int millisecond = (int)(now / 1000000 % 1000);
    struct tm t = *gmtime(&seconds);
    int32_t all[8] = {t.tm_year + 1900, t.tm_mon + 1, t.tm_mday, 0,
                      t.tm_hour,        t.tm_min,     t.tm_sec,  millisecond};
    for (size_t i = 0; i < count && i < 8; i++) values[i] = all[i];
    char text[64];
    size_t length = strftime(text, 32, "%Y%m%d%H%M%S", &t);
    snprintf(text + length, 32, ".%03d", millisecond);
    fxc_assign(date, date_length, text, 8);
    fxc_assign(time_of_day, time_length, text + 8, 10);
    fxc_assign(zone, zone_length, "+0000", 5);
}

#define FXC_RANDOM_SEED_SIZE 8

/* The state of the xoshiro256** generator, or zeros before it is seeded. */
FXC_SHARED uint64_t fxc_random_state[4];

/* What gfortran mixes into a seed; with the same bits, a seed gives the same numbers. */
static inline uint64_t fxc_random_scramble(int word) {
    static const uint64_t words[4] = {0xbd0c5b6e50c2df49, 0xd46061cd46e1df38, 0xbb4f4d4ed6103544,
                                      0x114a583d0756ad39};
    return words[word];
}

static inline void fxc_random_seed_reset(void) {
    uint64_t now = (uint64_t)fxc_nanoseconds();
    for (int i = 0; i < 4; i++) fxc_random_state[i] = (now | 1) * fxc_random_scramble(i);
}

static inline uint64_t *fxc_seeded_state(void) {
    uint64_t *s = fxc_random_state;
    if ((s[0] | s[1] | s[2] | s[3]) == 0) fxc_random_seed_reset();
    return s;
}

static inline void fxc_check_seed(size_t count) {
    if (count < FXC_RANDOM_SEED_SIZE) fxc_fail(NULL, 0, "The array for RANDOM_SEED is too small");
}

static inline void fxc_random_seed_put(const int32_t *seed, size_t count) {
    fxc_check_seed(count);
    for (int i = 0; i < 4; i++) {
        uint64_t high = (uint32_t)seed[6 - 2 * i], low = (uint32_t)seed[7 - 2 * i];
        fxc_random_state[i] = (high << 32 | low) ^ fxc_random_scramble(i);
    }
}

static inline void fxc_random_seed_get(int32_t *seed, size_t count) {
    fxc_check_seed(count);
    for (int i = 0; i < 4; i++) {
        uint64_t word = fxc_seeded_state()[i] ^ fxc_random_scramble(i);
        seed[6 - 2 * i] = (int32_t)(word >> 32);
        seed[7 - 2 * i] = (int32_t)word;
    }
}

static inline uint64_t fxc_random_bits(void) {
    uint64_t *s = fxc_seeded_state(), a = s[0], b = s[1], c = s[2], d = s[3];
    s[0] = a ^ b ^ d;
    s[1] = a ^ b ^ c;
    s[2] = a ^ c ^ b << 17;
    s[3] = (b ^ d) << 45 | (b ^ d) >> 19;
    return (b * 5 << 7 | b * 5 >> 57) * 9;
}

static inline float fxc_random_number_f32(void) {
    return (float)(fxc_random_bits() >> 40) * 0x1p-24f;
}
static inline double fxc_random_number_f64(void) {
    return (double)(fxc_random_bits() >> 11) * 0x1p-53;
}
static inline long double fxc_random_number_f80(void) {
    return LDBL_MANT_DIG < 64 ? fxc_random_number_f64() : (long double)fxc_random_bits() * 0x1p-64L;
}
#ifdef FXC_HAS_F128
static inline fxc_f128 fxc_random_number_f128(void) {
    fxc_f128 high = (fxc_f128)fxc_random_bits() * 0x1p-64;
    return high + (fxc_f128)(fxc_random_bits() >> 15) * 0x1p-113;
}
#endif

FXC_SHARED int fxc_argc;
FXC_SHARED char **fxc_argv;

/* Keeps the command line for the intrinsics below. */
static inline void fxc_start(int argc, char **argv) {
    fxc_argc = argc;
    fxc_argv = argv;
}

static inline int32_t fxc_command_argument_count(void) { return fxc_argc > 0 ? fxc_argc - 1 : 0; }

/* Defines VALUE and LENGTH, either of which may be NULL, and gives STATUS. */
static inline int32_t fxc_fetched(const char *text, int32_t status_if_missing, char *value,
                                  size_t capacity, int32_t *length) {
    size_t found = text ? strlen(text) : 0;
    if (value) fxc_assign(value, capacity, text ? text : "", found);
    if (length) *length = (int32_t)found;
    return !text ? status_if_missing : value && found > capacity ? -1 : 0;
}

static inline int32_t fxc_get_command_argument(int32_t number, char *value, size_t capacity,
                                               int32_t *length) {
    const char *text = number >= 0 && number < fxc_argc ? fxc_argv[number] : NULL;
    return fxc_fetched(text, 42, value, capacity, length);
}

static inline int32_t fxc_get_command(char *value, size_t capacity, int32_t *length) {
    size_t size = 1;
    for (int i = 0; i < fxc_argc; i++) size += strlen(fxc_argv[i]) + 1;
    char *command = fxc_resize(NULL, size);
    command[0] = 0;
    for (int i = 0; i < fxc_argc; i++) strcat(strcat(command, i > 0 ? " " : ""), fxc_argv[i]);
    int32_t status = fxc_fetched(command, 0, value, capacity, length);
    free(command);
    return status;
}

static inline int32_t fxc_get_environment_variable(const char *name, size_t name_length,
                                                   char *value, size_t capacity, int32_t *length) {
    size_t trimmed = (size_t)fxc_len_trim(name, name_length);
    char *terminated = fxc_resize(NULL, trimmed + 1);
    fxc_assign(terminated, trimmed, name, trimmed);
    terminated[trimmed] = 0;
    int32_t status = fxc_fetched(getenv(terminated), 1, value, capacity, length);
    free(terminated);
    return status;
}

#endif
