//! Imports run one way: no folder imports one above it, and no two neighbors import each other.
//!
//! A name counts where it is defined, so a re-export neither hides an import nor is one.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use syn::punctuated::Punctuated;
use syn::visit::{self, Visit};
use syn::{Expr, ItemMod, ItemUse, Token, UseTree, Visibility};

/// From the top down. Folders on one line import nothing from each other.
const LAYERS: &[&[&str]] = &[
    &["grade"],
    &["explain", "shortcuts"],
    &["read"],
    &["format"],
    &["algorithm"],
    &["regex"],
    &["input", "code"],
    &["machinery"],
    &["automaton"],
    &["base"],
];

/// A path from the root of the crate.
type ItemPath = Vec<String>;

#[derive(Default)]
struct Imports {
    modules: BTreeSet<ItemPath>,
    /// What each name that a `use` brings into a module stands for.
    aliases: BTreeMap<ItemPath, ItemPath>,
    /// Each module with a path that it mentions.
    mentions: BTreeSet<(ItemPath, ItemPath)>,
    current: ItemPath,
}

impl Imports {
    /// `files` has the name of each file below `src`, and its code.
    fn of(files: &[(impl AsRef<str>, impl AsRef<str>)]) -> Imports {
        let mut imports = Imports::default();
        for (name, code) in files {
            let parts = name.as_ref().trim_end_matches(".rs").split('/');
            imports.current = parts.filter(|part| !["mod", "lib"].contains(part)).map(String::from).collect();
            imports.modules.insert(imports.current.clone());
            imports.visit_file(&syn::parse_file(code.as_ref()).unwrap());
        }
        imports
    }

    /// A path into another crate comes out as an item of the current module, which is no import.
    fn absolute(&self, written: &[String]) -> ItemPath {
        let mut path = self.current.clone();
        for part in written {
            match part.as_str() {
                "crate" => path.clear(),
                "super" => _ = path.pop(),
                "self" => {}
                _ => path.push(part.clone()),
            }
        }
        path
    }

    fn defining_module(&self, path: &[String]) -> ItemPath {
        let depth = (0..=path.len()).rfind(|&depth| self.modules.contains(&path[..depth])).unwrap();
        match path.get(..=depth).and_then(|name| self.aliases.get(name)) {
            Some(original) if !original.starts_with(&path[..=depth]) => {
                self.defining_module(&[original, &path[depth + 1..]].concat())
            }
            _ => path[..depth].to_vec(),
        }
    }

    fn add_use(&mut self, tree: &UseTree, prefix: &[String], is_re_export: bool) {
        let extended = |name: &syn::Ident| [prefix, &[name.to_string()]].concat();
        let (written, name) = match tree {
            UseTree::Path(path) => return self.add_use(&path.tree, &extended(&path.ident), is_re_export),
            UseTree::Group(group) => {
                return group.items.iter().for_each(|tree| self.add_use(tree, prefix, is_re_export));
            }
            UseTree::Glob(_) => (prefix.to_vec(), "*".into()),
            UseTree::Name(name) => (extended(&name.ident), name.ident.to_string()),
            UseTree::Rename(rename) => (extended(&rename.ident), rename.rename.to_string()),
        };
        let path = self.absolute(&written);
        self.aliases.insert(self.absolute(&[name]), path.clone());
        if !is_re_export {
            self.mentions.insert((self.current.clone(), path));
        }
    }

    /// The imports between modules of one folder. What is inside a module counts as that module.
    fn between_neighbors(&self) -> BTreeSet<(ItemPath, ItemPath)> {
        let neighbors = |(user, path): &(ItemPath, ItemPath)| {
            let home = self.defining_module(path);
            let depth = user.iter().zip(&home).position(|(own, other)| own != other)?;
            Some((user[..=depth].to_vec(), home[..=depth].to_vec()))
        };
        self.mentions.iter().filter_map(neighbors).collect()
    }

    fn faults(&self) -> Vec<String> {
        let layer = |folder: &str| {
            let layer = LAYERS.iter().position(|layer| layer.contains(&folder));
            layer.unwrap_or_else(|| panic!("{folder} has no layer"))
        };
        let imports = self.between_neighbors();
        let is_fault = |(user, home): &&(ItemPath, ItemPath)| match (&user[..], &home[..]) {
            ([user], [home]) => layer(home) <= layer(user),
            _ => reaches(&imports, home, user),
        };
        let faults = imports.iter().filter(is_fault);
        faults.map(|(user, home)| format!("{} imports {}", user.join("/"), home.join("/"))).collect()
    }
}

impl Visit<'_> for Imports {
    fn visit_item_use(&mut self, item: &ItemUse) {
        self.add_use(&item.tree, &[], !matches!(item.vis, Visibility::Inherited));
    }

    fn visit_item_mod(&mut self, item: &ItemMod) {
        self.current.push(item.ident.to_string());
        self.modules.insert(self.current.clone());
        visit::visit_item_mod(self, item);
        self.current.pop();
    }

    fn visit_visibility(&mut self, _: &Visibility) {}

    fn visit_path(&mut self, path: &syn::Path) {
        let written: Vec<_> = path.segments.iter().map(|segment| segment.ident.to_string()).collect();
        self.mentions.insert((self.current.clone(), self.absolute(&written)));
        visit::visit_path(self, path);
    }

    fn visit_macro(&mut self, call: &syn::Macro) {
        let arguments = call.parse_body_with(Punctuated::<Expr, Token![,]>::parse_terminated);
        arguments.iter().flatten().for_each(|argument| self.visit_expr(argument));
    }
}

fn reaches(imports: &BTreeSet<(ItemPath, ItemPath)>, from: &ItemPath, to: &ItemPath) -> bool {
    let (mut seen, mut todo) = (BTreeSet::new(), vec![from]);
    while let Some(module) = todo.pop() {
        let homes = imports.iter().filter(|(user, _)| user == module).map(|(_, home)| home);
        todo.extend(homes.filter(|&home| seen.insert(home)));
    }
    seen.contains(to)
}

fn rust_files(folder: &Path, prefix: &str) -> Vec<(String, String)> {
    let mut files = Vec::new();
    for entry in folder.read_dir().unwrap().map(Result::unwrap) {
        let name = format!("{prefix}{}", entry.file_name().display());
        if entry.path().is_dir() {
            files.extend(rust_files(&entry.path(), &format!("{name}/")));
        } else if name.ends_with(".rs") {
            files.push((name, std::fs::read_to_string(entry.path()).unwrap()));
        }
    }
    files
}

#[test]
fn imports_run_one_way() {
    let imports = Imports::of(&rust_files(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"), ""));
    assert!(imports.between_neighbors().contains(&(vec!["read".into()], vec!["algorithm".into()])));

    let faults = imports.faults();
    assert!(faults.is_empty(), "these imports go upwards or in a circle:\n{}", faults.join("\n"));
}

#[test]
fn an_upward_import_is_found_however_it_is_written() {
    for code in [
        "use crate::read::Reader;",
        "use crate::{base::bits, read::{self}};",
        "use super::super::read::*;",
        "use super::Reader;",
        "use crate::Stream as Other;",
        "fn make() -> crate::format::Reader { todo!() }",
        "fn show() { println!(\"{}\", crate::read::NAME); }",
        "mod tests { use super::super::Reader; }",
    ] {
        let files = [
            ("lib.rs", "pub use read::Reader as Stream;"),
            ("base/bits.rs", ""),
            ("read/mod.rs", "pub struct Reader;"),
            ("format/mod.rs", "pub use crate::read::Reader;"),
            ("format/text.rs", code),
        ];
        assert_eq!(Imports::of(&files).faults(), ["format imports read"], "{code}");
        assert_eq!(Imports::of(&files[..4]).faults(), [""; 0]);
    }
}

#[test]
fn a_circle_within_a_folder_is_found() {
    let files = [
        ("lib.rs", ""),
        ("regex/mod.rs", "use c::C;"),
        ("regex/a.rs", "use super::b::inner::B;"),
        ("regex/b/inner.rs", "use crate::regex::C;"),
        ("regex/c.rs", "use super::{a::A, d::D};"),
        ("regex/d.rs", ""),
    ];
    let expected = ["regex/a imports regex/b", "regex/b imports regex/c", "regex/c imports regex/a"];
    assert_eq!(Imports::of(&files).faults(), expected);
}
