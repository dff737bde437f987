//! Prints the C header that cbindgen makes of `src/ffi`. Run it in the repository's root.

use std::error::Error;

fn main() -> Result<(), Box<dyn Error>> {
    let config = cbindgen::Config::from_file("cbindgen.toml")?;
    let builder = cbindgen::Builder::new().with_config(config);
    let mut header = Vec::new();
    let bindings = builder.with_src("src/ffi/mod.rs").generate()?;
    bindings.write(&mut header);
    // cbindgen leaves a negative macro without its parentheses.
    let header = String::from_utf8(header)?;
    let header = header.replace("STC_ALL_VERTICES -1", "STC_ALL_VERTICES (-1)");
    for line in header.lines() {
        // And it writes comments that C89 does not have.
        match line.split_once("// ") {
            Some((code, text)) if line.starts_with(['#', '}']) => println!("{code}/* {text} */"),
            _ => println!("{line}"),
        }
    }
    Ok(())
}
