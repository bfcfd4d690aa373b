//! The library's errors as Python exceptions, with the same words.

use allroots::Error;
use pyo3::{PyErr, import_exception};

import_exception!(allroots._errors, CompileError);
import_exception!(allroots._errors, InputError);
import_exception!(allroots._errors, VerifyError);

pub fn exception(error: Error) -> PyErr {
    exception_of(&error)
}

pub fn exception_of(error: &Error) -> PyErr {
    let message = error.to_string();
    match error {
        Error::Read(error) => InputError::new_err((message, error.line(), error.column())),
        Error::Compile(_) => CompileError::new_err(message),
        _ => InputError::new_err(message),
    }
}

pub fn rejection(error: allroots::VerifyError) -> PyErr {
    use allroots::VerifyError::{Digits, IntervalParameter};
    match error {
        Digits | IntervalParameter(_) => InputError::new_err(error.to_string()),
        _ => VerifyError::new_err(error.to_string()),
    }
}
