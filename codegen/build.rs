//! Compiles the code that all kernels share, so that a short search never waits for Cranelift.
//!
//! It does so for x86-64 with AVX and FMA. Any other processor gets that code when it is first needed.

use std::path::Path;

#[cfg(all(feature = "jit", target_arch = "x86_64"))]
#[path = "src"]
#[allow(dead_code, unused_imports, reason = "the library uses the rest")]
mod library {
    pub mod elementary;
    pub mod settings;
    pub mod tape;

    pub mod jit {
        mod emitter;
        mod routine;
        pub mod shared;
        mod threaded;
        mod vectors;
    }
}

#[cfg(all(feature = "jit", target_arch = "x86_64"))]
use library::{elementary, jit::shared::compiled_ahead, settings, tape};

#[cfg(not(all(feature = "jit", target_arch = "x86_64")))]
fn compiled_ahead(_: &str) -> Result<Vec<Vec<u8>>, String> {
    Ok(Vec::new())
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    // Cargo builds and runs this again whenever a module above changes.
    println!("cargo::rerun-if-changed=build.rs");
    let functions = compiled_ahead(&std::env::var("TARGET")?)?;
    let slices = String::from_iter(functions.iter().map(|bytes| format!("&{bytes:?},")));
    let path = Path::new(&std::env::var("OUT_DIR")?).join("shared.rs");
    Ok(std::fs::write(path, format!("[{slices}]"))?)
}
