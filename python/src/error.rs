//! The library's errors as the package's exceptions.

use std::any::Any;

use barrier_opt::Error as Cause;
use pyo3::exceptions::{PyKeyboardInterrupt, PyOSError};
use pyo3::{PyErr, import_exception};

import_exception!(barrier_opt, Error);
import_exception!(barrier_opt, InputError);
import_exception!(barrier_opt, VerificationError);

#[expect(clippy::needless_pass_by_value, reason = "`map_err` passes a value")]
pub fn exception(error: Cause) -> PyErr {
    let message = error.to_string();
    match error.cause() {
        Cause::Input(_) | Cause::TooLarge(_) => InputError::new_err(message),
        Cause::Rejected(_) => VerificationError::new_err(message),
        Cause::Write(_) => PyOSError::new_err(message),
        Cause::Stopped => PyKeyboardInterrupt::new_err(message),
        _ => Error::new_err(message),
    }
}

pub fn panicked(payload: &(dyn Any + Send)) -> PyErr {
    let formatted = payload.downcast_ref::<String>().map(String::as_str);
    let message = formatted.or(payload.downcast_ref().copied()).unwrap_or("no message");
    Error::new_err(format!("barrier-opt has a bug ({message}); please report it with the input"))
}
