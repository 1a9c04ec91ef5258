//! The rules of `docs/architecture.md`, checked on the text of the source.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

/// A module imports only from those before it.
const LAYERS: &str = "interrupt ontology syntax workspace render reasoner diagnosis query explain \
                      repair session api evaluation lessons worker cli ui main";
/// From `api` on, these are reached through `session` alone.
const BEHIND_SESSION: [&str; 5] = ["reasoner", "diagnosis", "query", "explain", "repair"];

struct SourceFile {
    /// Below `src`, without the extension.
    path: Vec<String>,
    code: String,
}

fn read_folder(folder: &Path, path: &[String], files: &mut Vec<SourceFile>) {
    for entry in fs::read_dir(folder).unwrap() {
        let entry = entry.unwrap().path();
        let name = entry.file_stem().unwrap().to_str().unwrap();
        let path = [path, &[name.to_owned()]].concat();
        if entry.is_dir() {
            read_folder(&entry, &path, files);
        } else if name != "lib" && entry.extension().is_some_and(|extension| extension == "rs") {
            let text = fs::read_to_string(&entry).unwrap();
            let lines = text
                .lines()
                .filter(|line| !line.trim_start().starts_with("//"));
            let code = Vec::from_iter(lines).join("\n");
            files.push(SourceFile { path, code });
        }
    }
}

fn sources() -> Vec<SourceFile> {
    let mut files = Vec::new();
    read_folder(
        &Path::new(env!("CARGO_MANIFEST_DIR")).join("src"),
        &[],
        &mut files,
    );
    files
}

/// The paths that `text` starts with: one, or all of a group such as `a::{b, c::d}`.
fn paths(text: &mut &str, mut path: Vec<String>) -> Vec<Vec<String>> {
    loop {
        if text.starts_with('{') {
            let mut all = Vec::new();
            while !text.starts_with('}') {
                *text = text[1..].trim_start();
                all.extend(paths(text, path.clone()));
                *text = &text[text.find([',', '}']).unwrap()..];
            }
            *text = &text[1..];
            return all;
        }
        let end = text.find(|c: char| !c.is_alphanumeric() && c != '_');
        let (name, rest) = text.split_at(end.unwrap_or(text.len()));
        match name {
            "super" => drop(path.pop()),
            "" | "self" => {}
            _ => path.push(name.to_owned()),
        }
        *text = rest;
        match rest.strip_prefix("::") {
            Some(rest) => *text = rest,
            None => return vec![path],
        }
    }
}

impl SourceFile {
    fn is_test(&self) -> bool {
        self.path.iter().any(|part| part.ends_with("tests"))
    }

    /// As paths below `src`. The tests at the end of a file are left out.
    fn imports(&self) -> Vec<Vec<String>> {
        let code = self.code.split("#[cfg(test)]\nmod tests {").next().unwrap();
        let mut module = self.path.clone();
        module.pop_if(|name| name == "mod" || name == "main");
        // The page is a crate of its own.
        let root = Vec::from_iter(self.path.first().filter(|top| *top == "ui").cloned());
        let starts = [
            ("owlsleuth::", Vec::new()),
            ("crate::", root),
            ("super::", module[..module.len().saturating_sub(1)].to_vec()),
            ("self::", module),
        ];
        let mut found = Vec::new();
        for (word, start) in starts {
            for (at, _) in code.match_indices(word) {
                if !code[..at].ends_with("::") {
                    found.extend(paths(&mut &code[at + word.len()..], start.clone()));
                }
            }
        }
        found
    }
}

#[test]
fn modules_import_only_from_lower_layers() {
    let layer = |name: &str| {
        let place = LAYERS.split(' ').position(|layer| layer == name);
        place.unwrap_or_else(|| panic!("`{name}` has no place among the layers"))
    };
    let (mut wrong, mut seen) = (BTreeSet::new(), 0);
    for file in sources().iter().filter(|file| !file.is_test()) {
        let own = layer(&file.path[0]);
        for import in file.imports() {
            let skips_session = own > layer("session") && BEHIND_SESSION.contains(&&*import[0]);
            if layer(&import[0]) > own || skips_session {
                wrong.insert(format!("{} imports {}", file.path.join("/"), import[0]));
            }
            seen += 1;
        }
    }
    assert!(seen > 1000, "only {seen} imports were read");
    assert!(wrong.is_empty(), "{wrong:#?}");
}

/// The files of one folder may use each other, but a folder takes no part in any circle with the
/// files and folders beside it.
#[test]
fn no_folder_imports_in_a_circle() {
    let files = sources();
    let exists = |path: &[String]| files.iter().any(|file| file.path.starts_with(path));
    let mut edges = BTreeMap::<String, BTreeSet<String>>::new();
    let mut folders = BTreeSet::new();
    for file in files.iter().filter(|file| !file.is_test()) {
        for mut import in file.imports() {
            let depth = (file.path.iter().zip(&import))
                .take_while(|(a, b)| a == b)
                .count();
            if depth == file.path.len() || depth == import.len() {
                continue;
            }
            import.truncate(depth + 1);
            if !exists(&import) {
                import[depth] = "mod".to_owned();
            }
            let from = file.path[..=depth].join("/");
            folders.extend((file.path.len() > depth + 1).then(|| from.clone()));
            edges.entry(from).or_default().insert(import.join("/"));
        }
    }
    let circle = |folder: &String| {
        let mut ways = vec![vec![folder]];
        let mut seen = BTreeSet::new();
        while let Some(way) = ways.pop() {
            for next in edges.get(way[way.len() - 1]).into_iter().flatten() {
                if next == folder {
                    return Some(format!("{way:?}"));
                }
                ways.extend(seen.insert(next).then(|| [&way[..], &[next]].concat()));
            }
        }
        None
    };
    assert!(folders.contains("reasoner/tableau/rules"));
    let circles = Vec::from_iter(folders.iter().filter_map(circle));
    assert!(circles.is_empty(), "{circles:#?}");
}

#[test]
fn no_two_types_share_a_name() {
    let mut types = BTreeMap::<String, Vec<String>>::new();
    for file in sources() {
        // An indented `type` is a trait's associated type.
        for line in file.code.lines().filter(|line| !line.contains("  type ")) {
            let mut words = line
                .split_whitespace()
                .skip_while(|word| word.starts_with("pub"));
            if let (Some("struct" | "enum" | "trait" | "type"), Some(rest)) =
                (words.next(), words.next())
            {
                let name = rest.split(|c: char| !c.is_alphanumeric()).next().unwrap();
                types
                    .entry(name.to_owned())
                    .or_default()
                    .push(file.path.join("/"));
            }
        }
    }
    assert_eq!(types["Tableau"], ["reasoner/tableau/mod"]);
    types.retain(|_, files| files.len() > 1);
    assert!(types.is_empty(), "{types:#?}");
}
