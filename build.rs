//! Generates a parser for each dialect whose cargo feature is on.

use std::{env, error::Error, fs, path::PathBuf};

fn main() -> Result<(), Box<dyn Error>> {
    let out_dir = PathBuf::from(env::var("OUT_DIR")?);
    for folder in fs::read_dir("crate/dialects")? {
        let folder = folder?;
        let id = folder.file_name().to_string_lossy().into_owned();
        if env::var_os(format!("CARGO_FEATURE_{}", id.to_uppercase())).is_some() {
            lalrpop::Configuration::new()
                .emit_rerun_directives(true)
                .set_in_dir(folder.path())
                .set_out_dir(out_dir.join(id))
                .process()?;
        }
    }
    Ok(())
}
