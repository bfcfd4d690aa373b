//! The option `--kernels`, of every subcommand that compiles a system.

use allroots_codegen::Kernels;
use clap::builder::{PossibleValuesParser, TypedValueParser};

#[derive(clap::Args)]
pub struct KernelChoice {
    /// Evaluate by machine code or by the slower interpreter; auto takes the first that works
    #[arg(long, value_name = "KIND", default_value_t, value_parser = parser())]
    pub kernels: Kernels,
}

fn parser() -> impl TypedValueParser<Value = Kernels> {
    PossibleValuesParser::new(Kernels::ALL.iter().map(|kernels| kernels.name()))
        .try_map(|name| Kernels::named(&name).ok_or("no such kind of kernel"))
}
