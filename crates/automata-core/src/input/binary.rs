//! Naming the files that are no text in any encoding.

struct BinaryFormat {
    name: &'static str,
    /// The bytes that such a file may have, each at its offset.
    signatures: &'static [(usize, &'static [u8])],
    hint: &'static str,
}

const UNPACK_HINT: &str = "unpack it, and read the files within";
pub(crate) const PICTURE_HINT: &str = "use the file that the picture was made from, or type its table";

#[rustfmt::skip]
const BINARY_FORMATS: [BinaryFormat; 11] = [
    BinaryFormat {
        name: "a zip archive",
        signatures: &[(0, b"PK\x03\x04"), (0, b"PK\x05\x06")],
        hint: "unpack it; or, if it is a spreadsheet or a document, save it as CSV or as text",
    },
    BinaryFormat { name: "gzip", signatures: &[(0, b"\x1f\x8b")], hint: "pipe it through zcat" },
    BinaryFormat {
        name: "a compressed file",
        signatures: &[(0, b"BZh"), (0, b"\xfd7zXZ"), (0, b"\x28\xb5\x2f\xfd")],
        hint: "pipe it through bzcat, xzcat or zstdcat",
    },
    BinaryFormat { name: "a tar archive", signatures: &[(257, b"ustar")], hint: UNPACK_HINT },
    BinaryFormat { name: "a 7z archive", signatures: &[(0, b"7z\xbc\xaf")], hint: UNPACK_HINT },
    BinaryFormat { name: "a RAR archive", signatures: &[(0, b"Rar!\x1a")], hint: UNPACK_HINT },
    BinaryFormat { name: "a PDF", signatures: &[(0, b"%PDF-")], hint: PICTURE_HINT },
    BinaryFormat {
        name: "an image",
        signatures: &[
            (0, b"\x89PNG"), (0, b"\xff\xd8\xff"), (0, b"GIF8"), (0, b"II*\0"), (0, b"MM\0*"), (8, b"WEBP"),
            (4, b"ftyphei"), (4, b"ftypavif"),
        ],
        hint: PICTURE_HINT,
    },
    BinaryFormat {
        name: "a file of Word or Excel",
        signatures: &[(0, b"\xd0\xcf\x11\xe0")],
        hint: "save it as CSV or as text",
    },
    BinaryFormat {
        name: "a binary file of OpenFst",
        signatures: &[(0, b"\xd6\xfd\xb2\x7e")],
        hint: "pipe it through fstprint",
    },
    BinaryFormat { name: "a binary file of HFST", signatures: &[(0, b"HFST\0")], hint: "pipe it through hfst-fst2txt" },
];

/// Why the input that starts with `head` is not read, if it is in a binary format that we know.
///
/// A signature is not enough, since `GIF8` may as well start an expression or the name of a state.
pub(crate) fn refusal(head: &[u8]) -> Option<String> {
    let is_in_head =
        |&(at, bytes): &(usize, &[u8])| head.get(at..).is_some_and(|rest| rest.starts_with(bytes));
    let format = BINARY_FORMATS.iter().find(|format| format.signatures.iter().any(is_in_head))?;

    // The head may end within a character.
    let is_text =
        !head.contains(&0) && str::from_utf8(head).err().is_none_or(|error| error.error_len().is_none());
    (!is_text).then(|| format!("this looks like {}, which is not read; {}", format.name, format.hint))
}

/// Whether `bytes` have a control character, which a text in a legacy code page would not.
pub(super) fn look_binary(bytes: &[u8]) -> bool {
    bytes.iter().any(|byte| byte.is_ascii_control() && !byte.is_ascii_whitespace())
}
