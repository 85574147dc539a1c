//! The identifiers that C and its library have taken.

use std::sync::LazyLock;

use rustc_hash::FxHashSet;

/// Keywords up to C23, and lower-case macros that are not like functions.
const KEYWORDS: &str = "alignas alignof asm auto bool break case char const constexpr continue \
    default do double else enum errno extern false float for goto i386 if imaginary inline int \
    linux long math_errhandling noreturn nullptr register restrict return short signed sizeof \
    static static_assert stderr stdin stdout struct switch thread_local true typedef typeof \
    typeof_unqual union unix unsigned void volatile while";

/// What a function's body may mention, and macros that are like functions.
const MENTIONED: &str = "abort abs alloca fpclassify free int16_t int32_t int64_t int8_t \
    isfinite isgreater isgreaterequal isinf isless islessequal islessgreater isnan isnormal \
    isunordered llabs memmove offsetof ptrdiff_t signbit size_t uint32_t";

/// Mathematical functions that a body may call, each with a suffix for each type.
const CALLED: &str = "acos acosh asin asinh atan atan2 atanh cabs cacos cacosh casin casinh catan \
    catanh ccos ccosh ceil cexp cimag clog conj copysign cos cosh cpow creal csin csinh csqrt ctan \
    ctanh erf erfc exp fabs floor fmax fmin fmod hypot lgamma llround log log10 lround pow round \
    sin sinh sqrt tan tanh tgamma trunc";

/// The other mathematical functions of C and POSIX.
const MATHEMATICAL: &str = "acospi asinpi atan2pi atanpi canonicalize carg cbrt clog10 compoundn \
    cospi cproj drem exp10 exp2 expm1 fdim finite fma fmaximum fmaxmag fminimum fminmag frexp \
    fromfp gamma getpayload ilogb isinf isnan j0 j1 jn ldexp llogb llrint log1p log2 logb lrint \
    modf nan nearbyint nextafter nextdown nexttoward nextup pow10 pown powr remainder remquo rint \
    rootn roundeven rsqrt scalb scalbln scalbn setpayload significand sincos sinpi tanpi \
    totalorder y0 y1 yn";

/// The rest of what the runtime's headers declare, and what compilers know without a header.
const LIBRARY: &str = "a64l aligned_alloc arc4random asctime asctime_r asprintf at_quick_exit \
    atexit atof atoi atol atoll bcmp bcopy bsearch bzero calloc clearenv clearerr clock \
    clock_getres clock_gettime clock_nanosleep clock_settime ctermid ctime ctime_r dadd daylight \
    ddiv difftime div dmul dprintf drand48 dsub dysize ecvt erand48 execl execle execlp execv \
    execve execvp exit fadd fclose fcvt fd_mask fd_set fdiv fdopen feclearexcept fegetenv \
    fegetround feof ferror fesetenv fesetround fetestexcept fflush ffs ffsl ffsll fgetc fgetpos \
    fgets fileno flockfile fmemopen fmul fopen fork fprintf fputc fputs fread freopen fscanf fseek \
    fseeko fsetpos fsqrt fsub ftell ftello fwrite gcvt getc getchar getdelim getenv getline \
    getloadavg gets getsubopt gettext getw gmtime gmtime_r index initstate isalnum isalpha isascii \
    isblank iscntrl isdigit isgraph islower isprint ispunct isspace isupper isxdigit it jrand48 l64a \
    labs lcong48 ldiv lldiv localtime localtime_r lrand48 main malloc mblen mbstowcs mbtowc \
    memccpy memchr memcmp memcpy mempcpy memset mkdtemp mkstemp mktemp mktime mrand48 nanosleep \
    nrand48 on_exit open_memstream pclose perror popen posix_memalign printf pselect putc putchar \
    putenv puts putw qsort quick_exit rand rand_r random random_r realloc realpath remove rename \
    rewind rindex rpmatch scanf seed48 select setbuf setbuffer setenv setlinebuf setstate setvbuf \
    signgam snprintf sprintf srand srand48 srandom sscanf stpcpy stpncpy strcasecmp strcat strchr \
    strcmp strcoll strcpy strcspn strdup strerror strftime strlcat strlcpy strlen strncasecmp \
    strncat strncmp strncpy strndup strnlen strpbrk strrchr strsep strsignal strspn strstr strtod \
    strtof strtok strtok_r strtol strtold strtoll strtoul strtoull strxfrm system tempnam time \
    timegm timelocal timer_create timer_delete timer_gettime timer_settime timespec timespec_get \
    timeval timezone tm tmpfile tmpnam toascii tolower toupper tzname tzset u_char u_int u_long \
    u_short uint ulong ungetc unsetenv ushort va_list valloc vfprintf vfscanf vprintf vscanf \
    vsnprintf vsprintf vsscanf wcstombs wctomb";

type Words = LazyLock<FxHashSet<String>>;

fn words(plain: &str, mathematical: &str) -> FxHashSet<String> {
    let suffixed = |stem| ["", "f", "l", "f32", "f64", "f128"].map(|it| format!("{stem}{it}"));
    let plain = plain.split_whitespace().map(str::to_owned);
    plain.chain(mathematical.split_whitespace().flat_map(suffixed)).collect()
}

/// Whether a member of a struct, or a label, may not have this name.
pub(super) fn for_member(name: &str) -> bool {
    static WORDS: Words = LazyLock::new(|| words(KEYWORDS, ""));
    WORDS.contains(name)
}

/// Whether a local variable may not have this name.
pub(super) fn for_local(name: &str) -> bool {
    static WORDS: Words = LazyLock::new(|| words(MENTIONED, CALLED));
    for_member(name) || WORDS.contains(name)
}

/// Whether something at file scope may not have this name.
pub(super) fn for_global(name: &str) -> bool {
    static WORDS: Words = LazyLock::new(|| words(LIBRARY, MATHEMATICAL));
    for_local(name) || WORDS.contains(name) || name.ends_with("_t")
}

/// A hint for a name, clear of the runtime's prefix and of upper-case macros.
pub(super) fn hint(name: &str) -> String {
    let name = name.to_ascii_lowercase().replace(|c: char| !c.is_ascii_alphanumeric(), "_");
    if name == "fxc" || name.starts_with("fxc_") { format!("my_{name}") } else { name }
}
