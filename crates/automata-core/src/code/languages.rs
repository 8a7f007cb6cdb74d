//! What differs between the programming languages.

use super::Language;

pub(super) struct Style {
    /// The function, in the notation that the module `template` describes.
    pub(super) template: &'static str,
    /// Keywords, and the names that the function needs for other things. A `*` in one stands for any text.
    reserved: &'static str,
    /// What starts a comment that runs to the end of the line.
    pub(super) comment: &'static str,
    /// What opens and closes a row of the table `@next`; nothing if that table is flat.
    pub(super) row_brackets: [&'static str; 2],
    /// Unsigned types of 8, 16 and 32 bits, if the language declares types.
    integers: [&'static str; 3],
}

impl Style {
    pub(super) fn of(language: Language) -> &'static Style {
        match language {
            Language::C => &C,
            Language::Rust => &RUST,
            Language::Python => &PYTHON,
            Language::Js => &JS,
        }
    }

    pub(super) fn reserves(&self, name: &str) -> bool {
        self.reserved.split_whitespace().any(|word| match word.split_once('*') {
            Some((prefix, suffix)) => name.strip_prefix(prefix).is_some_and(|rest| rest.ends_with(suffix)),
            None => word == name,
        })
    }

    /// The smallest type that holds every number below `count`.
    pub(super) fn integer_type(&self, count: usize) -> &'static str {
        let [bits_8, bits_16, bits_32] = self.integers;
        if count <= 1 << 8 {
            bits_8
        } else if count <= 1 << 16 {
            bits_16
        } else {
            bits_32
        }
    }
}

const C: Style = Style {
    template: include_str!("templates/c.txt"),
    // The keywords of C and of C++, and what the standards reserve in the two headers and for the compiler.
    reserved: "alignas alignof asm auto bool break case char const constexpr continue default do double else enum \
        extern false float for goto if inline int long nullptr register restrict return short signed sizeof \
        static static_assert struct switch thread_local true typedef typeof union unsigned void volatile while \
        typeof_unqual main linux unix \
        and and_eq bitand bitor catch char8_t char16_t char32_t class co_await co_return co_yield compl concept \
        const_cast consteval constinit decltype delete dynamic_cast explicit export friend mutable namespace new \
        noexcept not not_eq operator or or_eq private protected public reinterpret_cast requires static_cast std \
        template this throw try typeid typename using virtual xor xor_eq \
        NULL offsetof unreachable max_align_t nullptr_t ptrdiff_t size_t wchar_t int*_t uint*_t \
        INT*_MIN INT*_MAX INT*_WIDTH INT*_C UINT*_MAX UINT*_WIDTH UINT*_C \
        PTRDIFF_* SIG_ATOMIC_* SIZE_MAX SIZE_WIDTH WCHAR_* WINT_* \
        __* _A* _B* _C* _D* _E* _F* _G* _H* _I* _J* _K* _L* _M* _N* _O* _P* _Q* _R* _S* _T* _U* _V* _W* _X* _Y* _Z*",
    comment: "//",
    row_brackets: ["{", "}"],
    integers: ["uint8_t", "uint16_t", "uint32_t"],
};

const RUST: Style = Style {
    template: include_str!("templates/rust.txt"),
    reserved: "_ abstract as async await become box break const continue crate do dyn else enum extern false final fn \
        for gen if impl in let loop macro main match mod move mut override priv pub ref return self Self static \
        struct super trait true try type typeof unsafe unsized use virtual where while yield None Some",
    comment: "//",
    row_brackets: ["[", "]"],
    integers: ["u8", "u16", "u32"],
};

const PYTHON: Style = Style {
    template: include_str!("templates/python.txt"),
    reserved: "False None True and as assert async await break class continue def del elif else except finally for \
        from global if import in is lambda nonlocal not or pass raise return try while with yield __debug__ ord",
    comment: "#",
    row_brackets: ["", ""],
    integers: [""; 3],
};

const JS: Style = Style {
    template: include_str!("templates/js.txt"),
    reserved: "arguments await break case catch class const continue debugger default delete do else enum eval export \
        extends false finally for function if implements import in instanceof interface let new null package private \
        protected public return static super switch this throw true try typeof undefined var void while with yield \
        Infinity NaN",
    comment: "//",
    // An engine shares a flat array between calls, and copies nested ones at each call.
    row_brackets: ["", ""],
    integers: [""; 3],
};
