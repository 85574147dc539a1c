//! `CPU_TIME`, `SYSTEM_CLOCK` and `DATE_AND_TIME`.

use std::sync::LazyLock;
use std::time::{Duration, Instant, SystemTime};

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

/// The results of `DATE_AND_TIME`, in UTC.
#[derive(Clone, Copy, Debug)]
pub struct DateAndTime([i32; 8]);

impl DateAndTime {
    /// Reads the clock.
    pub fn now() -> Self {
        Self::after_epoch(since_epoch())
    }

    fn after_epoch(time: Duration) -> Self {
        let (mut day, second) =
            ((time.as_secs() / 86_400) as i32, (time.as_secs() % 86_400) as i32);
        let (mut year, mut month) = (1970, 1);
        while day >= days_in_month(year, month) {
            day -= days_in_month(year, month);
            (year, month) = (year + month / 12, month % 12 + 1);
        }
        let millisecond = time.subsec_millis() as i32;
        Self([year, month, day + 1, 0, second / 3600, second / 60 % 60, second % 60, millisecond])
    }

    /// `DATE`, as `CCYYMMDD`.
    pub fn date(&self) -> [u8; 8] {
        let [year, month, day, ..] = self.0;
        fixed(&format!("{year:04}{month:02}{day:02}"))
    }

    /// `TIME`, as `hhmmss.sss`.
    pub fn time(&self) -> [u8; 10] {
        let [.., hour, minute, second, millisecond] = self.0;
        fixed(&format!("{hour:02}{minute:02}{second:02}.{millisecond:03}"))
    }

    /// `ZONE`.
    pub fn zone(&self) -> [u8; 5] {
        *b"+0000"
    }

    /// `VALUES`.
    pub fn values(&self) -> [i32; 8] {
        self.0
    }
}

fn days_in_month(year: i32, month: i32) -> i32 {
    match month {
        2 => 28 + i32::from(year % 4 == 0 && (year % 100 != 0 || year % 400 == 0)),
        4 | 6 | 9 | 11 => 30,
        _ => 31,
    }
}

fn fixed<const N: usize>(text: &str) -> [u8; N] {
    let mut result = [b' '; N];
    crate::assign(&mut result, text.as_bytes());
    result
}

#[test]
fn a_leap_day_has_its_date() {
    let moment = DateAndTime::after_epoch(Duration::from_millis(1_709_251_199_250));
    assert_eq!((&moment.date(), &moment.time()), (b"20240229", b"235959.250"));
}
