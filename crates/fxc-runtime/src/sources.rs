//! The text of both runtimes, for fxc to write beside the code that it emits.

macro_rules! files {
    ($folder:literal: $($path:literal)*) => {
        [$(($path, include_str!(concat!($folder, $path)))),*]
    };
    ($folder:literal: $($path:literal)*; $extra:expr) => {
        [$(($path, include_str!(concat!($folder, $path))),)* $extra]
    };
}

/// The Rust runtime's files, as paths within its package and their text.
pub const RUST: &[(&str, &str)] = &files!["../":
    "src/access.rs"
    "src/allocatable.rs"
    "src/arrays.rs"
    "src/bits.rs"
    "src/chars.rs"
    "src/clock.rs"
    "src/complex.rs"
    "src/copied.rs"
    "src/environment.rs"
    "src/io.rs"
    "src/io/channel.rs"
    "src/io/decimal.rs"
    "src/io/edit.rs"
    "src/io/edit_real.rs"
    "src/io/format.rs"
    "src/io/format_cursor.rs"
    "src/io/inquire.rs"
    "src/io/item.rs"
    "src/io/modes.rs"
    "src/io/open.rs"
    "src/io/position.rs"
    "src/io/read.rs"
    "src/io/read_list.rs"
    "src/io/records.rs"
    "src/io/scan.rs"
    "src/io/status.rs"
    "src/io/transfer.rs"
    "src/io/unit.rs"
    "src/io/write.rs"
    "src/lib.rs"
    "src/number.rs"
    "src/numeric.rs"
    "src/program.rs"
    "src/punning.rs"
    "src/random.rs"
    "src/sealed.rs"
    "src/string.rs"
    ; ("src/sources.rs", "//! Only fxc's own copy of this crate holds the text of the runtimes.\n")
];

/// The C runtime's headers, as paths relative to the emitted file and their text.
pub const C_HEADERS: &[(&str, &str)] = &files!["../include/":
    "fxc/base.h"
    "fxc/character.h"
    "fxc/edit_real.h"
    "fxc/format.h"
    "fxc/integer.h"
    "fxc/memory.h"
    "fxc/program.h"
    "fxc/real.h"
    "fxc/record.h"
    "fxc/system.h"
    "fxc/write.h"
    "fxc_runtime.h"
];

/// The `Cargo.toml` of a package that holds the files in [`RUST`].
pub fn manifest() -> &'static str {
    concat!(
        "[package]\n",
        "name = \"fxc-runtime\"\n",
        concat!("version = \"", env!("CARGO_PKG_VERSION"), "\"\n"),
        "edition = \"2024\"\n",
        concat!("rust-version = \"", env!("CARGO_PKG_RUST_VERSION"), "\"\n"),
        concat!("license = \"", env!("CARGO_PKG_LICENSE"), "\"\n"),
        "\n",
        "[dependencies]\n",
        "bytemuck = \"1\"\n",
        "libm = \"0.2\"\n",
        "num-complex = { version = \"0.4\", features = [\"bytemuck\"] }\n",
    )
}
