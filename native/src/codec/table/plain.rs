//! The numbers that fill large tables, such as `-12.375`, read eight digits at a time and rounded exactly.
//! Whatever else a number may look like is left to a general parser.

/// As many as fit in 64 bits.
const MAX_DIGITS: usize = 19;
const EACH_BYTE: u64 = 0x0101_0101_0101_0101;
const POWERS_OF_TEN: [u64; 9] = [1, 10, 100, 1000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000];

/// For each `k`, the leading 64 bits of `2^shift / 10^k`, and that shift.
const RECIPROCALS: [(u64, u32); MAX_DIGITS + 1] = {
    let (mut table, mut k) = ([(0, 0); MAX_DIGITS + 1], 0);
    while k <= MAX_DIGITS {
        let power = 10u128.pow(k as u32);
        let shift = 63 + power.next_power_of_two().ilog2();
        table[k] = (((1 << shift) / power) as u64, shift);
        k += 1;
    }
    table
};

/// Appends the digits from `at` on to `whole`, and gives where they end. Gives up near the end of `text`.
#[inline(always)]
fn append_digits(text: &[u8], mut at: usize, whole: &mut u64) -> Option<usize> {
    loop {
        let word = u64::from_le_bytes(*text.get(at..)?.first_chunk()?) ^ (EACH_BYTE * 0x30);
        let past_nine = (word.wrapping_add(EACH_BYTE * 0x76) | word) & (EACH_BYTE * 0x80);
        let count = past_nine.trailing_zeros() / 8;
        let digits = word.checked_shl(64 - 8 * count).unwrap_or(0);
        let pairs = (digits.wrapping_mul(10 << 8 | 1) >> 8) & 0x00ff_00ff_00ff_00ff;
        let fours = (pairs.wrapping_mul(100 << 16 | 1) >> 16) & 0x0000_ffff_0000_ffff;
        let value = fours.wrapping_mul(10_000 << 32 | 1) >> 32;
        *whole = whole.wrapping_mul(POWERS_OF_TEN[count as usize]).wrapping_add(value);
        at += count as usize;
        if count < 8 {
            return Some(at);
        }
    }
}

/// The float nearest to `whole / 10^places`, unless it is too near a tie to tell.
#[inline(always)]
fn quotient(whole: u64, places: usize) -> Option<f64> {
    if whole == 0 {
        return Some(0.0);
    }
    let (zeros, (reciprocal, shift)) = (whole.leading_zeros(), RECIPROCALS[places]);
    // Two truncations leave the true product less than 2 above this.
    let product = ((u128::from(whole << zeros) * u128::from(reciprocal)) >> 64) as u64;
    let dropped = 10 + (product >> 63) as u32;
    let (rest, half) = (product & ((1 << dropped) - 1), 1 << (dropped - 1));
    // The mantissa's leading bit adds the last 1 to the biased exponent.
    let exponent = u64::from(1022 + 52 + 64 + dropped - zeros - shift);
    let bits = (exponent << 52) + (product >> dropped) + u64::from(rest > half);
    (rest.wrapping_sub(half - 1) > 1).then_some(f64::from_bits(bits))
}

/// The number at `start`, up to but without any exponent, and where it ends.
#[inline(always)]
pub fn read(text: &[u8], start: usize) -> Option<(f64, usize)> {
    let is_negative = *text.get(start)? == b'-';
    let (first, mut whole) = (start + usize::from(is_negative), 0);
    let point = append_digits(text, first, &mut whole)?;
    let (end, places) = match text[point] {
        b'.' => append_digits(text, point + 1, &mut whole).map(|end| (end, end - point - 1))?,
        _ => (point, 0),
    };
    if !(1..=MAX_DIGITS).contains(&(point - first + places)) {
        return None;
    }
    Some((f64::from_bits(quotient(whole, places)?.to_bits() | u64::from(is_negative) << 63), end))
}
