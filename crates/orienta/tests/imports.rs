//! Imports run one way: among the folders of the engine, and among the files of every crate.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

/// A row imports only from itself and the rows above it. `docs/code.md` has the same table.
const ENGINE: &[&[&str]] = &[
    &["util"],
    &["error"],
    &["graph"],
    &["kernel", "symmetry", "pattern"],
    &["problem"],
    &["flow"],
    &["plan"],
    &["settings", "reach"],
    &["search"],
    &["rules", "bipolar", "paper"],
    &["list"],
    &["output", "count"],
    &["sample"],
    &["facade"],
];

/// The path of a module from its crate's root.
type Module = Vec<String>;

/// For each file of a crate, the files that it names.
fn imports(name: &str) -> BTreeMap<Module, BTreeSet<Module>> {
    let mut sources = BTreeMap::new();
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("../{name}/src"));
    read_folder(&folder, &[], &mut sources);
    let mut imports = BTreeMap::new();
    for (module, source) in &sources {
        let mut named = BTreeSet::new();
        for path in paths(source) {
            let mut target = module.clone();
            let is_child = sources.contains_key(&[&module[..], &path[..1]].concat());
            if path.len() < 2 || !(is_child || path[0] == "crate" || path[0] == "super") {
                continue;
            }
            for segment in path {
                match segment.as_str() {
                    "crate" => target.clear(),
                    "super" => _ = target.pop(),
                    _ => target.push(segment),
                }
            }
            // A macro lives at the root, wherever it is written.
            let is_macro = target == ["keywords"];
            while !sources.contains_key(&target) {
                target.pop();
            }
            if target != *module && !is_macro {
                named.insert(target);
            }
        }
        imports.insert(module.clone(), named);
    }
    imports
}

/// Reads the code of each module, without its comments and its tests.
fn read_folder(folder: &Path, parent: &[String], sources: &mut BTreeMap<Module, String>) {
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        let name = path.file_stem().unwrap().to_str().unwrap();
        let mut module = parent.to_vec();
        if name == "tests" || name == "main" {
            continue;
        }
        if name != "mod" && name != "lib" {
            module.push(name.to_owned());
        }
        if path.is_dir() {
            read_folder(&path, &module, sources);
            continue;
        }
        let text = fs::read_to_string(&path).unwrap();
        let lines = text
            .lines()
            .take_while(|line| !line.ends_with("mod tests {"));
        let code: Vec<&str> = lines
            .filter(|line| !line.trim().starts_with("//"))
            .collect();
        sources.insert(module, code.join("\n").replace("$crate", "macro_root"));
    }
}

/// Every path in some code, with the braces of `use` multiplied out.
fn paths(code: &str) -> Vec<Vec<String>> {
    let is_word = |letter: char| letter.is_alphanumeric() || letter == '_';
    let mut found = Vec::new();
    // What the paths within each open brace start with.
    let mut prefixes: Vec<Vec<String>> = vec![Vec::new()];
    let mut path = Vec::new();
    let mut rest = code;
    while let Some(letter) = rest.chars().next() {
        let word = rest.find(|letter| !is_word(letter)).unwrap_or(rest.len());
        if word > 0 {
            path.push(rest[..word].to_owned());
            rest = &rest[word..];
        } else if let Some(after) = rest.strip_prefix("::{") {
            prefixes.push(path.clone());
            rest = after;
        } else if let Some(after) = rest.strip_prefix("::") {
            rest = after;
        } else {
            if path.len() > prefixes[prefixes.len() - 1].len() {
                found.push(path);
            }
            if letter == '}' && prefixes.len() > 1 {
                prefixes.pop();
            }
            path = prefixes[prefixes.len() - 1].clone();
            rest = &rest[letter.len_utf8()..];
        }
    }
    found
}

#[test]
fn paths_are_found_in_imports_and_in_code() {
    let found = paths("use crate::{a::{B, c}, d}; fn f() { super::e::g(1) }");
    let found: Vec<String> = found.iter().map(|path| path.join("::")).collect();
    let expected = "use crate::a::B crate::a::c crate::d fn f super::e::g 1";
    assert_eq!(found.join(" "), expected);
}

#[test]
fn a_folder_of_the_engine_imports_only_from_the_rows_above() {
    let row = |module: &Module| {
        let folder = module.first().map_or("the root", String::as_str);
        let row = ENGINE.iter().position(|row| row.contains(&folder));
        row.unwrap_or_else(|| panic!("{folder} has no row"))
    };
    let mut checked = 0;
    for (module, named) in imports("orienta") {
        for target in named {
            if !module.is_empty() && module.first() != target.first() {
                assert!(row(&target) < row(&module), "{module:?} imports {target:?}");
                checked += 1;
            }
        }
    }
    assert!(checked > 100);
}

#[test]
fn no_files_import_each_other_in_a_circle() {
    let mut circles = Vec::new();
    for name in ["orienta", "orienta-io", "orienta-cli", "orienta-py"] {
        let imports = imports(name);
        assert!(imports.len() > 5);
        for (module, named) in &imports {
            let mut reached = named.clone();
            let mut pending = Vec::from_iter(named);
            while let Some(next) = pending.pop() {
                for target in &imports[next] {
                    if reached.insert(target.clone()) {
                        pending.push(target);
                    }
                }
            }
            if reached.contains(module) {
                circles.push(format!("{name}: {}", module.join("::")));
            }
        }
    }
    assert!(circles.is_empty(), "on a circle: {circles:#?}");
}
