//! The flags that choose how a search prunes and proves.

use crate::certify::Certificate;
use crate::roots::Method;
use crate::solver::Options;
use clap::ValueEnum;

#[derive(clap::Args)]
pub struct Choices {
    /// How to rule boxes out
    #[arg(long, value_enum, default_value = "auto")]
    method: MethodName,

    /// The theorem that is to prove each root
    #[arg(long, value_enum, default_value = "auto")]
    certificate: CertificateName,

    /// Do not rewrite the system when its search lasts
    #[arg(long)]
    no_presolve: bool,
}

#[derive(Clone, Copy, ValueEnum)]
enum MethodName {
    /// Every pruning step, while it pays
    Auto,
    /// Cheng and Wen's algorithm, down to a --min-width of 1e-6 unless that is given; much slower
    Paper,
}

#[derive(Clone, Copy, ValueEnum)]
enum CertificateName {
    /// Chosen by the size of the system
    Auto,
    /// Strong monotone; above 12 variables, as auto
    #[value(name = "s-m")]
    StrongMonotone,
    /// Opposite monotone; above 12 variables, as auto
    #[value(name = "o-m")]
    OppositeMonotone,
    /// Miranda's theorem with the Jacobian test; above 256 variables, as auto
    Miranda,
    /// Krawczyk's operator
    Krawczyk,
}

impl Choices {
    pub fn apply(&self, options: Options) -> Options {
        let options = options
            .presolve(!self.no_presolve)
            .method(match self.method {
                MethodName::Auto => Method::Auto,
                MethodName::Paper => Method::Paper,
            });
        let certificate = match self.certificate {
            CertificateName::Auto => return options,
            CertificateName::StrongMonotone => Certificate::StrongMonotone,
            CertificateName::OppositeMonotone => Certificate::OppositeMonotone,
            CertificateName::Miranda => Certificate::Miranda,
            CertificateName::Krawczyk => Certificate::Krawczyk,
        };
        options.certificate(certificate)
    }
}
