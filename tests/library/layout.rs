//! The rules of the source's layout: no circle of imports, and no type name used twice.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

/// The text of each file of `src`, without its tests and comments.
fn sources() -> BTreeMap<PathBuf, String> {
    let (mut files, mut folders) = (BTreeMap::new(), vec![PathBuf::from("src")]);
    while let Some(folder) = folders.pop() {
        for path in fs::read_dir(folder)
            .unwrap()
            .map(|entry| entry.unwrap().path())
        {
            if path.is_dir() {
                folders.extend((!path.ends_with("tests")).then_some(path));
                continue;
            }
            let text = fs::read_to_string(&path).unwrap();
            let lines = text.lines().take_while(|line| *line != "mod tests {");
            let code = lines.filter(|line| !line.trim_start().starts_with("//"));
            files.insert(path, code.collect::<Vec<_>>().join("\n"));
        }
    }
    files
}

/// The paths of a `use` tree such as `a::{b, c::d}`.
fn expand(tree: &str) -> Vec<Vec<&str>> {
    let (mut paths, mut path, mut depths) = (Vec::new(), Vec::new(), vec![0]);
    for part in tree.split_inclusive(['{', '}', ',']) {
        let name = part
            .trim_end_matches(['{', '}', ','])
            .split(" as ")
            .next()
            .unwrap()
            .trim();
        path.extend(name.split("::").filter(|step| !step.is_empty()));
        if part.ends_with('{') {
            depths.push(path.len());
            continue;
        }
        paths.extend((!name.is_empty()).then(|| path.clone()));
        depths.truncate(depths.len() - usize::from(part.ends_with('}')));
        path.truncate(depths[depths.len() - 1]);
    }
    paths
}

/// The file that a path leads to from `file`, if it is in the same crate.
fn resolve(file: &Path, path: &[&str]) -> Option<PathBuf> {
    let is_root = |name| file.ends_with(name);
    let mut module = match ["mod.rs", "lib.rs", "main.rs"].map(is_root).contains(&true) {
        true => file.parent()?.to_owned(),
        false => file.with_extension(""),
    };
    let file_of = |module: &Path| {
        let roots = ["mod.rs", "lib.rs", "main.rs"].map(|name| module.join(name));
        roots
            .into_iter()
            .chain([module.with_extension("rs")])
            .find(|path| path.is_file())
    };
    for &step in path {
        match step {
            "crate" if file.starts_with("src/bin") => module = "src/bin/steinercut".into(),
            "crate" => module = "src".into(),
            "super" => drop(module.pop()),
            _ if file_of(&module.join(step)).is_some() => module.push(step),
            _ => break,
        }
    }
    file_of(&module).filter(|target| target != file)
}

#[test]
fn no_files_import_each_other_in_a_circle() {
    let mut imports = BTreeMap::new();
    for (file, code) in sources() {
        let statements = code
            .split(';')
            .filter_map(|statement| statement.rsplit_once("use "));
        let paths = statements.flat_map(|(_, tree)| expand(tree));
        let targets: Vec<_> = paths.filter_map(|path| resolve(&file, &path)).collect();
        imports.insert(file, targets);
    }
    assert!(imports[Path::new("src/solver/methods.rs")].contains(&"src/cut/mod.rs".into()));
    let is_free = |imports: &BTreeMap<_, Vec<_>>, file: &PathBuf| {
        let is_used = imports.values().any(|targets| targets.contains(file));
        !is_used
            || !imports[file]
                .iter()
                .any(|target| imports.contains_key(target))
    };
    while let Some(file) = imports.keys().find(|file| is_free(&imports, file)).cloned() {
        imports.remove(&file);
    }
    assert!(imports.is_empty(), "in circles: {:?}", imports.keys());
}

#[test]
fn no_type_name_is_used_twice() {
    let mut homes = BTreeMap::<_, Vec<_>>::new();
    for (file, code) in sources() {
        let mut lists_ids = false;
        for line in code.lines() {
            lists_ids = line == "ids! {" || lists_ids && line != "}";
            let words: Vec<_> = line
                .split(|c: char| !c.is_alphanumeric() && c != '_')
                .collect();
            let declares = |word: &&str| ["struct", "enum", "trait", "type"].contains(word);
            let name = match words.iter().position(declares) {
                Some(at) if !line.starts_with(' ') => words.get(at + 1),
                _ => words
                    .iter()
                    .rfind(|word| !word.is_empty())
                    .filter(|_| lists_ids && line.ends_with(';')),
            };
            if let Some(name) = name {
                homes
                    .entry(name.to_string())
                    .or_default()
                    .push(file.clone());
            }
        }
    }
    assert!(homes.contains_key("Dart") && homes.contains_key("Solver"));
    homes.retain(|_, files| files.len() > 1);
    assert!(homes.is_empty(), "{homes:#?}");
}
