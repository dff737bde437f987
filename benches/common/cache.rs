//! Instances on disk, where the peers read them and later runs find them.
//!
//! A file is a sequence of instances, all little-endian: three `u32` counts (vertices, entries,
//! terminals), then the `u32` offsets and neighbors, the `i64` weights and the `u32` terminals.

use std::fs::{self, File};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::io::{self, BufWriter, Read, Write};
use std::path::{Path, PathBuf};

use steinercut::Graph;

use super::families::Instance;

/// The text of the generators. Instances made by another version of them are not reused.
const GENERATORS: [&str; 8] = [
    include_str!("../../tests/families/mod.rs"),
    include_str!("../../tests/families/bridges.rs"),
    include_str!("../../tests/families/drawing.rs"),
    include_str!("../../tests/families/hubs.rs"),
    include_str!("../../tests/families/instance.rs"),
    include_str!("../../tests/families/kinds.rs"),
    include_str!("../../tests/families/random.rs"),
    include_str!("networks.rs"),
];

/// A path under `target/` for a file that depends on `sources`.
pub fn path(name: &str, sources: &[&str]) -> PathBuf {
    let mut hasher = DefaultHasher::new();
    sources.hash(&mut hasher);
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("bench");
    fs::create_dir_all(&folder).expect("the target folder is writable");
    folder.join(format!("{name}-{:08x}", hasher.finish() as u32))
}

/// The file of the instance called `name`, which is generated only if it is missing.
pub fn file(name: &str, generate: impl FnOnce() -> Instance) -> PathBuf {
    let path = path(name, &GENERATORS);
    if !path.exists() {
        write(&path, &[generate()]).unwrap_or_else(|error| panic!("{}: {error}", path.display()));
    }
    path
}

/// Where to write a file first: an interrupted run must not leave half of it under its final name.
pub fn partial(path: &Path) -> PathBuf {
    path.with_file_name(format!("partial-{}", std::process::id()))
}

pub fn write(path: &Path, instances: &[Instance]) -> io::Result<()> {
    let partial = partial(path);
    let mut out = BufWriter::with_capacity(1 << 20, File::create(&partial)?);
    for instance in instances {
        let (entries, terminals) = (instance.neighbors.len(), instance.terminals.len());
        let counts = [instance.vertex_count(), entries, terminals].map(|count| count as u32);
        for id in [&counts[..], &instance.offsets, &instance.neighbors].concat() {
            out.write_all(&id.to_le_bytes())?;
        }
        for weight in &instance.weights {
            out.write_all(&weight.to_le_bytes())?;
        }
        for terminal in &instance.terminals {
            out.write_all(&terminal.to_le_bytes())?;
        }
    }
    out.flush()?;
    fs::rename(partial, path)
}

/// The first instance in a file.
pub fn read(path: &Path) -> Instance {
    let read = || -> io::Result<Instance> {
        let file = &mut File::open(path)?;
        let counts = numbers(file, 3, |bytes| u32::from_le_bytes(bytes) as usize)?;
        let offsets = numbers(file, counts[0] + 1, u32::from_le_bytes)?;
        let neighbors = numbers(file, counts[1], u32::from_le_bytes)?;
        Ok(Instance {
            is_rotation: Graph::from_rotation(&offsets, &neighbors).is_ok(),
            offsets,
            neighbors,
            weights: numbers(file, counts[1], i64::from_le_bytes)?,
            terminals: numbers(file, counts[2], u32::from_le_bytes)?,
        })
    };
    read().unwrap_or_else(|error| panic!("{}: {error}", path.display()))
}

fn numbers<T, const BYTES: usize>(
    file: &mut File,
    count: usize,
    decode: impl Fn([u8; BYTES]) -> T,
) -> io::Result<Vec<T>> {
    let mut bytes = vec![[0; BYTES]; count];
    file.read_exact(bytes.as_flattened_mut())?;
    Ok(bytes.into_iter().map(decode).collect())
}
