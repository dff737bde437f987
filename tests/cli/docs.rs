//! The commands, outputs and pictures that the pages show are the real ones.

use std::fs;
use std::path::Path;

use crate::run::{run, scratch};

fn page(name: &str) -> String {
    fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join(name)).unwrap()
}

/// Runs each `$ steinercut ...` of the `console` blocks, and counts them. A `text` block before one
/// is its standard input, and `--svg docs/images/...` must give the committed picture.
fn check_page(name: &str) -> usize {
    let text = page(name);
    let (mut input, mut count) = ("", 0);
    for block in text.split("```").skip(1).step_by(2) {
        input = block.strip_prefix("text\n").unwrap_or(input);
        let Some(session) = block.strip_prefix("console") else {
            continue;
        };
        for example in session.split("\n$ steinercut ").skip(1) {
            let (line, shown) = example.split_once('\n').unwrap_or((example, ""));
            let mut args: Vec<_> = line.split(' ').collect();
            let drawn = scratch("page.svg");
            let svg = args.iter_mut().find(|arg| arg.ends_with(".svg"));
            let picture = svg.map(|arg| std::mem::replace(arg, &drawn));
            let outcome = run(&args, input);
            let printed = outcome.stderr + &outcome.stdout;
            assert_eq!(printed.trim_end(), shown.trim_end(), "{name}: {line}");
            if let Some(picture) = picture.filter(|path| path.starts_with("docs/")) {
                let fresh = fs::read_to_string(&drawn).unwrap();
                assert!(fresh == page(picture), "stale: run steinercut {line}");
            }
            count += 1;
        }
    }
    count
}

#[test]
fn the_pages_show_real_output() {
    assert_eq!(check_page("README.md"), 1);
    for name in ["docs/command.md", "docs/formats.md", "docs/maps.md"] {
        assert!(check_page(name) >= 3);
    }
    assert!(check_page("docs/tour-bounds.md") >= 1);
}
