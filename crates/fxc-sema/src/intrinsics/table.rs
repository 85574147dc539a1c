//! The table of intrinsics.
//!
//! A section gives its rows' class, the file that folds them, and the intrinsic module that
//! provides them. A row is `Variant name(keyword: rule, ...) -> type, shape;`.

use super::rules::ResultShape::{As, Location, PerDimension, Reduced, Special};
use super::rules::ResultType::{Derived, Fixed, Like, Magnitude, OfKind, Product, RealPart};
use super::rules::{
    BOZ, CHARACTER, COMPLEX, Category, DERIVED, Definition, Dummy, Folder, INTEGER, LOGICAL, Limit,
    PROCEDURE, REAL, Rank, ResultShape, ResultType, Role, Rule,
};
use crate::hir::Type;

const FLOATING: Rule = REAL.or(COMPLEX);
const ORDINAL: Rule = INTEGER.or(REAL);
const NUMERIC: Rule = ORDINAL.or(COMPLEX);
const ORDERED: Rule = ORDINAL.or(CHARACTER);
const INTRINSIC: Rule = NUMERIC.or(LOGICAL).or(CHARACTER);
const ANY: Rule = INTRINSIC.or(DERIVED);
const BITS: Rule = INTEGER.or(BOZ);
const FACTOR: Rule = NUMERIC.or(LOGICAL);

const COUNT: Rule = INTEGER.scalar();
const FLAG: Rule = LOGICAL.scalar();
const STRING: Rule = CHARACTER.scalar();
const OBJECT: Rule = DERIVED.scalar();
const POSITION: Rule = INTEGER.limit(Limit::BitPosition);
const WIDTH: Rule = INTEGER.limit(Limit::BitCount);
const ORDER: Rule = INTEGER.limit(Limit::NonNegative);

const C_PTR: Rule = OBJECT.named(&["c_ptr"]);
const IEEE_FLAG: Rule = DERIVED.named(&["ieee_flag_type"]);
const IEEE_ROUND: Rule = DERIVED.named(&["ieee_round_type"]);

const KIND: Rule = COUNT.optional().role(Role::Kind);
const DIM: Rule = COUNT.optional().role(Role::Dim);
const MASK: Rule = LOGICAL.optional().rank(Rank::Conformable(0));
const STATUS: Rule = COUNT.optional().written();
const TEXT: Rule = STRING.optional().written();
const ATOM: Rule = COUNT.or(LOGICAL);
const VALUES: Rule = INTEGER.vector().written();

const INT: ResultType = OfKind(Type::Integer(4));
const BOOL: ResultType = OfKind(Type::Logical(4));
const CHARS: ResultType = OfKind(Type::Character(1));
const ADDRESS: ResultType = Fixed(Type::Integer(8));
const SINGLE: ResultType = Fixed(Type::Real(4));
const SAME: ResultType = Like(0);

const GLOBAL: Option<&str> = None;
const C_BINDING: Option<&str> = Some("iso_c_binding");
const FORTRAN_ENV: Option<&str> = Some("iso_fortran_env");
const IEEE_ARITHMETIC: Option<&str> = Some("ieee_arithmetic");
const IEEE_EXCEPTIONS: Option<&str> = Some("ieee_exceptions");

macro_rules! first {
    ($first:expr $(, $default:expr)?) => {
        $first
    };
}

macro_rules! table {
    ($(
        $category:ident, $folder:ident, $module:ident {
            $($variant:ident $name:ident ($($keyword:ident: $rule:expr),*) $(-> $result:expr $(, $shape:expr)?)?;)*
        }
    )*) => {
        /// An intrinsic procedure, by its generic name. A specific name (`dabs`, `float`, `dcmplx`)
        /// is the generic one with the result type that the name implies.
        #[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
        #[non_exhaustive]
        pub enum Intrinsic {
            $($(#[doc = concat!("`", stringify!($name), "(", stringify!($($keyword),*), ")`")] $variant,)*)*
        }

        impl Intrinsic {
            pub(super) const ALL: &[Intrinsic] = &[$($(Intrinsic::$variant,)*)*];

            pub(super) fn definition(self) -> &'static Definition {
                static ROWS: &[Definition] = &[$($(Definition {
                    name: stringify!($name),
                    module: $module,
                    category: Category::$category,
                    folder: Folder::$folder,
                    dummies: &[$(Dummy { keyword: stringify!($keyword), rule: $rule }),*],
                    result: first!($($result,)? ResultType::NoResult),
                    shape: first!($($($shape,)?)? ResultShape::Usual),
                },)*)*];
                &ROWS[self as usize]
            }
        }
    };
}

table! {
    Elemental, Numeric, GLOBAL {
        Abs abs(a: NUMERIC) -> Magnitude;
        Aimag aimag(z: COMPLEX) -> Magnitude;
        Aint aint(a: REAL, kind: KIND) -> SAME;
        Anint anint(a: REAL, kind: KIND) -> SAME;
        Ceiling ceiling(a: REAL, kind: KIND) -> INT;
        Cmplx cmplx(x: NUMERIC.or(BOZ), y: ORDINAL.or(BOZ).optional(), kind: KIND) -> OfKind(Type::Complex(4));
        Conjg conjg(z: COMPLEX) -> SAME;
        Dim dim(x: ORDINAL, y: ORDINAL.widened()) -> SAME;
        Dprod dprod(x: REAL, y: REAL.same(0)) -> Fixed(Type::Real(8));
        Exponent exponent(x: REAL) -> INT;
        Floor floor(a: REAL, kind: KIND) -> INT;
        Fraction fraction(x: REAL) -> SAME;
        Int int(a: NUMERIC.or(BOZ), kind: KIND) -> INT;
        IsIostatEnd is_iostat_end(i: INTEGER) -> BOOL;
        IsIostatEor is_iostat_eor(i: INTEGER) -> BOOL;
        Isnan isnan(x: REAL) -> BOOL;
        Logical logical(l: LOGICAL, kind: KIND) -> BOOL;
        Max max(a1: ORDERED, a2: ORDERED.widened()) -> SAME;
        Merge merge(tsource: ANY, fsource: ANY.same(0), mask: LOGICAL) -> SAME;
        Min min(a1: ORDERED, a2: ORDERED.widened()) -> SAME;
        Mod mod(a: ORDINAL, p: ORDINAL.widened().limit(Limit::NonZero)) -> SAME;
        Modulo modulo(a: ORDINAL, p: ORDINAL.widened().limit(Limit::NonZero)) -> SAME;
        Nearest nearest(x: REAL, s: REAL.limit(Limit::NonZero)) -> SAME;
        Nint nint(a: REAL, kind: KIND) -> INT;
        OutOfRange out_of_range(x: ORDINAL, mold: ORDINAL.scalar().inquired(), round: FLAG.optional()) -> BOOL;
        Real real(a: NUMERIC.or(BOZ), kind: KIND) -> RealPart;
        Rrspacing rrspacing(x: REAL) -> SAME;
        Scale scale(x: REAL, i: INTEGER) -> SAME;
        SetExponent set_exponent(x: REAL, i: INTEGER) -> SAME;
        Sign sign(a: ORDINAL, b: ORDINAL.same(0)) -> SAME;
        Spacing spacing(x: REAL) -> SAME;
    }

    Elemental, Math, GLOBAL {
        Acos acos(x: FLOATING) -> SAME;
        Acosd acosd(x: REAL) -> SAME;
        Acosh acosh(x: FLOATING) -> SAME;
        Acospi acospi(x: REAL) -> SAME;
        Asin asin(x: FLOATING) -> SAME;
        Asind asind(x: REAL) -> SAME;
        Asinh asinh(x: FLOATING) -> SAME;
        Asinpi asinpi(x: REAL) -> SAME;
        Atan atan(x: FLOATING) -> SAME;
        Atan2 atan2(y: REAL, x: REAL.same(0)) -> SAME;
        Atan2d atan2d(y: REAL, x: REAL.same(0)) -> SAME;
        Atan2pi atan2pi(y: REAL, x: REAL.same(0)) -> SAME;
        Atand atand(x: REAL) -> SAME;
        Atanh atanh(x: FLOATING) -> SAME;
        Atanpi atanpi(x: REAL) -> SAME;
        BesselJ0 bessel_j0(x: REAL) -> SAME;
        BesselJ1 bessel_j1(x: REAL) -> SAME;
        BesselJn bessel_jn(n: ORDER, x: REAL) -> Like(1);
        BesselY0 bessel_y0(x: REAL) -> SAME;
        BesselY1 bessel_y1(x: REAL) -> SAME;
        BesselYn bessel_yn(n: ORDER, x: REAL) -> Like(1);
        Cos cos(x: FLOATING) -> SAME;
        Cosd cosd(x: REAL) -> SAME;
        Cosh cosh(x: FLOATING) -> SAME;
        Cospi cospi(x: REAL) -> SAME;
        Cotan cotan(x: FLOATING) -> SAME;
        Cotand cotand(x: REAL) -> SAME;
        Erf erf(x: REAL) -> SAME;
        Erfc erfc(x: REAL) -> SAME;
        ErfcScaled erfc_scaled(x: REAL) -> SAME;
        Exp exp(x: FLOATING) -> SAME;
        Gamma gamma(x: REAL) -> SAME;
        Hypot hypot(x: REAL, y: REAL.same(0)) -> SAME;
        Log log(x: FLOATING) -> SAME;
        Log10 log10(x: REAL) -> SAME;
        LogGamma log_gamma(x: REAL) -> SAME;
        Sin sin(x: FLOATING) -> SAME;
        Sind sind(x: REAL) -> SAME;
        Sinh sinh(x: FLOATING) -> SAME;
        Sinpi sinpi(x: REAL) -> SAME;
        Sqrt sqrt(x: FLOATING) -> SAME;
        Tan tan(x: FLOATING) -> SAME;
        Tand tand(x: REAL) -> SAME;
        Tanh tanh(x: FLOATING) -> SAME;
        Tanpi tanpi(x: REAL) -> SAME;
    }

    Elemental, Bits, GLOBAL {
        Bge bge(i: BITS, j: BITS) -> BOOL;
        Bgt bgt(i: BITS, j: BITS) -> BOOL;
        Ble ble(i: BITS, j: BITS) -> BOOL;
        Blt blt(i: BITS, j: BITS) -> BOOL;
        Btest btest(i: INTEGER, pos: POSITION) -> BOOL;
        Dshiftl dshiftl(i: BITS, j: BITS.same(0), shift: WIDTH) -> SAME;
        Dshiftr dshiftr(i: BITS, j: BITS.same(0), shift: WIDTH) -> SAME;
        Iand iand(i: BITS, j: BITS.same(0)) -> SAME;
        Ibclr ibclr(i: INTEGER, pos: POSITION) -> SAME;
        Ibits ibits(i: INTEGER, pos: WIDTH, len: WIDTH) -> SAME;
        Ibset ibset(i: INTEGER, pos: POSITION) -> SAME;
        Ieor ieor(i: BITS, j: BITS.same(0)) -> SAME;
        Ior ior(i: BITS, j: BITS.same(0)) -> SAME;
        Ishft ishft(i: INTEGER, shift: INTEGER.limit(Limit::BitShift)) -> SAME;
        Ishftc ishftc(i: INTEGER, shift: INTEGER.limit(Limit::BitShift), size: WIDTH.optional()) -> SAME;
        Leadz leadz(i: INTEGER) -> INT;
        Maskl maskl(i: ORDER, kind: KIND) -> INT;
        Maskr maskr(i: ORDER, kind: KIND) -> INT;
        MergeBits merge_bits(i: BITS, j: BITS.same(0), mask: BITS.same(0)) -> SAME;
        Not not(i: INTEGER) -> SAME;
        Popcnt popcnt(i: INTEGER) -> INT;
        Poppar poppar(i: INTEGER) -> INT;
        Shifta shifta(i: INTEGER, shift: WIDTH) -> SAME;
        Shiftl shiftl(i: INTEGER, shift: WIDTH) -> SAME;
        Shiftr shiftr(i: INTEGER, shift: WIDTH) -> SAME;
        Trailz trailz(i: INTEGER) -> INT;
    }

    Elemental, Text, GLOBAL {
        Achar achar(i: INTEGER, kind: KIND) -> CHARS;
        Adjustl adjustl(string: CHARACTER) -> SAME;
        Adjustr adjustr(string: CHARACTER) -> SAME;
        Char char(i: INTEGER, kind: KIND) -> CHARS;
        Iachar iachar(c: CHARACTER, kind: KIND) -> INT;
        Ichar ichar(c: CHARACTER, kind: KIND) -> INT;
        Index index(string: CHARACTER, substring: CHARACTER.same(0), back: LOGICAL.optional(), kind: KIND) -> INT;
        LenTrim len_trim(string: CHARACTER, kind: KIND) -> INT;
        Lge lge(string_a: CHARACTER, string_b: CHARACTER.same(0)) -> BOOL;
        Lgt lgt(string_a: CHARACTER, string_b: CHARACTER.same(0)) -> BOOL;
        Lle lle(string_a: CHARACTER, string_b: CHARACTER.same(0)) -> BOOL;
        Llt llt(string_a: CHARACTER, string_b: CHARACTER.same(0)) -> BOOL;
        Scan scan(string: CHARACTER, set: CHARACTER.same(0), back: LOGICAL.optional(), kind: KIND) -> INT;
        Verify verify(string: CHARACTER, set: CHARACTER.same(0), back: LOGICAL.optional(), kind: KIND) -> INT;
    }

    Inquiry, Inquiry, GLOBAL {
        BitSize bit_size(i: INTEGER.inquired()) -> SAME;
        Digits digits(x: ORDINAL.inquired()) -> INT;
        Epsilon epsilon(x: REAL.inquired()) -> SAME;
        ExtendsTypeOf extends_type_of(a: DERIVED.inquired(), mold: DERIVED.inquired()) -> BOOL;
        Huge huge(x: ORDINAL.inquired()) -> SAME;
        Kind kind(x: INTRINSIC.inquired()) -> INT;
        Lbound lbound(array: ANY.array().inquired(), dim: DIM, kind: KIND) -> INT, PerDimension;
        Len len(string: CHARACTER.inquired(), kind: KIND) -> INT;
        Maxexponent maxexponent(x: REAL.inquired()) -> INT;
        Minexponent minexponent(x: REAL.inquired()) -> INT;
        NewLine new_line(a: CHARACTER.inquired()) -> SAME;
        Precision precision(x: FLOATING.inquired()) -> INT;
        Radix radix(x: ORDINAL.inquired()) -> INT;
        Range range(x: NUMERIC.inquired()) -> INT;
        Rank rank(a: ANY.inquired()) -> INT;
        SameTypeAs same_type_as(a: DERIVED.inquired(), b: DERIVED.inquired()) -> BOOL;
        Shape shape(source: ANY.inquired(), kind: KIND) -> INT, PerDimension;
        Size size(array: ANY.array().inquired(), dim: DIM, kind: KIND) -> INT;
        Sizeof sizeof(x: ANY.inquired()) -> ADDRESS;
        StorageSize storage_size(a: ANY.inquired(), kind: KIND) -> INT;
        Tiny tiny(x: REAL.inquired()) -> SAME;
        Ubound ubound(array: ANY.array().inquired(), dim: DIM, kind: KIND) -> INT, PerDimension;
    }

    Inquiry, Nothing, GLOBAL {
        Allocated allocated(array: ANY.inquired()) -> BOOL;
        Associated associated(pointer: ANY.or(PROCEDURE).inquired(), target: ANY.or(PROCEDURE).inquired().optional()) -> BOOL;
        Coshape coshape(coarray: ANY.inquired(), kind: KIND) -> INT, Special;
        IsContiguous is_contiguous(array: ANY.array().inquired()) -> BOOL;
        Lcobound lcobound(coarray: ANY.inquired(), dim: COUNT.optional(), kind: KIND) -> INT, Special;
        Loc loc(x: ANY.or(PROCEDURE).inquired()) -> ADDRESS;
        Present present(a: ANY.or(PROCEDURE).inquired()) -> BOOL;
        Ucobound ucobound(coarray: ANY.inquired(), dim: COUNT.optional(), kind: KIND) -> INT, Special;
    }

    Transformational, Reduction, GLOBAL {
        All all(mask: LOGICAL.array(), dim: DIM) -> SAME, Reduced;
        Any any(mask: LOGICAL.array(), dim: DIM) -> SAME, Reduced;
        Count count(mask: LOGICAL.array(), dim: DIM, kind: KIND) -> INT, Reduced;
        Findloc findloc(array: INTRINSIC.array(), value: INTRINSIC.scalar().mixed(), dim: DIM, mask: MASK, kind: KIND, back: FLAG.optional()) -> INT, Location;
        Iall iall(array: INTEGER.array(), dim: DIM, mask: MASK) -> SAME, Reduced;
        Iany iany(array: INTEGER.array(), dim: DIM, mask: MASK) -> SAME, Reduced;
        Iparity iparity(array: INTEGER.array(), dim: DIM, mask: MASK) -> SAME, Reduced;
        Maxloc maxloc(array: ORDERED.array(), dim: DIM, mask: MASK, kind: KIND, back: FLAG.optional()) -> INT, Location;
        Maxval maxval(array: ORDERED.array(), dim: DIM, mask: MASK) -> SAME, Reduced;
        Minloc minloc(array: ORDERED.array(), dim: DIM, mask: MASK, kind: KIND, back: FLAG.optional()) -> INT, Location;
        Minval minval(array: ORDERED.array(), dim: DIM, mask: MASK) -> SAME, Reduced;
        Norm2 norm2(x: REAL.array(), dim: DIM) -> SAME, Reduced;
        Parity parity(mask: LOGICAL.array(), dim: DIM) -> SAME, Reduced;
        Product product(array: NUMERIC.array(), dim: DIM, mask: MASK) -> SAME, Reduced;
        Sum sum(array: NUMERIC.array(), dim: DIM, mask: MASK) -> SAME, Reduced;
    }

    Transformational, Array, GLOBAL {
        BesselJnSequence bessel_jn(n1: ORDER.scalar(), n2: ORDER.scalar(), x: REAL.scalar()) -> Like(2), Special;
        BesselYnSequence bessel_yn(n1: ORDER.scalar(), n2: ORDER.scalar(), x: REAL.scalar()) -> Like(2), Special;
        Cshift cshift(array: ANY.array(), shift: INTEGER.rank(Rank::Slice), dim: DIM) -> SAME, As(0);
        DotProduct dot_product(vector_a: FACTOR.vector(), vector_b: FACTOR.vector().mixed()) -> Product;
        Eoshift eoshift(array: ANY.array(), shift: INTEGER.rank(Rank::Slice), boundary: ANY.same(0).rank(Rank::Slice).optional(), dim: DIM) -> SAME, As(0);
        Matmul matmul(matrix_a: FACTOR.rank(Rank::VectorOrMatrix), matrix_b: FACTOR.rank(Rank::VectorOrMatrix).mixed()) -> Product, Special;
        Pack pack(array: ANY.array(), mask: LOGICAL.rank(Rank::Conformable(0)), vector: ANY.same(0).vector().optional()) -> SAME, Special;
        Reshape reshape(source: ANY.array(), shape: ORDER.vector(), pad: ANY.same(0).array().optional(), order: INTEGER.vector().optional()) -> SAME, Special;
        Spread spread(source: ANY, dim: COUNT.role(Role::Dim), ncopies: COUNT) -> SAME, Special;
        Transfer transfer(source: ANY, mold: ANY.inquired(), size: ORDER.scalar().optional()) -> Like(1), Special;
        Transpose transpose(matrix: ANY.rank(Rank::Exactly(2))) -> SAME, Special;
        Unpack unpack(vector: ANY.vector(), mask: LOGICAL.array(), field: ANY.same(0).rank(Rank::Conformable(1))) -> SAME, As(1);
    }

    Transformational, Text, GLOBAL {
        Repeat repeat(string: STRING, ncopies: ORDER.scalar()) -> SAME;
        Trim trim(string: STRING) -> SAME;
    }

    Transformational, Inquiry, GLOBAL {
        Null null(mold: ANY.or(PROCEDURE).inquired().optional()) -> SAME, As(0);
        SelectedCharKind selected_char_kind(name: STRING) -> INT;
        SelectedIntKind selected_int_kind(r: COUNT) -> INT;
        SelectedLogicalKind selected_logical_kind(bits: COUNT) -> INT;
        SelectedRealKind selected_real_kind(p: COUNT.optional(), r: COUNT.optional(), radix: COUNT.optional()) -> INT;
    }

    Transformational, Nothing, GLOBAL {
        CommandArgumentCount command_argument_count() -> INT;
        FailedImages failed_images(team: OBJECT.optional(), kind: KIND) -> INT, Special;
        ImageIndex image_index(coarray: ANY.inquired(), sub: INTEGER.vector(), team: OBJECT.or(INTEGER).optional()) -> INT;
        NumImages num_images(team: OBJECT.or(INTEGER).optional(), failed: FLAG.optional()) -> INT;
        Reduce reduce(array: ANY.array(), operation: PROCEDURE, dim: DIM, mask: MASK, identity: ANY.same(0).scalar().optional(), ordered: FLAG.optional()) -> SAME, Reduced;
        StoppedImages stopped_images(team: OBJECT.optional(), kind: KIND) -> INT, Special;
        TeamNumber team_number(team: OBJECT.optional()) -> INT;
        ThisImage this_image(coarray: ANY.inquired().optional(), dim: COUNT.optional(), team: OBJECT.optional()) -> INT, Special;
    }

    Elemental, Nothing, GLOBAL {
        ImageStatus image_status(image: INTEGER, team: OBJECT.optional()) -> INT;
    }

    ElementalSubroutine, Nothing, GLOBAL {
        Mvbits mvbits(from: INTEGER, frompos: WIDTH, len: WIDTH, to: INTEGER.same(0).written(), topos: WIDTH);
    }

    PureSubroutine, Nothing, GLOBAL {
        MoveAlloc move_alloc(from: ANY.written(), to: ANY.same(0).written(), stat: STATUS, errmsg: TEXT);
        Split split(string: STRING, set: STRING.same(0), pos: COUNT.written(), back: FLAG.optional());
        Tokenize tokenize(string: STRING, set: STRING.same(0), tokens: CHARACTER.vector().written(), separator: CHARACTER.vector().written().optional());
        TokenizePositions tokenize(string: STRING, set: STRING.same(0), first: VALUES, last: VALUES);
    }

    Subroutine, Nothing, GLOBAL {
        AtomicAdd atomic_add(atom: COUNT.written(), value: COUNT, stat: STATUS);
        AtomicAnd atomic_and(atom: COUNT.written(), value: COUNT, stat: STATUS);
        AtomicCas atomic_cas(atom: ATOM.written(), old: ATOM.written(), compare: ATOM, new: ATOM, stat: STATUS);
        AtomicDefine atomic_define(atom: ATOM.written(), value: ATOM, stat: STATUS);
        AtomicFetchAdd atomic_fetch_add(atom: COUNT.written(), value: COUNT, old: COUNT.written(), stat: STATUS);
        AtomicFetchAnd atomic_fetch_and(atom: COUNT.written(), value: COUNT, old: COUNT.written(), stat: STATUS);
        AtomicFetchOr atomic_fetch_or(atom: COUNT.written(), value: COUNT, old: COUNT.written(), stat: STATUS);
        AtomicFetchXor atomic_fetch_xor(atom: COUNT.written(), value: COUNT, old: COUNT.written(), stat: STATUS);
        AtomicOr atomic_or(atom: COUNT.written(), value: COUNT, stat: STATUS);
        AtomicRef atomic_ref(value: ATOM.written(), atom: ATOM, stat: STATUS);
        AtomicXor atomic_xor(atom: COUNT.written(), value: COUNT, stat: STATUS);
        CoBroadcast co_broadcast(a: ANY.written(), source_image: COUNT, stat: STATUS, errmsg: TEXT);
        CoMax co_max(a: ORDERED.written(), result_image: COUNT.optional(), stat: STATUS, errmsg: TEXT);
        CoMin co_min(a: ORDERED.written(), result_image: COUNT.optional(), stat: STATUS, errmsg: TEXT);
        CoReduce co_reduce(a: ANY.written(), operation: PROCEDURE, result_image: COUNT.optional(), stat: STATUS, errmsg: TEXT);
        CoSum co_sum(a: NUMERIC.written(), result_image: COUNT.optional(), stat: STATUS, errmsg: TEXT);
        CpuTime cpu_time(time: REAL.scalar().written());
        DateAndTime date_and_time(date: TEXT, time: TEXT, zone: TEXT, values: VALUES.optional());
        EventQuery event_query(event: OBJECT, count: COUNT.written(), stat: STATUS);
        ExecuteCommandLine execute_command_line(command: STRING, wait: FLAG.optional(), exitstat: STATUS, cmdstat: STATUS, cmdmsg: TEXT);
        GetCommand get_command(command: TEXT, length: STATUS, status: STATUS, errmsg: TEXT);
        GetCommandArgument get_command_argument(number: COUNT, value: TEXT, length: STATUS, status: STATUS, errmsg: TEXT);
        GetEnvironmentVariable get_environment_variable(name: STRING, value: TEXT, length: STATUS, status: STATUS, trim_name: FLAG.optional(), errmsg: TEXT);
        RandomInit random_init(repeatable: FLAG, image_distinct: FLAG);
        RandomNumber random_number(harvest: REAL.written());
        RandomSeed random_seed(size: STATUS, put: INTEGER.vector().optional(), get: VALUES.optional());
        SystemClock system_clock(count: STATUS, count_rate: STATUS.or(REAL), count_max: STATUS);
    }

    // The next three sections are GNU's interface to the operating system.
    Subroutine, Nothing, GLOBAL {
        Abort abort();
        Alarm alarm(seconds: COUNT, handler: COUNT.or(PROCEDURE), status: STATUS);
        Backtrace backtrace();
        Exit exit(status: COUNT.optional());
        Flush flush(unit: COUNT.optional());
        Free free(ptr: COUNT);
        Fseek fseek(unit: COUNT, offset: COUNT, whence: COUNT, status: STATUS);
        Gerror gerror(result: STRING.written());
        Getarg getarg(pos: COUNT, value: STRING.written());
        Getlog getlog(c: STRING.written());
        Gmtime gmtime(time: COUNT, values: VALUES);
        Idate idate(values: VALUES);
        Itime itime(values: VALUES);
        Ltime ltime(time: COUNT, values: VALUES);
        Perror perror(string: STRING);
        Sleep sleep(seconds: COUNT);
        Srand srand(seed: COUNT);
    }

    Impure, Nothing, GLOBAL {
        Access access(name: STRING, mode: STRING) -> INT;
        Fnum fnum(unit: COUNT) -> INT;
        Getgid getgid() -> INT;
        Getpid getpid() -> INT;
        Getuid getuid() -> INT;
        Ierrno ierrno() -> INT;
        Irand irand(flag: COUNT.optional()) -> INT;
        Isatty isatty(unit: COUNT) -> BOOL;
        Malloc malloc(size: COUNT) -> ADDRESS;
        Mclock mclock() -> INT;
        Mclock8 mclock8() -> ADDRESS;
        Rand rand(flag: COUNT.optional()) -> SINGLE;
        Secnds secnds(x: REAL.scalar()) -> SINGLE;
        Time time() -> INT;
        Time8 time8() -> ADDRESS;
    }

    Either, Nothing, GLOBAL {
        Chdir chdir(name: STRING, status: STATUS) -> INT;
        Chmod chmod(name: STRING, mode: STRING, status: STATUS) -> INT;
        Ctime ctime(time: COUNT, result: TEXT) -> CHARS;
        Dtime dtime(values: REAL.vector().written(), time: REAL.scalar().written().optional()) -> SINGLE;
        Etime etime(values: REAL.vector().written(), time: REAL.scalar().written().optional()) -> SINGLE;
        Fdate fdate(date: TEXT) -> CHARS;
        Fget fget(c: STRING.written(), status: STATUS) -> INT;
        Fgetc fgetc(unit: COUNT, c: STRING.written(), status: STATUS) -> INT;
        Fput fput(c: STRING, status: STATUS) -> INT;
        Fputc fputc(unit: COUNT, c: STRING, status: STATUS) -> INT;
        Fstat fstat(unit: COUNT, values: VALUES, status: STATUS) -> INT;
        Ftell ftell(unit: COUNT, offset: STATUS) -> ADDRESS;
        Getcwd getcwd(c: STRING.written(), status: STATUS) -> INT;
        Hostnm hostnm(c: STRING.written(), status: STATUS) -> INT;
        Kill kill(pid: COUNT, sig: COUNT, status: STATUS) -> INT;
        Link link(path1: STRING, path2: STRING, status: STATUS) -> INT;
        Lstat lstat(name: STRING, values: VALUES, status: STATUS) -> INT;
        Rename rename(path1: STRING, path2: STRING, status: STATUS) -> INT;
        Second second(time: REAL.scalar().written().optional()) -> SINGLE;
        Signal signal(number: COUNT, handler: COUNT.or(PROCEDURE), status: STATUS) -> INT;
        Stat stat(name: STRING, values: VALUES, status: STATUS) -> INT;
        Symlnk symlnk(path1: STRING, path2: STRING, status: STATUS) -> INT;
        System system(command: STRING, status: STATUS) -> INT;
        Ttynam ttynam(unit: COUNT, name: TEXT) -> CHARS;
        Umask umask(mask: COUNT, old: STATUS) -> INT;
        Unlink unlink(path: STRING, status: STATUS) -> INT;
    }

    Inquiry, Inquiry, C_BINDING {
        CSizeof c_sizeof(x: ANY.inquired()) -> ADDRESS;
    }

    Inquiry, Nothing, C_BINDING {
        CFunloc c_funloc(x: PROCEDURE.inquired()) -> Derived("c_funptr");
        CLoc c_loc(x: ANY.inquired()) -> Derived("c_ptr");
    }

    Transformational, Nothing, C_BINDING {
        CAssociated c_associated(c_ptr_1: OBJECT.named(&["c_ptr", "c_funptr"]), c_ptr_2: OBJECT.same(0).optional()) -> BOOL;
        FCString f_c_string(string: STRING, asis: FLAG.optional()) -> CHARS;
    }

    Subroutine, Nothing, C_BINDING {
        CFPointer c_f_pointer(cptr: C_PTR, fptr: ANY.written(), shape: INTEGER.vector().optional(), lower: INTEGER.vector().optional());
        CFProcpointer c_f_procpointer(cptr: OBJECT.named(&["c_funptr"]), fptr: PROCEDURE.written());
        CFStrpointer c_f_strpointer(cstrarray: CHARACTER.or(DERIVED).inquired(), fstrptr: STRING.written(), nchars: COUNT.optional());
    }

    Transformational, Text, FORTRAN_ENV {
        CompilerOptions compiler_options() -> CHARS;
        CompilerVersion compiler_version() -> CHARS;
    }

    Elemental, Nothing, IEEE_ARITHMETIC {
        IeeeClass ieee_class(x: REAL) -> Derived("ieee_class_type");
        IeeeCopySign ieee_copy_sign(x: REAL, y: REAL) -> SAME;
        IeeeFma ieee_fma(a: REAL, b: REAL.same(0), c: REAL.same(0)) -> SAME;
        IeeeInt ieee_int(a: REAL, round: IEEE_ROUND, kind: KIND) -> INT;
        IeeeIsFinite ieee_is_finite(x: REAL) -> BOOL;
        IeeeIsNan ieee_is_nan(x: REAL) -> BOOL;
        IeeeIsNegative ieee_is_negative(x: REAL) -> BOOL;
        IeeeIsNormal ieee_is_normal(x: REAL) -> BOOL;
        IeeeLogb ieee_logb(x: REAL) -> SAME;
        IeeeMax ieee_max(x: REAL, y: REAL.same(0)) -> SAME;
        IeeeMaxMag ieee_max_mag(x: REAL, y: REAL.same(0)) -> SAME;
        IeeeMaxNum ieee_max_num(x: REAL, y: REAL.same(0)) -> SAME;
        IeeeMaxNumMag ieee_max_num_mag(x: REAL, y: REAL.same(0)) -> SAME;
        IeeeMin ieee_min(x: REAL, y: REAL.same(0)) -> SAME;
        IeeeMinMag ieee_min_mag(x: REAL, y: REAL.same(0)) -> SAME;
        IeeeMinNum ieee_min_num(x: REAL, y: REAL.same(0)) -> SAME;
        IeeeMinNumMag ieee_min_num_mag(x: REAL, y: REAL.same(0)) -> SAME;
        IeeeNextAfter ieee_next_after(x: REAL, y: REAL) -> SAME;
        IeeeNextDown ieee_next_down(x: REAL) -> SAME;
        IeeeNextUp ieee_next_up(x: REAL) -> SAME;
        IeeeQuietEq ieee_quiet_eq(a: REAL, b: REAL.same(0)) -> BOOL;
        IeeeQuietGe ieee_quiet_ge(a: REAL, b: REAL.same(0)) -> BOOL;
        IeeeQuietGt ieee_quiet_gt(a: REAL, b: REAL.same(0)) -> BOOL;
        IeeeQuietLe ieee_quiet_le(a: REAL, b: REAL.same(0)) -> BOOL;
        IeeeQuietLt ieee_quiet_lt(a: REAL, b: REAL.same(0)) -> BOOL;
        IeeeQuietNe ieee_quiet_ne(a: REAL, b: REAL.same(0)) -> BOOL;
        IeeeReal ieee_real(a: ORDINAL, kind: KIND) -> RealPart;
        IeeeRem ieee_rem(x: REAL, y: REAL.widened()) -> SAME;
        IeeeRint ieee_rint(x: REAL, round: IEEE_ROUND.optional()) -> SAME;
        IeeeScalb ieee_scalb(x: REAL, i: INTEGER) -> SAME;
        IeeeSignalingEq ieee_signaling_eq(a: REAL, b: REAL.same(0)) -> BOOL;
        IeeeSignalingGe ieee_signaling_ge(a: REAL, b: REAL.same(0)) -> BOOL;
        IeeeSignalingGt ieee_signaling_gt(a: REAL, b: REAL.same(0)) -> BOOL;
        IeeeSignalingLe ieee_signaling_le(a: REAL, b: REAL.same(0)) -> BOOL;
        IeeeSignalingLt ieee_signaling_lt(a: REAL, b: REAL.same(0)) -> BOOL;
        IeeeSignalingNe ieee_signaling_ne(a: REAL, b: REAL.same(0)) -> BOOL;
        IeeeSignbit ieee_signbit(x: REAL) -> BOOL;
        IeeeUnordered ieee_unordered(x: REAL, y: REAL) -> BOOL;
        IeeeValue ieee_value(x: REAL.inquired(), class: DERIVED.named(&["ieee_class_type"])) -> SAME;
    }

    Transformational, Inquiry, IEEE_ARITHMETIC {
        IeeeSelectedRealKind ieee_selected_real_kind(p: COUNT.optional(), r: COUNT.optional(), radix: COUNT.optional()) -> INT;
    }

    Inquiry, Inquiry, IEEE_ARITHMETIC {
        IeeeSupportDatatype ieee_support_datatype(x: REAL.inquired().optional()) -> BOOL;
        IeeeSupportDenormal ieee_support_denormal(x: REAL.inquired().optional()) -> BOOL;
        IeeeSupportDivide ieee_support_divide(x: REAL.inquired().optional()) -> BOOL;
        IeeeSupportInf ieee_support_inf(x: REAL.inquired().optional()) -> BOOL;
        IeeeSupportIo ieee_support_io(x: REAL.inquired().optional()) -> BOOL;
        IeeeSupportNan ieee_support_nan(x: REAL.inquired().optional()) -> BOOL;
        IeeeSupportRounding ieee_support_rounding(round_value: IEEE_ROUND.scalar().inquired(), x: REAL.inquired().optional()) -> BOOL;
        IeeeSupportSqrt ieee_support_sqrt(x: REAL.inquired().optional()) -> BOOL;
        IeeeSupportStandard ieee_support_standard(x: REAL.inquired().optional()) -> BOOL;
        IeeeSupportSubnormal ieee_support_subnormal(x: REAL.inquired().optional()) -> BOOL;
        IeeeSupportUnderflowControl ieee_support_underflow_control(x: REAL.inquired().optional()) -> BOOL;
    }

    Subroutine, Nothing, IEEE_ARITHMETIC {
        IeeeGetRoundingMode ieee_get_rounding_mode(round_value: IEEE_ROUND.scalar().written(), radix: COUNT.optional());
        IeeeGetUnderflowMode ieee_get_underflow_mode(gradual: FLAG.written());
        IeeeSetRoundingMode ieee_set_rounding_mode(round_value: IEEE_ROUND.scalar(), radix: COUNT.optional());
        IeeeSetUnderflowMode ieee_set_underflow_mode(gradual: FLAG);
    }

    Inquiry, Inquiry, IEEE_EXCEPTIONS {
        IeeeSupportFlag ieee_support_flag(flag: IEEE_FLAG.scalar().inquired(), x: REAL.inquired().optional()) -> BOOL;
        IeeeSupportHalting ieee_support_halting(flag: IEEE_FLAG.scalar().inquired()) -> BOOL;
    }

    ElementalSubroutine, Nothing, IEEE_EXCEPTIONS {
        IeeeGetFlag ieee_get_flag(flag: IEEE_FLAG, flag_value: LOGICAL.written());
        IeeeGetHaltingMode ieee_get_halting_mode(flag: IEEE_FLAG, halting: LOGICAL.written());
        IeeeSetFlag ieee_set_flag(flag: IEEE_FLAG, flag_value: LOGICAL);
        IeeeSetHaltingMode ieee_set_halting_mode(flag: IEEE_FLAG, halting: LOGICAL);
    }

    Subroutine, Nothing, IEEE_EXCEPTIONS {
        IeeeGetModes ieee_get_modes(modes: OBJECT.written());
        IeeeGetStatus ieee_get_status(status_value: OBJECT.named(&["ieee_status_type"]).written());
        IeeeSetModes ieee_set_modes(modes: OBJECT);
        IeeeSetStatus ieee_set_status(status_value: OBJECT.named(&["ieee_status_type"]));
    }
}
