//! `CPU_TIME`, `SYSTEM_CLOCK` and `DATE_AND_TIME`.

use std::sync::LazyLock;
use std::time::{Duration, Instant, SystemTime};

use crate::{Store, assign, copy};

static START: LazyLock<(Instant, Duration)> = LazyLock::new(|| (Instant::now(), since_epoch()));

fn since_epoch() -> Duration {
    SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default()
}

/// `CPU_TIME`, `SECOND` and `ETIME`: the seconds that have passed since a clock was first read.
///
/// The standard library has no processor clock, so this is elapsed time.
pub fn cpu_time() -> f64 {
    START.0.elapsed().as_secs_f64()
}

/// The `COUNT` of `SYSTEM_CLOCK`, for arguments of this kind.
pub fn system_clock(kind: i32) -> i64 {
    let now = START.1 + START.0.elapsed();
    match kind {
        1 => -i64::from(i8::MAX),
        2 => -i64::from(i16::MAX),
        4 => (now.as_millis() % (1 << 31)) as i64,
        _ => now.as_nanos() as i64,
    }
}

/// The `COUNT_RATE` of `SYSTEM_CLOCK`, for arguments of this kind.
pub fn clock_rate(kind: i32) -> i64 {
    match kind {
        1 | 2 => 0,
        4 => 1_000,
        _ => 1_000_000_000,
    }
}

/// The `COUNT_MAX` of `SYSTEM_CLOCK`, for arguments of this kind.
pub fn clock_max(kind: i32) -> i64 {
    match kind {
        1 | 2 => 0,
        4 => i32::MAX.into(),
        _ => i64::MAX,
    }
}

/// `DATE_AND_TIME`, in UTC.
pub fn date_and_time(
    date: impl Store<u8>,
    time: impl Store<u8>,
    zone: impl Store<u8>,
    values: impl Store<i32>,
) {
    let now = calendar(since_epoch());
    let [year, month, day, _, hour, minute, second, millisecond] = now;
    assign(date, format!("{year:04}{month:02}{day:02}").as_bytes());
    assign(time, format!("{hour:02}{minute:02}{second:02}.{millisecond:03}").as_bytes());
    assign(zone, b"+0000");
    copy(values, &now);
}

/// The `VALUES` of a time since the epoch.
fn calendar(time: Duration) -> [i32; 8] {
    let (mut day, second) = ((time.as_secs() / 86_400) as i32, (time.as_secs() % 86_400) as i32);
    let (mut year, mut month) = (1970, 1);
    while day >= days_in_month(year, month) {
        day -= days_in_month(year, month);
        (year, month) = (year + month / 12, month % 12 + 1);
    }
    let millisecond = time.subsec_millis() as i32;
    [year, month, day + 1, 0, second / 3600, second / 60 % 60, second % 60, millisecond]
}

fn days_in_month(year: i32, month: i32) -> i32 {
    match month {
        2 => 28 + i32::from(year % 4 == 0 && (year % 100 != 0 || year % 400 == 0)),
        4 | 6 | 9 | 11 => 30,
        _ => 31,
    }
}

#[test]
fn a_leap_day_has_its_date() {
    let moment = calendar(Duration::from_millis(1_709_251_199_250));
    assert_eq!(moment, [2024, 2, 29, 0, 23, 59, 59, 250]);
}
