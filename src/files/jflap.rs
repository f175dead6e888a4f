use super::FileError;
use crate::predictor::Predictor;
use crate::predictor::table::MachineSpec;
use std::path::Path;
pub(super) fn is_xml(text: &str) -> bool {
    text.trim_start().starts_with('<')
}
pub(super) fn parse(_text: &str, path: &Path) -> Result<Predictor, FileError> {
    Err(FileError::new(path, "not written yet"))
}
pub(super) fn spec(_text: &str, path: &Path) -> Result<MachineSpec, FileError> {
    Err(FileError::new(path, "not written yet"))
}
