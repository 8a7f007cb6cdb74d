//! Eight bytes of text at a time in a `u64`, a technique known as SWAR (SIMD within a register).
//!
//! The first byte of the text is the lowest of the `u64`. Nothing here loops over the digits of a number.

/// The bytes of text that a `u64` holds.
pub(super) const WIDTH: usize = size_of::<u64>();

/// Numbers below this have digits that fit in a `u64`.
pub(super) const NUMBER_BOUND: usize = 10_usize.pow(WIDTH as u32);

const HIGH_BITS: u64 = in_each_byte(0x80);
const ASCII_ZEROS: u64 = in_each_byte(b'0');

/// Adding this sets the high bit of each byte that is 10 or more.
const TEN_TO_HIGH_BIT: u64 = in_each_byte(0x80 - 10);

/// Subtracting this sets the high bit of each byte that is a space or below.
const ABOVE_SPACE: u64 = in_each_byte(b' ' + 1);

const fn in_each_byte(byte: u8) -> u64 {
    u64::from_le_bytes([byte; WIDTH])
}

/// The first eight of `bytes`, padded with NULs if there are fewer.
#[inline(always)]
pub(super) fn load(bytes: &[u8]) -> u64 {
    #[cold]
    #[inline(never)]
    fn load_fewer(bytes: &[u8]) -> u64 {
        bytes.iter().rfold(0, |packed, &byte| packed << 8 | u64::from(byte))
    }
    match bytes.first_chunk() {
        Some(first) => u64::from_le_bytes(*first),
        None => load_fewer(bytes),
    }
}

/// The index of the first byte that is not 0, or 8 if there is none.
#[inline(always)]
fn first_nonzero_byte(packed: u64) -> usize {
    packed.trailing_zeros() as usize / 8
}

/// How many bytes of `packed` come before the first that is a space or below.
#[inline(always)]
pub(super) fn token_length(packed: u64) -> usize {
    // `!packed` rules out the bytes beyond ASCII. A borrow can only mark bytes after the first true one.
    first_nonzero_byte(packed.wrapping_sub(ABOVE_SPACE) & !packed & HIGH_BITS)
}

/// The first `length` bytes of `packed`, and NULs after them.
#[inline(always)]
pub(super) fn truncate(packed: u64, length: usize) -> u64 {
    if length < WIDTH { packed & ((1 << (8 * length)) - 1) } else { packed }
}

/// Reads one to eight digits without a leading zero. Returns their number and the bytes after them.
#[inline(always)]
pub(super) fn take_number(bytes: &[u8]) -> Option<(u32, &[u8])> {
    // This turns each digit into its value, and every other byte into 10 or more.
    let digits = load(bytes) ^ ASCII_ZEROS;
    let not_digits = (digits.wrapping_add(TEN_TO_HIGH_BIT) | digits) & HIGH_BITS;
    let length = first_nonzero_byte(not_digits);
    if length == 0 || (digits & 0xff == 0 && length > 1) {
        return None;
    }

    // The shift drops what follows the number, and pads it to eight digits with leading zeros.
    let digits = digits << (64 - 8 * length);

    // Each step joins all neighboring groups of digits with one multiplication: 1 and 2 to 12, 12 and 34
    // to 1234, and then the two halves. The masks keep every second group.
    let pairs = (digits.wrapping_mul(10 << 8 | 1) >> 8) & 0x00ff_00ff_00ff_00ff;
    let fours = (pairs.wrapping_mul(100 << 16 | 1) >> 16) & 0x0000_ffff_0000_ffff;
    let number = fours.wrapping_mul(10_000 << 32 | 1) >> 32;
    Some((number as u32, bytes.get(length..)?))
}

/// A number in ASCII digits.
#[derive(Clone, Copy)]
pub(super) struct Digits {
    pub(super) packed: u64,
    pub(super) count: usize,
}

/// The values of the four digits of each number below 10,000.
static FOUR_DIGITS: [[u8; 4]; 10_000] = {
    let mut table = [[0; 4]; 10_000];
    let mut number = 0;
    while number < table.len() {
        table[number] =
            [(number / 1000) as u8, (number / 100 % 10) as u8, (number / 10 % 10) as u8, (number % 10) as u8];
        number += 1;
    }
    table
};

/// The digits of a number below [`NUMBER_BOUND`], without leading zeros.
#[inline(always)]
pub(super) fn digits_of(number: u32) -> Digits {
    let four_digits = |part: u32| u64::from(u32::from_le_bytes(FOUR_DIGITS[part as usize]));
    let digits = four_digits(number / 10_000) | four_digits(number % 10_000) << 32;

    // The last digit stays even if it is 0.
    const IN_LAST_BYTE: u64 = 1 << 56;
    let leading_zeros = first_nonzero_byte(digits | IN_LAST_BYTE);
    Digits { packed: (digits | ASCII_ZEROS) >> (8 * leading_zeros), count: WIDTH - leading_zeros }
}
