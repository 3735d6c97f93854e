//! An instance, which stays on the Rust side between calls.

use std::path::PathBuf;
use std::sync::Arc;

use barrier_opt::Cancel;
use barrier_opt::io::{self, Noted, OverlapGraph};
use pyo3::prelude::*;

use crate::flags::{self, Flags};
use crate::job;

#[pyclass(frozen, from_py_object, module = "barrier_opt._core")]
#[derive(Clone)]
pub struct Instance(pub Arc<barrier_opt::Instance>);

impl From<barrier_opt::Instance> for Instance {
    fn from(instance: barrier_opt::Instance) -> Self {
        Self(Arc::new(instance))
    }
}

#[pymethods]
impl Instance {
    #[staticmethod]
    fn read(py: Python, path: PathBuf) -> PyResult<(Self, Vec<String>)> {
        let Noted { value, notes, .. } =
            job::run(py, &Cancel::default(), move || io::read_instance(&path))?;
        Ok((value.into(), notes))
    }

    #[staticmethod]
    fn from_json(py: Python, text: String) -> PyResult<Self> {
        job::run(py, &Cancel::default(), move || io::parse_instance(&text, "").map(Into::into))
    }

    fn to_json(&self, py: Python) -> PyResult<String> {
        let instance = Arc::clone(&self.0);
        job::run(py, &Cancel::default(), move || Ok(io::instance_to_json(&instance)))
    }

    fn save(&self, py: Python, path: PathBuf) -> PyResult<()> {
        let text = self.to_json(py)?;
        job::run(py, &Cancel::default(), move || io::write_file(&path, text))
    }

    fn network(&self, py: Python, flags: Flags) -> PyResult<String> {
        let (instance, settings) = (Arc::clone(&self.0), flags::problem(flags)?);
        job::run(py, &settings.cancel.clone(), move || {
            Ok(OverlapGraph::new(&instance, &settings)?.to_json())
        })
    }

    #[getter]
    fn name(&self) -> &str {
        self.0.name()
    }

    #[getter]
    fn sensor_count(&self) -> usize {
        self.0.sensors().len()
    }

    #[getter]
    fn sector_count(&self) -> usize {
        self.0.sector_count()
    }
}
